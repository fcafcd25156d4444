"""What every result shares: it is immutable, gives scalars for scalars, and prints readably."""

from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np

# A Python float for scalar arguments, a read-only array otherwise. The union of the two would
# make every caller narrow the type before using it.
Real: TypeAlias = Any


def frozen(value: Any) -> Real:
    """Turn a 0-d array into a Python scalar and any other array into a read-only view."""
    if not isinstance(value, np.ndarray | np.generic):
        return value
    if value.ndim == 0:
        return value.item()
    view = np.asarray(value).view()
    view.flags.writeable = False
    return view


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """Base of result classes. Decorate each with the same ``@dataclass(...)`` line."""

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, frozen(getattr(self, field.name)))

    def __repr__(self) -> str:
        shown = [f"{f.name}={_short(getattr(self, f.name))}" for f in fields(self) if f.repr]
        name, line = type(self).__name__, ", ".join(shown)
        if len(line) < 80 and "\n" not in line:
            return f"{name}({line})"
        return f"{name}(\n" + "".join(f"    {item},\n" for item in shown) + ")"


def _short(value: object) -> str:
    """Six significant digits, and only the corners of a large array."""
    if isinstance(value, float | complex):
        return f"{value:.6g}"
    if isinstance(value, tuple):
        return f"({', '.join(map(_short, value))})"
    if isinstance(value, np.ndarray):
        return np.array2string(value, precision=6, threshold=12, edgeitems=2, separator=", ")
    return repr(value)
