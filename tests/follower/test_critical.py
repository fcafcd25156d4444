"""The critical load: reference values, independent methods, and properties."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import fsolve

from benchmarks import beam_elements
from elastolib.follower import Column, critical_load, frequencies, static_load
from tests.follower.independent import NAMES, is_stable, onset_error, rates

REFERENCE = json.loads((Path(__file__).parents[1] / "reference" / "follower.json").read_bytes())

signed, positive = st.floats(-5, 5), st.floats(0, 5)
extras = st.fixed_dictionaries({}, optional=dict.fromkeys(NAMES[4:], positive))


def column_of(case):
    return Column(*(case.get(name, 0) for name in NAMES))


def random_column(seed):
    """Parameters up to ±1 or ±5. Each of spring, dampings and mass is absent half of the time."""
    rng = np.random.default_rng(seed)
    size = rng.choice([1, 5])
    rest = [size * rng.random(), 10 ** rng.uniform(-4, 0.7), 10 ** rng.uniform(-2, 2), rng.random()]
    return Column(*rng.uniform(-size, size, 4), *(rest * rng.integers(0, 2, 4)))


@pytest.mark.parametrize("case", REFERENCE, ids=lambda case: case["note"])
def test_reference_case(case):
    found = critical_load(column_of(case))
    assert found.kind == case["kind"]
    assert found.load == pytest.approx(case["load"], rel=1e-10)
    assert found.frequency == pytest.approx(case["frequency"], rel=1e-8)


@pytest.mark.parametrize("case", REFERENCE, ids=lambda case: case["note"])
def test_reference_static_root(case):
    kl = static_load(column_of(case)) ** 0.5
    if case["static_kl"] is None:  # the reference lists roots up to 4π
        assert kl > 4 * np.pi
    else:
        assert kl == pytest.approx(case["static_kl"], rel=1e-10)


def test_all_reference_cases_in_one_array():
    found = critical_load(Column(*([case.get(name, 0) for case in REFERENCE] for name in NAMES)))
    assert found.kind.tolist() == [case["kind"] for case in REFERENCE]
    assert found.load == pytest.approx([case["load"] for case in REFERENCE], rel=1e-10)
    assert found.frequency == pytest.approx([case["frequency"] for case in REFERENCE], rel=1e-8)


@pytest.mark.parametrize("seed", range(40))
def test_collocation_finds_the_bar_stable_up_to_the_load_and_not_beyond(seed):
    column = random_column(seed)
    found = critical_load(column)
    assert all(is_stable(column, found.load * part) for part in np.linspace(0.05, 0.9999, 12))
    beyond = rates(column, found.load * (1 + 1e-5))
    fastest = beyond[np.argmax(beyond.real)]
    assert fastest.real > 0
    assert abs(fastest.imag) == pytest.approx(found.frequency, rel=1e-2)
    if found.kind == "flutter":
        assert onset_error(column, found.load, found.frequency) < 1e-10


@pytest.mark.parametrize("parameters", [{}, {"gamma": 1}, {"alpha": -1.5, "beta": 3, "psi": 0.2}])
def test_beam_elements_agree(parameters):
    expected = beam_elements.critical_load(**parameters)
    assert critical_load(Column(**parameters)).load == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    "parameters",
    [
        (200, -200, 200, -200, 1000, 10, 0, 1000),
        (-200, 200, -200, 1, 1000, 1e-5, 0, 1000),
        (200, 0, 0.5, -1, 0, 1e-5, 0, 1000),
        (0, 0, -200, 0, 0, 0, 1000, 0),
        (0, 0, 0, 0, 1000, 0, 0, 1000),
    ],
)
def test_flutter_at_the_corners_of_the_range(parameters):
    column = Column(*parameters)
    found = critical_load(column)
    assert found.kind == "flutter"
    assert onset_error(column, found.load, found.frequency) < 1e-8


def crossing(load, square):
    """α, β and δ of a conservative column with two modes of the same ω² at this load."""
    k1, k2 = np.sqrt(np.sqrt(load**2 / 4 + square) + np.array([-load, load]) / 2)
    roots = np.array([k1, -k1, 1j * k2, -1j * k2])
    at_tip = roots ** np.arange(4)[:, None] * np.exp(roots)
    f = (at_tip @ np.linalg.inv(roots ** np.arange(4)[:, None])[:, 2:]).real
    (beta, alpha), (delta, _) = -f[2:] @ np.linalg.inv(f[:2]) / load  # both solutions fit the tip
    return alpha, beta, delta


@pytest.mark.parametrize("skew", [1e-2, 1e-4, -1e-4, 1e-6, -1e-6])
@pytest.mark.parametrize(("load", "square"), [(10, 100), (7.3, 60), (4.1, 80), (12.25, 128)])
def test_no_window_is_stepped_over_where_two_frequencies_cross(load, square, skew):
    alpha, beta, delta = crossing(load, square)
    assert critical_load(Column(alpha, beta, 1 - beta, delta)).load > load
    column = Column(alpha, beta + skew, 1 - beta + skew, delta)
    found = critical_load(column)
    assert found.kind == "flutter"
    assert 0 < 1 - found.load / load < 5 * abs(skew)
    assert onset_error(column, found.load, found.frequency) < 1e-9
    assert is_stable(column, load * (1 + 5 * abs(skew)))


@pytest.mark.parametrize("damping", ["internal_damping", "external_damping"])
def test_a_narrow_window_survives_a_little_damping_but_not_more(damping):
    alpha, beta, delta = crossing(10, 100)
    little, more = (
        Column(alpha, beta + 1e-4, 1 - beta + 1e-4, delta, **{damping: size}) for size in (1e-7, 1)
    )
    assert not is_stable(little, 10)
    assert 9.99 < critical_load(little).load < 10
    assert is_stable(more, 10)
    assert critical_load(more).kind == "divergence"


@given(signed, signed, signed, extras)
def test_a_conservative_load_cannot_cause_flutter(alpha, beta, delta, rest):
    column = Column(alpha, beta, 1 - beta, delta, **rest)
    found = critical_load(column)
    assert (found.kind, found.load) == ("divergence", static_load(column))
    assert found.load <= 4 * np.pi**2
    # The solver takes a short cut for these columns, so ask the frequencies as well.
    assert (frequencies(column, 0.9 * found.load).imag > -1e-9).all()


@given(signed, signed, signed, signed, extras)
def test_swapping_beta_and_eta_changes_nothing(alpha, beta, eta, delta, rest):
    one, other = (Column(alpha, b, 1 - e, delta, **rest) for b, e in [(beta, eta), (eta, beta)])
    first, second = critical_load(one), critical_load(other)
    assert first.kind == second.kind
    assert first.load == pytest.approx(second.load, rel=1e-8)


@pytest.mark.parametrize("value", [0.1, 2, 1000])
def test_a_base_spring_acts_on_becks_column_as_a_tip_mass_does(value):
    spring, mass = (critical_load(Column(**{name: value})) for name in ("psi", "tip_mass"))
    assert spring.load == pytest.approx(mass.load, rel=1e-10)


@pytest.mark.parametrize("damping", [1e-9, 1e-40, 5e-324])
def test_zieglers_paradox_holds_for_any_damping_however_small(damping):
    assert critical_load(Column(internal_damping=damping)).load == pytest.approx(10.9388493456)
    assert critical_load(Column(external_damping=damping)).load == pytest.approx(20.050953619)


def test_beck_agrees_with_his_own_frequency_equation():
    def equation(load, square):
        k1, k2 = (np.sqrt(np.sqrt(load**2 / 4 + square) + sign * load / 2) for sign in (-1, 1))
        waves = load * np.sqrt(square) * np.sinh(k1) * np.sin(k2)
        return load**2 + 2 * square * (1 + np.cosh(k1) * np.cos(k2)) + waves

    def double_root(x):
        return equation(*x), equation(x[0], x[1] + 1e-20j).imag * 1e20

    load, square = fsolve(double_root, [20, 120], xtol=1e-12)
    found = critical_load(Column())
    assert (found.load, found.frequency**2) == pytest.approx((load, square), rel=1e-10)


def test_heavy_internal_damping_holds_the_bar_beyond_the_last_load():
    column = Column(internal_damping=5)
    found = critical_load(column)
    assert (found.load, found.kind, found.frequency) == (np.inf, "none", 0)
    assert all(is_stable(column, load) for load in np.linspace(10, 400, 14))


@pytest.mark.parametrize("damping", [0, 0.02])
def test_a_map_of_several_blocks_equals_its_cells_one_by_one(damping):
    alpha, beta = np.linspace(-5, 5, 51)[:, None], np.linspace(-5, 5, 61)
    whole = critical_load(Column(alpha, beta, 0.3, psi=0.1, internal_damping=damping))
    assert whole.load.shape == whole.kind.shape == whole.frequency.shape == (51, 61)
    for i, j in np.random.default_rng(0).integers(0, [51, 61], (40, 2)):
        one = critical_load(Column(alpha[i, 0], beta[j], 0.3, psi=0.1, internal_damping=damping))
        assert one.kind == whole.kind[i, j]
        assert one.load == pytest.approx(whole.load[i, j], rel=1e-12)
        assert one.frequency == pytest.approx(whole.frequency[i, j], rel=1e-10)
