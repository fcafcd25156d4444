import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.special import ellipe, ellipk

from elastolib import elastica
from elastolib.papers import anfilofyev as paper

LOADS = 1 + np.geomspace(1e-12, 9999, 4000)


def percent_error(formula, field):
    exact = getattr(elastica.pinned_column(LOADS), field)
    return 100 * (getattr(formula(LOADS), field) / exact - 1)


@given(st.floats(-3, 3), st.floats(0, 1.5))
def test_16_is_the_integral_of_15_and_18_follows_by_17(phi, alpha):
    first, second = elastica.elementary_integrals(phi, alpha)
    assert second == pytest.approx(quad(elastica.elementary_root, 0, phi, (alpha,))[0], abs=1e-12)
    rate = -np.sin(alpha) * quad(lambda angle: np.sin(angle) ** 2, 0, phi)[0]
    assert first == pytest.approx(second - np.tan(alpha) * rate, abs=1e-11)


@given(st.floats(1.001, 1000))
def test_20_and_21_as_printed(load):
    column, r = elastica.elementary_column(load), load**-0.5
    assert column.deflection == pytest.approx(2 / np.pi * r * np.sqrt(1 - (r / (2 - r)) ** 2))
    assert column.shortening == pytest.approx(2 * (1 - r / (2 - r)))
    assert (1 - np.tan(column.end_angle / 4) ** 2) ** -2 == pytest.approx(load)
    assert elastica.elementary_load(column.end_angle) == pytest.approx(load)


@given(st.floats(0, 3), st.floats(-1.57, 1.57))
def test_curve_is_the_printed_one_with_x_halved(theta, phi):
    cos, tan = np.cos(theta / 2), np.tan(theta / 4)
    x = (2 * phi / np.pi - 1) * (1 - 2 * cos) - np.sin(2 * phi) / np.pi * tan**2 * (1 + 2 * cos)
    y = np.sin(theta) * np.cos(phi) / (np.pi * np.cos(theta / 4) ** 2)
    assert_allclose(elastica.elementary_shape(theta, phi), [x / 2, y], atol=1e-12)


def test_errors_that_the_paper_quotes():
    first, second = elastica.elementary_integrals(np.pi / 2, np.pi / 4)
    assert round(100 * (first / ellipk(0.5) - 1), 1) == paper.AT_RIGHT_ANGLE["K"]
    assert 100 * (second / ellipe(0.5) - 1) == pytest.approx(paper.AT_RIGHT_ANGLE["E"], abs=0.02)
    near, exact = elastica.elementary_column(paper.LOAD), elastica.pinned_column(paper.LOAD)
    assert round(np.degrees(near.end_angle), 1) == paper.AT_LOAD["end_angle"]
    assert round(100 * (near.deflection - exact.deflection), 1) == paper.AT_LOAD["deflection"]
    assert round(100 * (exact.shortening - near.shortening), 1) == paper.AT_LOAD["chord"]


@pytest.mark.parametrize(
    ("formula", "field", "worst", "stated"),
    [
        (elastica.elementary_column, "deflection", 5.46, 5.5),
        (elastica.elementary_column, "shortening", 2.64, 2.7),
        (elastica.elementary_column, "end_angle", 11.8, 12),
        (elastica.agm_column, "deflection", 0.078, 0.08),
        (elastica.agm_column, "shortening", 0.079, 0.08),
        (elastica.agm_column, "end_angle", 0.79, 0.8),
    ],
)
def test_largest_error_is_within_what_the_docstring_states(formula, field, worst, stated):
    errors = np.abs(percent_error(formula, field))
    assert 0.98 * worst < errors.max() < stated
    assert errors[0] < 1e-9  # no digits are lost just above Euler's load


def test_earlier_formulas_at_twice_eulers_load():
    c, early = 2 * 2**0.5 / np.pi, elastica.earlier_formulas(2)
    assert_allclose(
        [early.birger, early.one_term, early.two_terms, early.mises, early.mises_shortening],
        [c / 2**0.5, c, -3 * c / 16, 7 * c / 8, 2 / 3],
    )


@pytest.mark.parametrize(
    "formula", [elastica.elementary_column, elastica.agm_column, elastica.earlier_formulas]
)
def test_straight_below_eulers_load_and_refused_below_zero(formula):
    assert not np.any(list(vars(formula([0, 0.7, 1])).values()))
    with pytest.raises(ValueError, match="load"):
        formula(-0.1)
