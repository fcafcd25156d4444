"""Two methods that share no formula with the library: collocation, and shooting with 40 digits."""

from dataclasses import fields
from functools import cache

import mpmath
import numpy as np
from scipy.linalg import eigvals

from elastolib.follower import Column

NAMES = [field.name for field in fields(Column)]
SHIFT = np.pi


def parameters(column):
    return [getattr(column, name) for name in NAMES]


@cache
def _derivatives(size):
    """f, f', ..., f'''' at Chebyshev points and both ends, from f'''' and four values at x = 0."""
    x = np.r_[(np.polynomial.chebyshev.chebpts1(size) + 1) / 2, 0, 1]
    cubics = [np.polynomial.Polynomial.basis(n) for n in range(4)]
    waves = [np.polynomial.Chebyshev.basis(n, [0, 1]).integ(4, lbnd=0) for n in range(size)]
    return np.array([[f.deriv(n)(x) for f in cubics + waves] for n in range(5)]).swapaxes(1, 2)


def rates(column, load, size=36):
    """The roots s of y = f exp(st) that `size` collocation points resolve."""
    alpha, beta, gamma, delta, psi, xi, nu, mu = parameters(column)
    d = _derivatives(size)
    f, base, tip = d[:, :-2], d[:, -2], d[:, -1]
    zero = np.zeros(size + 4)
    k = [f[4] + load * f[2], base[0], base[1] - psi * base[2]]
    k += [tip[2] + load * (alpha * tip[1] + beta * tip[0])]
    k += [tip[3] + load * (gamma * tip[1] + delta * tip[0])]
    k = np.vstack(k)
    c = np.vstack([xi * f[4] + nu * f[0], zero, -psi * xi * base[2], xi * tip[2], xi * tip[3]])
    m = np.vstack([f[0], zero, zero, zero, -mu * tip[0]])
    # Invert about a rate that is not a root, so that the low roots come out best.
    shifted = k + SHIFT * c + SHIFT**2 * m
    if xi or nu:
        one = np.eye(size + 4)
        top = -np.linalg.solve(shifted, np.hstack([c + 2 * SHIFT * m, m]))
        inverse = eigvals(np.block([[top], [one, 0 * one]]))
        return SHIFT + 1 / inverse[np.abs(inverse) * size**2 > 1]
    inverse = eigvals(-np.linalg.solve(shifted, m))
    return np.sqrt(SHIFT**2 + 1 / inverse[np.abs(inverse) * size**4 > 1])


def is_stable(column, load, size=36):
    s = rates(column, load, size)
    return not (s.real > 1e-9 * np.abs(s)).any()


def determinant(column, load, omega):
    """Zero at a frequency: carry two solutions from base to tip with a matrix exponential."""
    alpha, beta, gamma, delta, psi, xi, nu, mu = map(mpmath.mpf, parameters(column))
    s = 1j * omega
    q = 1 + xi * s
    last = [-(s * s + nu * s) / q, 0, -load / q, 0]
    carry = mpmath.expm(mpmath.matrix([[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], last]))
    start = mpmath.matrix([[0, 0], [psi * q, 0], [1, 0], [0, 1]])
    tip = [[load * beta, load * alpha, q, 0], [load * delta - mu * s * s, load * gamma, 0, q]]
    a = mpmath.matrix(tip) * carry * start
    return a[0, 0] * a[1, 1] - a[0, 1] * a[1, 0]


def onset_error(column, load, omega):
    """The relative change in load that one Newton step makes to a point of flutter onset."""
    with mpmath.workdps(60 + int(omega**0.5)):
        step = mpmath.mpf("1e-18")

        def residual(p, w):
            if column.internal_damping or column.external_damping:
                return determinant(column, p, w)
            here, there = (determinant(column, p, w + h).real for h in (0, step))
            return here + 1j * (there - here) / step

        p, w = mpmath.mpf(load), mpmath.mpf(omega)
        here = residual(p, w)
        by_load, by_frequency = residual(p + step, w) - here, residual(p, w + step) - here
        return float(abs(step * (here / by_frequency).imag / (by_load / by_frequency).imag / p))


def frequency_error(column, load, omega):
    """The change that one Newton step makes to a frequency."""
    with mpmath.workdps(50 + int(abs(omega) ** 0.5 + abs(load) ** 0.5)):
        w, step = mpmath.mpc(omega), mpmath.mpf("1e-18")
        here = determinant(column, mpmath.mpf(load), w)
        return float(abs(step * here / (determinant(column, mpmath.mpf(load), w + step) - here)))
