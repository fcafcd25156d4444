"""Refine the mesh until the two solutions agree to the tolerance."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from elastolib._arguments import Floats
from elastolib.sections._elements import CUBIC, QUARTIC, Elements, Vectors
from elastolib.sections._mesh import Mesh, first_mesh, mean_thickness, split
from elastolib.sections._stresses import Loading, balanced, compatible

MAX_TRIANGLES = 50_000
_MAX_WORK = 120_000  # triangles, summed over the rounds
_MAX_ROUNDS = 40
GRID = 2.0**-40
STRESS = 1.0
ZONE = 0.3
WARP = 10


@dataclass(frozen=True)
class Solution:
    """The results on one mesh, for a section of unit area in its principal axes."""

    mesh: Mesh
    torsion_bounds: tuple[float, float]
    warping_constant: float
    shear_centre: complex
    flexibility: Floats  # ∫τ·τ for unit shear forces along the two axes, a 2×2 matrix
    warping: Floats  # for unit twist, and for the two unit shear forces
    stress: Vectors


def solutions(rings: list[Floats], loading: Loading, tol: float) -> Iterator[Solution]:
    """The solution in each round; the last meets the tolerance."""
    rings = [np.round(ring / GRID) * GRID for ring in rings]
    thickness = mean_thickness(rings)
    mesh, work = first_mesh(rings, tol), 0
    for _ in range(_MAX_ROUNDS):
        work += len(mesh.triangles)
        if len(mesh.triangles) > MAX_TRIANGLES or work > _MAX_WORK:
            break
        solution, marked = _solve(mesh, loading, thickness, tol)
        yield solution
        if not marked.any():
            return
        mesh = split(mesh, marked)
    raise ValueError("tol")


def _solve(mesh: Mesh, loading: Loading, thickness: float, tol: float) -> tuple[Solution, NDArray[np.bool_]]:
    elements = Elements(mesh)
    warping, upper = compatible(elements, loading)
    lower = balanced(elements, loading)
    stress, difference = (upper + lower) / 2, upper - lower
    gaps = elements.dot(difference, difference)
    energies = elements.dot(upper, upper)
    energy = energies.sum(axis=1)
    margin = 8 * GRID / thickness * energy[0]
    bounds = float(energy[0] - gaps[0].sum() - margin), float(energy[0] + margin)

    z = elements.positions(QUARTIC)
    weights = elements.source_load(np.ones(15))
    warping -= np.tensordot(warping, weights)[:, None, None]
    moments = elements.source_load(warping[0])
    warping[0] -= (moments * z.real).sum() / loading.i_y * z.real + (moments * z.imag).sum() / loading.i_x * z.imag
    warping_constant = float((elements.source_load(warping[0]) * warping[0]).sum())
    torques = elements.dot(1j * elements.positions(CUBIC), stress[1:]).sum(axis=1)
    flexibility = elements.dot(stress[1:, None], stress[1:]).sum(axis=2)
    solution = Solution(mesh, bounds, warping_constant, complex(torques[1], -torques[0]), flexibility, warping, stress)

    slope = elements.gradient(warping[0])
    allowed = tol * energy * [2, 5, 5]
    allowed[0] = min(allowed[0] - 2 * margin, WARP * tol * max(elements.dot(slope, slope).sum(), 1e-4 * energy[0]))
    marked = np.zeros(len(elements.areas), bool)
    for gap, limit in zip(gaps, allowed, strict=True):
        if not gap.sum() <= limit:
            order = np.argsort(gap)
            marked[order[gap[order].cumsum() > max(limit / 3, gap.sum() / 10)]] = True
    scale = np.maximum(energies / elements.areas, energy[:, None])
    local = gaps / np.maximum(elements.areas, (ZONE * thickness) ** 2)
    marked |= (local > STRESS**2 * tol * scale).any(axis=0)
    return solution, marked
