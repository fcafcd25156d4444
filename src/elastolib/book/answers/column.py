"""Chapter 6. Every bar is of steel, in N and mm."""

import numpy as np
from scipy.optimize import brentq

from elastolib import columns, sections
from elastolib.book.exercises import Exercise

_STEEL = 210_000, 355


def _length_at_which_tube_squashes() -> float:
    tube = sections.tube(48.3 / 2, 3.2)

    def margin(length: float) -> float:
        column = columns.Column(tube, length, *_STEEL)
        return float(columns.buckling(column).load - column.squash_load)

    return float(brentq(margin, 100, 10_000))


def _channel_load() -> float:
    column = columns.Column(sections.channel(100, 80, 4, 4), 4000, *_STEEL, ends="clamped")
    return float(columns.buckling(column).load / 1000)


def _shortest_rod_that_flutters() -> tuple[float, float]:
    """Load and frequency both go as 1/L², so one trial length gives the answer."""
    trial = columns.Column(sections.circle(10), 1000, *_STEEL, ends="cantilever")
    found = columns.flutter(trial, 7.85e-9)
    ratio = found.load / trial.squash_load
    return 1000 * np.sqrt(ratio), found.frequency / ratio / (2 * np.pi)


def _tee_load() -> float:
    column = columns.Column(
        sections.tee(80, 80, 6, 6), 2000, *_STEEL, eccentricity=60, axis="major"
    )
    return float(columns.first_yield_load(column) / 1000)


EXERCISES = {
    "6.1": Exercise(
        _length_at_which_tube_squashes,
        "set Euler's load equal to A f_y. The inner diameter is the outer less two walls.",
    ),
    "6.2": Exercise(
        _channel_load,
        "the effective length is 2,000 mm, for warping too. Measure x₀ from the centroid, include "
        "it in r₀², and take the lower root of the quadratic.",
    ),
    "6.3": Exercise(
        _shortest_rod_that_flutters,
        "use (7). With N and mm the density is 7.85e-9 tonnes/mm³, and the frequency is ω/2π.",
    ),
    "6.4": Exercise(
        _tee_load,
        "which fibre is farthest from the centroid? In tension, P/A takes away from the bending.",
    ),
}
