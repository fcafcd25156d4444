"""Imports run one way: notebooks, then the book, then the solvers."""

import subprocess
import sys

import pytest

BOOK = {"matplotlib", "ipywidgets", "IPython", "sympy", "elastolib.book", "elastolib.papers"}
MESHING = {"meshpy", "skfem", "shapely"}


@pytest.mark.parametrize(
    ("modules", "forbidden"),
    [
        ("elastica, eccentric, follower, ibeam, strips", BOOK | MESHING),
        ("sections, columns", BOOK | {"ezdxf"}),
        ("cli", BOOK | MESHING | {"numpy", "jupyterlab"}),
    ],
)
def test_a_solver_loads_only_what_it_needs(modules, forbidden):
    code = f"import sys; from elastolib import {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not forbidden.intersection(loaded)
