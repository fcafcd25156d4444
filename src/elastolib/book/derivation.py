"""The check behind each step of a derivation."""

from typing import Any


def verify(label: str, derived: Any, stated: Any = 0) -> None:
    """Say that a step holds if SymPy reduces ``derived - stated`` to zero, and raise if not.

    The two sides are expressions, or matrices of one shape.
    """
    import sympy  # slow to import, and only derivations need it

    difference = sympy.sympify(derived - stated)
    for entry in difference if difference.is_Matrix else [difference]:
        if sympy.expand(entry) != 0 and (rest := sympy.simplify(entry)) != 0:
            raise AssertionError(f"{label} does not follow: the two sides differ by {rest}")
    print(f"✓ {label}")
