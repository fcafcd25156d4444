"""Jacobi's elliptic functions, accurate however close the modulus is to 1."""

import numpy as np

from elastolib._arguments import Floats


def jacobi(u: Floats, complement: Floats) -> tuple[Floats, Floats, Floats]:
    """sn, cn and dn of u, for the complementary modulus k' = √(1 - k²) in (0, 1].

    SciPy's `ellipj` takes k², which cannot tell k' = 1e-9 from 0. Here Landen's descending
    transformation takes k to 0, and the way back adds only positive terms.
    """
    levels = []
    while True:
        modulus = (1 - complement) / (1 + complement)
        levels.append((modulus, 2 * complement / (1 + complement)))
        u = u / (1 + modulus)
        complement = 2 * np.sqrt(complement) / (1 + complement)
        if not (modulus > 1e-9).any() or len(levels) == 16:  # 14 are enough for any k' > 0
            break
    sn, cn, dn = np.sin(u), np.cos(u), np.ones_like(u)
    for modulus, one_less_modulus in reversed(levels):
        below = 1 + modulus * sn**2
        sn, cn, dn = (1 + modulus) * sn, cn * dn, one_less_modulus + modulus * cn**2
        sn, cn, dn = sn / below, cn / below, dn / below
    return sn, cn, dn
