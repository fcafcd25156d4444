"""Find the triangle that holds each of many points."""

import numpy as np
import shapely

from elastolib._arguments import Floats
from elastolib.sections._elements import reference_axes
from elastolib.sections._mesh import Indices, Mesh


class Locator:
    """A spatial index of a mesh."""

    def __init__(self, mesh: Mesh) -> None:
        corners = mesh.points[mesh.triangles]
        self._tree = shapely.STRtree(shapely.polygons(corners))
        self._origins = corners[:, 0] @ [1, 1j]
        self._axes = reference_axes(corners @ [1, 1j])[1].conj()

    def find(self, points: Floats) -> tuple[Indices, Floats]:
        """The triangle of each point, and the point's (2, n) reference coordinates in it.

        A point that rounding has left outside the mesh is moved onto the nearest triangle.
        """
        z, geometries = points @ [1, 1j], shapely.points(points)
        point, candidate = self._tree.query(geometries)  # by bounding boxes
        xi, eta = self._local(z[point], candidate)
        holds = np.minimum(np.minimum(xi, eta), 1 - xi - eta) > -1e-6
        triangle = np.full(len(z), -1)
        triangle[point[holds]] = candidate[holds]
        lost = triangle < 0
        triangle[lost] = self._tree.query_nearest(geometries[lost], all_matches=False)[1]
        links = shapely.shortest_line(self._tree.geometries[triangle[lost]], geometries[lost])
        z[lost] = shapely.get_coordinates(links)[::2] @ [1, 1j]
        return triangle, self._local(z, triangle)

    def _local(self, z: np.ndarray, triangle: Indices) -> Floats:
        return np.asarray((self._axes[:, triangle] * (z - self._origins[triangle])).real)
