"""A root finder for many equations at once, at a fraction of the overhead of SciPy's."""

from collections.abc import Callable

import numpy as np

from elastolib._arguments import Floats

_TOLERANCE = 1e-11  # on the last step, which is then taken, so the error is far smaller
_FREE_STEPS = 10  # after these, every other step is a bisection
_MAX_STEPS = 200


def falling_root(
    residual: Callable[..., Floats], guess: Floats, scale: Floats, *parameters: Floats
) -> Floats:
    """The x at which ``residual(x, *parameters)`` turns from positive to negative.

    The secant method starts from `guess` and stays within the bracket found so far. Steps are
    measured against ``abs(x) + scale``. All arrays are flat, and of one size.
    """
    roots, unsolved = np.empty_like(guess), np.arange(guess.size)
    low, high = np.full_like(guess, -np.inf), np.full_like(guess, np.inf)
    x = last_x = guess
    last_value = np.zeros_like(guess)
    for count in range(_MAX_STEPS):
        if not unsolved.size:
            return roots
        value, size = residual(x, *parameters), np.abs(x) + scale
        low, high = np.where(value >= 0, x, low), np.where(value <= 0, x, high)
        with np.errstate(divide="ignore", invalid="ignore"):
            step = value * (x - last_x) / (last_value - value) if count else np.sign(value) * size
            target = x + (step if count else step / 100)
            astray = ~((low <= target) & (target <= high) & (np.abs(step) <= size))
        if count > _FREE_STEPS and count % 2:
            astray |= np.abs(step) > _TOLERANCE * size
        if astray.any():
            target[astray] = np.clip((low + high) / 2, x - size / 2, x + size / 2)[astray]
        last_x, last_value, x = x, value, target
        going = np.abs(x - last_x) > _TOLERANCE * size
        if not going.all():
            roots[unsolved] = x
            keep = np.flatnonzero(going)
            unsolved, parameters = unsolved[keep], tuple(p[keep] for p in parameters)
            x, last_x, last_value, low, high, scale = (
                array[keep] for array in (x, last_x, last_value, low, high, scale)
            )
    raise RuntimeError(f"no convergence in {_MAX_STEPS} steps from the guess {guess[unsolved[0]]}")
