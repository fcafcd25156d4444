"""The controls of chapter 6: a standard shape or an uploaded file, a material and a length."""

import asyncio
import contextlib
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import numpy as np

from elastolib import sections
from elastolib.book import settings
from elastolib.book.controls import Choice, Control, Slider
from elastolib.book.reports import plain_text
from elastolib.book.settings import FILE, MATERIALS, Material, Setting
from elastolib.book.shapes import SHAPES, Size
from elastolib.columns._column import QUARTER_WAVES, analysis_of
from elastolib.sections._reading._file import MAX_BYTES
from elastolib.sections._reading._text import plain
from elastolib.sections._reading._units import METRES

_REST = 0.7  # seconds without a change before the figures further down start to catch up
_GAP = 0.05  # seconds between two of them, in which the reader's next move can get through
_LENGTHS = 10, 100_000
_OWN = "your own numbers"
_PROPERTIES = ["E (MPa)", "yield stress (MPa)", "Poisson's ratio ν", "density (kg/m³)"]


class ColumnPicker(Control):
    """A control whose value is a `Setting`. Give it to one explorer, and an `echo` to the rest."""

    def __init__(self) -> None:
        self._shape = Choice(list(SHAPES), "section")
        self._sliders = {name: [_slider(size) for size in SHAPES[name][1]] for name in SHAPES}
        self._material = Choice([*MATERIALS, _OWN], "material")
        self._properties = [widgets.FloatText(description=name) for name in _PROPERTIES]
        self._length = Slider(*_LENGTHS, 2000, "length L (mm)", log=True, step=0.01)
        self._length.widget.readout_format = ".0f"
        self._ends = Choice(list(QUARTER_WAVES), "ends")
        self._factor = widgets.FloatText(1, description="one unit of the file is")
        self._unit = widgets.Dropdown(options=list(METRES), value="mm", layout={"width": "90px"})
        self._scale, self._upload = widgets.HBox([self._factor, self._unit]), widgets.Box()
        self._drawing: sections.Section | None = None
        self._about_drawing = ""
        self._sizes, self._status = widgets.VBox(), widgets.HTML()
        self._watchers: list[Callable[[], None]] = []
        self._echoes: list[Echo] = []
        self._timer: asyncio.TimerHandle | None = None
        self._setting = False
        super().__init__(self._shape.widget, self._arrange())
        self._connect()
        self.value = settings.EXAMPLES["stud"]

    @property
    def value(self) -> Setting:
        shape = self._shape.value
        material = Material(*(box.value for box in self._properties))
        # The slider is logarithmic, so we drop the decimals that its readout does not show.
        common = material, float(round(self._length.value)), self._ends.value
        if shape != FILE:
            return Setting(shape, tuple(s.value for s in self._sliders[shape]), *common)
        scale = self._factor.value * (1000 * METRES[self._unit.value])
        return Setting(FILE, (), *common, self._drawing, scale)

    @value.setter
    def value(self, setting: Setting) -> None:
        self._show(setting, "mm")

    def open(self, path: str | os.PathLike[str]) -> None:
        """Take the section from a file on the disk. A bad file raises, and changes nothing."""
        self._take(Path(path).name, sections.read_file(path))

    def echo(self) -> "Echo":
        """A control for another explorer. It takes this one's value once the reader pauses."""
        self._echoes.append(Echo(self))
        return self._echoes[-1]

    def watch(self, changed: Callable[[], None]) -> None:
        self._watchers.append(changed)

    def wait_for_release(self) -> None:
        for control in self._controls():
            control.wait_for_release()

    def ends(self) -> list[Setting]:
        return [*(end for shape in SHAPES for end in settings.slider_ends(shape)), *_other_ends()]

    def _controls(self) -> list[Control]:
        sliders = [slider for row in self._sliders.values() for slider in row]
        return [self._shape, self._length, self._ends, *sliders]

    def _arrange(self) -> Any:
        """Two narrow columns, so that the controls and the picture fit on one screen."""
        controls = [*self._controls(), self._material]
        for widget in [*(control.widget for control in controls), self._factor, *self._properties]:
            widget.style.description_width, widget.layout.width = "135px", "98%"
        limit = widgets.Label(f"CSV, aerofoil .dat, WKT or DXF, up to {MAX_BYTES / 1e6:g} MB")
        left = [self._shape.view, self._sizes, self._upload, limit]
        right = [self._length.view, self._ends.view, self._material.view, *self._properties]
        halves = [widgets.VBox(half, layout={"flex": "1 1 340px"}) for half in (left, right)]
        row = widgets.Box(halves, layout={"flex_flow": "row wrap"})
        return widgets.VBox([row, self._status], layout={"width": "100%"})

    def _connect(self) -> None:
        for control in self._controls():
            control.watch(self._changed)
        for widget in [self._factor, self._unit, *self._properties]:
            widget.observe(lambda _: self._changed(), "value")
        self._material.watch(self._material_chosen)

    def _renew_upload(self) -> None:
        """An old button ignores the same file again, and hangs if the server drops a huge one."""
        button = widgets.FileUpload(description="Upload a file", layout={"width": "170px"})
        button.observe(lambda change: self._uploaded(change.new[0]), "value")
        old, self._upload.children = self._upload.children, [button]
        for widget in old:
            widget.close()

    def _show(self, setting: Setting, unit: str) -> None:
        """Move every widget, and then report one change."""
        self._setting = True
        try:
            if setting.drawing is not None:
                self._drawing, self._shape.widget.options = setting.drawing, [*SHAPES, FILE]
                self._unit.value, self._factor.value = unit, setting.scale / (1000 * METRES[unit])
            self._shape.value, self._ends.value = setting.shape, setting.ends
            self._length.value = setting.length
            boxes = [*self._sliders.get(setting.shape, []), *self._properties]
            for box, value in zip(boxes, (*setting.sizes, *setting.material), strict=True):
                box.value = value
        finally:
            self._setting = False
        self._changed()

    def _material_chosen(self) -> None:
        material = MATERIALS.get(self._material.value)
        if material is not None and material != self.value.material:
            self._show(replace(self.value, material=material), self._unit.value)

    def _uploaded(self, file: dict[str, Any]) -> None:
        self._status.value = plain_text("Reading…")
        try:
            self._take(file["name"], sections.read_file(file["name"], file["content"]))
        except Exception as error:  # a notebook shows nothing of an error in a callback
            reason = f"{plain(str(error))}\nThe section is unchanged."
            self._status.value = plain_text(reason, alert=True)
            self._renew_upload()

    def _take(self, name: str, found: sections.SectionFile) -> None:
        try:
            analysis_of(found.section)
        except ValueError as error:
            raise ValueError(plain(f"{name}: {error}")) from None
        unit = found.unit or "mm"
        width, height = np.ptp(found.section.outline, axis=0)
        title = f" ({found.title})" if found.title else ""
        source = "as the file says" if found.unit else "a guess, since the file gives no unit"
        summary = (
            f"Read {plain(name)}{title}: {width:.4g} wide and {height:.4g} high. "
            f"The unit is {unit}, {source}; change it above if that is wrong."
        )
        self._about_drawing = plain_text("\nNote: ".join([summary, *found.notes]))
        drawn = replace(self.value, shape=FILE, sizes=(), drawing=found.section)
        self._show(replace(drawn, scale=1000 * METRES[unit]), unit)

    def _changed(self) -> None:
        if self._setting:
            return
        setting = self.value
        if setting.shape == FILE:
            self._sizes.children = [self._scale]
        else:
            self._sizes.children = [slider.view for slider in self._sliders[setting.shape]]
        self._status.value = self._about_drawing if setting.shape == FILE else ""
        names = (name for name, material in MATERIALS.items() if material == setting.material)
        self._material.value = next(names, _OWN)
        self._renew_upload()
        for changed in self._watchers:
            changed()
        self._catch_up(self._echoes, _REST)

    def _catch_up(self, echoes: list["Echo"], delay: float) -> None:
        """Pass the value to one echo after another. A new change starts the round again."""

        def step() -> None:
            echoes[0].value = self.value
            self._catch_up(echoes[1:], _GAP)

        if self._timer is not None:
            self._timer.cancel()
        with contextlib.suppress(RuntimeError):  # outside a kernel there is no loop, and no reader
            self._timer = asyncio.get_running_loop().call_later(delay, step) if echoes else None


class Echo(Control):
    """The picker's value beside a later figure, with a line that says which column is drawn."""

    def __init__(self, picker: ColumnPicker) -> None:
        self._picker, self._value = picker, picker.value
        self._watchers: list[Callable[[], None]] = []
        self._back = widgets.Button(description="Back to your column", layout={"width": "auto"})
        self._back.on_click(lambda _: setattr(self, "value", picker.value))
        label = widgets.Label()  # a `Setting` never puts a file's words in its text
        layout = {"width": "100%", "flex_flow": "row wrap"}
        super().__init__(label, widgets.Box([label, self._back], layout=layout))
        self.value = picker.value

    @property
    def value(self) -> Setting:
        return self._value

    @value.setter
    def value(self, setting: Setting) -> None:
        old, self._value = self._value, setting
        self.widget.value = f"Drawn for: {setting}"
        self._back.layout.display = "none" if setting == self._picker.value else None
        for changed in self._watchers if setting != old else []:
            changed()

    def watch(self, changed: Callable[[], None]) -> None:
        self._watchers.append(changed)

    def ends(self) -> list[Setting]:
        return [*map(settings.standard, SHAPES), *_other_ends()]


def _other_ends() -> list[Setting]:
    """The extremes of all but the sizes, and a file with a hole and no symmetry."""
    start = settings.EXAMPLES["stud"]
    drawing = sections.Section([(0, 0), (6, 0), (1, 4)], [[(1, 1), (3, 1), (1.5, 2)]])
    return [
        replace(start, material=MATERIALS["acrylic"]),
        *(replace(start, length=length) for length in _LENGTHS),
        *(replace(start, ends=ends) for ends in QUARTER_WAVES if ends != start.ends),
        Setting(FILE, (), drawing=drawing, scale=10),
    ]


def _slider(size: Size) -> Slider:
    slider = Slider(size.low, size.high, size.start, f"{size.name} (mm)", step=size.step)
    slider.widget.readout_format = ".1f" if size.step >= 1 else ".2f"  # room for a typed value
    return slider
