"""The argument checks and the result class that all solvers share."""

from dataclasses import FrozenInstanceError
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

from elastolib import elastica
from elastolib._arguments import number, one_of, real, whole


@pytest.mark.parametrize(
    "half", [0.5, np.float32(0.5), Fraction(1, 2), Decimal("0.5"), sympy.S.Half]
)
def test_real_numbers_of_any_type_are_taken(half):
    assert real("x", [half, 2]).tolist() == [0.5, 2.0]


@pytest.mark.parametrize(
    "value",
    [
        "1",
        b"1",
        None,
        True,
        1j,
        [1, None],
        [1, "2"],
        [Fraction(1), "2"],
        [[1], [1, 2]],
        {1: 2},
        10**400,
        sympy.Symbol("x"),
        np.ma.masked_array([1.0, 2.0], [False, True]),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_anything_else_is_refused(value):
    with pytest.raises(ValueError, match="x must be a real number"):
        real("x", value)


def test_messages_give_the_range_the_value_and_its_place():
    with pytest.raises(ValueError, match=r"above 0 and at most 2; got 3.0 at index \(1, 0\)$"):
        real("x", [[1], [3]], above=0, at_most=2)
    with pytest.raises(ValueError, match="x must be finite; got inf"):
        real("x", np.inf)
    with pytest.raises(ValueError, match=r"single number; got an array of shape \(2,\)"):
        number("x", [1, 2])
    with pytest.raises(ValueError, match=r"whole number; got 1\.5"):
        whole("x", 1.5)
    with pytest.raises(ValueError, match=r"x must be 'a' or 'b'; got \['a'\]"):
        one_of("x", ["a"], {"a": 1, "b": 2})


def test_results_are_immutable_and_readable():
    column = elastica.pinned_column([1.5, 2])
    with pytest.raises(FrozenInstanceError):
        column.deflection = 0
    with pytest.raises(ValueError, match="read-only"):
        column.deflection[0] = 0
    assert repr(elastica.pinned_column(2)) == (
        "BuckledColumn(deflection=0.398481, shortening=0.929138, end_angle=2.17385)"
    )
