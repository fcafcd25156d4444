"""Chapter 1."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from elastolib.book.exercises import Exercise
from elastolib.elastica import pinned_column, shape


def _ruler_force() -> float:
    """Newtons that close the ends of a 300 × 25 × 0.5 mm steel ruler by 60 mm."""
    euler_load = np.pi**2 * 210e3 * (25 * 0.5**3 / 12) / 300**2
    return float(euler_load * brentq(lambda n: pinned_column(n).shortening - 60 / 300, 1, 2))


def _load_of_highest_arch() -> float:
    return float(minimize_scalar(lambda n: -pinned_column(n).deflection, bounds=(1, 3)).x)


def _loop_width() -> float:
    """The widest part of the loop at a load so high that the legs are straight, in √(EI/P)."""
    load = 400
    x, _ = shape(load, np.linspace(0.47, 0.53, 2001))
    return float(np.ptp(x) * np.pi * np.sqrt(load))


EXERCISES = {
    "1.1": Exercise(
        lambda: 2000 * pinned_column(1.01).deflection,
        "put n = 1.01 in (21) or in Nikolai's two terms, and multiply by L. One term is 1% out.",
    ),
    "1.2": Exercise(
        _ruler_force,
        "find the load at which Δ/L = 0.2, then multiply by P_E. The ruler bends the easy way.",
    ),
    "1.3": Exercise(
        _load_of_highest_arch,
        "the peak is flat, and (21) misplaces it. Search a fine grid with elastica.pinned_column.",
        tolerance=0.001,
    ),
    "1.4": Exercise(
        lambda: pinned_column(6 / 4).deflection,
        "the bar between two points of inflection is a pinned column. How long is it? "
        "The middle rises by twice the height of that column's arch.",
    ),
    "1.5": Exercise(
        _loop_width,
        "with k = 1, E(φ) = sin φ and F(φ) = artanh(sin φ). K is infinite, so measure x from the "
        "middle, where φ = 0. The loop is widest where θ = ±90°.",
    ),
}
