"""The numbers that the text mentions after a figure. A reader will look for them on its sliders."""

import re
from typing import Any

_NOT_SETTINGS = re.compile(
    r"""
      \(\d[\d.]*\)                                      # an equation's number
    | \]\([^)]*\)                                       # a link's address
    | (chapters?|figures?|tables?|exercises?)\s[\d.]+
    | [\d.]+\\?%
    | [_^]\{?\d                                         # an index or a power
    """,
    re.IGNORECASE | re.VERBOSE,
)
_NUMBER = re.compile(r"(?<![\w.])([-−]?\d+(?:,\d{3})*(?:\.\d+)?)(?:/([1-9]\d*))?")


def numbers_after_cells(cells: list[Any]) -> list[list[float]]:
    """For each code cell, the numbers in the text under it, as far as the next cell or heading."""
    texts: list[str] = []
    for cell in cells:
        if cell.cell_type == "code":
            texts.append("")
        elif texts:
            texts[-1] += f"\n{cell.source}"
    return [numbers_in(text.partition("\n#")[0]) for text in texts]


def numbers_in(text: str) -> list[float]:
    plain = _NOT_SETTINGS.sub(" ", text.replace("{,}", ","))
    return [
        float(top.replace(",", "").replace("−", "-")) / int(bottom or 1)
        for top, bottom in _NUMBER.findall(plain)
    ]
