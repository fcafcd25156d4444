"""The frequency determinant (5.9), with damping and a tip mass, free of spurious roots.

Let w be the determinant of a bar clamped at both ends, and w₁ to w₄ its derivatives with respect
to the bar's length. With λ = ω² and Wₙ = wₙ + ψwₙ₊₁, (5.9) is a multiple of::

    D = 1 - [λ + p²(αδ - βγ + (β + γ)/2)] W₀ + p(pα/2 - δ) W₁ + p(β - γ) W₂/2 + pα W₃/2.

Damping, with q = 1 + iξω, turns p into p/q, ψ into ψq and λ into (ω² - iζω)/q. A tip mass μ adds
μω² to pδ. So D is a sum of 14 terms, each a weight that depends on the column alone times a
function of p, ω and the damping. One table of those functions serves a whole map.
"""

import numpy as np
from scipy.special import factorial

from elastolib._arguments import Floats
from elastolib.follower._column import Batch, Complexes

_STEP = 1e-30  # a complex step, which gives a derivative with no cancellation
_SERIES = 2 / factorial(2 * np.arange(11) + 4 - np.arange(5)[:, None])


def weights_of(batch: Batch) -> Floats:
    """The 14 weights of each column, along the last axis."""
    alpha, beta, gamma, delta, psi, _, _, mass = batch
    cross = alpha * delta - beta * gamma + (beta + gamma) / 2
    clamped = np.array([np.ones_like(psi), cross, alpha, beta - gamma, delta, mass, mass * alpha])
    return np.stack([clamped, psi * clamped], axis=1).reshape(14, -1).T


def flutter_terms(load: Floats, square: Floats, internal: float, external: float) -> Complexes:
    """The 14 functions, along the first axis, at a real frequency whose `square` is given.

    Their weighted sum is zero just where the bar is on the verge of flutter. Its real part is a
    multiple of Re D. With damping its imaginary part is a multiple of Im D; without, of ∂D/∂λ,
    as (5.11) requires. Both parts are smooth in `load` and in `square`, down to zero.
    """
    damping = max(internal, external)
    if damping:
        omega = np.sqrt(square) + _STEP
        step = omega * max(damping, _STEP)  # any less damping gives the same answer
        q = 1 + 1j * step * (internal / damping)
        p, inertia, lam = load / q, square / q, (square - 1j * step * (external / damping)) / q
    else:
        step, q = np.asarray(_STEP), np.asarray(1 + 0j)
        p, inertia = load * q, square + 1j * step
        lam = inertia

    # Take out the growth like exp(λ^¼), which would hide the oscillation.
    size = np.abs(lam) ** 2 + 1e4
    growth = size**0.125
    scale = np.exp(-growth) * (1 if damping else 1 - 0.25j * step * growth * square / size)

    w = _clamped_determinants(p, lam) * scale
    w0, w1, w2, w3 = (np.array([w[n], q * w[n + 1]]) for n in range(4))
    pw0, half = p * w0, p / 2
    parts = [-lam * w0, -p * pw0, half * (p * w1 + w3), half * w2, -p * w1]
    terms = np.array([*parts, -inertia * w1, -inertia * pw0]).reshape(14, *w.shape[1:])
    terms[0] += scale
    terms.imag /= step
    return terms


def _clamped_determinants(p: Complexes, lam: Complexes) -> Complexes:
    """w₀ to w₄. The closed forms are 0/0 at p = λ = 0, so a series takes over near there."""
    spread = p * p + 4 * lam  # (k₁² + k₂²)²
    small = np.abs(spread) < 1
    safe = np.where(small, 1, spread)
    root = np.sqrt(safe)
    (ch, cos), (sh, sin) = _cosh_and_sinhc(np.array([root - p, -root - p]) / 2)
    even, odd, ch_sin, sh_cos = 2 * ch * cos, sh * sin, ch * sin, sh * cos
    fourth = even - p * odd
    w = np.array(
        [(2 - even - p * odd) / safe, (ch_sin - sh_cos) / root, odd, ch_sin + sh_cos, fourth]
    )
    if small.any():
        p, spread = np.broadcast_to(p, small.shape)[small], spread[small]
        series = [np.ones_like(p), -2 * p]
        while len(series) < _SERIES.shape[1]:
            series.append(series[1] * series[-1] - spread * series[-2])
        w[:, small] = _SERIES @ series
    return w


def _cosh_and_sinhc(z: Complexes) -> tuple[Complexes, Complexes]:
    """cosh √z and sinh √z/√z. The series keeps a tiny imaginary part accurate near z = 0."""
    small = np.abs(z) < 0.01
    root: Complexes = np.sqrt(z)
    sinhc = np.sinh(root)
    np.divide(sinhc, root, out=sinhc, where=~small)
    if small.any():
        x = z[small]
        sinhc[small] = 1 + x / 6 * (1 + x / 20 * (1 + x / 42 * (1 + x / 72 * (1 + x / 110))))
    return np.cosh(root), sinhc
