"""The usual way to a critical load: cubic beam elements, a scan of the load, and bisection.

The mass matrix is factored once for each column, so that each trial load costs one standard dense
eigenvalue problem. There is no damping or tip mass.
"""

import numpy as np
from scipy.linalg import cholesky, solve_triangular

ELEMENTS = 40
STEP = 0.5  # of the scan, in Pl²/EI
TOLERANCE = 1e-8  # of the bisection, relative
WATCHED = 20  # the higher modes belong to the mesh


def _assembled(element: list[list[int]], factor: float) -> np.ndarray:
    """Each node has a deflection and a slope; `element` is for slopes times its length."""
    scale = np.tile([1, 1 / ELEMENTS], 2)
    whole = np.zeros((2 * ELEMENTS + 2,) * 2)
    for i in range(0, 2 * ELEMENTS, 2):
        whole[i : i + 4, i : i + 4] += factor * np.outer(scale, scale) * element
    return whole


BENDING = _assembled(
    [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], ELEMENTS**3
)
GEOMETRIC = _assembled(
    [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]], ELEMENTS / 30
)
MASS = _assembled(
    [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]],
    1 / (420 * ELEMENTS),
)


def critical_load(alpha=0.0, beta=0.0, gamma=0.0, delta=0.0, psi=0.0) -> float:
    stiffness, loading = BENDING.copy(), -GEOMETRIC
    loading[-2:, -2:] += [[-delta, 1 - gamma], [beta, alpha]]
    free = slice(1 if psi else 2, None)
    stiffness[1, 1] += 1 / psi if psi else 0
    lower = cholesky(MASS[free, free], lower=True)
    inverse = solve_triangular(lower, np.eye(len(lower)), lower=True)
    stiffness, loading = (inverse @ a[free, free] @ inverse.T for a in (stiffness, loading))

    def stable(load: float) -> bool:
        squares = np.sort_complex(np.linalg.eigvals(stiffness + load * loading))[:WATCHED]
        return squares[0].real > 0 and not squares.imag.any()

    high = STEP
    while stable(high):
        high += STEP
        if high > 400:
            return np.inf
    low = high - STEP
    while high - low > TOLERANCE * high:
        middle = (low + high) / 2
        low, high = (middle, high) if stable(middle) else (low, middle)
    return (low + high) / 2
