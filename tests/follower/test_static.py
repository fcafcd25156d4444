"""The static criterion, its lowest root, and the curves that bound it."""

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from elastolib import follower
from elastolib.follower import Column, static_criterion, static_load
from tests.follower.independent import determinant

signed = st.floats(-5, 5)
columns = st.builds(Column, signed, signed, signed, signed, st.floats(0, 5))


def shooting(column, kl):
    return kl * determinant(column, kl**2, 0).real


@given(columns, st.floats(0.01, 20))
def test_criterion_and_its_slope_agree_with_shooting(column, kl):
    found = static_criterion(column, kl)
    with mpmath.workdps(40):
        step = mpmath.mpf("1e-20")
        value, further = (shooting(column, mpmath.mpf(kl) + h) for h in (0, step))
        expected = float(value), float((further - value) / step)
    assert (found.value, found.slope) == pytest.approx(expected, rel=1e-10, abs=1e-9)


@given(columns)
def test_no_root_lies_below_the_static_load(column):
    kl = static_load(column) ** 0.5
    assert (static_criterion(column, np.linspace(1e-3, 0.9999, 4000) * min(kl, 20)).value > 0).all()
    if np.isfinite(kl):
        assert abs(shooting(column, mpmath.mpf(kl))) < 1e-7


@pytest.mark.parametrize("eta", [-150, -1, 0, 0.4, 0.5 - 1e-6, 0.5 - 1e-10, 0.5])
def test_subtangential_force_has_a_closed_form(eta):
    expected = np.arccos(eta / (eta - 1)) ** 2
    assert static_load(Column(gamma=1 - eta)) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("eta", [0.5 + 1e-12, 1, 200])
def test_there_is_no_root_past_one_half(eta):
    assert static_load(Column(gamma=1 - eta)) == np.inf


@pytest.mark.parametrize("roots", [[3.01, 3.03, 3.06], [3.01, 3.1, 3.11], [3.51, 3.511, 3.6]])
def test_the_lowest_of_three_close_roots_is_found(roots):
    # With ψ = 0, (2.5) is linear in α + d, β + η - 2d and δ, where d = αδ + βη. These can place
    # three roots at will, whatever α is.
    k, alpha = np.array(roots), -5
    sin, cos = np.sin(k), np.cos(k)
    matrix = np.column_stack([k**2 * sin, k - k * cos, k * cos - sin])
    first, second, delta = np.linalg.solve(matrix, -k * cos)
    d = first - alpha
    beta, eta = np.roots([1, -(second + 2 * d), d - alpha * delta])
    assert static_load(Column(alpha, beta, 1 - eta, delta)) == pytest.approx(k[0] ** 2, rel=1e-8)


@given(st.floats(0.5, 6), signed)
def test_limit_curve_is_a_double_root(kl, eta):
    assume(abs(eta - 0.5) > 0.01)
    alpha, beta = follower.limit_curve(kl, eta)
    assume(max(abs(alpha), abs(beta)) <= 200)
    found = static_criterion(Column(alpha, beta, 1 - eta), kl)
    assert (found.value, found.slope) == pytest.approx((0, 0), abs=1e-9)


@pytest.mark.parametrize("kl", [2.1, 2.6, 3.1, 5, 5.5, 6])
def test_the_static_root_vanishes_across_the_spring_limit_curve(kl):
    eta, psi = follower.spring_limit_curve(kl)
    softer, stiffer = static_load(Column(gamma=1 - eta, psi=psi + np.array([1e-9, -1e-9]))) ** 0.5
    assert softer == pytest.approx(kl, rel=1e-3)
    assert stiffer > 2 * np.pi


def test_limit_curves_at_kl_equal_to_pi():
    assert follower.limit_curve(np.pi, 0.8) == pytest.approx((-0.4, 0.5))
    assert follower.spring_limit_curve(np.pi) == pytest.approx((0.5, 0))


def test_limit_curves_are_finite_at_the_nearest_numbers_to_their_poles():
    assert np.isfinite(follower.limit_curve([0.01, 2 * np.pi, 4 * np.pi], 1)).all()
    assert np.isfinite(follower.spring_limit_curve([0.01, 2.028757838110434, 2 * np.pi])).all()


@pytest.mark.parametrize("name", ["alpha", "beta", "gamma", "delta", "psi"])
def test_equal_force_recovers_each_parameter(name):
    values = {"alpha": 0.55, "beta": 1.35, "gamma": -1.3, "delta": -1.24, "psi": 0.37}
    kl = 2.35933465134  # a reference case
    found = follower.equal_force(Column(**values | {name: 3}), kl, name)
    assert found == pytest.approx(values[name], rel=1e-8)


def test_equal_force_is_a_hyperbola_with_an_infinite_asymptote():
    eta = np.array([-1, 0.5, 1])
    psi = follower.equal_force(Column(gamma=1 - eta), 2, "psi")
    assert psi[:2] == pytest.approx((eta[:2] / (1 - eta[:2]) + np.cos(2)) / (2 * np.sin(2)))
    assert psi[2] == np.inf
