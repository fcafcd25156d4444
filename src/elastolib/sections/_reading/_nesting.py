"""Make a section of loops: the largest is the outline, and those inside it are holes."""

import re

import numpy as np
import shapely

from elastolib.sections._outline import place
from elastolib.sections._reading._outlines import Fault, Loop
from elastolib.sections._section import Section


def nest(loops: list[Loop]) -> Section:
    """The section, or a fault that names the loops as the file has them."""
    for loop in loops:
        if len(loop.points) < 3:
            raise Fault(f"{loop.name} has fewer than three points")
        if np.abs(loop.points).max() > 1e30:
            raise Fault(f"{loop.name} has a coordinate beyond 1e30. Use other units")
    shapes = np.array([shapely.Polygon(loop.points) for loop in loops])
    # By their boxes, which unlike areas make sense for a loop that crosses itself.
    order = np.argsort(-shapely.area(shapely.envelope(shapes)), kind="stable")
    outline, *holes = loops[order[0]], *(loops[i] for i in sorted(order[1:]))
    try:
        return Section(outline.points, [hole.points for hole in holes])
    except ValueError as error:
        if shapely.is_valid(shapes).all():
            _check_one_piece(shapes[order], [loops[i] for i in order])
        names = {"the outline": outline.name}
        names |= {f"hole {i}": hole.name for i, hole in enumerate(holes, 1)}
        cause = re.sub(r"the outline|hole \d+", lambda name: names[name[0]], str(error))
        raise Fault(cause) from None


def _check_one_piece(shapes: np.ndarray, loops: list[Loop]) -> None:
    """Refuse a loop outside the outline, which comes first, or an island in a hole."""
    outside = np.flatnonzero(shapely.disjoint(shapes[0], shapes))
    holes = shapely.STRtree(shapes[1:])
    for index, shape in enumerate(shapes):
        if outside.size:
            break
        if index:
            outside = holes.query(shape, predicate="contains_properly") + 1
    if outside.size:
        one, other = loops[0], loops[outside[0]]
        raise Fault(
            f"there are separate pieces: {one.name} at {place(one.points[0])} and {other.name} at "
            f"{place(other.points[0])}. A section is one piece, with nothing else in the file"
        )
