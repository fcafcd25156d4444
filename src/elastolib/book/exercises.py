"""The self-check of an exercise, and the folded result of its solution."""

import html
import importlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from IPython.display import display
from numpy.typing import ArrayLike

from elastolib._arguments import one_of, real

# The module in `answers` that holds each chapter's exercises.
CHAPTERS = {
    "1": "elastica",
    "2": "eccentric",
    "3": "follower",
    "4": "sections",
    "5": "ibeam",
    "6": "column",
}


@dataclass(frozen=True)
class Exercise:
    """How to compute an answer, how close is right (relative), and what to say to a wrong one."""

    answer: Callable[[], ArrayLike]
    hint: str
    tolerance: float = 0.005


def check(exercise: str, answer: object) -> None:
    """Say whether `answer` to an exercise such as ``"1.2"`` is right. None is passed over."""
    task = _find(exercise)
    if answer is not None and answer is not ...:
        print(_verdict(task, answer))


def reveal(exercise: str, answer: object, result: object) -> None:
    """End a solution: check its `answer`, and show its `result` only to a reader who asks.

    JupyterLab unfolds the output of every cell that it runs, so the fold is in the output itself.
    """
    text = f"{result}\n{_verdict(_find(exercise), answer)}"
    folded = f"<details><summary>Show the answer</summary><pre>{html.escape(text)}</pre></details>"
    display({"text/html": folded, "text/plain": text}, raw=True)


def _find(exercise: str) -> Exercise:
    chapter = one_of("the chapter of an exercise", str(exercise).partition(".")[0], CHAPTERS)
    module = importlib.import_module(f"elastolib.book.answers.{CHAPTERS[chapter]}")
    exercises: dict[str, Exercise] = module.EXERCISES
    return exercises[one_of("exercise", exercise, exercises)]


def _verdict(task: Exercise, answer: object) -> str:
    expected = np.atleast_1d(np.asarray(task.answer(), dtype=float))
    wanted = "one number" if expected.size == 1 else f"{expected.size} numbers"
    try:
        given = real("answer", answer).reshape(expected.shape)
    except ValueError:
        return f"✗ Not yet: the answer is {wanted}. Hint: {task.hint}"
    if np.allclose(given, expected, rtol=task.tolerance, atol=0):
        return "✓ Right."
    return f"✗ Not yet. Hint: {task.hint}"
