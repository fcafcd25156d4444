"""Which settings are recorded, and which address the site takes for its own."""

import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbformat import v4

from elastolib.book import Choice, Slider, explore, panels
from web import pages
from web.recording.plan import essential, plan
from web.recording.prose import numbers_after_cells, numbers_in
from web.recording.stops import Track, track_of


@given(st.data(), st.lists(st.integers(2, 120), min_size=1, max_size=4), st.integers(1, 300))
def test_a_plan_keeps_its_budget_and_holds_the_start_and_the_presets(data, sizes, budget):
    tracks = [Track("", "menu" if n < 5 else "slider", [*range(n)], []) for n in sizes]
    point = st.tuples(*(st.integers(0, n - 1) for n in sizes))
    anchors = data.draw(st.lists(point, min_size=1, max_size=3))
    points, least = plan(tracks, anchors, budget), essential(tracks, anchors)
    assert points[0] == anchors[0]
    assert points[: len(least)] == least
    assert {*anchors} <= {*points}
    assert len({*points}) == len(points) <= max(budget, len(least))
    assert all(len({point[k] for point in points}) > 1 for k in range(len(sizes)))


def test_one_slider_gets_every_stop_that_fits():
    track = Track("", "slider", [*range(101)], [])
    assert sorted(plan([track], [(30,)], 400)) == [(stop,) for stop in range(101)]


def test_each_stop_is_the_number_that_its_readout_shows():
    controls = {
        "a": Slider(-1, 1, 0.25, "a", step=0.1),
        "b": Slider(0.3, 100, 10, "b", log=True),
        "c": Choice({"one": 1, "two": 2}, "c"),
    }
    presets = {"odd": {"a": 1 / 3}}
    explorer = explore(panels(height=1)[0], presets=presets, **controls)(lambda a, b, c: None)
    for name, needed in [("a", {-1, 0.25, 1 / 3, 1}), ("b", {0.3, 10, 100})]:
        track = track_of(explorer, name)
        shown = [float(text.replace("−", "-")) for text in track.names]
        assert shown == pytest.approx(track.values, rel=1e-5)
        assert needed <= {*track.values}
    assert track_of(explorer, "c") == Track("c", "menu", [1, 2], ["one", "two"])


@pytest.mark.parametrize(
    ("origin", "found"),
    [
        ("git@github.com:owner/book.git", "owner/book"),
        ("https://github.com/owner/book", "owner/book"),
        ("https://example.org/owner/book.git", None),
        (None, None),
    ],
)
def test_no_address_is_invented(tmp_path, monkeypatch, origin, found):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    monkeypatch.setattr(pages, "ROOT", tmp_path)
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    if origin:
        subprocess.run(["git", "remote", "add", "origin", origin], cwd=tmp_path, check=True)
    assert pages.github_repository() == found


def test_the_numbers_of_a_text_are_its_values_and_not_its_references():
    text = (
        r"Set $m_1$ to 1.39, $\eta = 1/2$ or −10, at 1,200 or $2{,}500$ mm. By (2.10) and "
        "[chapter 2](02_eccentric_compression.ipynb), Figure 3 shows 17% of $x^2$."
    )
    assert numbers_in(text) == [1.39, 0.5, -10, 1200, 2500]
    cells = [v4.new_markdown_cell("1"), v4.new_code_cell("2"), v4.new_markdown_cell("3\n## 4\n5")]
    assert numbers_after_cells([*cells, v4.new_code_cell("6")]) == [[3], []]


def test_a_reader_can_set_a_mentioned_value_and_then_move_the_other_slider():
    controls = {"a": Slider(0, 1.6, 0.8, "a", step=0.001), "b": Slider(0, 300, 7, "b", step=1)}
    explorer = explore(panels(height=1)[0], **controls)(lambda a, b: None)
    a, b = (track_of(explorer, name, [1.393, 0.12345, 2000, 41.0]) for name in controls)
    assert [a.values[stop] for stop in a.mentioned] == [1.393]
    assert [repr(b.values[stop]) for stop in b.mentioned] == ["41"]
    start, wanted = (a.values.index(0.8), 7), a.values.index(1.393)
    line = {second for first, second in plan([a, b], [start], 300) if first == wanted}
    assert {0, 7, 41, 300} < line
