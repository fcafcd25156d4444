"""The pin-ended column past Euler's load: exact, and by elementary formulas (Anfilofyev).

The bar is inextensible, of length L and bending stiffness EI. A load is P/P_E with
P_E = π²EI/L², lengths are in units of L, and angles are in radians. Equation numbers are those
of the paper, as in chapter 1.
"""

from elastolib.elastica._approximate import (
    EarlierFormulas,
    agm_column,
    earlier_formulas,
    elementary_column,
    elementary_integrals,
    elementary_load,
    elementary_root,
    elementary_shape,
)
from elastolib.elastica._exact import BuckledColumn, load_at, pinned_column, shape, slope

__all__ = [
    "BuckledColumn",
    "EarlierFormulas",
    "agm_column",
    "earlier_formulas",
    "elementary_column",
    "elementary_integrals",
    "elementary_load",
    "elementary_root",
    "elementary_shape",
    "load_at",
    "pinned_column",
    "shape",
    "slope",
]
