"""The section solver beside sectionproperties, and how its cost grows with the outline.

Both start from vertices and end with J, the warping constant, the shear centre and the shear
areas. The peer is given the coarsest uniform mesh that reaches the error in J, found beforehand,
and its numba kernels. We are given only the tolerance.
"""

import json
import multiprocessing
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from benchmarks.timing import Comparison, best_times, run_peer
from elastolib import sections

REFERENCE = Path(__file__).parents[1] / "tests" / "reference"
SHAPES = {s["name"]: s for s in json.loads((REFERENCE / "sections.json").read_text())["sections"]}
MESHES = json.loads((REFERENCE / "sections_peer_meshes.json").read_text())["mesh_sizes"]
PEER = "sectionproperties 3.10.2"
TARGETS = {"1e-4": (10, 150), "1e-3": (None, None)}  # for each shape, and for the geometric mean


def constants(shape, tol):
    return sections.analyse(sections.Section(shape["outer"], shape["holes"]), tol=tol)


def with_stresses(shape, tol):
    return constants(shape, tol).shear_stress(shape["point"], torque=1)


def race(accuracy):
    tol, (each, overall) = float(accuracy), TARGETS[accuracy]
    rows, stresses = [], []
    replies = run_peer(
        "section_properties.py",
        [
            {"outline": SHAPES[n]["outer"], "holes": SHAPES[n]["holes"], "mesh_size": m[accuracy]}
            for n, m in MESHES.items()
        ],
    )
    for name, reply in zip(MESHES, replies, strict=True):
        shape = SHAPES[name]
        for found in (constants(shape, tol).torsion_constant, reply["torsion_constant"]):
            if not abs(found / shape["torsion_constant"] - 1) <= tol:
                raise RuntimeError(f"J = {found} for {name} is not within {accuracy}")
        (ours,) = best_times(partial(constants, shape, tol), repeats=100)
        rows.append(Comparison(f"{name}, J to {accuracy}", PEER, ours, reply["seconds"], each))
        stresses += best_times(partial(with_stresses, shape, tol), repeats=2)
    ours, theirs = geometric_mean(r.ours for r in rows), geometric_mean(r.theirs for r in rows)
    yield from rows
    yield Comparison(f"Geometric mean, J to {accuracy}", PEER, ours, theirs, overall)
    yield (
        f"At tol = {accuracy}, refining further for stresses at every point, which the peer is not "
        f"asked to do, brings our geometric mean to {1000 * geometric_mean(stresses):.0f} ms."
    )


def ellipse(vertices):
    return sections.ellipse(2, 1, vertices)


def gear(vertices):
    """Every vertex is a sharp corner, and half of them are re-entrant."""
    count = np.arange(vertices)
    z = (1 + 0.1 * (count // 2 % 2)) * np.exp(2j * np.pi * count / vertices)
    return sections.Section(np.column_stack([z.real, z.imag]))


def plate(vertices):
    """A square plate with rows of square holes, whose corners are all re-entrant."""
    rows, square = round((vertices / 4 - 1) ** 0.5), np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    holes = [square + 2 * np.array(place) + 1 for place in np.ndindex(rows, rows)]
    return sections.Section((2 * rows + 1) * square, holes)


def cost(build, vertices):
    """Seconds, and the peak memory of the whole process in MB. Run it in a process of its own."""
    start = time.perf_counter()
    sections.analyse(build(vertices))
    seconds = time.perf_counter() - start
    if sys.platform != "linux":
        return seconds, float("nan")
    status = Path("/proc/self/status").read_text()
    return seconds, int(status.split("VmHWM:")[1].split()[0]) / 1024


def growth():
    lines = ["| Outline | Vertices | Time | Peak memory of the process |", "|---|--:|--:|--:|"]
    sizes = {ellipse: (100, 300, 1000, 10_000), gear: (100, 300, 1000), plate: (104, 328, 904)}
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        for build, counts in sizes.items():
            for n in counts:
                seconds, memory = pool.submit(cost, build, n).result()
                name = build.__name__
                lines.append(f"| {name} | {n:,} | {1000 * seconds:,.0f} ms | {memory:.0f} MB |")
    return "\n".join(lines)


def run():
    for accuracy in TARGETS:
        yield from race(accuracy)
    yield growth()
