"""Local and distortional buckling, by the finite strips of chapter 5."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

from elastolib import strips
from elastolib._arguments import Floats
from elastolib._results import Real, Result
from elastolib.columns._bending import load_at_stress
from elastolib.columns._column import Column, checked, offset

_SWEEP = np.geomspace(0.02, 200, 81)  # half-wavelengths, in units of the profile's size
_TRIALS = 500  # points along the sweep near which a whole number of half-waves is tried
_RIGID = 0.05  # a section keeps its shape if its deformation is a smaller share of its movement
_MOST_STRAIN = 0.1  # beyond this a wall is not thin, and the strips' modes mean nothing
_STILL = 0.25  # corners stay put if they move by a smaller share of the largest movement


@dataclass(frozen=True, repr=False, eq=False)
class Signature(Result):
    """The signature curve: the lowest buckling stress at each half-wavelength.

    Attributes:
        half_wavelengths: From 0.02 to 200 times the size of the profile.
        stresses: The uniform compressive stress at buckling, along a last axis.
        kinds: "global" where the section keeps its shape, to within 5% of its movement. Otherwise
            "local" if no corner moves by a quarter of the largest movement, or "distortional".
    """

    half_wavelengths: Floats
    stresses: Floats
    kinds: NDArray[np.str_]


@dataclass(frozen=True, repr=False, eq=False)
class WallBuckling(Result):
    """The first mode in which the section changes its shape.

    Attributes:
        load: The critical force; inf if there is no such mode below a strain of 0.1.
        kind: "local", "distortional" or "none".
        stress: The uniform compressive stress at which the mode buckles.
        half_wavelength: The length of one buckle; inf if there is none.
    """

    load: Real
    kind: Real
    stress: Real
    half_wavelength: Real


def signature(column: Column) -> Signature:
    """The signature curve of the column's `profile`. Length, ends and eccentricity play no part."""
    lengths, strains, deformation, corners = _sweep(_profile(column), column.poisson)
    kinds = np.where(deformation < _RIGID, "global", _name(corners))
    return Signature(lengths, np.multiply.outer(column.modulus, strains), kinds)


def wall_buckling(column: Column) -> WallBuckling:
    """The lowest point of the `signature` that is not global and fits into the column's length.

    For pinned ends, which keep the section's shape, the half-wavelengths are exactly L, L/2, L/3,
    and so on. We use the same for a cantilever with a stiff cap, and start from L/2 for clamped
    ends. That is an estimate, and a good one when the column holds many buckles.

    Fillets are not in a profile, so they are not counted here, but `buckling` does count them.
    Leave large fillets out of an angle or a tee, whose wall mode merges into its twisting mode.

    The strips carry a uniform stress. Under an eccentric force, `load` is the one at which the
    most compressed fibre reaches that stress, which errs on the low side.
    """
    profile, e = _profile(column), offset(column)
    sweep, strains, deformation, corners = _sweep(profile, column.poisson)
    length = (column.length * np.ones_like(e))[..., None]
    counts = np.round(length / np.geomspace(sweep[0], sweep[-1], _TRIALS))
    fewest = 2 if column.ends == "clamped" else 1
    fitting = length / np.maximum(counts, fewest)
    guesses = CubicSpline(np.log(sweep), np.log(strains))(np.log(fitting.clip(*sweep[[0, -1]])))
    rigid = np.interp(fitting, sweep, deformation) < _RIGID
    # Past its last peak the curve only falls, so there the longest buckle is the one that forms.
    last_peak = sweep[1:][np.diff(strains) > 0].max(initial=0)
    outdone = (counts > fewest) & (fitting > last_peak)
    guesses[rigid | outdone | (guesses > np.log(_MOST_STRAIN))] = np.inf
    best = np.take_along_axis(fitting, guesses.argmin(axis=-1, keepdims=True), axis=-1)[..., 0]
    found = np.isfinite(guesses).any(axis=-1)

    stress = column.modulus * strips.critical_strain(profile, best, column.poisson)
    load = stress * column.section.area
    if e.any():
        load = np.where(e == 0, load, load_at_stress(column, stress, tension=False))
    return WallBuckling(
        load=np.where(found, load, np.inf),
        kind=np.where(found, _name(np.interp(best, sweep, corners)), "none"),
        stress=np.where(found, stress, np.inf),
        half_wavelength=np.where(found, best, np.inf),
    )


def _profile(column: Column) -> strips.Profile:
    profile = checked(column).profile
    if profile is None:
        raise ValueError("column must have a profile, the mid-lines of its walls; got None")
    return profile


def _name(corners: Floats) -> NDArray[np.str_]:
    return np.where(corners < _STILL, "local", "distortional")


@lru_cache(maxsize=16)
def _sweep(profile: strips.Profile, poisson: float) -> tuple[Floats, Floats, Floats, Floats]:
    """Half-wavelengths, and the first mode's strain, deformation and movement of the corners."""
    lengths = profile.size * _SWEEP
    modes = strips.modes(profile, lengths, poisson, count=1)
    moves = modes.displacements[:, 0] @ np.array([1, 1j])
    largest = np.maximum(np.abs(moves).max(axis=1), 1)  # a mode may move only along the bar
    corners = np.abs(moves * _is_corner(profile)).max(axis=1) / largest
    return lengths, modes.strains[:, 0], _deformation(profile, moves), corners


def _deformation(profile: strips.Profile, moves: Floats) -> Floats:
    """The root-mean-square movement that is left once the best rigid movement is taken away."""
    weights = np.bincount(profile.ends.ravel(), np.repeat(profile.widths * profile.thicknesses, 2))
    weights = weights / weights.sum()
    arms = (profile.nodes - weights @ profile.nodes) @ np.array([1, 1j])
    twist = (moves / 1j * arms.conj()).real @ weights / (np.abs(arms) ** 2 @ weights)
    rigid = (moves @ weights)[:, None] + 1j * twist[:, None] * arms
    return np.asarray(np.sqrt(np.abs(moves - rigid) ** 2 @ weights))


def _is_corner(profile: strips.Profile) -> NDArray[np.bool_]:
    """Whether strips meet at an angle at each node."""
    first, second = profile.nodes[profile.ends.T] @ np.array([1, 1j])
    directions = ((second - first) / profile.widths) ** 2  # squared, so that sense does not count
    total = np.zeros(len(profile.nodes), complex)
    np.add.at(total, profile.ends, directions[:, None])
    return np.asarray(np.abs(total) < np.bincount(profile.ends.ravel()) - 1e-6)
