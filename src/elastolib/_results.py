"""What every result shares: it is immutable, gives scalars for scalars, and prints readably."""

from dataclasses import dataclass, fields
from textwrap import indent
from typing import Any, TypeAlias

import numpy as np

# A Python float for scalar arguments, a read-only array otherwise. The union of the two would
# make every caller narrow the type before using it.
Real: TypeAlias = Any


def frozen(value: Any) -> Real:
    """Turn a 0-d array into a Python scalar and any other into a read-only view, in tuples too."""
    if type(value) is tuple:
        return tuple(map(frozen, value))
    if not isinstance(value, np.ndarray | np.generic):
        return value
    if value.ndim == 0:
        return value.item()
    view = np.asarray(value).view()
    view.flags.writeable = False
    return view


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """Base of result classes. Decorate each with the same ``@dataclass(...)`` line."""

    def __post_init__(self) -> None:
        vars(self).update({name: frozen(value) for name, value in vars(self).items()})

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickling and deep copying would leave the arrays writable."""
        vars(self).update(state)
        Result.__post_init__(self)

    def __repr__(self) -> str:
        shown = [
            f"{f.name}={_short(getattr(self, f.name), f.name)}" for f in fields(self) if f.repr
        ]
        name, line = type(self).__name__, ", ".join(shown)
        if len(line) < 80 and "\n" not in line:
            return f"{name}({line})"
        return f"{name}(\n" + indent("".join(f"{item},\n" for item in shown), "    ") + ")"


def _short(value: object, name: str = "") -> str:
    """Six significant digits; only the corners of a large table, and the shape of a stack."""
    if isinstance(value, float | complex):
        return f"{value:.6g}"
    if isinstance(value, tuple):
        return f"({', '.join(map(_short, value))})"
    if isinstance(value, np.ndarray):
        if value.ndim > 2 and value.size > 12:
            return f"<array of shape {value.shape}>"
        return np.array2string(
            value, precision=6, threshold=12, edgeitems=2, separator=", ", prefix=f"{name}="
        )
    return repr(value)
