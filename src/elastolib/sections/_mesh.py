"""Triangle meshes: the first one, graded towards re-entrant corners, and its refinements."""

from dataclasses import dataclass

import numpy as np
import shapely
import skfem
from meshpy import _internals, triangle
from numpy.typing import NDArray

from elastolib._arguments import Floats, number, whole
from elastolib._results import Result
from elastolib.sections._outline import turns

Indices = NDArray[np.intp]

_MAX_PICTURE_TRIANGLES = 2_000_000
QUALITY = "q20"
GRADE = 1.0
NEAR = 0.15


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


def first_mesh(rings: list[Floats], tol: float) -> Mesh:
    """Mesh a section of unit area, finest where its stresses will be singular."""
    thickness = mean_thickness(rings)
    rings = [_graded(ring, thickness, tol) for ring in rings]
    # Well-shaped triangles cannot fill a cusp or a sliver. If they run out, keep the edges whole:
    # long thin triangles suit such places, and the error estimate will cut those that do not.
    budget = 2000 + 4 * sum(map(len, rings))
    mesh = _triangulate(rings, f"{QUALITY}a0.1S{budget}")
    if len(mesh.points) >= budget:
        mesh = _triangulate(rings, f"{QUALITY}YS{budget}")
    return mesh


def mean_thickness(rings: list[Floats]) -> float:
    """Twice the area, which is 1, over the perimeter: the thickness of a uniform wall."""
    return 2 / float(sum(np.hypot(*(np.roll(r, -1, axis=0) - r).T).sum() for r in rings))


def _graded(ring: Floats, thickness: float, tol: float) -> Floats:
    """Add a vertex on each side of a re-entrant corner, so near it as the tolerance demands."""
    turn = np.maximum(-turns(ring), 1e-6)
    ahead = np.roll(ring, -1, axis=0) - ring
    length = np.hypot(*ahead.T)
    # The stress grows as r^(λ - 1), so an element of size h leaves an error of order h^2λ.
    power = np.pi / (np.pi + turn)
    error = GRADE * 0.1 * (1 - power) ** 2 * thickness**2
    size = thickness * (tol / error) ** (0.5 / power)
    size = np.minimum(size, NEAR * thickness * (tol * 1e4) ** (0.25 / power) * (0.33 / (1-power))**1.5 * 0.2)
    size = np.maximum(size, 1e-6 * thickness)
    step = np.column_stack([0 * size, size / length, 1 - np.roll(size, -1) / length])
    wanted = (step < 0.3) | (step > 0.7)
    wanted[:, 1] = (step[:, 1] < 0.3) & (turn > 0.05)
    wanted[:, 2] = (step[:, 2] > 0.7) & (np.roll(turn, -1) > 0.05)
    return np.asarray((ring[:, None] + step[..., None] * ahead[:, None])[wanted])


def _triangulate(rings: list[Floats], switches: str) -> Mesh:
    """The one call to Shewchuk's Triangle.

    MeshPy's own `build` has no way to limit the number of points added, the switch S.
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


def _array(rows: "triangle.MeshInfo") -> np.ndarray:
    # Indexing is much faster than iterating, which ends by raising an exception.
    return np.array(list(map(rows.__getitem__, range(len(rows)))))


def _refined(mesh: Mesh, which: int | Indices) -> Mesh:
    fine = skfem.MeshTri(mesh.points.T.copy(), mesh.triangles.T.copy()).refined(which)
    points, triangles = fine.p.T, fine.t.T.astype(np.intp)
    a, b, c = (points @ [1, 1j])[triangles].T
    clockwise = (np.conj(b - a) * (c - a)).imag < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    return Mesh(points, triangles)
