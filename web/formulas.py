"""Formulas that fit a narrow page. MathJax breaks no lines, so we give it one part at a time."""

import re
from typing import Any

from docutils import nodes

_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[{}]")
_DEPTH = {"{": 1, r"\begin": 1, r"\left": 1, "}": -1, r"\end": -1, r"\right": -1}
_GAPS = (r"\quad", r"\qquad")


def parts_of(formula: str) -> list[str]:
    """The formula cut at each wide space that stands outside all braces, brackets and arrays."""
    parts, start, depth = [], 0, 0
    for token in _TOKEN.finditer(formula):
        depth += _DEPTH.get(token[0], 0)
        if depth == 0 and token[0] in _GAPS:
            parts.append(formula[start : token.start()])
            start = token.end()
    return [part.strip() for part in [*parts, formula[start:]] if part.strip()]


def let_displays_wrap(_app: Any, doctree: nodes.document) -> None:
    """Each displayed formula becomes a row of its parts and its number, which may wrap."""
    for display in [*doctree.findall(nodes.math_block)]:
        formula = display.astext()
        row = nodes.paragraph(classes=["formula"])
        for part in parts_of(_TAG.sub("", formula)):
            row += nodes.math(text=rf"\displaystyle {_with_room(part)}")
        for number in _TAG.findall(formula):
            row += nodes.inline(text=f"({number})", classes=["number"])
        display.replace_self(row)


def _with_room(part: str) -> str:
    """The rows of an array would touch if they held fractions."""
    return re.sub(r"\\\\(?!\[)", r"\g<0>[4pt]", part) if r"\frac" in part else part


def keep_punctuation_attached(_app: Any, doctree: nodes.document) -> None:
    """A browser would put the comma after a formula at the start of the next line."""
    for formula in [*doctree.findall(nodes.math)]:
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[,.;:?)]+", after)):
            formula.parent.replace(after, nodes.Text(after[marks.end() :]))
            joined = nodes.inline("", "", formula.deepcopy(), nodes.Text(marks[0]))
            joined["classes"] = ["unbroken"]
            formula.replace_self(joined)
