"""The elastica that leaves the clamp with a given curvature, for any modulus k.

With u = αs, its slope β and its lever arm y obey sin(β/2) = k sn(u, k) and αy = 2k cn(u, k).
Like a pendulum, it swings for k < 1 and turns right over for k > 1; then the Jacobi functions are
those of ku and 1/k. The modulus is carried as the *gap* 1/k - k, from which both k and 1 - k²
follow with all their digits.
"""

import numpy as np
from scipy.special import elliprd

from elastolib._arguments import Floats
from elastolib._elliptic import landen


class Wave:
    """The state at u of the elastica with this gap."""

    def __init__(self, u: Floats, gap: Floats) -> None:
        self.u, self.turning = u, gap < 0
        width = np.abs(gap)
        larger = (width + np.sqrt(width**2 + 4)) / 2  # of k and 1/k
        self.modulus: Floats = np.where(self.turning, larger, 1 / larger)
        self.stretch: Floats = np.maximum(self.modulus, 1)
        self.complement = np.sqrt(width / larger + 1e-200)
        self.tangent, self.dn, self.phase = landen(u * self.stretch, self.complement)
        self.cn_squared: Floats = 1 / (1 + self.tangent**2)

    def lever(self) -> Floats:
        """y(s)/y(0). A swinging wave must be in its first half period, a phase up to π."""
        return np.where(self.turning, self.dn, np.copysign(np.sqrt(self.cn_squared), self.tangent))

    def half_sine_squared(self) -> Floats:
        """sin²(β/2)."""
        return np.square(self.tangent * self.modulus / self.stretch) * self.cn_squared

    def slope(self) -> Floats:
        """β, counting whole turns."""
        sine = self.modulus * np.abs(self.tangent) * np.sqrt(self.cn_squared)
        amplitude = np.arctan(self.tangent) + np.pi * self._half_periods()
        return 2 * np.where(self.turning, amplitude, np.arctan2(sine, self.dn))

    def sideways(self) -> Floats:
        """α times the distance from the axis of the straight bar: 2k (1 - lever)."""
        lever = self.lever()
        short = self.half_sine_squared() / self.modulus / (1 + np.abs(lever))
        return np.where(lever > 0, 2 * short, 2 * self.modulus * (1 - lever))

    def along(self) -> Floats:
        """α times the distance along that axis: u less the integral of 2 sin²(β/2)."""
        sn = self.tangent * np.sqrt(self.cn_squared)
        whole = 2 * self._half_periods() * elliprd(0, self.complement**2, 1)
        integral = (whole + sn**3 * elliprd(self.cn_squared, self.dn**2, 1)) / 3  # of sn²
        along: Floats = self.u - 2 * integral * self.modulus**2 / self.stretch**3
        return along

    def _half_periods(self) -> Floats:
        """The multiple of π by which the amplitude differs from the arctangent of sn/cn."""
        return np.round((self.phase - np.arctan(self.tangent)) / np.pi)
