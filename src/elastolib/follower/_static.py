"""The static criterion (2.5), and its lowest root."""

import numpy as np
from numpy.typing import NDArray

from elastolib._arguments import Floats
from elastolib._results import Real, frozen
from elastolib.follower._column import MAX_LOAD, Batch, Column, flatten

_BLOCK = 1000  # columns searched at once
_ROUND_OFF = 8 * np.finfo(float).eps

# Cells in kl. No column in range has a root below the first edge.
_EDGES = np.r_[np.geomspace(1e-4, 0.5, 25)[:-1], np.linspace(0.5, np.sqrt(MAX_LOAD), 157)]


def static_load(column: Column) -> Real:
    """The lowest root of the static criterion (2.5), as Pl²/EI; inf if there is none up to 400.

    A root at which (2.5) touches zero without changing sign counts. Damping and tip mass play no
    part. The bar may flutter at a lower load: `critical_load` says whether it does.
    """
    shape, batch, _ = flatten(column)
    return frozen(lowest_static_load(batch).reshape(shape))


def lowest_static_load(batch: Batch) -> Floats:
    weights = static_weights(batch)
    kl = np.empty(len(weights))
    for start in range(0, len(kl), _BLOCK):
        kl[start : start + _BLOCK] = _lowest_root(weights[start : start + _BLOCK])
    return kl**2


def static_weights(batch: Batch) -> Floats:
    """The factors of K, K cos K, K³ cos K, sin K and K² sin K in (2.5), where K = kl."""
    alpha, beta, gamma, delta, psi = batch[:5]
    cross = alpha * delta - beta * gamma
    steady, moment = 1 - beta - gamma - 2 * cross, alpha + beta + cross
    shear = gamma + delta + cross
    return np.stack([steady, 1 - steady + delta, moment * psi, -delta, moment - shear * psi], -1)


def static_terms(kl: Floats, order: int) -> Floats:
    """The five functions of `static_weights`, differentiated `order` times (up to 3)."""
    cos, sin = np.cos(kl), np.sin(kl)
    waves = [cos, -sin, -cos, sin]
    c, c1, c2, c3 = (waves[(order - lag) % 4] for lag in range(4))  # and sin K is c1 at order 0
    n, pairs = order, order * (order - 1)
    terms = [
        kl if order == 0 else np.full_like(kl, order == 1),
        kl * c + n * c1,
        kl * (kl * (kl * c + 3 * n * c1) + 3 * pairs * c2) + pairs * (n - 2) * c3,
        c1,
        kl * (kl * c1 + 2 * n * c2) + pairs * c3,
    ]
    return np.stack(terms, -1)


_AT_EDGES = static_terms(_EDGES, 0).T
_SAG = static_terms(_EDGES, 2).T * np.gradient(_EDGES) ** 2  # eight times a chord's error


def _lowest_root(weights: Floats) -> Floats:
    """Cut each doubtful cell where F'' and then F' vanish, so that F is monotonic on each piece."""
    owner, cell = _doubtful_cells(weights)
    low, high = _EDGES[cell], _EDGES[cell + 1]
    for order in (2, 1):
        cut = np.flatnonzero(
            _value(weights[owner], low, order) * _value(weights[owner], high, order) < 0
        )
        middle = _root(weights[owner[cut]], low[cut], high[cut], order)
        owner, low, high = np.r_[owner, owner[cut]], np.r_[low, middle], np.r_[high, high[cut]]
        high[cut] = middle

    parts = weights[owner] * static_terms(high, 0)
    touches = np.abs(parts.sum(-1)) <= _ROUND_OFF * np.abs(parts).sum(-1)
    lowest = np.full(len(weights), np.inf)
    np.minimum.at(lowest, owner[touches], high[touches])
    cross = np.flatnonzero(~touches & (parts.sum(-1) < 0) & (low < lowest[owner]))
    cross = cross[_value(weights[owner[cross]], low[cross], 0) > 0]
    np.minimum.at(lowest, owner[cross], _root(weights[owner[cross]], low[cross], high[cross], 0))
    return lowest


def _doubtful_cells(weights: Floats) -> tuple[NDArray[np.intp], ...]:
    """The (column, cell) pairs in which F, positive at small loads, may first reach zero."""
    values = weights @ _AT_EDGES
    sag = np.abs(weights @ _SAG)
    near = np.minimum(values[:, :-1], values[:, 1:]) <= sag[:, :-1] + sag[:, 1:]
    return np.nonzero(near & np.logical_and.accumulate(values[:, :-1] > 0, axis=1))


def _value(weights: Floats, kl: Floats, order: int) -> Floats:
    value: Floats = np.vecdot(weights, static_terms(kl, order))
    return value


def _root(weights: Floats, low: Floats, high: Floats, order: int) -> Floats:
    """Where a derivative of F changes sign: Newton's method, bisecting if it leaves the bracket."""
    kl = (low + high) / 2
    if not len(kl):
        return kl
    sign, settled = np.sign(_value(weights, low, order)), np.zeros(len(kl), bool)
    for _ in range(60):
        value, slope = _value(weights, kl, order), _value(weights, kl, order + 1)
        before = sign * value > 0
        low, high = np.where(before, kl, low), np.where(before, high, kl)
        newton = kl - value / np.where(slope == 0, 1e-100, slope)
        better = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        kl, settled = np.where(settled, kl, better), settled | (np.abs(better - kl) <= 1e-12 * kl)
        if settled.all():
            break
    return kl
