"""Chapter 5."""

import numpy as np
from scipy.linalg import eigh

from elastolib import ibeam, strips
from elastolib.book.exercises import Exercise

_WELDED = (600, 200, 8, 30)  # h, b, t and δ in mm


def _length_of_greatest_loss() -> float:
    column = ibeam.Column(*_WELDED, np.linspace(3000, 12_000, 1801))
    ratio = ibeam.critical_strain(column) / ibeam.rigid_critical_strain(column)
    return float(column.length[ratio.argmin()])


def _clamped_web_coefficient() -> float:
    """Very thick flanges clamp the web of the paper's model."""
    column = ibeam.Column(1000, 1000, 1, 100, np.linspace(500, 900, 401))
    return float(ibeam.critical_strain(column, "symmetric").min() * 12 * 0.91 * (1000 / np.pi) ** 2)


def _distortional_stress() -> float:
    profile = strips.lipped_channel(150, 60, 15, 1.5)
    return float(2e5 * strips.critical_strain(profile, np.geomspace(400, 900, 41)).min())


def _cubic_term() -> float:
    """Ritz's stationary point, as the lowest mode of a 2 × 2 problem in y and y³, with h = 2."""
    b, t, delta, a, nu = 0.8, 0.04, 0.12, np.pi / 20, 0.3
    slopes = np.array([[1, 3], [3, 9]])
    squares = np.array([[1 / 3, 1 / 5], [1 / 5, 1 / 7]])
    web = np.array([[0, 0], [0, 12]]) + a**4 * squares
    web += a**2 * (
        2 * (1 - nu) * np.array([[1, 1], [1, 9 / 5]]) - nu * np.array([[0, 2], [2, 2.4]])
    )
    flange = b * delta * a**2 * (a**2 * b**2 / 12 + delta**2 / (6 + 6 * nu) * slopes)
    work = a**2 * (t * squares + b * delta * (1 + (b**2 + delta**2) / 12 * slopes))
    strains, shapes = eigh(t**3 / 12 / (1 - nu**2) * web + flange, work)
    linear, cubic = shapes[:, strains.argmin()]
    return float(cubic / linear)


EXERCISES = {
    "5.1": Exercise(
        lambda: 2e5 * ibeam.rigid_critical_strain(ibeam.Column(*_WELDED, 9000)),
        "use (10), with G = E/2.6. Both flanges count in J and in the polar moment.",
    ),
    "5.2": Exercise(
        _length_of_greatest_loss,
        "give Column an array of lengths in steps of 50 mm, and find the least k/k_φ.",
        tolerance=0.01,
    ),
    "5.3": Exercise(
        _distortional_stress,
        "the curve has two dips. You want the second, in which the lips swing with the flanges.",
        tolerance=0.01,
    ),
    "5.4": Exercise(
        _clamped_web_coefficient,
        "set f = f' = 0 at the edge with f = C₁ cosh py + C₂ cos qy, then minimise over l.",
    ),
    "5.5": Exercise(
        _cubic_term,
        "minimise U/W over c. The flanges hold the web's edges back, so c is negative.",
        tolerance=0.01,
    ),
}
