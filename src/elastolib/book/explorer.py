"""An explorer: a figure, its controls, and a function that draws the moving part."""

import base64
import threading
from collections.abc import Callable, Mapping
from types import FunctionType
from typing import Any, TypeAlias

import ipywidgets as widgets
from IPython.display import display
from matplotlib.figure import Figure

from elastolib.book.controls import Control
from elastolib.book.reports import bundle, plain_text
from elastolib.book.stage import Stage
from elastolib.book.style import SCREEN_DPI

Draw: TypeAlias = Callable[..., str | None]
Presets: TypeAlias = Mapping[str, Mapping[str, Any]]

# Some kernels run widget callbacks on a thread of their own, and Matplotlib is not thread-safe.
_DRAWING = threading.RLock()


class Explorer:
    """Redraws a figure when one of its controls changes. Made by `explore`."""

    def __init__(
        self,
        figure: Figure,
        draw: Draw,
        controls: Mapping[str, Control],
        presets: Presets,
        slow: bool,
    ) -> None:
        self.controls = controls
        self.presets = presets
        self.caption = ""
        self.error: Exception | None = None
        width = round(SCREEN_DPI * figure.get_figwidth())
        self.picture = widgets.Image(format="png", width=width, layout={"max_width": "100%"})
        self.note = widgets.HTML(layout={"max_width": f"{width}px"})
        self._draw = _with_present_variables(draw)
        self._slow = slow
        self._setting = False
        with _DRAWING:
            self._stage = Stage(figure)
        for control in controls.values():
            control.watch(self.redraw)
            if slow:
                control.wait_for_release()

    def set(self, **values: Any) -> None:
        """Move several controls and draw once."""
        self._setting = True
        try:
            for name, value in values.items():
                self.controls[name].value = value
        finally:
            self._setting = False
        self.redraw()

    def redraw(self) -> None:
        """Draw the present settings; if that fails, keep the last picture and give the reason."""
        if self._setting:
            return
        with _DRAWING:
            if self._slow:
                self.note.value = plain_text("Working…")
            try:
                self._draw_frame()
            except Exception as error:  # a notebook shows nothing of an error in a callback
                self.error = error
                self.note.value = plain_text(_reason(error), alert=True)

    def show(self) -> None:
        """Display the live explorer, with a picture and a line of text for the saved notebook."""
        with _DRAWING:
            self._draw_frame()
            png = base64.b64encode(self._stage.png(small=True)).decode()
        still = {"image/png": png, "text/plain": self.caption}
        size = {"image/png": {"width": int(self.picture.width)}}
        display(still | bundle(self._view()) if self.controls else still, metadata=size, raw=True)

    def _draw_frame(self) -> None:
        with self._stage.frame():
            caption = self._draw(**{name: c.value for name, c in self.controls.items()})
        self.caption, self.error = caption or "", None
        self.picture.value = self._stage.png()
        self.note.value = plain_text(self.caption)

    def _view(self) -> Any:
        rows = [[control.view for control in self.controls.values()]]
        if self.presets:
            rows.insert(0, [self._button(*preset) for preset in self.presets.items()])
        wrap = {"flex_flow": "row wrap", "max_width": f"{int(self.picture.width) + 20}px"}
        return widgets.VBox([*(widgets.Box(r, layout=wrap) for r in rows), self.picture, self.note])

    def _button(self, label: str, values: Mapping[str, Any]) -> Any:
        button = widgets.Button(description=label, layout={"width": "auto"})
        button.on_click(lambda _: self.set(**values))
        return button


def explore(
    figure: Figure, *, presets: Presets | None = None, slow: bool = False, **controls: Control
) -> Callable[[Draw], Explorer]:
    """Decorate a function that draws the moving part of `figure`, and show it with `controls`.

    The function takes one argument for each control, draws with plain Matplotlib and returns a
    line of text with its key numbers. What is on the figure already stays fixed. The function sees
    the notebook's variables as they are now, so later cells may reuse names such as ``axes``.

    `presets` maps the label of a button to the values it sets. A `slow` explorer waits until a
    slider is released, and says that it is working.
    """

    def start(draw: Draw) -> Explorer:
        explorer = Explorer(figure, draw, controls, presets or {}, slow)
        explorer.show()
        return explorer

    return start


def _reason(error: Exception) -> str:
    if isinstance(error, ValueError):
        return f"No answer here: {error}"
    return f"The cell's function failed with {type(error).__name__}: {error}"


def _with_present_variables(draw: Draw) -> Draw:
    """Copy `draw`, and the functions defined beside it, onto a snapshot of their globals."""
    if not isinstance(draw, FunctionType):
        return draw
    snapshot = dict(draw.__globals__)

    def copy(old: FunctionType) -> FunctionType:
        new = FunctionType(old.__code__, snapshot, old.__name__, old.__defaults__, old.__closure__)
        new.__kwdefaults__ = old.__kwdefaults__
        return new

    for name, value in draw.__globals__.items():
        if isinstance(value, FunctionType) and value.__globals__ is draw.__globals__:
            snapshot[name] = copy(value)
    return copy(draw)
