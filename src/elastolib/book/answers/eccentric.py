"""Chapter 2."""

import numpy as np
from scipy.optimize import brentq, curve_fit

from elastolib.book.exercises import Exercise
from elastolib.eccentric import cantilever


def _post_deflection() -> float:
    """Millimetres at the top of a 3 m post with I = 2e6 mm⁴, under 60 kN that is 20 mm off."""
    euler_load = np.pi**2 * 210e3 * 2e6 / (4 * 3000**2)
    return float(3000 * cantilever(60e3 / euler_load, 20 / 3000).deflection)


def _force_for_level_tip() -> float:
    """Newtons that turn the tip of a 400 × 20 × 1 mm steel strip through 90°, on a 50 mm arm."""
    euler_load = np.pi**2 * 210e3 * (20 / 12) / (4 * 400**2)
    return float(euler_load * brentq(lambda m: cantilever(m, 50 / 400).tip_angle - np.pi / 2, 1, 2))


def _fitted_euler_load() -> float:
    """The exact theory, fitted to the readings."""
    best, _ = curve_fit(
        lambda force, euler_load, e: 500 * cantilever(force / euler_load, e / 500).deflection,
        np.array([200, 300, 360, 400, 430]),
        [0.89, 2.10, 3.79, 6.33, 10.89],
        bounds=([440, 0.1], [600, 5]),
    )
    return float(best[0])


def _eccentricity_for_five_per_cent() -> float:
    loads = np.linspace(0.9, 1.1, 401)

    def excess(eccentricity: float) -> float:
        constant = cantilever(loads, eccentricity, "constant").deflection
        return float(np.max(constant / cantilever(loads, eccentricity).deflection) - 1.05)

    return float(brentq(excess, 0.001, 0.1))


def _state_of_modulus_one() -> tuple[float, float]:
    """At m = 1 the modulus is (π/4)(ϑ + Θ)."""
    offset = brentq(lambda t: cantilever(1, t, "constant").deflection + t - 4 / np.pi, 0.1, 1)
    return offset, np.degrees(cantilever(1, offset, "constant").tip_angle)


EXERCISES = {
    "2.1": Exercise(
        _post_deflection, "a cantilever has P_E = π²EI/(4l²). The secant formula is enough here."
    ),
    "2.2": Exercise(
        _force_for_level_tip, "a level tip is the nodal point (3.15). The strip bends the easy way."
    ),
    "2.3": Exercise(
        _fitted_euler_load,
        "rearrange the formula to δ = P_E (δ/P) - 4e/π, and fit a straight line.",
        tolerance=0.01,
    ),
    "2.4": Exercise(
        _eccentricity_for_five_per_cent,
        "take the greatest difference over a fine grid of loads, then find where that is 5%.",
        tolerance=0.01,
    ),
    "2.5": Exercise(
        _state_of_modulus_one,
        "with k = 1, F = artanh(sin φ) and φ is half the tip angle. Use (3.3), then (3.9).",
    ),
}
