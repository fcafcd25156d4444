"""Solutions that share nothing with the library's: no Jacobi functions, and another unknown."""

import mpmath as mp
import numpy as np
from scipy.integrate import solve_ivp


def length_needed(tip_angle, reach, eccentricity, scheme):
    """α times the arc length in which the slope grows to `tip_angle`; inf if it never does."""
    half = tip_angle / 2
    lever = reach * eccentricity / 2 * (mp.cos(tip_angle) if scheme == "decreasing" else 1)
    k = mp.hypot(mp.sin(half), lever)
    if k > 1 and lever > 0:
        return mp.ellipf(half, 1 / k**2) / k
    if k < 1 and tip_angle < mp.pi:
        return mp.ellipf(mp.atan2(mp.sin(half), lever), k**2)
    return mp.inf


def exact_near(tip_angle, load, eccentricity, scheme, digits=40):
    """(deflection, tip angle) by bisection. Fails unless a rising root lies within 1e-6."""
    with mp.workdps(digits):
        reach, offset = mp.pi / 2 * mp.sqrt(load), mp.mpf(eccentricity)

        def too_far(angle):
            return length_needed(angle, reach, offset, scheme) > reach

        for width in (1e-14, 1e-12, 1e-10, 1e-8, 1e-6):
            low, high = tip_angle * (1 - mp.mpf(width)), tip_angle * (1 + mp.mpf(width))
            if too_far(high) and not too_far(low):
                break
        else:
            raise AssertionError(f"no root near {tip_angle} for {load, eccentricity, scheme}")
        while high - low > 1e-16 * high:
            middle = (low + high) / 2
            low, high = (low, middle) if too_far(middle) else (middle, high)
        lever = reach * offset / 2 * (mp.cos(low) if scheme == "decreasing" else 1)
        return float(2 * (mp.hypot(mp.sin(low / 2), lever) - lever) / reach), float(low)


def integrate_from_clamp(load, clamp_lever, s):
    """Rows x, w and β at the arc lengths `s`, from curvature = moment / stiffness alone."""

    def rates(_, state):
        _, w, slope = state
        return [np.cos(slope), np.sin(slope), np.pi**2 / 4 * load * (clamp_lever - w)]

    return solve_ivp(rates, (0, 1), [0, 0, 0], "DOP853", s, rtol=1e-13, atol=1e-15).y


def coiled_load(tip_angle, eccentricity):
    """The load that turns the tip past π in the constant scheme, at the working precision."""

    def excess(reach):
        return length_needed(tip_angle, reach, eccentricity, "constant") - reach

    least = 2 * abs(mp.cos(tip_angle / 2)) / eccentricity  # here k = 1
    reach = mp.findroot(excess, (least * (1 + mp.eps * 100), least + 3), "ridder", verify=False)
    return (2 * reach / mp.pi) ** 2
