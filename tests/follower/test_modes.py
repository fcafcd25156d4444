"""Frequencies and mode shapes."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial import Chebyshev
from scipy.optimize import brentq

from elastolib.follower import Column, critical_load, frequencies, mode_shapes
from tests.follower.independent import frequency_error, rates

signed, positive = st.floats(-5, 5), st.floats(0, 5)
columns = st.builds(Column, *[signed] * 4, positive, st.floats(0, 0.1), positive, positive)

WAVES = np.array(
    [brentq(lambda k: np.cos(k) + 1 / np.cosh(k), n * np.pi, (n + 1) * np.pi) for n in range(40)]
)


def test_the_unloaded_cantilever_has_its_textbook_frequencies():
    omega = frequencies(Column(), 0, count=40)
    assert not omega.imag.any()
    assert omega.real == pytest.approx(WAVES**2, rel=1e-9)


def test_the_unloaded_cantilever_has_its_textbook_shapes():
    k, x = WAVES[:3, None], np.linspace(0, 1, 30)
    ratio = (np.cosh(k) + np.cos(k)) / (np.sinh(k) + np.sin(k))
    expected = np.cosh(k * x) - np.cos(k * x) - ratio * (np.sinh(k * x) - np.sin(k * x))
    assert mode_shapes(Column(), 0, x, 3) == pytest.approx(expected / expected[:, -1:], abs=1e-9)


@pytest.mark.parametrize(("internal", "external"), [(0.001, 0), (0.05, 1), (0, 50), (10, 1000)])
def test_each_damped_mode_is_listed_once_by_its_slower_root(internal, external):
    half = (internal * WAVES[:6] ** 4 + external) / 2
    expected = -1j * WAVES[:6] ** 4 / (-half - np.sqrt(half**2 - WAVES[:6] ** 4 + 0j))
    column = Column(internal_damping=internal, external_damping=external)
    assert frequencies(column, 0, 6) == pytest.approx(expected, rel=1e-8)


@settings(max_examples=20)
@given(columns, st.floats(-30, 60))
def test_each_frequency_is_a_root_of_the_shooting_determinant(column, load):
    for omega in frequencies(column, load, 3):
        assert frequency_error(column, load, omega) < 1e-7 * (1 + abs(omega))


@given(columns, st.floats(0, 10))
def test_no_growing_mode_is_left_out(column, load):
    expected = max(rates(column, load, 48).real.max(), 0)
    found = max(-frequencies(column, load, 8).imag.min(), 0)
    assert found == pytest.approx(expected, rel=1e-4, abs=1e-4)


def test_signs_of_flutter_and_divergence():
    growing, decaying, *rest = frequencies(Column(), 22)
    assert growing.imag < 0 < growing.real
    assert decaying == pytest.approx(growing.conjugate())
    assert not np.imag(rest).any()
    diverging = frequencies(Column(gamma=1), 3)[0]
    assert diverging.imag < 0 == diverging.real


def test_two_frequencies_merge_at_the_critical_load():
    onset = critical_load(Column(tip_mass=1))
    pair = frequencies(Column(tip_mass=1), onset.load, 2)
    assert pair == pytest.approx([onset.frequency] * 2, rel=1e-5)


def test_eulers_mode_at_his_load():
    x = np.linspace(0, 1, 9)
    assert frequencies(Column(gamma=1), np.pi**2 / 4, 1) == pytest.approx([0], abs=1e-6)
    shape = mode_shapes(Column(gamma=1), np.pi**2 / 4, x, 1)[0]
    assert shape == pytest.approx(1 - np.cos(np.pi * x / 2), abs=1e-10)


def test_a_flutter_mode_satisfies_the_equation_and_every_end_condition():
    alpha, beta, gamma, delta, psi, xi, nu, mu = values = 0.2, -0.3, -0.1, 0.4, 0.3, 0.02, 0.5, 0.3
    column, p, x = Column(*values), 13, np.linspace(0, 1, 200)
    s = 1j * frequencies(column, p, 1)[0]
    f = Chebyshev.fit(x, mode_shapes(column, p, x, 1)[0], 18)
    f1, f2, f3, f4 = (f.deriv(n) for n in range(1, 5))
    q = 1 + xi * s
    residuals = [
        *(q * f4 + p * f2 + (s * s + nu * s) * f)(x[50:150]),
        f(0),
        f1(0) - psi * q * f2(0),
        q * f2(1) + p * (alpha * f1(1) + beta * f(1)),
        q * f3(1) + p * (gamma * f1(1) + delta * f(1)) - mu * s * s * f(1),
    ]
    assert np.abs(f(x)).max() == pytest.approx(1, abs=1e-3)
    assert np.abs(residuals).max() < 1e-5


@pytest.mark.parametrize("psi", [5e-324, 1e-15, 1e-13, 1e-10])
def test_a_very_stiff_spring_is_a_clamp(psi):
    assert frequencies(Column(psi=psi), 0) == pytest.approx(WAVES[:4] ** 2, rel=1e-8)


def test_columns_and_loads_broadcast():
    column, loads = Column(gamma=[[0], [1]], internal_damping=[[0.01], [0]]), [0, 5, 22]
    omega, shapes = frequencies(column, loads, 2), mode_shapes(column, loads, [0.5, 0.7, 0.8, 1], 2)
    assert (omega.shape, shapes.shape) == ((2, 3, 2), (2, 3, 2, 4))
    assert omega[1, 2] == pytest.approx(frequencies(Column(gamma=1), 22, 2))
    assert shapes[0, 1, :, 0] == pytest.approx(
        mode_shapes(Column(internal_damping=0.01), 5, 0.5, 2)
    )
