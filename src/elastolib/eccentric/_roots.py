"""A root finder for many equations at once, at a fraction of the overhead of SciPy's."""

from collections.abc import Callable

import numpy as np

from elastolib._arguments import Floats

_TOLERANCE = 1e-12  # on the last step, which is then taken, so the error is far smaller
_SHORT_CHORD = 1e-4  # only a chord this short stands in for the tangent
_SECANT_STEPS = 30  # bisection finishes the few equations that need more
_MAX_STEPS = 500


def falling_root(
    residual: Callable[..., Floats], guess: Floats, scale: Floats, *parameters: Floats
) -> Floats:
    """The x at which ``residual(x, *parameters)`` turns from positive to negative.

    The secant method starts from `guess` and stays within the bracket found so far. Steps are
    measured against ``abs(x) + scale``. All arrays are flat, and of one size.
    """
    roots, unsolved = np.empty_like(guess), np.arange(guess.size)
    low, high = np.full_like(guess, -np.inf), np.full_like(guess, np.inf)
    x, chord, last_value = guess, np.full_like(guess, np.inf), guess
    for count in range(_MAX_STEPS):
        if not unsolved.size:
            return roots
        value, size = residual(x, *parameters), np.abs(x) + scale
        low, high = np.where(value >= 0, x, low), np.where(value <= 0, x, high)
        least = _TOLERANCE * size
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            step = chord * (value / (last_value - value)) if count else np.sign(value) * size / 2e4
            aim, length = x + step, np.abs(step)
            inside = np.minimum(np.maximum(aim, low + least / 2), high - least / 2)
            sound = (np.abs(inside - aim) <= length / 100 + least) & (length <= size)
        settled = (length <= least) & (np.abs(chord) <= _SHORT_CHORD * size)
        sound = settled | (sound & (high - low > least) & (count < _SECANT_STEPS))
        target = np.where(settled, aim, inside)
        if not sound.all():
            target = np.where(sound, target, np.clip((low + high) / 2, x - size / 2, x + size / 2))
            settled |= high - low <= least / 100
        x, chord, last_value = target, target - x, value
        if settled.any():
            roots[unsolved] = x
            keep = np.flatnonzero(~settled)
            unsolved, parameters = unsolved[keep], tuple(p[keep] for p in parameters)
            x, chord, last_value, low, high, scale = (
                array[keep] for array in (x, chord, last_value, low, high, scale)
            )
    raise RuntimeError(f"no convergence in {_MAX_STEPS} steps from the guess {guess[unsolved[0]]}")
