"""Triangle meshes: the first one, graded towards the corners, and its refinements."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
import skfem
from meshpy import _internals, triangle
from numpy.typing import NDArray

from elastolib._arguments import Floats, number, whole
from elastolib._results import Result
from elastolib.sections._outline import shifted, sides, turns

Indices = NDArray[np.intp]

MAX_TRIANGLES = 50_000
_MAX_PICTURE_TRIANGLES = 2_000_000


@dataclass(frozen=True, repr=False, eq=False)
class Mesh(Result):
    """Triangles that cover a section.

    Attributes:
        points: Their corners, as an (n, 2) array.
        triangles: Three rows of `points` for each, anticlockwise, as an (m, 3) array.
    """

    points: Floats
    triangles: Indices

    def refined(self, times: int = 1) -> "Mesh":
        """Cut each triangle into four, so many `times`: more points at which to draw a field."""
        most = int(np.log(_MAX_PICTURE_TRIANGLES / len(self.triangles)) / np.log(4))
        count = int(whole("times", number("times", times, at_least=0, at_most=max(most, 0))))
        return _refined(self, count)


def split(mesh: Mesh, marked: NDArray[np.bool_]) -> Mesh:
    """Cut the marked triangles into four, and their neighbours as far as they must be."""
    return _refined(mesh, np.flatnonzero(marked))


def first_mesh(rings: list[Floats], thickness: float, tol: float) -> Mesh:
    """Mesh a section of unit area, finest at the corners. It is often fine enough as it is."""
    rings = [_graded(ring, thickness, tol) for ring in rings]
    # Well-shaped triangles cannot fill a cusp or a sliver. If the budget of points runs out, keep
    # the edges whole (Y): long triangles suit such places, and are cut later where they do not.
    budget = min(3000 + 6 * sum(map(len, rings)), MAX_TRIANGLES // 2)
    mesh = _triangulate(rings, f"q18a0.1S{budget}")
    if len(mesh.points) >= budget:
        mesh = _triangulate(rings, f"q18YS{budget // 2}")
    return mesh


def _graded(ring: Floats, thickness: float, tol: float) -> Floats:
    """Add a vertex on each side of a corner, as near it as the tolerance is likely to need.

    The factors are tuned for speed. Accuracy does not rest on them, but on the error estimate.
    """
    turn, side = turns(ring), sides(ring)
    # At a re-entrant corner the stress goes as r^(λ - 1), and the error in energy as h^2λ.
    power = np.pi / (np.pi + np.maximum(-turn, 1e-3))
    error = 10 * ((1 - power) * thickness) ** 2
    size = np.maximum((tol / error) ** (0.5 / power), 1e-5)
    size[size > 1] = np.inf
    size[turn > 1] = 0.5
    # Along each side: its start, a point near its start, and a point near its end.
    steps = np.column_stack([0 * turn, size, shifted(size, 1)])
    steps *= thickness / np.hypot(*side.T)[:, None]
    which, kind = np.nonzero(steps < 0.4)
    along = np.where(kind == 2, 1 - steps[which, kind], steps[which, kind])
    return np.asarray(ring[which] + along[:, None] * side[which])


def _triangulate(rings: list[Floats], switches: str) -> Mesh:
    """The one call to Shewchuk's Triangle.

    MeshPy's own `build` has no way to limit the number of points added (S). Without that limit
    Triangle can fill the memory, or run out of precision and end the process.
    """
    ends = np.cumsum([len(ring) for ring in rings])
    following = np.arange(1, ends[-1] + 1)
    following[ends - 1] = np.r_[0, ends[:-1]]
    given, made = triangle.MeshInfo(), triangle.MeshInfo()
    given.set_points(np.concatenate(rings).tolist())
    given.set_facets(list(enumerate(following.tolist())))
    if holes := [shapely.Polygon(ring) for ring in rings[1:]]:
        given.set_holes(shapely.get_coordinates(shapely.point_on_surface(holes)).tolist())
    _internals.triangulate(f"pzjQ{switches}", given, made, triangle.MeshInfo(), None)
    return Mesh(_array(made.points), _array(made.elements))


def _array(rows: Sequence[list[float]]) -> NDArray[Any]:
    # Indexing is quicker than iterating, which ends in an exception thrown from C++.
    return np.array(list(map(rows.__getitem__, range(len(rows)))))


def _refined(mesh: Mesh, which: int | Indices) -> Mesh:
    fine = skfem.MeshTri(mesh.points.T.copy(), mesh.triangles.T.copy()).refined(which)
    points, triangles = fine.p.T, fine.t.T.astype(np.intp)
    a, b, c = (points @ [1, 1j])[triangles].T
    clockwise = (np.conj(b - a) * (c - a)).imag < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    return Mesh(points, triangles)
