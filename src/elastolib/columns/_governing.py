"""Which limit a column reaches first."""

from dataclasses import dataclass

import numpy as np

from elastolib._results import Real, Result
from elastolib.columns._bending import first_yield_load
from elastolib.columns._buckling import Buckling, buckling
from elastolib.columns._column import Column
from elastolib.columns._walls import WallBuckling, wall_buckling


@dataclass(frozen=True, repr=False, eq=False)
class Limit(Result):
    """The end of the elastic, unbuckled range, with the three loads that compete for it.

    Attributes:
        load: The lowest of the three.
        kind: "yield", or the `kind` of `buckling` or of `walls`.
        first_yield: The result of `first_yield_load`.
        buckling: The result of `buckling`.
        walls: The result of `wall_buckling`; None if the column has no `profile`, in which case
            its walls have not been checked.
    """

    load: Real
    kind: Real
    first_yield: Real
    buckling: Buckling
    walls: WallBuckling | None


def governing(column: Column) -> Limit:
    """The first of yield, buckling of the bar and buckling of its walls, as the load grows.

    All three are for the column's own ends and eccentricity, and a force that keeps its direction.
    The result is not a strength: a real column fails below it where two limits are close, while
    buckled walls and partly yielded sections can often carry more.
    """
    first_yield, bar = first_yield_load(column), buckling(column)
    walls = None if column.profile is None else wall_buckling(column)
    rivals: list[Buckling | WallBuckling] = [bar, walls] if walls else [bar]
    load, kind = np.asarray(first_yield), np.asarray("yield")
    for rival in rivals:
        load, kind = np.minimum(load, rival.load), np.where(rival.load < load, rival.kind, kind)
    return Limit(load, kind, first_yield, bar, walls)
