# /// script
# requires-python = ">=3.11"
# dependencies = ["pycufsm==0.2.0", "numpy<2.4"]
# ///
"""Time pyCUFSM on one signature curve. It always computes mode shapes, and fails on NumPy 2.4."""

import json
import sys
import time

import numpy as np
from pycufsm.fsm import strip

request = json.load(sys.stdin)
nu, lengths = request["poisson"], np.array(request["lengths"])
free_and_unit_stress = [1, 1, 1, 1, 1.0]
unconstrained = {name: [0] for name in ("glob", "dist", "local", "other")}


def curve():
    """With E = 1 and a reference stress of 1, a load factor is a critical strain."""
    lowest, _, _ = strip(
        props=np.array([[0, 1, 1, nu, nu, 1 / (2 + 2 * nu)]]),
        nodes=np.array([[i, *xy, *free_and_unit_stress] for i, xy in enumerate(request["nodes"])]),
        elements=np.array([[i, *row, 0] for i, row in enumerate(request["strips"])]),
        lengths=lengths,
        springs=np.array([]),
        constraints=np.array([]),
        GBT_con=unconstrained | {"o_space": 1, "couple": 1, "orth": 2, "norm": 0},
        B_C="S-S",
        m_all=np.ones((len(lengths), 1)),
        n_eigs=1,
        sect_props={},
    )
    return np.ravel(lowest).tolist()


times = []
for _ in range(request["repeats"]):
    start = time.perf_counter()
    strains = curve()
    times.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(times), "strains": strains}))
