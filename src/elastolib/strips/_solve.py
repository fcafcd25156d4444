"""Critical strains and modes at each half-wavelength."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from elastolib._arguments import POISSON, Floats, first_bad, instance, integer, number, real
from elastolib._results import Real, Result, frozen
from elastolib.strips._eigen import lowest, lowest_few
from elastolib.strips._energy import AXIAL, ROTATION, energy_and_work, nodal_values
from elastolib.strips._profile import Profile

Eigensolver = Callable[[Floats, Floats], tuple[Floats, Floats]]

SHORTEST, LONGEST = 1e-3, 1e8  # half-wavelengths, in units of the profile's size
MAX_MODES = 20
MAX_RESULTS = 1_000_000  # half-wavelengths × modes × nodes
ROUND_OFF = 1e-4  # in an eigenvalue; the Rayleigh quotient that we return has about its square


@dataclass(frozen=True, repr=False, eq=False)
class Modes(Result):
    """The lowest modes. Each array starts with the shape of the half-wavelengths.

    A mode is scaled so that its root-mean-square displacement over the section is one unit of
    length. Its sign has no meaning.

    Attributes:
        strains: The critical σ/E, rising; shape (..., count).
        displacements: Each node's (x, y) movement at the crest; shape (..., count, nodes, 2).
        rotations: Each node's anticlockwise turn at the crest; shape (..., count, nodes).
        warping: Each node's movement along the bar, towards the crest, at the start of the
            half-wave; shape (..., count, nodes).
    """

    strains: Floats
    displacements: Floats
    rotations: Floats
    warping: Floats


def critical_strain(profile: Profile, half_wavelengths: ArrayLike, poisson: float = 0.3) -> Real:
    """The lowest σ/E at which `profile` buckles, at each half-wavelength. Compression is positive.

    A bar of length l buckles at the least of the values at l, l/2, l/3, and so on.
    Half-wavelengths are in the unit of the profile, from 1e-3 to 1e8 times its `size`, and
    `poisson` is above -1 and at most 0.5. Round-off does not grow with length.

    Raises:
        ValueError: Also if the strips differ so much in stiffness that round-off would show.
    """
    lengths, _ = _checked(profile, half_wavelengths, 1)
    _, strains, _ = _solve(profile, lengths, poisson, lowest)
    return frozen(strains.reshape(lengths.shape))


def modes(
    profile: Profile, half_wavelengths: ArrayLike, poisson: float = 0.3, *, count: int = 3
) -> Modes:
    """The lowest `count` (1 to 20) critical strains at each half-wavelength, with their modes.

    The other arguments are those of `critical_strain`. Half-wavelengths × `count` × nodes may be
    up to a million. A strain near 1 belongs to a mode that moves along the bar, and is far
    outside the theory.
    """
    lengths, count = _checked(profile, half_wavelengths, count)
    waves, strains, vectors = _solve(profile, lengths, poisson, partial(lowest_few, count=count))
    nodal = nodal_values(profile, vectors)
    nodal[..., AXIAL] *= waves[..., None]
    nodal = nodal.reshape(*lengths.shape, *nodal.shape[1:])
    return Modes(
        strains=strains.reshape(*lengths.shape, count),
        displacements=nodal[..., :AXIAL],
        rotations=nodal[..., ROTATION] / profile.size,
        warping=nodal[..., AXIAL],
    )


def _solve(
    profile: Profile, lengths: Floats, poisson: float, eigenpairs: Eigensolver
) -> tuple[Floats, Floats, Floats]:
    """Wave numbers (m, 1), critical strains (m, count) and vectors (m, count, unknowns)."""
    energy, work = energy_and_work(profile, number("poisson", poisson, **POISSON))
    waves = np.pi * profile.size / lengths.reshape(-1, 1)
    estimates, vectors = eigenpairs(np.stack([energy.matrices(), work.matrices()]), waves[:, 0])
    stored, done = energy.value(waves, vectors), work.value(waves, vectors)
    strains = stored / done / waves**2
    sound = np.abs(estimates / strains - 1).max(axis=1).reshape(lengths.shape) < ROUND_OFF
    if not sound.all():
        raise ValueError(
            f"round-off spoils this profile at half_wavelengths = {first_bad(lengths, sound)}: "
            "its strips differ too much in stiffness, so use wider strips or thicker walls"
        )
    area = profile.area / profile.size**2
    return waves, strains, vectors * np.sqrt(area / done)[..., None]


def _checked(profile: Profile, half_wavelengths: ArrayLike, count: int) -> tuple[Floats, int]:
    instance("profile", profile, Profile, "a strips.Profile")
    size, nodes = profile.size, len(profile.nodes)
    lengths = real(
        "half_wavelengths", half_wavelengths, at_least=SHORTEST * size, at_most=LONGEST * size
    )
    count = integer("count", count, at_least=1, at_most=min(MAX_MODES, 4 * nodes))
    if lengths.size * count * nodes > MAX_RESULTS:
        raise ValueError(
            f"half_wavelengths may hold up to {MAX_RESULTS // (count * nodes):,} values "
            f"for {count} mode(s) of {nodes} nodes; got {lengths.size:,}"
        )
    return lengths, count
