"""Critical loads under follower forces, against 40 cubic beam elements."""

import tracemalloc
from collections.abc import Iterator

import numpy as np

from benchmarks import beam_elements
from benchmarks.timing import Comparison, best_times
from elastolib import follower
from elastolib.follower._critical import _table

PEER = f"{beam_elements.ELEMENTS} beam elements, scan and bisection"
SAMPLE = 50  # the cells of a map on which the peer is timed

ACROSS, UP = np.meshgrid(np.linspace(0, 1, 100), np.linspace(0, 1, 100))
MAPS = {
    "α and β at η = 1 (Figure 5)": {"alpha": 6 * ACROSS - 3, "beta": 8 * UP - 4},
    "η and β (Figure 6)": {"gamma": 3 - 5 * ACROSS, "beta": 5 * UP - 2},
    "η and ψ (Figure 7)": {"gamma": 1 - 3 * ACROSS, "psi": 3 * UP},
}


def ours(**parameters):
    return follower.critical_load(follower.Column(**parameters)).load


def first_call(**parameters):
    """Without the tables of the determinant, which the solver keeps from one call to the next."""
    _table.cache_clear()
    return ours(**parameters)


def one_by_one(task: str, cases: list[dict], solve=ours, target=10) -> Comparison:
    times = best_times(
        lambda: [solve(**case) for case in cases],
        lambda: [beam_elements.critical_load(**case) for case in cases],
        repeats=5,
    )
    return Comparison(task, PEER, *(time / len(cases) for time in times), target=target)


def whole_map(name: str, parameters: dict, rng: np.random.Generator) -> Iterator[Comparison | str]:
    cells = rng.choice(ACROSS.size, SAMPLE, replace=False)
    cases = [{key: values.flat[cell] for key, values in parameters.items()} for cell in cells]
    theirs = []
    whole, sample = best_times(
        lambda: first_call(**parameters),
        lambda: theirs.append([beam_elements.critical_load(**case) for case in cases]),
        repeats=2,
    )
    task = f"One cell of a 100 × 100 map of {name}"
    yield Comparison(task, PEER, whole / ACROSS.size, sample / SAMPLE, target=300)

    tracemalloc.start()
    loads = ours(**parameters)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    gaps = np.abs(theirs[0] / loads.flat[cells] - 1)
    yield (
        f"The map of {name} allocates {peak:.0f} MB at most (limit 500). The peer is within 0.1% "
        f"of it in {np.sum(gaps < 1e-3)} of {SAMPLE} cells, with a median gap of "
        f"{np.median(gaps):.0e}."
    )


def run() -> Iterator[Comparison | str]:
    rng = np.random.default_rng(0)
    names = ["alpha", "beta", "gamma", "delta", "psi"]
    drawn = rng.uniform([-5, -5, -5, -5, 0], 5, (20, 5))
    yield one_by_one("Beck's column", [{}])
    yield one_by_one("Beck's column, building the tables anew", [{}], first_call, None)
    yield one_by_one("Euler's column", [{"gamma": 1}])
    yield one_by_one(
        "One random column, parameters up to ±5", [dict(zip(names, x, strict=True)) for x in drawn]
    )
    for name, parameters in MAPS.items():
        yield from whole_map(name, parameters, rng)

    shared, separate = best_times(
        lambda: ours(**MAPS["η and ψ (Figure 7)"], internal_damping=0.01),
        lambda: ours(internal_damping=np.geomspace(1e-4, 0.3, 100)),
        repeats=2,
    )
    yield (
        f"With damping, a 100 × 100 map takes {shared:.2f} s if its cells share one amount of "
        f"damping, and {10 * separate:.1f} ms a cell if each has its own."
    )
