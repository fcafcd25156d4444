"""A 100-length curve of an I-section with 16 strips: against pyCUFSM, and the paper's model."""

from collections.abc import Iterator

import numpy as np

from benchmarks.timing import Comparison, best_times, run_peer
from elastolib import ibeam, strips

SIZES = 200, 80, 4, 12  # h, b, t and δ of the paper's example
LENGTHS = np.geomspace(25, 5000, 100)
REPEATS = 10


def sixteen_strips() -> strips.Profile:
    """Four strips in each flange and eight in the web."""
    h, b, t, delta = SIZES
    flanges = [(x, y) for y in (-h / 2, h / 2) for x in np.linspace(-b / 2, b / 2, 5)]
    web = [(0, y) for y in np.linspace(-h / 2, h / 2, 9)[1:-1]]
    path = [2, *range(10, 17), 7]
    links = [(i, i + 1, delta) for i in (0, 1, 2, 3, 5, 6, 7, 8)]
    return strips.Profile(flanges + web, links + [(*path[i : i + 2], t) for i in range(8)])


def paper_model() -> None:
    column = ibeam.Column(*SIZES, LENGTHS)
    for family in ("torsional", "symmetric"):
        ibeam.critical_strain(column, family)


def run() -> Iterator[Comparison | str]:
    profile = sixteen_strips()
    request = {"nodes": profile.nodes.tolist(), "strips": profile.strips.tolist(), "poisson": 0.3}
    peer = run_peer("pycufsm_curve.py", request | {"lengths": LENGTHS.tolist(), "repeats": REPEATS})
    lowest, with_modes, model = best_times(
        lambda: strips.critical_strain(sixteen_strips(), LENGTHS),
        lambda: strips.modes(sixteen_strips(), LENGTHS, count=1),
        paper_model,
        repeats=REPEATS,
    )
    curve = "100 lengths, 16 strips"
    yield Comparison(f"{curve}, lowest value", "pyCUFSM 0.2.0", lowest, peer["seconds"], target=20)
    yield Comparison(f"{curve}, with its mode", "pyCUFSM 0.2.0", with_modes, peer["seconds"])
    yield Comparison("The paper's model, both families", "our strips", model, lowest, target=1)
    gap = np.abs(strips.critical_strain(profile, LENGTHS) / peer["strains"] - 1).max()
    yield f"The curves differ by at most {gap:.0e}. pyCUFSM computes the mode in both rows."
