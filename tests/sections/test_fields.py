"""Stress, warping and twist."""

import numpy as np
import pytest
import shapely
from numpy import pi
from numpy.linalg import norm
from numpy.testing import assert_allclose

from elastolib import sections
from elastolib.sections import Section, analyse

HOLLOW = Section([(0, 0), (8, 0), (7, 5), (1, 4)], [[(2, 1), (2.5, 3), (5, 3), (4.5, 1)]])


@pytest.fixture(scope="module")
def hollow():
    return analyse(HOLLOW, poisson=0.3)


@pytest.fixture(scope="module")
def quadrature(hollow):
    """Points and weights over the section: the mid-side rule on small triangles."""
    mesh = hollow.mesh.refined(3)
    corners = mesh.points[mesh.triangles]
    points = (corners + corners[:, [1, 2, 0]]).reshape(-1, 2) / 2
    return points, shapely.area(shapely.polygons(corners)).repeat(3) / 3


def test_shear_stresses_add_up_to_the_force_and_the_torque(hollow, quadrature):
    points, weights = quadrature
    stress = hollow.shear_stress(points, shear=(2, -3), torque=5)
    x, y = (points - hollow.shear_centre).T
    assert_allclose(weights @ stress, (2, -3), 1e-4)
    assert_allclose(weights @ (x * stress[:, 1] - y * stress[:, 0]), 5, 1e-4)


def test_normal_stresses_add_up_to_the_force_and_the_moments(hollow, quadrature):
    points, weights = quadrature
    stress = hollow.normal_stress(points, axial_force=7, moments=(2, -3))
    x, y = (points - HOLLOW.centroid).T
    assert_allclose([weights @ (stress * arm) for arm in (1, y, -x)], (7, 2, -3))


def test_the_warping_function_does_not_tilt_and_gives_the_warping_constant(hollow, quadrature):
    points, weights = quadrature
    omega = hollow.warping(points, torque=hollow.torsion_constant)
    assert_allclose([weights @ (omega * arm) for arm in (1, *points.T)], 0, atol=1e-3)
    assert_allclose(weights @ omega**2, hollow.warping_constant, 1e-3)


def test_in_nowinskis_theory_stress_follows_from_warping_and_twist():
    result = analyse(HOLLOW)
    loads, point, step = {"shear": (2, -3), "torque": 5}, np.array([6, 2]), 1e-4 * np.eye(2)
    ahead, behind = result.warping([point + step, point - step], shear_modulus=80, **loads)
    x, y = point - result.shear_centre
    strain = (ahead - behind) / 2e-4 + result.twist(shear_modulus=80, **loads) * np.array([-y, x])
    assert_allclose(result.shear_stress(point, **loads), 80 * strain, 0.01)


@pytest.mark.parametrize("tol", [1e-4, 1e-8])
def test_the_torsion_stress_in_a_rectangle_up_to_its_edge(tol):
    result = analyse(sections.rectangle(4, 2), tol=tol)
    x, y = np.meshgrid(np.linspace(-1.8, 1.8, 37), np.linspace(-1, 1, 21))
    n = np.arange(1, 200, 2)[:, None, None]
    k = n * pi / 2
    terms = 4 * np.sin(k) / (k**2 * np.cosh(2 * k))
    along_x = -2 * y + (terms * np.cosh(k * x) * np.sin(k * y)).sum(axis=0)
    along_y = (terms * np.sinh(k * x) * np.cos(k * y)).sum(axis=0)
    stress = result.shear_stress(np.dstack([x, y]), torque=result.torsion_constant)
    mean = np.sqrt(result.torsion_constant / 8)
    assert norm(stress - np.dstack([along_x, along_y]), axis=2).max() < np.sqrt(tol) * mean


@pytest.mark.parametrize("nu", [0, 0.3])
def test_the_flexure_of_a_tube_against_loves_solution(nu):
    result = analyse(sections.tube(2, 1), nu)
    r, angle = np.meshgrid([1.15, 1.5, 1.85], np.linspace(0, 2 * pi, 13))
    x, y = r * np.cos(angle), r * np.sin(angle)
    inertia, c = 15 * pi / 4, nu / (1 + nu)
    warping = ((3 - c) * (5 + 4 / r**2) - (1 - c) * r**2) * y / (8 * inertia)
    radial = (3 - c) * (5 - 4 / r**2 - r**2) * np.sin(angle) / (8 * inertia)
    hoop = ((3 - c) * (5 + 4 / r**2) - (1 - 3 * c) * r**2) * np.cos(angle) / (8 * inertia)
    stress = result.shear_stress(np.dstack([x, y]), shear=(0, 1)) @ (1, 1j)
    assert_allclose(stress, (radial + 1j * hoop) * np.exp(1j * angle), atol=1e-3 * hoop.max())
    assert_allclose(result.warping(np.dstack([x, y]), (0, 1)), warping, atol=1e-3 * warping.max())


def test_twist_is_the_moment_about_the_shear_centre_over_gj():
    result = analyse(sections.channel(200, 75, 6, 10))
    rigidity, centre = 80e3 * 59576.82, -25.19764
    twists = result.twist((0, 1e3), [(0, 0), (centre, 50), (-100, 0)], shear_modulus=80e3)
    assert_allclose(twists * rigidity, (-1e3 * centre, 0, -1e3 * (100 + centre)), 1e-4, 1)
    assert result.twist((1, 0), through=(0, 10), torque=10) == pytest.approx(0, abs=1e-9)
    assert result.twist((3, 4)) == 0


def test_points_and_loads_broadcast_and_scalars_stay_scalars(hollow):
    points = [(6, 2), (1, 1), (7, 4)]
    stress = hollow.shear_stress(points, torque=[[1], [2]])
    assert stress.shape == (2, 3, 2)
    assert_allclose(stress[1, 0], 2 * hollow.shear_stress((6, 2), torque=1))
    assert hollow.shear_stress(np.empty((0, 2))).shape == (0, 2)
    assert hollow.warping((6, 2), shear=np.eye(2)).shape == (2,)
    scalars = hollow.warping((6, 2), torque=1), hollow.normal_stress((6, 2), 1), hollow.twist()
    assert {type(value) for value in scalars} == {float}
    with pytest.raises(ValueError, match="do not broadcast"):
        hollow.shear_stress(points, torque=[1, 2])


def test_a_point_just_outside_takes_the_stress_on_the_boundary(hollow):
    on, off = hollow.shear_stress([(3.3, 0), (3.3, -1e-7)], torque=1)
    assert_allclose(off, on, atol=1e-6 * norm(on))


@pytest.mark.parametrize("thickness", [0.5, 0.01])
def test_the_stress_is_given_at_the_true_radii_of_a_tube(thickness):
    """τ = Tr/J. Mid-edge, the facets add (turn/π) ln 2 = 1.1% to the solver's 1%."""
    result = analyse(sections.tube(1, thickness))
    angles = np.linspace(0, 2 * np.pi, 1001)
    around = np.column_stack([np.cos(angles), np.sin(angles)])
    for radius in (1, 1 - thickness):
        stress = result.shear_stress(radius * around, torque=result.torsion_constant)
        assert_allclose(np.hypot(*stress.T), radius, 0.08)
        on_axes = radius * around[::250, ::-1] * (-1, 1)
        assert_allclose(stress[::250], on_axes, atol=0.021 * radius)
