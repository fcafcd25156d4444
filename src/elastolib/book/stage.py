"""Fast frames: the fixed part of a figure is drawn once, and only the moving part again."""

import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray


class Stage:
    """A figure whose present contents are its scenery; what is added later lasts for one frame."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self._canvas = FigureCanvasAgg(figure)
        self._paint_scenery()
        figure.set_layout_engine("none")
        for axes in figure.axes:
            axes.set_autoscale_on(False)
        self._fixed = {artist for axes in figure.axes for artist in axes.get_children()}

    @contextmanager
    def frame(self) -> Iterator[None]:
        """Paint what the block adds to the axes over the scenery, then take it off the axes."""
        for axes in self.figure.axes:
            axes.set_prop_cycle(None)
        try:
            yield
            self._paint(self._moving())
        finally:
            for artist in self._moving():
                artist.remove()
            for axes in self.figure.axes:
                axes.containers.clear()

    def png(self, *, small: bool = False) -> bytes:
        """The last frame, encoded quickly, or slowly and small."""
        pixels = np.asarray(self._canvas.buffer_rgba())
        return _encode_png(pixels[..., :3], level=7) if small else _encode_png(pixels, level=1)

    def _moving(self) -> list[Artist]:
        everything = (artist for axes in self.figure.axes for artist in axes.get_children())
        return [artist for artist in everything if artist not in self._fixed]

    def _paint(self, moving: list[Artist]) -> None:
        if self._view() != self._painted_view:
            for artist in moving:
                artist.set_animated(True)  # leaves it out of the scenery
            self._paint_scenery()
        self._canvas.restore_region(self._scenery)
        for artist in sorted(moving, key=Artist.get_zorder):
            if hasattr(artist, "do_3d_projection"):
                artist.do_3d_projection()
            self.figure.draw_artist(artist)

    def _paint_scenery(self) -> None:
        self._canvas.draw()
        self._scenery = self._canvas.copy_from_bbox(self.figure.bbox)
        self._painted_view = self._view()

    def _view(self) -> list[Any]:
        return [_view_of(axes) for axes in self.figure.axes]


def _view_of(axes: Axes) -> tuple[Any, ...]:
    """What a frame may change that makes the scenery out of date."""
    limits = axes.get_xlim(), axes.get_ylim(), axes.get_xscale(), axes.get_yscale()
    labels = axes.get_xlabel(), axes.get_ylabel(), axes.get_title("left")
    return limits, labels, getattr(axes, "azim", None), getattr(axes, "elev", None)


def _encode_png(pixels: NDArray[np.uint8], level: int) -> bytes:
    """RGB or RGBA as a PNG with no row filters. Pillow's search for filters triples the time."""
    height, width, channels = pixels.shape
    rows = np.zeros((height, 1 + width * channels), np.uint8)  # each starts with its filter, 0
    rows[:, 1:] = pixels.reshape(height, -1)
    header = struct.pack(">IIBBBBB", width, height, 8, {3: 2, 4: 6}[channels], 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, level), b"IEND"]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
