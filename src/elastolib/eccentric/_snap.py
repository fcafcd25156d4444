"""The limit point that ends the loading path under constant eccentricity.

It comes a little after the tip has made one whole turn, at a tip angle of 2π + 2ε. There k > 1,
and the elliptic integrals have the amplitude π + ε and the parameter 1/k² = 1 - exp(-depth).
"""

import numpy as np
from scipy.special import ellipeinc, ellipkinc, ellipkm1

from elastolib._arguments import Floats
from elastolib.eccentric._roots import falling_root

# The cusp, where the limit point meets the minimum of the load that follows it: Θ and ε.
CUSP = 1.0518423821032525
_CUSP_EXCESS = 0.6483644700160465

_SHARP = 0.04  # below this Θ the limit is at αe = 2, to double precision


class SnapThroughError(ValueError):
    """The load is past the limit point, where the bar would jump to another shape."""


def limit_point(eccentricity: Floats) -> tuple[Floats, Floats]:
    """The load and the phase of the wave at the limit point; both are inf if there is none."""
    with np.errstate(divide="ignore", over="ignore"):
        load = np.where(eccentricity < CUSP, (4 / (np.pi * eccentricity)) ** 2, np.inf)
    phase = np.where(eccentricity < CUSP, np.pi, np.inf)
    rounded = (eccentricity > _SHARP) & (eccentricity < CUSP)
    distinct, place = np.unique(eccentricity[rounded], return_inverse=True)
    guess = _CUSP_EXCESS * (1 - np.sqrt(1 - distinct / CUSP)) * np.exp(2 / CUSP - 2 / distinct)
    excess = falling_root(_rise, guess, np.full_like(guess, 0.1), distinct)
    excess = np.clip(excess, 0, _CUSP_EXCESS)
    depth = _depth(excess, distinct)
    first = _first_kind(excess, depth)
    load[rounded] = (-np.expm1(-depth) * (2 * first / np.pi) ** 2)[place]
    phase[rounded] = (np.pi / 2 * first / ellipkm1(np.exp(-depth)))[place]
    return load, phase


def _rise(excess: Floats, eccentricity: Floats) -> Floats:
    """A number with the sign of dm/dβ along the path, kept negative beyond the cusp's ε."""
    within = np.clip(excess, 0, _CUSP_EXCESS)
    depth = _depth(within, eccentricity)
    parameter = -np.expm1(-depth)
    product = parameter * np.sin(2 * within) / 2
    dn = np.sqrt(1 - parameter * np.sin(within) ** 2)
    second: Floats = ellipeinc(np.pi + within, parameter)
    rise: Floats = np.exp(-depth) - product * (dn * second - product) + (within - excess)
    return rise


def _depth(excess: Floats, eccentricity: Floats) -> Floats:
    """The depth of the equilibrium that has this tip angle."""
    guess = np.log(1 + np.exp(2 * np.cos(excess) / eccentricity) / 8)
    return falling_root(_spare_lever, guess, np.zeros_like(guess), excess, eccentricity)


def _spare_lever(depth: Floats, excess: Floats, eccentricity: Floats) -> Floats:
    parameter = -np.expm1(-depth)
    dn = np.sqrt(1 - parameter * np.sin(excess) ** 2)
    spare: Floats = 2 * dn - eccentricity * parameter * _first_kind(excess, depth)
    return spare


def _first_kind(excess: Floats, depth: Floats) -> Floats:
    first: Floats = 2 * ellipkm1(np.exp(-depth)) + ellipkinc(excess, -np.expm1(-depth))
    return first
