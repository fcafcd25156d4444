"""Join loose lines and curves, in any order and direction, into closed loops."""

from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from elastolib.sections._outline import place
from elastolib.sections._reading._curves import (
    Curve,
    Points,
    check_count,
    extent,
    flatten,
    line,
    xy,
)
from elastolib.sections._reading._outlines import Fault, Loop

# Each is a fraction of the drawing's size.
_SAME = 1e-8  # points this close are one point
_UNSEEN = 1e-6  # a gap this small is the rounding of the file's numbers
_GAP = 1e-4  # the widest gap that is closed


def join(curves: list[Curve], notes: list[str]) -> list[Loop]:
    """The loops that the curves make. What is drawn twice counts once."""
    size = extent(curves)
    if not 1e-30 < size < 1e30:
        raise Fault(f"the drawing is {size:g} across, which is no size for a section")
    same = _SAME * size
    curves = [curve for curve in curves if extent([curve]) > same]
    if not curves:
        raise Fault("the drawing's lines have no length")
    curves = _cut_at_ends(_without_repeats(curves, same), same, _GAP * size)
    curves = _without_repeats(curves, same)
    ends = np.concatenate([curve.ends for curve in curves])
    partners = _partners(ends, curves, size, notes)
    return _walk(curves, flatten(curves), partners)


def _nodes(points: Points, same: float) -> NDArray[np.intp]:
    """For each point, the index of the first that is at the same place."""
    tree, nodes = KDTree(xy(points)), np.full(len(points), -1)
    for index, point in enumerate(tree.data):
        if nodes[index] < 0:
            nodes[tree.query_ball_point(point, same)] = index
    return nodes


def _without_repeats(curves: list[Curve], same: float) -> list[Curve]:
    """Compare curves by marks that do not depend on their direction or where a circle starts."""
    marks = []
    for curve in curves:
        start, end = curve.breaks[[0, -1]]
        points = curve.at(start + (end - start) * (np.arange(16) + 0.5) / 16)
        offsets = points - points.mean()
        radius = max(np.sqrt((np.abs(offsets) ** 2).mean()), same)
        marks.append([points.mean(), radius, (offsets**2).mean() / radius])
    keys = np.transpose([_nodes(np.array(mark), same) for mark in zip(*marks, strict=True)])
    return [curves[i] for i in sorted(np.unique(keys, axis=0, return_index=True)[1])]


def _cut_at_ends(curves: list[Curve], same: float, gap: float) -> list[Curve]:
    """Cut each line where another ends on it, so that lines which overlap become repeats.

    An overshoot of less than `gap` is left whole, to be mended like a gap.
    """
    ends = np.unique(np.concatenate([curve.ends for curve in curves]))
    tree, pieces = shapely.STRtree(np.asarray(shapely.points(xy(ends)))), []
    for curve in curves:
        if curve.is_straight:
            start, end = curve.ends
            on = ends[tree.query(shapely.linestrings(xy(curve.ends)), "dwithin", same)]
            on = on[np.minimum(np.abs(on - start), np.abs(on - end)) > gap]
            stops = [start, *on[np.argsort(np.abs(on - start))], end]
            pieces += [line(curve.name, a, b) for a, b in pairwise(stops) if abs(b - a) > same]
        else:
            pieces.append(curve)
        check_count(len(pieces) // 2)  # half of them may be repeats
    return pieces


def _partners(ends: Points, curves: list[Curve], size: float, notes: list[str]) -> dict[int, int]:
    """Pair off the ends; those of curve i are numbered 2i and 2i + 1."""
    meeting: dict[int, list[int]] = {}
    for end, node in enumerate(_nodes(ends, _SAME * size).tolist()):
        meeting.setdefault(node, []).append(end)
    pairs = [group for group in meeting.values() if len(group) == 2]
    loose = [group[0] for group in meeting.values() if len(group) == 1]
    if bridged := _bridges(ends, loose, curves, _GAP * size):
        one, other = max(bridged, key=lambda pair: abs(ends[pair[0]] - ends[pair[1]]))
        if (gap := abs(ends[one] - ends[other])) > _UNSEEN * size:
            notes.append(f"closed gaps of up to {gap:.2g}, the widest at {place(xy(ends[one]))}")
    for group in meeting.values():
        if len(group) > 2:
            raise Fault(
                f"{len(group)} lines meet at {place(xy(ends[group[0]]))}, among them "
                f"{curves[group[-1] // 2].name}. Keep only the edges of the section"
            )
    return {a: b for one, other in pairs + bridged for a, b in ((one, other), (other, one))}


def _bridges(ends: Points, loose: list[int], curves: list[Curve], gap: float) -> list[list[int]]:
    """Pair each loose end with the nearest other one, which must have no nearer partner."""
    if not loose:
        return []
    points = xy(ends[loose])
    distances, nearest = KDTree(points).query(points, k=2)
    for i, (distance, j) in enumerate(zip(distances[:, 1], nearest[:, 1], strict=True)):
        if distance > gap or nearest[j, 1] != i:
            hint = f"; the nearest loose end is {distance:.3g} away" if len(loose) > 1 else ""
            raise Fault(
                f"a loop is open: {curves[loose[i] // 2].name} has a loose end at "
                f"{place(points[i])}{hint}. Close the loop, or delete the line"
            )
    return [[loose[i], loose[j]] for i, j in enumerate(nearest[:, 1]) if i < j]


def _walk(curves: list[Curve], vertices: list[Points], partners: dict[int, int]) -> list[Loop]:
    """Follow the curves from end to end. Two ends meet halfway between them."""
    loops, visited = [], set()
    for first, curve in enumerate(curves):
        end, runs = 2 * first, []
        while end // 2 not in visited:
            visited.add(end // 2)
            runs.append(vertices[end // 2][:: -1 if end % 2 else 1])
            end = partners[end ^ 1]
        if runs:
            joined = [[(runs[i - 1][-1] + run[0]) / 2, *run[1:-1]] for i, run in enumerate(runs)]
            loops.append(Loop(xy(np.concatenate(joined)), f"the loop of {curve.name}"))
    return loops
