import json
from pathlib import Path

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

from elastolib import elastica

REFERENCE = json.loads((Path(__file__).parents[1] / "reference" / "elastica.json").read_text())
FIELDS = ["deflection", "shortening", "end_angle"]
buckling_loads = st.floats(-13, 3.99).map(lambda power: 1 + 10**power)


def in_many_digits(load, s):
    """(5)-(9) as the paper has them, with mpmath: f/L, Δ/L, θ₀, x/L, y/L, θ."""
    with mpmath.workdps(50 + int(1.5 * load**0.5)):
        K = mpmath.pi / 2 * mpmath.sqrt(load)
        log_complement = mpmath.findroot(
            lambda t: mpmath.pi / (2 * mpmath.agm(1, mpmath.exp(t))) - K,
            (-K - 1, 0),
            solver="anderson",
        )
        m = 1 - mpmath.exp(2 * log_complement)
        k, E, u = mpmath.sqrt(m), mpmath.ellipe(m), K * (1 - 2 * mpmath.mpf(s))
        phi = mpmath.asin(mpmath.ellipfun("sn", u, m).real)
        x = (u - K - 2 * (mpmath.ellipe(phi, m) - E)) / (2 * K)
        slope = 2 * mpmath.asin(k * mpmath.sin(phi))
        values = k / K, 2 * (1 - E / K), 2 * mpmath.asin(k), x, k * mpmath.cos(phi) / K, slope
        return [float(value) for value in values]


@pytest.mark.parametrize("field", FIELDS)
def test_reference_values(field):
    column = elastica.pinned_column([case["load"] for case in REFERENCE])
    assert_allclose(getattr(column, field), [case[field] for case in REFERENCE], rtol=1e-12)


@given(buckling_loads, st.floats(1e-9, 1 - 1e-9))
def test_everything_matches_the_papers_equations_in_many_digits(load, s):
    *ends, x, y, slope = in_many_digits(load, s)
    column = elastica.pinned_column(load)
    assert_allclose([getattr(column, field) for field in FIELDS], ends, rtol=1e-12)
    # x passes through zero inside the bar, so its scale is the distance from the pin.
    assert elastica.shape(load, s)[0] == pytest.approx(x, rel=1e-11, abs=1e-12 * s)
    assert_allclose([elastica.shape(load, s)[1], elastica.slope(load, s)], [y, slope], rtol=1e-11)


@pytest.mark.parametrize("load", [1.001, 1.3932, 1.3933, 2.5, 8])
def test_shape_matches_direct_integration_of_the_bending_law(load):
    s = np.linspace(0, 1, 21)
    start = [elastica.pinned_column(load).end_angle, 0, 0]

    def rates(_, state):
        return [-(np.pi**2) * load * state[2], np.cos(state[0]), np.sin(state[0])]

    path = solve_ivp(rates, (0, 1), start, "DOP853", s, rtol=1e-13, atol=1e-14)
    assert_allclose([elastica.slope(load, s), *elastica.shape(load, s)], path.y, atol=1e-10)


@given(buckling_loads)
def test_shape_runs_from_pin_to_pin_through_the_crown(load):
    column = elastica.pinned_column(load)
    x, y = elastica.shape(load, [0, 0.5, 1])
    assert_allclose(x, (1 - column.shortening) * np.array([0, 0.5, 1]), atol=1e-12)
    assert_allclose(y, [0, column.deflection, 0], rtol=1e-12)


@given(st.floats(0.01, 3.1))
def test_load_at_inverts_the_end_angle(angle):
    assert elastica.pinned_column(elastica.load_at(angle)).end_angle == pytest.approx(angle, 1e-10)


@pytest.mark.parametrize("load", [0, 0.5, 1])
def test_bar_is_straight_up_to_eulers_load(load):
    s = np.linspace(0, 1, 5)
    assert_allclose([*elastica.shape(load, s), elastica.slope(load, s)], [s, 0 * s, 0 * s])


def test_scalars_give_scalars_and_arrays_broadcast():
    assert type(elastica.pinned_column(2).deflection) is float
    assert [type(value) for value in elastica.shape(2, 0.3)] == [float, float]
    x, y = elastica.shape([[1.5], [300]], [0.1, 0.2, 0.9])
    assert x.shape == y.shape == (2, 3)
    assert (x[0, 2], y[0, 2]) == pytest.approx(elastica.shape(1.5, 0.9), rel=1e-14)
    assert elastica.shape([], 0.5)[0].shape == (0,)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (elastica.pinned_column, [-1], "load must be .*at least 0.*got -1"),
        (elastica.pinned_column, [[1, np.nan]], "load .*got nan at index 1"),
        (elastica.pinned_column, [1e5], "at most 10000"),
        (elastica.pinned_column, ["2"], "load must be a real number"),
        (elastica.shape, [2, 1.5], "s must be .*at most 1; got 1.5"),
        (elastica.shape, [[1, 2], [0, 0.5, 1]], r"load \(2,\), s \(3,\)"),
        (elastica.load_at, [90], "end_angle must be .*below 3.14"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
