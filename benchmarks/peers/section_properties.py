# /// script
# requires-python = ">=3.11"
# dependencies = ["sectionproperties[numba]==3.10.2"]
#
# [tool.uv]
# # Version 3 has no wheel for older Linux systems; version 2 builds from source.
# override-dependencies = ["cytriangle>=2,<3"]
# ///
"""Time sectionproperties: mesh, geometric and warping analysis, with its numba kernels.

Reads a JSON list of {outline, holes, mesh_size} and prints a list of results with their times.
"""

import json
import sys
import time

from sectionproperties.analysis import Section, fea
from sectionproperties.pre import Geometry
from shapely import Polygon

PATIENCE = 1.0  # seconds spent on repeats of one case


def analyse(outline, holes, mesh_size):
    # Shape functions are cached by coordinates, which would make a repeat cheaper than a first run.
    for function in vars(fea).values():
        if hasattr(function, "cache_clear"):
            function.cache_clear()
    start = time.perf_counter()
    geometry = Geometry(Polygon(outline, holes))
    geometry.create_mesh(mesh_sizes=mesh_size)
    section = Section(geometry)
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return {"seconds": time.perf_counter() - start, "torsion_constant": section.get_j()}


def best_run(case):
    runs = [analyse(**case)]
    while sum(run["seconds"] for run in runs) < PATIENCE:
        runs.append(analyse(**case))
    return min(runs, key=lambda run: run["seconds"])


if __name__ == "__main__":
    analyse([(0, 0), (1, 0), (0, 1)], [], 0.1)  # numba compiles here, outside the timings
    print(json.dumps([best_run(case) for case in json.load(sys.stdin)]))
