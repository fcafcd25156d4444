"""Run benchmarks and print their results as Markdown.

Each benchmark is a module whose ``run()`` yields `Comparison` rows, and strings for anything else
it measures.
"""

import argparse
import importlib
import os
from pathlib import Path

from benchmarks.timing import Comparison

HEADER = "| Task | Peer | Ours | Peer's | Speed-up | Target |\n|---|---|--:|--:|--:|---|"
NAMES = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))


def figures(value: float) -> str:
    return f"{float(f'{value:.3g}'):,g}"


def duration(seconds: float) -> str:
    return f"{figures(seconds)} s" if seconds >= 1 else f"{figures(1000 * seconds)} ms"


def row(result: Comparison) -> str:
    verdict = ""
    if result.target is not None:
        met = result.speed_up >= result.target
        verdict = f"{figures(result.target)}, {'met' if met else 'MISSED'}"
    times = f"{duration(result.ours)} | {duration(result.theirs)}"
    return f"| {result.task} | {result.peer} | {times} | {figures(result.speed_up)} | {verdict} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no benchmark named {', '.join(sorted(unknown))}")
    # One BLAS thread for us and for every peer; this must come before NumPy is imported.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    for name in names:
        results = list(importlib.import_module(f"benchmarks.bench_{name}").run())
        print(f"\n## {name}")
        if rows := [row(r) for r in results if isinstance(r, Comparison)]:
            print("", HEADER, *rows, sep="\n")
        print(*(f"\n{r}" for r in results if isinstance(r, str)), sep="\n", flush=True)


if __name__ == "__main__":
    main()
