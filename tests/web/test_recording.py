"""A chapter that a lecturer has written, on its way to a page."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from web.pages import as_page
from web.recording import record_all

CODE = """%matplotlib inline
from elastolib.book import Slider, explore, panels
%time figure, axes = panels(height=1)
axes.set(xlim=(0, 1), ylim=(0, 1))

@explore(figure, x=Slider(0, 1, 0.5, "x", step=0.01))
def square(x):
    axes.plot(x, x**2, "o")
    return f"<b>{x**2}"
"""


def test_it_is_recorded_again_only_when_it_must_be(tmp_path, capfd):
    path = tmp_path / "08_mine.ipynb"

    def stops_for(text):
        nbformat.write(new_notebook(cells=[new_code_cell(CODE), new_markdown_cell(text)]), path)
        recording = record_all([path], tmp_path, frames=4)[path.stem]
        with pytest.raises(SystemExit, match=r"08_mine\.ipynb has not saved.*elastolib build"):
            as_page(path, recording, root="")
        [[figure]] = recording["figures"]
        assert figure["text"] == "<b>0.25"
        return {*figure["player"]["controls"][0]["names"].values()}, capfd.readouterr().out

    stops, said = stops_for("Try 0.37.")
    assert (stops, "figure 1 of 1" in said) == ({"0.00", "0.37", "0.50", "1.00"}, True)
    assert stops_for("Now try 0.37.") == (stops, "08_mine: unchanged\n")
    assert "0.81" in stops_for("Now try 0.81.")[0]
