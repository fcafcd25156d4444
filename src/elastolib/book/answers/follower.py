"""Chapter 3."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from elastolib.book.exercises import Exercise
from elastolib.follower import Column, critical_load, spring_limit_curve, static_load


def _strip_flutter() -> list[float]:
    """Newtons and hertz for an aluminium strip of 1,000 × 30 × 5 mm."""
    stiffness, mass = 70e9 * 0.03 * 0.005**3 / 12, 2700 * 0.03 * 0.005
    beck = critical_load(Column())
    return [beck.load * stiffness, beck.frequency * np.sqrt(stiffness / mass) / (2 * np.pi)]


def _stiffest_spring() -> float:
    kl = brentq(lambda kl: spring_limit_curve(kl)[0] - 0.8, 2.1, np.pi)
    return float(spring_limit_curve(kl)[1])


def _worst_tip_mass() -> float:
    worst = minimize_scalar(lambda mass: critical_load(Column(tip_mass=mass)).load, bounds=(0, 5))
    return float(worst.fun)


def _double_pendulum(damping: float) -> float:
    """The load at which a root of Ziegler's double pendulum begins to grow."""
    inverse, hinges = np.linalg.inv([[3, 1], [1, 1]]), np.array([[2, -1], [-1, 1]])

    def growth(load: float) -> float:
        stiffness = hinges + load * np.array([[-1, 1], [0, 0]])
        forces = -inverse @ np.hstack([stiffness, damping * hinges])
        return float(np.linalg.eigvals(np.vstack([np.eye(2, 4, 2), forces])).real.max() - 1e-10)

    return float(brentq(growth, 0, 3))


EXERCISES = {
    "3.1": Exercise(
        _strip_flutter,
        "p is in units of EI/l², and ω is in radians per l²√(m/EI). The strip bends the easy way.",
    ),
    "3.2": Exercise(
        lambda: static_load(Column(gamma=0.7)),
        "put ψ = 0 in (4.4) and solve for cos K. The load is K², not K.",
    ),
    "3.3": Exercise(
        _stiffest_spring,
        "find the K between 2.1 and π at which the first of (4.6) gives 0.8, then use the second.",
    ),
    "3.4": Exercise(
        _worst_tip_mass,
        "the question asks for the load, not the mass. The least lies between μ = 0 and μ = 2.",
        tolerance=0.0005,
    ),
    "3.5": Exercise(
        lambda: [_double_pendulum(0), _double_pendulum(1e-3)],
        "without damping, the quadratic in ω² has a double root. With it, ω is real at the onset, "
        "so the real and imaginary parts of the determinant vanish separately.",
    ),
}
