"""Recording one explorer: its stills, its frames, and what the page needs to know of them."""

import io
from pathlib import Path
from typing import Any

from PIL import Image

from elastolib.book.explorer import FINE, Explorer, Recorder
from web.recording.packing import Chunk
from web.recording.plan import Point, essential, plan
from web.recording.stops import Track, track_of

# The budgets are counts and bytes, never seconds, so that two builds give the same site.
MOST_BYTES = 1_200_000  # for one explorer
CHUNK_BYTES = 100_000
SLOW_SHARE = 0.04  # of the frames: a slow explorer gets one share, and one more for each control
_LARGEST_SVG = 500_000  # bytes; a still with more is printed from pixels


def record(explorer: Explorer, stem: Path, frames: int, numbers: list[float]) -> dict[str, Any]:
    """Write ``stem.png``, a still for print, and ``stem.0.js`` and so on. Returns their index.

    `numbers` are those that the text mentions, which the sliders should be able to reach.
    """
    settings = "; ".join(control.setting() for control in explorer.controls.values())
    index = _write_stills(explorer, stem)
    index |= {"name": stem.name, "text": explorer.text, "settings": settings}
    if explorer.controls:
        index["player"] = _Session(explorer, stem, numbers).record(frames)
    return index


def _write_stills(explorer: Explorer, stem: Path) -> dict[str, Any]:
    picture = Image.open(io.BytesIO(explorer.picture.value)).convert("RGB")
    picture.save(f"{stem}.png")
    sharp = Path(f"{stem}.print.svg")
    explorer.savefig(sharp, dpi=300, metadata={"Date": None})
    if sharp.stat().st_size > _LARGEST_SVG:
        sharp.unlink()
        explorer.savefig(sharp := sharp.with_suffix(".png"), dpi=300)
    return {"size": picture.size, "print": sharp.name}


class _Session:
    def __init__(self, explorer: Explorer, stem: Path, numbers: list[float]) -> None:
        self._explorer, self._stem, self._recorder = explorer, stem, Recorder()
        self._tracks = {name: track_of(explorer, name, numbers) for name in explorer.controls}
        self._points: list[Point] = []
        self._chunks = [Chunk()]

    def record(self, frames: int) -> dict[str, Any]:
        tracks = list(self._tracks.values())
        anchors = [self._point(values) for values in [{}, *self._explorer.presets.values()]]
        self._add(essential(tracks, anchors))
        self._add(plan(tracks, anchors, self._budget(frames)))
        for number, chunk in enumerate(self._chunks):
            Path(f"{self._stem}.{number}.js").write_text(chunk.script(), encoding="ascii")
        return {
            "unit": FINE,
            "controls": [self._describe(k, track) for k, track in enumerate(tracks)],
            "presets": {
                label: self._preset(values) for label, values in self._explorer.presets.items()
            },
            "points": self._points,
            "chunks": [chunk.frames for chunk in self._chunks],
        }

    def _point(self, values: Any) -> Point:
        start = {name: control.value for name, control in self._explorer.controls.items()}
        return tuple(self._tracks[name].values.index(v) for name, v in (start | values).items())

    def _preset(self, values: Any) -> int:
        return self._points.index(self._point(values))

    def _budget(self, frames: int) -> int:
        """How many frames there is room for, judging by those recorded so far."""
        first, *others = self._chunks
        each = sum(chunk.size for chunk in others) / max(len(self._points) - 1, 1)
        affordable = (MOST_BYTES - first.size) / max(each, 1)
        share = SLOW_SHARE * (1 + len(self._tracks)) if self._explorer.slow else 1
        return int(min(frames * min(share, 1), affordable))

    def _add(self, points: list[Point]) -> None:
        for point in points[len(self._points) :]:
            if self._points and (len(self._chunks) == 1 or self._chunks[-1].size > CHUNK_BYTES):
                self._chunks.append(Chunk(self._chunks[0]))
            stops = zip(self._tracks.items(), point, strict=True)
            values = {name: track.values[stop] for (name, track), stop in stops}
            self._chunks[-1].add(*self._explorer.record(self._recorder, values))
            self._points.append(point)

    def _describe(self, control: int, track: Track) -> dict[str, Any]:
        recorded = sorted({point[control] for point in self._points})
        names = {stop: track.names[stop] for stop in recorded}
        return {
            "label": track.label,
            "kind": track.kind,
            "stops": len(track.values),
            "names": names,
            "sizes": {stop: str(track.values[stop]) for stop in recorded if track.kind == "picker"},
        }
