"""`eccentric.cantilever` against one elliptic integral, and against SciPy's general solvers."""

from collections.abc import Iterator

import numpy as np
from scipy.integrate import solve_bvp
from scipy.optimize import brentq
from scipy.special import ellipkinc, elliprf

from benchmarks.timing import Comparison, best_times
from elastolib import eccentric

POINTS = 100_000
ALLOWED_CALLS = 15
RANGES = {"the paper's range": (1.5, 0.3), "m ≤ 20, Θ ≤ 2": (20, 2)}


def sample(count, scheme, max_load, max_eccentricity):
    """Uniformly random cases, with each load short of snap-through."""
    fraction, eccentricity = np.random.default_rng(2).uniform(1e-3, 1, (2, count))
    eccentricity *= max_eccentricity
    end = eccentric.snap_through_load(eccentricity) if scheme == "constant" else np.inf
    return fraction * np.minimum(end, max_load), eccentricity


def by_brentq(load, eccentricity):
    """The tip angle in the decreasing scheme, as the root of F(φ, k) = αl."""
    reach = np.pi / 2 * load**0.5

    def excess(angle):
        sine, lever = np.sin(angle / 2), reach * eccentricity / 2 * np.cos(angle)
        parameter = sine**2 + lever**2
        return ellipkinc(np.arctan2(sine, lever), parameter) - reach if parameter < 1 else 100

    return brentq(excess, 0, np.pi, xtol=1e-13)


def by_collocation(load, eccentricity):
    """The same from the differential equation. A well-bent guess avoids the straight branch."""
    stiffness, s = np.pi**2 / 4 * load, np.linspace(0, 1, 21)
    found = solve_bvp(
        lambda _, u: np.array([u[1], -stiffness * np.sin(u[0])]),
        lambda clamp, tip: [clamp[0], tip[1] - stiffness * eccentricity * np.cos(tip[0])],
        s,
        1.5 * np.array([np.sin(np.pi / 2 * s), np.pi / 2 * np.cos(np.pi / 2 * s)]),
        tol=1e-7,
    )
    return found.y[0, -1]


def about_to_snap(count):
    """The worst case: each eccentricity is different, and needs its own limit point."""
    fraction, eccentricity = np.random.default_rng(2).uniform((0.99, 0.3), (1, 1.05), (count, 2)).T
    return fraction * eccentric.snap_through_load(eccentricity), eccentricity


def against_one_integral(name, scheme, cases) -> Comparison:
    x, y = np.random.default_rng(3).uniform(0, 1, (2, POINTS))
    ours, one = best_times(lambda: eccentric.cantilever(*cases, scheme), lambda: elliprf(x, y, 1))
    task = f"{POINTS:,} cantilevers, {scheme}, {name} ({ours / one:.1f} calls)"
    return Comparison(task, f"{ALLOWED_CALLS} calls of elliprf", ours, ALLOWED_CALLS * one, 1)


def against_a_loop(peer, solver, count) -> Iterator[Comparison | str]:
    cases = sample(count, "decreasing", *RANGES["the paper's range"])

    def loop():
        return [solver(*case) for case in zip(*cases, strict=True)]

    times = best_times(lambda: eccentric.cantilever(*cases), loop, repeats=3)
    yield Comparison(f"{count:,} cantilevers, decreasing, the paper's range", peer, *times)
    gap = np.abs(loop() - eccentric.cantilever(*cases).tip_angle).max()
    yield f"The tip angles from {peer} differ from ours by at most {gap:.0e}."


def run() -> Iterator[Comparison | str]:
    for name in RANGES:
        for scheme in ("decreasing", "constant"):
            yield against_one_integral(name, scheme, sample(POINTS, scheme, *RANGES[name]))
    yield against_one_integral("all within 1% of snap-through", "constant", about_to_snap(POINTS))
    yield from against_a_loop("a brentq loop", by_brentq, 10_000)
    yield from against_a_loop("a solve_bvp loop", by_collocation, 200)
