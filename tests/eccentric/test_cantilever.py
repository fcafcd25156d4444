import json
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from elastolib import eccentric, elastica
from tests.eccentric.independent import exact_near, integrate_from_clamp

REFERENCE = json.loads((Path(__file__).parents[1] / "reference" / "eccentric.json").read_text())
SCHEMES = ["decreasing", "constant"]
NODE = float(mp.gamma(0.25) ** 4 / (4 * mp.pi**3))
ARC = np.linspace(0, 1, 11)

both_schemes = pytest.mark.parametrize("scheme", SCHEMES)


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda power: 10.0**power)


def on_path(load, eccentricity, scheme):
    if scheme == "decreasing":
        return load
    return np.minimum(load, 0.999 * eccentric.snap_through_load(eccentricity))


def assert_exact(load, eccentricity, scheme):
    """The deflection passes through zero as the bar coils, so it also gets a share of β."""
    found = eccentric.cantilever(load, eccentricity, scheme)
    digits = 50 + int(1.5 * load**0.5)
    deflection, angle = exact_near(found.tip_angle, load, eccentricity, scheme, digits)
    assert_allclose(found.tip_angle, angle, rtol=1e-11)
    assert_allclose(found.deflection, deflection, rtol=1e-11, atol=1e-13 * (angle > 6))


@pytest.mark.parametrize("case", REFERENCE, ids=lambda c: "-".join(map(str, list(c.values())[:3])))
def test_reference_values(case):
    found = eccentric.cantilever(case["load"], case["eccentricity"], case["scheme"])
    assert_allclose(found.deflection, case["deflection"], rtol=1e-11)
    assert_allclose(found.tip_angle, case["tip_angle"], rtol=1e-11)


@both_schemes
@given(load=powers_of_ten(-8, 2), eccentricity=powers_of_ten(-12, 1))
def test_agrees_with_high_precision_roots(scheme, load, eccentricity):
    assert_exact(float(on_path(load, eccentricity, scheme)), eccentricity, scheme)


@both_schemes
@pytest.mark.parametrize("excess", [-1e-3, -1e-9, -2e-16, 0, 3e-16, 1e-9, 9.9e-4, 1.1e-3])
@pytest.mark.parametrize("eccentricity", [1e-24, 1e-12, 2e-5])
def test_keeps_its_digits_at_eulers_load(scheme, excess, eccentricity):
    assert_exact(1 + excess, eccentricity, scheme)


@pytest.mark.parametrize(
    ("load", "eccentricity", "scheme"),
    [
        (14.416736474363788, 0.33837798413631504, "constant"),  # k near 1, and nearly a full turn
        (642.27486728, 1.14e-14, "decreasing"),
        (14.93322872, 430.24, "decreasing"),
        (0.05, 900, "decreasing"),  # k > 1
        (1e4, 1e3, "decreasing"),
        (1e4, 0.01, "constant"),
        (3.0116, 1.05185, "constant"),  # through the cusp's shoulder
        (3.01157, 1.05184, "constant"),
    ],
)
def test_hard_cases(load, eccentricity, scheme):
    assert_exact(load, eccentricity, scheme)


@pytest.mark.parametrize("load", [0.01, 1, 5, 20, 400])
@pytest.mark.parametrize("nudge", [-1e-13, 0, 1e-13])
def test_modulus_one_is_the_elementary_solution(load, nudge):
    reach = np.pi / 2 * load**0.5
    eccentricity = 2 / (reach * np.cosh(reach)) * (1 + nudge)
    angle = eccentric.cantilever(load, eccentricity, "constant").tip_angle
    assert_allclose(angle, 2 * np.arctan(np.sinh(reach)), rtol=1e-11)
    x, w = eccentric.shape(load, eccentricity, ARC, "constant")
    assert_allclose(x, 2 * np.tanh(reach * ARC) / reach - ARC, atol=1e-11)
    assert_allclose(w, 2 * (1 - 1 / np.cosh(reach * ARC)) / reach, atol=1e-11)


def test_every_line_passes_through_the_node():
    found = eccentric.cantilever(NODE, [0, 1e-9, 0.3, 2, 1000])
    assert_allclose(found.tip_angle, np.pi / 2, rtol=1e-12)
    assert_allclose(found.deflection, (8 / NODE) ** 0.5 / np.pi, rtol=1e-12)


@both_schemes
def test_without_eccentricity_it_is_half_a_pinned_column(scheme):
    load = np.r_[0, 0.5, 1, 1 + np.geomspace(1e-15, 9999, 60)][:, None]
    found, column = eccentric.cantilever(load, 0, scheme), elastica.pinned_column(load)
    assert_allclose(found.deflection, 2 * column.deflection, rtol=1e-12)
    assert_allclose(found.tip_angle, column.end_angle, rtol=1e-12)
    half = 2 * np.array(elastica.shape(load, (1 - ARC) / 2))
    assert_allclose(eccentric.shape(load, 0, ARC, scheme), half[..., :1] - half, atol=1e-12)


@both_schemes
def test_vanishing_arguments_follow_their_limits(scheme):
    tiny = np.array([1e-40, 1e-89, 1e-91, 1e-200])
    for load, eccentricity, deflection in [
        (1, tiny, np.cbrt(128 * tiny / np.pi**3)),
        (4 / 9, tiny, tiny),
        (tiny, 2, np.pi**2 / 4 * tiny),
    ]:
        found = eccentric.cantilever(load, eccentricity, scheme)
        assert_allclose(found.deflection, deflection, rtol=1e-12)
    assert_allclose(eccentric.shape(0, 0.1, ARC, scheme), [ARC, 0 * ARC], atol=1e-15)


@both_schemes
@given(load=st.floats(0, 20), eccentricity=st.floats(0, 2))
def test_shape_solves_the_bending_equation(scheme, load, eccentricity):
    load = on_path(load, eccentricity, scheme)
    tip = eccentric.cantilever(load, eccentricity, scheme)
    arm = eccentricity * (np.cos(tip.tip_angle) if scheme == "decreasing" else 1)
    x, w, slope = integrate_from_clamp(load, tip.deflection + arm, ARC)
    assert_allclose(eccentric.shape(load, eccentricity, ARC, scheme), [x, w], atol=1e-10)
    assert_allclose([tip.deflection, tip.tip_angle], [w[-1], slope[-1]], atol=1e-9)


@both_schemes
def test_the_path_from_zero_load_has_no_jump(scheme):
    """Another branch would show as a step in the tip angle, or a fall in the clamp's moment."""
    eccentricity = np.r_[1e-6, 1e-3, np.linspace(0.02, 2, 34), 1.05184, 1.05185][:, None]
    load = on_path(20, eccentricity, scheme) * np.linspace(0, 1, 3000)
    tip = eccentric.cantilever(load, eccentricity, scheme)
    arm = eccentricity * (np.cos(tip.tip_angle) if scheme == "decreasing" else 1)
    assert np.abs(np.diff(tip.tip_angle)).max() < 1
    assert np.diff(load * (tip.deflection + arm)).min() > 0


def test_arguments_broadcast_and_scalars_stay_scalars():
    loads, offsets = np.array([[0], [0.5], [3]]), [0, 0.2]
    found = eccentric.cantilever(loads, offsets)
    one = eccentric.cantilever(3, 0.2)
    assert found.deflection.shape == (3, 2)
    assert type(one.deflection) is type(eccentric.shape(3, 0.2, 1)[0]) is float
    assert_allclose(found.tip_angle[2, 1], one.tip_angle, rtol=1e-13)
    assert not found.deflection.flags.writeable
    assert eccentric.shape(loads, offsets, ARC[:, None, None])[0].shape == (11, 3, 2)
    assert eccentric.cantilever([], 0.1, "constant").deflection.shape == (0,)


CALLS = {
    eccentric.cantilever: {"load": 0.5, "eccentricity": 0.1},
    eccentric.shape: {"load": 0.5, "eccentricity": 0.1, "s": 0.5},
    eccentric.snap_through_load: {"eccentricity": 0.1},
    eccentric.secant_deflection: {"load": 0.5, "eccentricity": 0.1},
    eccentric.parametric: {"amplitude": 1, "modular_angle": 0.5},
    eccentric.first_yield_load: {"squash_load": 1, "eccentricity": 0.1, "core": 0.01},
}


@pytest.mark.parametrize("function", CALLS)
@pytest.mark.parametrize("bad", [-0.1, np.nan, np.inf, 1e13, "0.5", None, 1j, [0.5, -1]])
def test_a_bad_number_is_refused_by_name(function, bad):
    for name in CALLS[function]:
        with pytest.raises(ValueError, match=f"^{name} must be"):
            function(**CALLS[function] | {name: bad})


@pytest.mark.parametrize("function", [f for f, good in CALLS.items() if len(good) > 1])
def test_shapes_that_do_not_broadcast_are_refused(function):
    first, *_, last = CALLS[function]
    with pytest.raises(ValueError, match=rf"do not broadcast.*{first} \(2,\), {last} \(3,\)"):
        function(**CALLS[function] | {first: [0.5] * 2, last: [0.5] * 3})


@pytest.mark.parametrize(
    "function",
    [eccentric.cantilever, eccentric.shape, eccentric.parametric, eccentric.first_yield_load],
)
def test_an_unknown_scheme_is_refused(function):
    with pytest.raises(ValueError, match="scheme must be 'decreasing' or 'constant'; got 'fixed'"):
        function(**CALLS[function], scheme="fixed")
