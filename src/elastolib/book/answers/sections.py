"""Chapter 4."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from elastolib import sections
from elastolib.book.exercises import Exercise
from elastolib.sections import closed_forms


def _box_twist() -> float:
    """Degrees over 3 m, for 1 kN·m on a 100 × 100 × 2 mm steel box."""
    box = sections.analyse(sections.box(100, 100, 2))
    return float(np.degrees(3000 * box.twist(torque=1e6, shear_modulus=81e3)))


def _slit_tube_shear_centre() -> float:
    wall = 0.02
    return -sections.analyse(sections.tube(1 + wall / 2, wall, slit=0.01)).shear_centre[0]


def _bounds_of_square() -> tuple[float, float]:
    """By Gauss's rule, which is exact for these polynomials."""
    nodes, weights = leggauss(4)
    (x, y), areas = np.meshgrid(nodes, nodes), np.outer(weights, weights)
    turning = np.array([-y, x])
    flow = np.array([-y * (1 - x**2), x * (1 - y**2)])
    slope = np.array([3 * x**2 * y - y**3, x**3 - 3 * x * y**2])
    lower, relief = ((f * turning * areas).sum() ** 2 / (f**2 * areas).sum() for f in (flow, slope))
    return lower, (turning**2 * areas).sum() - relief


EXERCISES = {
    "4.1": Exercise(
        lambda: 20e3 * closed_forms.ellipse((0, 0), 30, 15).shear_stress[1],
        "in (3.2.3), a and b are half the width and half the height, and A = πab.",
    ),
    "4.2": Exercise(
        _box_twist,
        "measure the enclosed area and the perimeter on the mid-line, and work in N and mm.",
        tolerance=0.015,  # the formula and the solver are both right answers
    ),
    "4.3": Exercise(
        _slit_tube_shear_centre,
        "start from q = 0 at the slit, with y = R sin(s/R) and I_x = πR³t. "
        "Then take the moment of the flow about the tube's axis.",
    ),
    "4.4": Exercise(
        lambda: sections.analyse(sections.circle(1)).shear_areas[1] / np.pi,
        "square both components of the stress, and integrate in polar coordinates.",
    ),
    "4.5": Exercise(
        _bounds_of_square,
        "the torque is the integral of x τ_zy - y τ_zx. The upper bound is a quadratic in the "
        "multiple, so find its minimum.",
        tolerance=0.0005,
    ),
}
