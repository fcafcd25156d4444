"""The stopwatch and the result row that all benchmarks share."""

import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Comparison:
    """Our time and a peer's, in seconds, for the same task."""

    task: str
    peer: str
    ours: float
    theirs: float
    target: float | None = None  # the least speed-up we accept

    @property
    def speed_up(self) -> float:
        return self.theirs / self.ours


def best_times(*tasks: Callable[[], object], repeats: int = 5) -> list[float]:
    """The shortest time of each task. They take turns, so that a busy spell slows them all."""
    best = [float("inf")] * len(tasks)
    for _ in range(repeats):
        for i, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            best[i] = min(best[i], time.perf_counter() - start)
    return best


def run_peer(script: str, request: object) -> Any:
    """Run ``peers/<script>`` in an environment of its own, with JSON in and JSON out.

    The script names its requirements in a PEP 723 header and does its own timing.
    """
    command = ["uv", "run", "--quiet", "--script", str(Path(__file__).parent / "peers" / script)]
    reply = subprocess.run(
        command, input=json.dumps(request), stdout=subprocess.PIPE, text=True, check=True
    )
    return json.loads(reply.stdout.splitlines()[-1])
