"""The constants of a section, against reference values and closed forms."""

import json
import pickle
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import pi
from numpy.linalg import norm
from numpy.testing import assert_allclose

from elastolib import sections
from elastolib.sections import Section, analyse

FILE = Path(__file__).parents[1] / "reference" / "sections.json"
REFERENCE = {shape["name"]: shape for shape in json.loads(FILE.read_text())["sections"]}


def assert_constants(result, shape, tol):
    suffix = "_nu03" if result.poisson else ""
    size, known = np.ptp(shape["outer"], axis=0).max(), shape["rel_error"]
    lower, upper = result.torsion_bounds
    assert lower * (1 - known) <= shape["torsion_constant"] <= upper * (1 + known)
    assert upper - lower <= 2 * tol * lower
    assert_allclose(result.torsion_constant, shape["torsion_constant"], tol + known)
    assert_allclose(result.warping_constant, shape["warping_constant"], 10 * tol + known)
    assert_allclose(result.shear_areas, shape["shear_areas" + suffix], 10 * tol + known)
    miss = np.subtract(result.shear_centre, shape["shear_centre" + suffix])
    assert norm(miss) <= (tol + known) * size


@pytest.mark.parametrize("name", REFERENCE)
@pytest.mark.parametrize(("poisson", "tol"), [(0, 1e-4), (0.3, 1e-4), (0, 1e-2), (0.3, 1e-7)])
def test_the_constants_of_the_reference_sections(name, poisson, tol):
    shape = REFERENCE[name]
    assert_constants(analyse(Section(shape["outer"], shape["holes"]), poisson, tol), shape, tol)


@pytest.mark.parametrize("name", REFERENCE)
@pytest.mark.parametrize(("poisson", "key"), [(0, "tau_shear_y"), (0.3, "tau_shear_y_nu03")])
def test_the_stresses_of_the_reference_sections(name, poisson, key):
    shape = REFERENCE[name]
    result = analyse(Section(shape["outer"], shape["holes"]), poisson)
    for load, known in (({"shear": (0, 1)}, shape[key]), ({"torque": 1}, shape["tau_torque"])):
        assert norm(result.shear_stress(shape["point"], **load) - known) <= 0.01 * norm(known)


@settings(max_examples=25)
@given(
    name=st.sampled_from(["scalene_triangle", "unequal_zed", "trapezoid_offset_hole"]),
    turn=st.floats(0, 2 * pi),
    mirror=st.sampled_from([1, -1]),
    decades=st.floats(-9, 9),
    shift=st.tuples(st.floats(-1e6, 1e6), st.floats(-1e6, 1e6)),
)
def test_results_follow_a_change_of_units_origin_and_axes(name, turn, mirror, decades, shift):
    shape, scale = REFERENCE[name], 10**decades
    axes = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]) * (mirror, 1)

    def moved(points):
        return (np.array(points) @ axes + shift) * scale

    result = analyse(Section(moved(shape["outer"]), map(moved, shape["holes"])), poisson=0.3)
    size = np.ptp(shape["outer"], axis=0).max() * scale
    assert_allclose(result.torsion_constant, shape["torsion_constant"] * scale**4, 1e-4)
    assert_allclose(result.warping_constant, shape["warping_constant"] * scale**6, 1e-3)
    assert norm(result.shear_centre - moved(shape["shear_centre_nu03"])) <= 1e-4 * size
    # The sum of the two flexibilities is the trace of a tensor.
    flexibility = np.reciprocal(shape["shear_areas_nu03"]).sum() / scale**2
    assert_allclose(np.reciprocal(result.shear_areas).sum(), flexibility, 1e-3)
    stress = result.shear_stress(moved(shape["point"]), axes[1] * scale**2, mirror * scale**3)
    known = np.add(shape["tau_shear_y_nu03"], shape["tau_torque"]) @ axes
    assert norm(stress - known) <= 0.01 * norm(known)


@pytest.mark.parametrize("ratio", [1, 3.7, 100, 2e4])
@pytest.mark.parametrize("tol", [1e-4, 1e-8])
def test_the_bounds_enclose_saint_venants_series_for_a_rectangle(ratio, tol):
    n = np.arange(1.0, 4000, 2)
    exact = ratio / 3 - 64 / pi**5 * (np.tanh(n * pi * ratio / 2) / n**5).sum()
    result = analyse(sections.rectangle(ratio, 1), tol=tol)
    assert result.torsion_bounds[0] < exact < result.torsion_bounds[1]
    assert_allclose(result.torsion_constant, exact, tol)
    assert_allclose(result.shear_areas, 5 / 6 * ratio, 10 * tol)


@pytest.mark.parametrize("poisson", [-0.5, 0, 0.5])
def test_a_circle(poisson):
    result = analyse(sections.circle(1), poisson)
    assert_allclose(result.torsion_constant, pi / 2, 1e-5)
    factor = 6 * (1 + poisson) ** 2 / (7 + 14 * poisson + 8 * poisson**2)  # Renton's
    assert_allclose(result.shear_areas, factor * pi, 1e-4)


def test_an_ellipse():
    result = analyse(sections.ellipse(2, 1, segments=256))
    assert_allclose(result.torsion_constant, 8 * pi / 5, 1e-5)
    assert_allclose(result.warping_constant, (3 / 5) ** 2 * 8 * pi / 24, 1e-4)


@pytest.mark.parametrize("t", [1e-3, 1e-4])
def test_very_thin_walls_give_the_thin_wall_formulas(t):
    box = analyse(sections.box(1 + t, 2 + t, t))
    assert_allclose(box.torsion_constant, 4 * 2**2 * t / 6, 2 * t)  # Bredt's
    assert_allclose(box.warping_constant, 2**2 * t / 24 / 3, 10 * t)
    channel = analyse(sections.channel(2 + t, 1 + t / 2, t, t))
    assert_allclose(channel.torsion_constant, 4 * t**3 / 3, 2 * t)
    assert_allclose(channel.shear_centre, (t / 2 - 3 / 8, 0), atol=1e-4)
    assert_allclose(channel.warping_constant, 7 * t / 24, 1e-3)
    stress = channel.shear_stress((0, 0), torque=channel.torsion_constant)
    assert_allclose(stress, (0, -t), atol=t / 100)


def test_the_history_shows_the_bounds_closing_on_ever_finer_meshes():
    section = sections.angle(3, 2, 1)
    result = analyse(section, tol=1e-9)
    assert len(result.history) > 2
    for before, after in pairwise(result.history):
        assert np.ptp(after.torsion_bounds) < np.ptp(before.torsion_bounds)
        assert before.torsion_bounds[0] < result.torsion_constant < before.torsion_bounds[1]
        assert len(after.mesh.triangles) > len(before.mesh.triangles)
    assert result.history[-1].torsion_bounds == result.torsion_bounds


@pytest.mark.parametrize("times", [0, 2])
def test_the_mesh_tiles_the_section_in_its_own_coordinates(times):
    section = Section([(10, 0), (18, 0), (17, 5), (11, 4)], [[(12, 1), (13, 3), (15, 1)]])
    coarse = analyse(section).mesh
    mesh = coarse.refined(times)
    triangles = shapely.polygons(mesh.points[mesh.triangles])
    assert len(triangles) == 4**times * len(coarse.triangles)
    assert shapely.area(triangles).sum() == pytest.approx(section.area)
    assert shapely.is_ccw(shapely.get_exterior_ring(triangles)).all()
    assert section.contains(mesh.points).all()
    with pytest.raises(ValueError, match="times must be"):
        coarse.refined(20)


def test_a_shapely_polygon_is_analysed_and_its_result_can_be_pickled():
    result = analyse(shapely.box(0, 0, 2, 1))
    before = result.shear_stress((1.5, 0.7), torque=1)
    copy = pickle.loads(pickle.dumps(result))
    assert "torsion_constant=0.45736" in repr(copy)
    assert_allclose(copy.shear_stress((1.5, 0.7), torque=1), before)
