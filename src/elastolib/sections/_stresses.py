"""Saint-Venant's torsion and flexure on one mesh, each solved twice.

The *compatible* stress comes from a warping function, and is not quite in equilibrium. The
*balanced* stress comes from a stress function, and is not quite compatible. By Prager and Synge's
theorem the integral of their squared difference is the sum of their two squared errors, so it
bounds the error and shows where it lies.

The section has unit area and is referred to its principal axes. There are three load cases, in
this order: unit twist with G = 1, a unit shear force along x, and one along y.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from elastolib._arguments import Floats
from elastolib.sections._elements import CUBIC, QUARTIC, SIDES, Elements, Vectors
from elastolib.sections._mesh import Indices

# Integrates a quadratic, known at 0, 1/2 and 1, from 0 to each of the five nodes on a side.
_POWERS = np.arange(1, 4)
_RUNNING_INTEGRAL = np.linalg.solve(
    np.vander([0, 0.5, 1], increasing=True).T,
    (np.linspace(0, 1, 5)[:, None] ** _POWERS / _POWERS).T,
)


@dataclass(frozen=True)
class Loading:
    """The three load cases, in each of which div τ = -(ax + by) and curl τ = 2θ' + c(bx - ay)."""

    i_x: float
    i_y: float
    poisson: float

    def source(self, z: Vectors) -> Floats:
        """ax + by, the rate at which the normal stress grows along the bar: (3.2)."""
        return np.array([0 * z.real, z.real / self.i_y, z.imag / self.i_x])

    def in_plane(self, z: Vectors) -> Vectors:
        """The stress due to movement in the plane of the section: twist, or Poisson's effect."""
        contraction = -self._c / 4 * z**2
        return np.array([1j * z, contraction / self.i_y, -1j * contraction / self.i_x])

    def particular(self, z: Vectors) -> Vectors:
        """A stress with the right divergence and curl, which ignores the boundary."""
        stress = self.in_plane(z)
        stress[1] -= (1 - self._c) / (2 * self.i_y) * z.real**2
        stress[2] -= 1j * (1 - self._c) / (2 * self.i_x) * z.imag**2
        return stress

    @property
    def _c(self) -> float:
        return self.poisson / (1 + self.poisson)


def compatible(elements: Elements, loading: Loading) -> tuple[Floats, Vectors]:
    """The warping function, from the Neumann problem (3.2)-(3.3), and its stress."""
    in_plane = loading.in_plane(elements.positions(CUBIC))
    load = elements.source_load(loading.source(elements.positions(QUARTIC)))
    warping = elements.solve(load - elements.field_load(in_plane), np.arange(elements.size) - 1)
    return warping, in_plane + elements.gradient(warping)


def balanced(elements: Elements, loading: Loading) -> Vectors:
    """The stress in exact equilibrium that is nearest to the true one.

    It is the particular stress plus curl ψ = -i∇ψ. On the boundary, ψ cancels the flow that
    would cross it; that fixes ψ but for one constant on each hole.
    """
    triangle, side, rings = _boundary(elements)
    start, end = elements.corners[triangle, side], elements.corners[triangle, (side + 1) % 3]
    along = loading.particular(np.column_stack([start, (start + end) / 2, end]))
    outflow = (along.conj() * (end - start)[:, None]).imag @ _RUNNING_INTEGRAL
    drains = np.zeros((3, len(elements.areas)), complex)
    if len(rings) > 1:
        surplus = np.array([outflow[:, ring, -1].sum(axis=1) for ring in rings[1:]])
        drains = _drains(elements, elements.edges[triangle, side][[r.start for r in rings]], surplus)
        outflow += (drains[:, triangle].conj() * (end - start)).imag[..., None] * np.linspace(0, 1, 5)

    nodes = elements.nodes[triangle[:, None], SIDES[side, :4]]
    known = np.zeros((3, elements.size))
    unknown = np.ones(elements.size, np.intp)
    unknown[nodes] = 0
    unknown = unknown.cumsum() + len(rings) - 2
    for number, ring in enumerate(rings):
        whole_sides = outflow[:, ring, -1:]
        known[:, nodes[ring]] = whole_sides - whole_sides.cumsum(axis=1) - outflow[:, ring, :4]
        unknown[nodes[ring]] = number - 1

    lift = np.zeros((3, len(elements.areas), 15))
    lift[..., :12] = known[:, elements.nodes]
    slope = elements.gradient(lift) + 1j * drains[..., None]
    slope += elements.gradient(elements.solve(-elements.field_load(slope), unknown))
    return loading.particular(elements.positions(CUBIC)) - 1j * slope


def _boundary(elements: Elements) -> tuple[Indices, Indices, list[slice]]:
    """The triangle and side of each boundary edge, in order round each ring, and the rings."""
    triangle, side = np.nonzero(np.bincount(elements.edges.ravel())[elements.edges] == 1)
    leaving = {vertex: i for i, vertex in enumerate(elements.nodes[triangle, side].tolist())}
    arrives = elements.nodes[triangle, (side + 1) % 3].tolist()
    order: list[int] = []
    rings = []
    while leaving:
        first, vertex = len(order), next(iter(leaving))
        while vertex in leaving:
            order.append(leaving.pop(vertex))
            vertex = arrives[order[-1]]
        rings.append(slice(first, len(order)))
    return triangle[order], side[order], rings


def _drains(elements: Elements, mouths: Indices, surplus: Floats) -> Vectors:
    """Flows that carry the surplus of each further ring to the first, along chains of triangles.

    In flexure the particular stress has a net flow into each hole, which no single-valued ψ can
    cancel. These flows, uniform in each triangle and free of divergence, take it back.
    `mouths` holds one edge of each ring.
    """
    count = len(elements.areas)
    edges = count + elements.edges.ravel()  # a graph of the triangles, followed by the edges
    size = edges.max() + 1
    graph = csr_array((np.ones(3 * count), (np.arange(3 * count) // 3, edges)), shape=(size, size))
    toward = breadth_first_order(graph, count + mouths[0], directed=False)[1].tolist()
    middle = np.empty(size, complex)
    middle[edges] = (elements.corners + elements.corners[:, [1, 2, 0]]).ravel() / 2
    drains = np.zeros((3, count), complex)
    for mouth, flow in zip(mouths[1:], surplus, strict=True):
        chain = [count + mouth]
        while toward[chain[-1]] >= 0:
            chain.append(toward[chain[-1]])
        drains[:, chain[1::2]] += flow[:, None] * np.diff(middle[chain[::2]])
    return np.asarray(drains / elements.areas)
