"""Which settings of an explorer to record. A setting is a `Point`: one stop for each control.

A reader mostly moves one slider from where they found it. So fine lines through the start come
first, then lines through the presets, and what is left goes on a coarse grid.
"""

import itertools
from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import numpy as np

from web.recording.stops import Track

Point: TypeAlias = tuple[int, ...]


def essential(tracks: Sequence[Track], anchors: Sequence[Point]) -> list[Point]:
    """The start and the presets, and for each control the end that is farther from the start."""
    start = anchors[0]
    last = [len(track.values) - 1 for track in tracks]
    moved = [_moved(start, k, 0 if 2 * start[k] > end else end) for k, end in enumerate(last)]
    return list(dict.fromkeys([*anchors, *moved]))


def plan(tracks: Sequence[Track], anchors: Sequence[Point], budget: int) -> list[Point]:
    """At most `budget` points, but never fewer than the `essential` ones, which come first."""
    start, found = anchors[0], dict.fromkeys(essential(tracks, anchors))

    def spread(k: int, count: int) -> list[int]:
        return _spread(tracks[k], count, start[k])

    def lines(through: Sequence[Point], count: int) -> Iterable[Point]:
        controls = range(len(tracks))
        return (
            _moved(at, k, stop) for at in through for k in controls for stop in spread(k, count)
        )

    def grid(count: int) -> Iterable[Point]:
        return itertools.product(*(spread(k, count) for k in range(len(tracks))))

    def add_finest(points: Callable[[int], Iterable[Point]], share: float) -> None:
        def with_them(count: int) -> dict[Point, None]:
            return found | dict.fromkeys(itertools.islice(points(count), 2 * budget + 1))

        counts = range(2, max(len(track.values) for track in tracks) + 1)
        if fitting := bisect(counts, share * budget, key=lambda count: len(with_them(count))):
            found.update(with_them(counts[fitting - 1]))

    mentioned = [_moved(start, k, at) for k, track in enumerate(tracks) for at in track.mentioned]
    for point in [*lines([start], 2), *mentioned]:  # every end and option first, as far as they fit
        if len(found) < budget:
            found[point] = None
    add_finest(lambda count: lines([start], count), 0.5 if len(tracks) > 1 else 1)
    add_finest(lambda count: lines(anchors[1:], count), 0.65)
    add_finest(grid, 1)
    add_finest(lambda count: lines([start], count), 1)
    return list(found)


def _spread(track: Track, count: int, through: int) -> list[int]:
    """About `count` even stops from end to end.

    `through`, and then each mentioned stop, takes the place of the nearest inner one if it is free.
    """
    size = len(track.values)
    even = np.linspace(0, size - 1, size if track.is_menu else min(count, size)).round()
    stops = even.copy()
    for wanted in reversed([through, *track.mentioned]):
        nearest = np.abs(even - wanted).argmin()
        if 0 < nearest < len(stops) - 1:
            stops[nearest] = wanted
    return sorted({*map(int, stops)})


def _moved(point: Point, control: int, stop: int) -> Point:
    return (*point[:control], stop, *point[control + 1 :])
