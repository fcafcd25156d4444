"""The parametrisation, the secant formula and first yield."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from elastolib import eccentric

both_schemes = pytest.mark.parametrize("scheme", ["decreasing", "constant"])


@both_schemes
@given(amplitude=st.floats(0.05, 3), angle=st.floats(0.01, 1.5))
def test_the_parametrisation_solves_the_forward_problem(scheme, amplitude, angle):
    state = eccentric.parametric(amplitude, angle, scheme)
    assume(0 <= state.eccentricity < 100)
    assume(amplitude < np.pi / 2 or scheme == "decreasing")
    found = eccentric.cantilever(state.load, state.eccentricity, scheme)
    assert_allclose(found.deflection, state.deflection, rtol=1e-10)
    assert_allclose(found.tip_angle, state.tip_angle, rtol=1e-10)


@pytest.mark.parametrize("amplitude", [1e-9, 1, np.pi / 2, 2, np.pi])
@pytest.mark.parametrize("angle", [0, 1, np.pi / 2 - 1e-9])
def test_the_parametric_load_is_formula_3_3(amplitude, angle):
    with mp.workdps(50):
        load = float((2 / mp.pi * mp.ellipf(amplitude, mp.sin(angle) ** 2)) ** 2)
    assert_allclose(eccentric.parametric(amplitude, angle).load, load, rtol=1e-12)


@pytest.mark.parametrize("load", [0, 1e-12, 0.25, 0.9, 1 - 1e-12])
def test_secant_formula(load):
    with mp.workdps(40):
        expected = float(0.01 * (mp.sec(mp.pi / 2 * mp.sqrt(load)) - 1))
    assert_allclose(eccentric.secant_deflection(load, 0.01), expected, rtol=1e-13)


def test_the_secant_formula_stops_at_eulers_load():
    with pytest.raises(ValueError, match=r"load must be .* below 1"):
        eccentric.secant_deflection(1, 0.01)


@both_schemes
@given(
    load=st.floats(0.001, 3),
    eccentricity=st.floats(0, 0.5),
    core=st.floats(1e-4, 0.1),
    ratio=st.floats(0.3, 3),
)
def test_first_yield_inverts_the_stress_at_the_clamp(scheme, load, eccentricity, core, ratio):
    tip = eccentric.cantilever(load, eccentricity, scheme)
    lever = tip.deflection + eccentricity * (np.cos(tip.tip_angle) if scheme == "decreasing" else 1)
    squash = load * max(1 + lever / core, lever / (ratio * core) - 1)
    found = eccentric.first_yield_load(
        squash, eccentricity, core, scheme, tension_core=ratio * core
    )
    assert_allclose(found, load, rtol=1e-11)


def test_a_stocky_bar_yields_as_the_secant_formula_says():
    squash, eccentricity, core = 0.5, 1e-7, 1e-7
    load = brentq(lambda m: m * (1 + 1 / np.cos(np.pi / 2 * m**0.5)) - squash, 0, 0.5, xtol=1e-15)
    assert_allclose(eccentric.first_yield_load(squash, eccentricity, core), load, rtol=1e-11)


def test_a_perfect_bar_is_squashed_or_yields_just_after_buckling():
    found = eccentric.first_yield_load([[1e-12, 0.5, 1, 2]], 0, 1e-4)
    assert_allclose(found, [[1e-12, 0.5, 1, 1 + np.pi**2 / 32 * 1e-8]], rtol=1e-12)


def test_a_bar_that_never_yields_is_refused():
    with pytest.raises(eccentric.SnapThroughError, match=r"at the load 7\.7186.*at index 1"):
        eccentric.first_yield_load([1, 1e4], 0.5, 0.1, "constant")
    with pytest.raises(ValueError, match="before the load reaches 10000"):
        eccentric.first_yield_load(1e9, 0.5, 0.1)
