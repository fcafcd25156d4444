"""Argument checks. Each failure is a ValueError with the name, the value and what is allowed."""

import reprlib
from collections.abc import Callable, Collection
from typing import Any, TypeAlias, TypedDict, TypeVar, Unpack

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
_T = TypeVar("_T")


class Bounds(TypedDict, total=False):
    """The range of an argument; leave out the sides that are open-ended."""

    above: float
    at_least: float
    below: float
    at_most: float


POISSON = Bounds(above=-1, at_most=0.5)  # the range of ν in an isotropic solid

_COMPARISONS: dict[str, Callable[[Floats, Any], NDArray[np.bool_]]] = {
    "above": np.greater,
    "at_least": np.greater_equal,
    "below": np.less,
    "at_most": np.less_equal,
}


def real(name: str, value: object, **bounds: Unpack[Bounds]) -> Floats:
    """Return a number or an array of numbers as a new array of finite floats within bounds."""
    array = _as_floats(name, value)
    good = np.isfinite(array)
    for side, limit in bounds.items():
        good = good & _COMPARISONS[side](array, limit)
    if not good.all():
        limits = [f"{side.replace('_', ' ')} {limit:g}" for side, limit in bounds.items()]
        allowed = " and ".join(["finite", *limits])
        raise ValueError(f"{name} must be {allowed}; got {first_bad(array, good)}")
    return array


def number(name: str, value: object, **bounds: Unpack[Bounds]) -> float:
    """Like `real`, for an argument that takes a single number."""
    array = real(name, value, **bounds)
    if array.ndim:
        raise ValueError(f"{name} must be a single number; got an array of shape {array.shape}")
    return float(array)


def whole(name: str, value: object, **bounds: Unpack[Bounds]) -> NDArray[np.int64]:
    """Like `real`, for whole numbers."""
    array = real(name, value, **bounds)
    good = (array == np.round(array)) & (np.abs(array) < 2.0**53)
    if not good.all():
        raise ValueError(f"{name} must be a whole number; got {first_bad(array, good)}")
    return array.astype(np.int64)


def integer(name: str, value: object, **bounds: Unpack[Bounds]) -> int:
    """Like `whole`, for an argument that takes a single number."""
    return int(whole(name, number(name, value, **bounds)))


def one_of(name: str, value: object, allowed: Collection[str]) -> str:
    """Return a string that is one of those allowed."""
    if not isinstance(value, str) or value not in allowed:
        choices = " or ".join(map(repr, allowed))
        raise ValueError(f"{name} must be {choices}; got {reprlib.repr(value)}")
    return value


def instance(name: str, value: object, kind: type[_T], called: str) -> _T:
    """Return an object of one kind, which the message calls, for example, "a strips.Profile"."""
    if not isinstance(value, kind):
        raise ValueError(f"{name} must be {called}; got {reprlib.repr(value)}")
    return value


def broadcast(**arrays: Floats) -> tuple[Floats, ...]:
    """Broadcast named arrays to one shape, in the order given."""
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise ValueError(f"these shapes do not broadcast together: {shapes}") from None


def first_bad(array: Floats, good: NDArray[np.bool_]) -> str:
    """Name the first value that is not good, with its index if it is one of many."""
    index = tuple(np.argwhere(~good)[0].tolist())
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    return f"{float(array[index])!r}{place}"


def _as_floats(name: str, value: object) -> Floats:
    """Convert real numbers of any type; refuse text, truth values, complex and masked numbers."""
    try:
        array = np.asarray(value)
        if not np.ma.is_masked(value):
            if array.dtype.kind in "iuf":
                return array.astype(np.float64)
            if array.dtype.kind == "O" and not any(isinstance(x, str | bytes) for x in array.flat):
                return np.array([float(x) for x in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be a real number or an array of them; got {reprlib.repr(value)}")
