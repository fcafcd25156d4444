"""Stress and warping at any points, from a solution that is refined on first use."""

from functools import cached_property

import numpy as np
import shapely
import skfem
from numpy.typing import NDArray

from elastolib._arguments import Floats
from elastolib.sections._adaptive import refine_stresses
from elastolib.sections._elements import CUBIC, QUARTIC, Vectors, shape_functions
from elastolib.sections._mesh import Indices
from elastolib.sections._solution import Solution


class Fields:
    """The three load cases of a `Problem`, along a last axis, at points in the user's coordinates."""

    def __init__(self, solution: Solution, tol: float) -> None:
        self._problem, self._coarse, self._tol = solution.problem, solution, tol

    def stress(self, points: Floats) -> Vectors:
        along_x = complex(*self._problem.axes[:, 0])
        stress = self._interpolate(self._fine.stress, CUBIC, points)
        return stress * (along_x / self._problem.unit**2)

    def warping(self, points: Floats) -> Floats:
        return self._interpolate(self._fine.warping, QUARTIC, points) / self._problem.unit

    @cached_property
    def _fine(self) -> Solution:
        return refine_stresses(self._coarse, self._tol)

    @cached_property
    def _index(self) -> shapely.STRtree:
        mesh = self._fine.mesh
        return shapely.STRtree(shapely.polygons(mesh.points[mesh.triangles]))

    def _interpolate(self, nodal: NDArray, element: skfem.Element, points: Floats) -> NDArray:
        triangle, local = self._locate(self._problem.to_frame(points.reshape(-1, 2)))
        values = np.einsum("cpn,np->pc", nodal[:, triangle], shape_functions(element, local))
        return values.reshape(*points.shape[:-1], len(nodal))

    def _locate(self, points: Floats) -> tuple[Indices, Floats]:
        """The triangle of each point, and the point's (2, n) reference coordinates in it.

        A point that rounding has left outside the mesh is moved onto the nearest triangle.
        """
        elements, index = self._fine.elements, self._index
        z, geometries = points @ [1, 1j], shapely.points(points)
        point, candidate = index.query(geometries)  # by bounding boxes
        xi, eta = elements.local(z[point], candidate)
        holds = np.minimum(np.minimum(xi, eta), 1 - xi - eta) > -1e-6
        triangle = np.full(len(z), -1)
        triangle[point[holds]] = candidate[holds]
        lost = triangle < 0
        triangle[lost] = index.query_nearest(geometries[lost], all_matches=False)[1]
        links = shapely.shortest_line(index.geometries[triangle[lost]], geometries[lost])
        z[lost] = shapely.get_coordinates(links)[::2] @ [1, 1j]
        return triangle, elements.local(z, triangle)
