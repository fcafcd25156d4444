"""What becomes of a notebook's formulas and exercises on a page."""

import pytest

from web import markup
from web.formulas import parts_of


@pytest.mark.parametrize(
    "parts",
    [
        ["a = 1"],
        ["a = 1,", r"b = \frac{1 \quad 2}{3},", r"c = \{1"],
        [r"\left(a \quad b\right) \rightarrow c,", r"\begin{aligned} a \\ &\quad b \end{aligned}"],
    ],
)
def test_a_formula_is_cut_only_between_its_statements(parts):
    assert parts_of(r" \qquad ".join(parts)) == parts


@pytest.mark.parametrize("remark", ["[p, ω], in kN", "(p, ω), in kN"])
def test_the_label_of_an_answer_has_none_of_pythons_brackets(remark):
    html = markup.exercise("1.1", {"answer": [1, 2]}, remark)
    assert "Your answer to 1.1 (p, ω, in kN, with spaces between)" in html
