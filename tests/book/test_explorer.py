import base64
import io

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.image import imread

from elastolib.book import Choice, Slider, explore, panels


@pytest.fixture(autouse=True)
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr("elastolib.book.explorer.display", lambda data, **_: outputs.append(data))
    return outputs


def pixels(png):
    return (imread(io.BytesIO(png))[..., :3] * 255).round()


def line_explorer(**options):
    figure, axes = panels(height=1.5)
    axes.set(xlim=(0, 1), ylim=(0, 1))
    calls = []

    @explore(figure, level=Slider(-1, 1, 0.5, "level"), top=Choice([1, 2], "top"), **options)
    def line(level, top):
        calls.append(line.note.value if calls else "")
        axes.plot([0.2, 0.8], [level, 0.1])
        if level < 0:
            raise ValueError("<b>level</b> is negative")
        axes.set_ylim(0, top)
        return f"level {level}"

    return line, figure, calls


@pytest.mark.parametrize("top", [1, 2])
def test_a_frame_is_what_a_full_redraw_would_give(top):
    explorer, figure, _ = line_explorer()
    explorer.set(level=0.2, top=top)
    explorer.set(level=0.8)
    assert not figure.axes[0].lines
    figure.axes[0].plot([0.2, 0.8], [0.8, 0.1], color="C0")
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    assert (pixels(explorer.picture.value) == np.asarray(canvas.buffer_rgba())[..., :3]).all()


def test_the_output_has_a_widget_a_picture_and_a_caption(shown):
    explorer, *_ = line_explorer()
    [output] = shown
    assert output["text/plain"] == "level 0.5"
    assert (pixels(base64.b64decode(output["image/png"])) == pixels(explorer.picture.value)).all()
    assert "application/vnd.jupyter.widget-view+json" in output


def test_no_answer_keeps_the_picture_gives_the_reason_as_text_and_recovers():
    explorer, *_ = line_explorer()
    first = explorer.picture.value
    explorer.controls["level"].value = -0.5
    assert explorer.picture.value == first
    assert "&lt;b&gt;level&lt;/b&gt; is negative" in explorer.note.value
    explorer.controls["level"].value = 0.5
    assert (explorer.picture.value, explorer.error) == (first, None)
    assert "level 0.5" in explorer.note.value


def test_a_preset_draws_once_and_a_slow_explorer_says_that_it_is_working():
    explorer, _, calls = line_explorer(presets={"high": {"level": 0.9, "top": 2}}, slow=True)
    explorer._view().children[0].children[0].click()
    assert explorer.caption == "level 0.9"
    assert len(calls) == 2
    assert "Working" in calls[1]
    assert not explorer.controls["level"].widget.continuous_update


def test_a_fault_in_the_first_frame_stops_the_cell():
    with pytest.raises(ZeroDivisionError):
        explore(panels(height=1)[0])(lambda: 1 / 0)


def test_later_cells_may_reuse_names():
    names = {"explore": explore, "Slider": Slider, "figure": panels(height=1)[0], "factor": 2}
    cell = (
        "def scaled(x): return factor * x\n"
        "@explore(figure, x=Slider(0, 9, 1, 'x', step=1))\n"
        "def draw(x): return f'{factor} {scaled(x)}'\n"
        "factor = 100"
    )
    exec(cell, names)
    names["draw"].set(x=3)
    assert names["draw"].caption == "2 6"


@pytest.mark.parametrize(("high", "step"), [(1, 0.01), (0.3, 0.002), (5, 0.05), (1500, 10)])
def test_default_step_is_round(high, step):
    assert Slider(0, high, 0, "x").widget.step == pytest.approx(step)


def test_a_logarithmic_slider_starts_on_one_of_its_steps():
    slider = Slider(0.3, 100, 10, "x", log=True, step=0.02).widget
    steps = (1 - slider.min) / slider.step
    assert (steps, slider.step) == (pytest.approx(round(steps)), pytest.approx(0.02, rel=0.01))


def test_play_button_moves_its_slider():
    slider = Slider(1, 2, 1, "t", step=0.25, play=True)
    player = slider.view.children[1]
    player.value = player.max
    assert slider.value == 2


def test_slider_refuses_a_start_outside_its_range():
    with pytest.raises(ValueError, match=r"value must be .*at most 1; got 2"):
        Slider(0, 1, 2, "x")
