"""The exercise check, the derivation check and tables."""

import pytest
import sympy

from elastolib.book import check, reveal, table, verify


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        (None, ""),
        (178, "✓ Right.\n"),  # 2,000 mm × 0.08897
        (180, "✗ Not yet. Hint: put n = 1.01"),
        (-178, "✗ Not yet. Hint"),
        ("178 mm", "✗ Not yet: the answer is one number."),
        ([178, 178], "✗ Not yet: the answer is one number."),
        (float("nan"), "✗ Not yet"),
    ],
)
def test_check(capsys, answer, verdict):
    check("1.1", answer)
    said = capsys.readouterr().out
    assert said.startswith(verdict)
    assert bool(said) == bool(verdict)


@pytest.mark.parametrize("exercise", ["1.99", "9.1", 1.1])
def test_check_refuses_an_unknown_exercise(exercise):
    with pytest.raises(ValueError, match="must be"):
        check(exercise, None)


def test_reveal_folds_the_result_and_its_verdict(monkeypatch):
    shown = []
    monkeypatch.setattr("elastolib.book.exercises.display", lambda data, raw: shown.append(data))
    reveal("1.1", 100, "f < L")
    assert shown[0]["text/plain"].startswith("f < L\n✗ Not yet")
    assert shown[0]["text/html"].startswith(
        "<details><summary>Show the answer</summary><pre>f &lt;"
    )


def test_verify_passes_a_true_step_and_stops_at_a_false_one(capsys):
    x = sympy.Symbol("x")
    verify("(1)", sympy.sin(2 * x), 2 * sympy.sin(x) * sympy.cos(x))
    assert capsys.readouterr().out == "✓ (1)\n"
    with pytest.raises(AssertionError, match=r"\(2\) does not follow"):
        verify("(2)", sympy.sin(2 * x), 2 * sympy.sin(x))
    with pytest.raises(AssertionError, match="differ by x"):
        verify("(3)", sympy.Matrix([1, x]), sympy.Matrix([1, 0]))


def test_table_aligns_numbers_and_refuses_a_short_row(monkeypatch):
    shown = []
    monkeypatch.setattr("elastolib.book.reports.display", lambda data, raw: shown.append(data))
    table(["name", "value"], [["a|b", 1e-05]])
    assert shown[0]["text/markdown"] == "| name | value |\n| :-- | --: |\n| a\\|b | 1e-05 |"
    with pytest.raises(ValueError, match="2 cells"):
        table(["name", "value"], [["a"]])
