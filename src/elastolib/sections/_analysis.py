"""`analyse`, and its result in the user's units and coordinates."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from elastolib._arguments import Floats, broadcast, number, real
from elastolib._results import Real, Result, frozen
from elastolib.sections._adaptive import Solution, solutions
from elastolib.sections._elements import CUBIC, QUARTIC, shape_functions
from elastolib.sections._locator import Locator
from elastolib.sections._mesh import Mesh
from elastolib.sections._outline import cross, place
from elastolib.sections._section import Section, pairs, rotation
from elastolib.sections._stresses import Loading


@dataclass(frozen=True, repr=False, eq=False)
class Round(Result):
    """One round of the adaptive refinement.

    Attributes:
        torsion_bounds: The lower and the upper bound on J from this mesh.
        mesh: The mesh.
    """

    torsion_bounds: tuple[float, float]
    mesh: Mesh = field(repr=False)


@dataclass(frozen=True, repr=False, eq=False)
class Analysis(Result):
    """How a section carries torque and shear, as returned by `analyse`.

    In the methods, `points` is an (x, y) pair or an array of them, each in the material or on its
    boundary. `shear` is (Q_x, Q_y). Loads may be arrays too, and broadcast with the points.

    Attributes:
        torsion_constant: J, the mean of its bounds. The torque is GJθ'.
        torsion_bounds: A lower and an upper bound, between which the polygon's true J lies.
        warping_constant: I_w, the integral of ω² about the shear centre for ν = 0 (Trefftz's).
        shear_centre: Where a shear force causes no twist, (3.9). For ν ≠ 0 the local twist varies
            over the section, and it is the mean that vanishes.
        shear_areas: Q²/∫τ² for a force along x, and for one along y.
        poisson: The ν of the analysis.
        section: The section analysed.
        history: The bounds and the mesh in each round of refinement.
    """

    torsion_constant: float
    torsion_bounds: tuple[float, float]
    warping_constant: float
    shear_centre: tuple[float, float]
    shear_areas: tuple[float, float]
    poisson: float
    section: Section = field(repr=False)
    history: tuple[Round, ...] = field(repr=False)
    _solution: Solution = field(repr=False)

    @property
    def mesh(self) -> Mesh:
        """The final mesh. Its elements are quartic, so draw fields on ``mesh.refined()``."""
        return self.history[-1].mesh

    def shear_stress(
        self, points: ArrayLike, shear: ArrayLike = (0, 0), torque: ArrayLike = 0
    ) -> Floats:
        """(τ_zx, τ_zy) at each point, under a force through the shear centre and a torque: (2.4).

        The true stress is infinite at ``section.sharp_corners``. The finite value returned at
        such a corner depends on the mesh, and is no basis for design.
        """
        stress = self._field(self._solution.stress, points, shear, torque)
        stress = stress * np.exp(1j * self.section.principal_angle) / self.section.area
        return np.stack([stress.real, stress.imag], axis=-1)

    def warping(
        self,
        points: ArrayLike,
        shear: ArrayLike = (0, 0),
        torque: ArrayLike = 0,
        shear_modulus: ArrayLike = 1,
    ) -> Real:
        """The warping displacement w_s of (2.1) at each point, with a mean of zero.

        The part due to the torque is θ'ω, with ω taken about the shear centre for ν = 0, so that
        it does not tilt the section. ``torque=torsion_constant`` gives ω itself.
        """
        warping, modulus = broadcast(
            points=self._field(self._solution.warping, points, shear, torque),
            shear_modulus=real("shear_modulus", shear_modulus, above=0),
        )
        return frozen(warping / (modulus * np.sqrt(self.section.area)))

    def normal_stress(
        self, points: ArrayLike, axial_force: ArrayLike = 0, moments: ArrayLike = (0, 0)
    ) -> Real:
        """σ_z at each point, (2.11), positive in tension. The axes need not be principal.

        `axial_force` acts at the centroid and pulls. `moments` is (M_x, M_y), the integrals of
        σy and of -σx about the centroid, as in (2.8.2).
        """
        turn = rotation(self.section.principal_angle)
        offset = (self._inside(points) - self.section.centroid) @ turn
        moment = pairs("moments", moments) @ turn / self.section.principal_moments
        force = real("axial_force", axial_force)
        broadcast(points=offset[..., 0], axial_force=force, moments=moment[..., 0])
        return frozen(force / self.section.area + cross(moment, offset))

    def twist(
        self,
        shear: ArrayLike = (0, 0),
        through: ArrayLike | None = None,
        torque: ArrayLike = 0,
        shear_modulus: ArrayLike = 1,
    ) -> Real:
        """θ' of (2.12), in radians per unit length, under a shear force and a torque.

        The force acts `through` any point of the plane, by default the shear centre. The section
        is free to warp.
        """
        force = pairs("shear", shear)
        arm = np.zeros(2) if through is None else pairs("through", through) - self.shear_centre
        couple, modulus = real("torque", torque), real("shear_modulus", shear_modulus, above=0)
        broadcast(shear=force[..., 0], through=arm[..., 0], torque=couple, shear_modulus=modulus)
        return frozen((couple + cross(arm, force)) / (modulus * self.torsion_constant))

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self._solution.mesh)

    def _inside(self, points: ArrayLike) -> Floats:
        xy = pairs("points", points)
        outside = xy[~np.asarray(self.section.contains(xy))]
        if len(outside):
            distance = shapely.distance(self.section.polygon, shapely.Point(outside[0]))
            others = f", and so are {len(outside) - 1:,} more" if len(outside) > 1 else ""
            raise ValueError(
                f"points must lie in the material; {place(outside[0])} is outside it "
                f"by {distance:.2g}{others}. Select them with section.contains"
            )
        return xy

    def _field(
        self, cases: np.ndarray, points: ArrayLike, shear: ArrayLike, torque: ArrayLike
    ) -> np.ndarray:
        """Combine the nodal values of the three unit load cases, at the points."""
        xy = self._inside(points)
        force = pairs("shear", shear) @ rotation(self.section.principal_angle)
        twist = real("torque", torque) / self.torsion_constant * self.section.area**1.5
        broadcast(points=xy[..., 0], shear=force[..., 0], torque=twist)
        triangle, local = self._locator.find(_to_unit(self.section, xy.reshape(-1, 2)))
        shapes = shape_functions(CUBIC if np.iscomplexobj(cases) else QUARTIC, local)
        torsion, along_x, along_y = (
            np.einsum("pn,np->p", case[triangle], shapes).reshape(xy.shape[:-1]) for case in cases
        )
        return np.asarray(twist * torsion + force[..., 0] * along_x + force[..., 1] * along_y)


def analyse(section: Section | shapely.Polygon, poisson: float = 0.0, tol: float = 1e-4) -> Analysis:
    """Solve the torsion and the flexure of a section, on a mesh that refines itself.

    Args:
        section: A `Section`, or a shapely polygon.
        poisson: ν, above -1 and up to 0.5. With 0 this is Nowiński's theory, (3.2)-(3.3); with any
            other value, Saint-Venant's exact flexure. Torsion does not depend on it.
        tol: From 1e-10 to 0.1. J is within `tol` of its true value, and the shear centre within
            `tol` times the section's size. The warping constant and the shear areas are within
            10 `tol`, and stresses away from corners within √tol.

    Raises:
        ValueError: If `tol` cannot be reached with 50,000 triangles.
    """
    if isinstance(section, shapely.Geometry):
        section = Section(section)
    if not isinstance(section, Section):
        raise ValueError(
            f"section must be a Section or a shapely polygon; got a {type(section).__name__}. "
            "Pass vertices as Section(outline, holes)"
        )
    poisson = number("poisson", poisson, above=-1, at_most=0.5)
    tol = number("tol", tol, at_least=1e-10, at_most=0.1)

    area = section.area
    i_x, i_y = np.divide(section.principal_moments, area**2)
    rings = [_to_unit(section, ring) for ring in (section.outline, *section.holes)]
    history = []
    for solution in solutions(rings, Loading(i_x, i_y, poisson), tol):
        lower, upper = (bound * area**2 for bound in solution.torsion_bounds)
        mesh = Mesh(_from_unit(section, solution.mesh.points), solution.mesh.triangles)
        history.append(Round((lower, upper), mesh))

    turn = rotation(section.principal_angle)
    centre = np.array([solution.shear_centre.real, solution.shear_centre.imag])
    return Analysis(
        torsion_constant=(lower + upper) / 2,
        torsion_bounds=(lower, upper),
        warping_constant=solution.warping_constant * area**3,
        shear_centre=tuple(_from_unit(section, centre).tolist()),
        shear_areas=tuple((area / (turn @ solution.flexibility @ turn.T).diagonal()).tolist()),
        poisson=poisson,
        section=section,
        history=tuple(history),
        _solution=solution,
    )


def _to_unit(section: Section, points: Floats) -> Floats:
    """Refer points to the principal axes, at the scale that makes the area 1."""
    turn = rotation(section.principal_angle)
    return np.asarray((points - section.centroid) @ turn / np.sqrt(section.area))


def _from_unit(section: Section, points: Floats) -> Floats:
    turn = rotation(section.principal_angle)
    return np.asarray(points @ turn.T * np.sqrt(section.area) + section.centroid)
