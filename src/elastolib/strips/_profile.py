"""A thin-walled cross-section: nodes, and the flat strips that join them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from elastolib._arguments import Floats, real
from elastolib._results import Result, frozen

MAX_NODES = 500
MAX_STRIPS = 1000
NARROWEST = 1e-4  # of the profile's size
THINNEST = 1e-5


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Profile(Result):
    """An open, branched or closed profile in one piece. Strips are joined only at shared nodes.

    Attributes:
        nodes: Up to 500 points (x, y) on the mid-lines of the walls.
        strips: Up to 1,000 rows (node, node, thickness), with nodes counted from 0. A strip is
            at least 1e-4 of `size` wide, and from 1e-5 to 10 times `size` thick.
    """

    nodes: Floats
    strips: Floats

    def __init__(self, nodes: ArrayLike, strips: ArrayLike) -> None:
        vars(self).update(
            nodes=_rows("nodes", nodes, ("x", "y"), MAX_NODES),
            strips=_rows("strips", strips, ("node", "node", "thickness"), MAX_STRIPS),
        )
        self._check_strips()
        self._check_one_piece()

    @property
    def ends(self) -> NDArray[np.intp]:
        """The two nodes of each strip."""
        return self.strips[:, :2].astype(np.intp)

    @property
    def thicknesses(self) -> Floats:
        """The thickness of each strip."""
        return self.strips[:, 2]

    @property
    def widths(self) -> Floats:
        """The distance between the two nodes of each strip."""
        first, second = self.nodes[self.ends.T]
        return np.asarray(np.hypot(*(second - first).T))

    @property
    def area(self) -> float:
        """The sum of width times thickness."""
        return float(self.widths @ self.thicknesses)

    @property
    def size(self) -> float:
        """The larger of the profile's extents along x and y."""
        return float(np.ptp(self.nodes, axis=0).max())

    def _check_strips(self) -> None:
        last = len(self.nodes) - 1
        known = np.logical_and(*np.isin(self.strips.T[:2], np.arange(last + 1)))
        self._require(known, f"has a bad node index: each must be a whole number from 0 to {last}")
        self._require(self.widths > 0, "has zero length: its nodes must be two different points")
        self._require(self.thicknesses > 0, "must have a thickness above 0")
        narrowest, thinnest, thickest = NARROWEST * self.size, THINNEST * self.size, 10 * self.size
        self._require(
            self.widths >= narrowest,
            f"has almost zero length: merge its nodes, or put them {narrowest:g} apart or more",
        )
        self._require(
            (self.thicknesses >= thinnest) & (self.thicknesses <= thickest),
            f"must have a thickness from {thinnest:g} to {thickest:g} in a profile of this size",
        )
        _, firsts = np.unique(np.sort(self.ends), axis=0, return_index=True)
        self._require(
            np.isin(np.arange(len(self.strips)), firsts),
            "repeats an earlier strip: two nodes may be joined only once",
        )

    def _require(self, good: NDArray[np.bool_], fault: str) -> None:
        if not good.all():
            index = int(np.argmin(good))
            row = ", ".join(f"{value:g}" for value in self.strips[index])
            raise ValueError(f"strips[{index}] = ({row}) {fault}")

    def _check_one_piece(self) -> None:
        links = coo_array((self.thicknesses, self.ends.T), shape=(len(self.nodes),) * 2)
        count, piece = connected_components(links, directed=False)
        if count > 1:
            raise ValueError(
                f"strips must join all the nodes into one connected piece; the profile is "
                f"disconnected, with no path from node 0 to node {np.argmax(piece != piece[0])}"
            )


def _rows(name: str, value: ArrayLike, columns: tuple[str, ...], most: int) -> Floats:
    array = real(name, value, above=-1e100, below=1e100)
    if array.ndim != 2 or array.shape[1] != len(columns) or not 1 <= len(array) <= most:
        raise ValueError(
            f"{name} must be 1 to {most} rows of ({', '.join(columns)}); "
            f"got an array of shape {array.shape}"
        )
    rows: Floats = frozen(array)
    return rows
