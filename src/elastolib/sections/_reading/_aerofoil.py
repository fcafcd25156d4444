"""Aerofoil files, which are tables of two columns with habits of their own.

Selig's order runs from the trailing edge round the leading edge and back. Lednicer's gives the
number of points on each surface, then each surface from the leading edge to the trailing edge.
"""

import re

import numpy as np

from elastolib._arguments import Floats
from elastolib.sections._reading._outlines import Fault
from elastolib.sections._reading._rows import Row

_NEAR = 0.05  # of the chord: points this close along it are at the same edge
_HALF_A_POINT = re.compile(r"[\s,;]*-?[01]?\.\d+[\s,;]*$")
_NEXT_ELEMENT = 999  # both coordinates, in the row between a wing and its flap


def among(rows: list[Row]) -> slice | None:
    """The rows of a whole aerofoil, if there is one.

    Its ends show that no point is missing before or after, so the title and the remarks around it
    may hold any numbers.
    """
    pairs = [i for i, row in enumerate(rows) if row.is_pair]
    numbers = [rows[i].numbers[0] for i in pairs]
    x = np.array([n.with_comma if n.with_point is None else n.with_point for n in numbers])
    if len(x) < 10 or not _has_usual_chord(x[1:]):
        return None
    is_selig = abs(x[0] - x[-1]) < 1e-3 * np.ptp(x) and _falls_then_rises(x)
    if not (is_selig or _second_surface(x[1:])):
        return None
    damaged = [i for i, row in enumerate(rows) if _HALF_A_POINT.match(row.text)]
    return slice(min(pairs + damaged), max(pairs + damaged) + 1)


def order(points: Floats, rows: list[Row], strict: bool) -> list[int]:
    """The indices that take the points once round the loop.

    `strict` refuses a Selig file that stops short, which a straight edge would otherwise close.
    """
    count, x = len(points), points[:, 0]
    for row, point in zip(rows, points.tolist(), strict=True):
        if point == [_NEXT_ELEMENT] * 2 and np.median(np.abs(x)) < 2:
            raise Fault("a second element of the wing begins; a section is one piece", row.line)
    if _are_counts(points[0]):
        second = _second_surface(x[1:])
        if second and [second, count - 1 - second] == points[0].tolist():
            return [*range(second, 0, -1), *range(second + 1, count)]
        if count > 6 and x[0] > 2 * np.abs(x[1:]).max() and _has_usual_chord(x[1:]):
            upper, lower = points[0]
            got = f"{second} and {count - 1 - second}" if second else f"{count - 1}"
            raise Fault(
                f"this line promises {upper:g} and {lower:g} points, each set from the leading "
                f"edge to the trailing edge, but {got} follow",
                rows[0].line,
            )
    if (second := _second_surface(x)) and (points[0] == points[second]).all():
        return [*range(second - 1, -1, -1), *range(second, count)]
    if strict and _stops_short(x):
        raise Fault(
            f"the aerofoil ends at x = {x[-1]:g}, short of its trailing edge. "
            "If no points are lost, repeat the first one to close it",
            rows[-1].line,
        )
    return list(range(count))


def _are_counts(pair: Floats) -> bool:
    return bool((pair >= 2).all() and (pair == pair.round()).all())


def _has_usual_chord(x: Floats) -> bool:
    """Whether x runs from 0 to 1, or to 100 per cent."""
    return any(abs(x.min()) < _NEAR * c and abs(x.max() - c) < _NEAR * c for c in (1, 100))


def _falls_then_rises(x: Floats) -> bool:
    nose, steps = x.argmin(), np.diff(x) / np.ptp(x)
    return bool((steps[:nose] < _NEAR).all() and (steps[nose:] > -_NEAR).all())


def _second_surface(x: Floats) -> int:
    """Where x jumps back, if it runs exactly twice from its least to its greatest; otherwise 0."""
    near = _NEAR * np.ptp(x) if len(x) >= 5 else 0
    jumps = np.flatnonzero(np.diff(x) < -near) + 1
    if not near or len(jumps) != 1:
        return 0
    second = int(jumps[0])
    starts, ends = x[[0, second]], x[[second - 1, -1]]
    return second if (starts < x.min() + near).all() and (ends > x.max() - near).all() else 0


def _stops_short(x: Floats) -> bool:
    if len(x) < 10 or not (_has_usual_chord(x) and _falls_then_rises(x)):
        return False
    return bool(x[0] == x.max() and x[0] - x[-1] > 2 * np.abs(np.diff(x)).max())
