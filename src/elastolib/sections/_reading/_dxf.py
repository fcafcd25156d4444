"""DXF drawings: load one with ezdxf, and gather the edges that its model space shows."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.explode import virtual_boundary_path_entities
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip

from elastolib.sections._outline import MAX_VERTICES
from elastolib.sections._reading._curves import Curve, check_count
from elastolib.sections._reading._entities import CURVES_OF, Placed
from elastolib.sections._reading._joining import join
from elastolib.sections._reading._outlines import Fault, Outlines, quoted

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "µm", 14: "dm"}  # by $INSUNITS
_ANNOTATION = re.compile(
    r"[MR]?TEXT|ATT(DEF|RIB)|\w*DIMENSION|\w*LEADER|TOLERANCE|ACAD_TABLE|POINT|XLINE|RAY|VIEWPORT"
)
_CENTRE_LINE = re.compile(r"(?i)CENT(ER|RE)|DASHDOT|PHANTOM|ACAD_ISO(04|08|10)")
_NEEDED = {
    "LINE": ["start", "end"],
    "CIRCLE": ["center", "radius"],
    "ARC": ["center", "radius", "start_angle", "end_angle"],
    "ELLIPSE": ["center", "major_axis", "ratio"],
}
_MAX_ENTITIES = 2 * MAX_VERTICES  # counting every copy of a block
_TOO_MANY = f"the drawing and its blocks hold more than {_MAX_ENTITIES:,} entities"
_MAX_DEPTH = 32


def read_dxf(content: str | bytes) -> Outlines:
    """The loops of a drawing, from its text or from the bytes of a binary DXF."""
    with _damage("the drawing"):
        if isinstance(content, bytes):
            loader = binary_tags_loader(content)
        else:
            lines = (line.strip() + "\n" for line in content.strip().split("\n"))
            loader = ascii_tags_loader(io.StringIO("".join(lines)))
        tags, records = [], 0
        for tag in loader:
            tags.append(tag)
            records += tag.code == 0
            if records > 2 * _MAX_ENTITIES:  # half is for layers, styles and unused blocks
                raise Fault(_TOO_MANY)
        if not tags or tags[-1] != (0, "EOF"):
            raise Fault("the drawing is cut short: it has no EOF at its end")
        drawing = Drawing.load(iter(tags))
        # Not from the drawing's header, where ezdxf puts metres if the file has none.
        codes = [int(value.value) for key, value in pairwise(tags) if key == (9, "$INSUNITS")]
        gathered = _Gathered(drawing)
        gathered.add_all(drawing.modelspace(), _Within())
        curves = gathered.edges()
    notes = gathered.notes()
    if not curves:
        reason = "; ".join(notes) or "paper space is not read"
        raise Fault(f"the model space shows no lines or curves ({reason})")
    return Outlines(join(curves, notes), _UNITS.get(codes[0]) if codes else None, notes=notes)


@contextmanager
def _damage(subject: str) -> Iterator[None]:
    """Report whatever ezdxf raises on a damaged file, and keep its log off the terminal."""
    logger, handler = logging.getLogger("ezdxf"), logging.NullHandler()
    logger.addHandler(handler)
    try:
        with np.errstate(invalid="raise", divide="raise", over="raise"):
            yield
    except Fault:
        raise
    except Exception as error:
        detail = " ".join(str(error).split())[:120] or type(error).__name__
        raise Fault(f"{subject} is damaged: {detail}") from error
    finally:
        logger.removeHandler(handler)


@dataclass(frozen=True)
class _Within:
    """What the entities of a block take from the references that place it."""

    matrix: Matrix44 = field(default_factory=Matrix44)
    blocks: tuple[str, ...] = ()
    layer: str = "0"
    linetype: str = ""


class _Gathered:
    """The curves of a drawing, and a count of what was not taken at face value."""

    def __init__(self, drawing: Drawing) -> None:
        self._layers = {layer.dxf.name.lower(): layer for layer in drawing.layers}
        self._curves: list[Curve] = []
        self._hatches: list[tuple[Any, _Within]] = []
        self._remarks: Counter[str] = Counter()
        self._count = 0

    def add_all(self, entities: Iterable[Any], within: _Within) -> None:
        self._tally()
        for entity in entities:
            self._tally()
            if not _ANNOTATION.fullmatch(entity.dxftype()):
                self._add(entity, within)

    def edges(self) -> list[Curve]:
        """The lines and curves or, if there are none, the boundaries of the hatches."""
        if self._curves and self._hatches:
            self._remarks["left out hatching"] = len(self._hatches)
        else:
            for hatch, within in self._hatches:
                hatch.paths.polyline_to_edge_paths(just_with_bulge=False)
                for path in virtual_boundary_path_entities(hatch):
                    self.add_all(path, within)
        return self._curves

    def notes(self) -> list[str]:
        return [
            f"{remark} ({count} {'entity' if count == 1 else 'entities'})"
            for remark, count in self._remarks.items()
        ]

    def _tally(self) -> None:
        self._count += 1
        if self._count > _MAX_ENTITIES:
            raise Fault(_TOO_MANY)

    def _add(self, entity: Any, within: _Within) -> None:
        kind, style = entity.dxftype(), _style(entity)
        layer = within.layer if style["layer"] == "0" else style["layer"]
        name = f"{kind} on layer {quoted(layer)}"
        name += f" in block {quoted(within.blocks[-1])}" if within.blocks else ""
        record = self._layers.get(layer.lower())
        inherited = {"BYLAYER": record.dxf.linetype if record else "", "BYBLOCK": within.linetype}
        linetype = inherited.get(style["linetype"].upper(), style["linetype"])
        # Turning off a reference's layer, unlike freezing it, leaves its block's other layers on.
        is_off = record and (record.is_frozen() or (record.is_off() and kind != "INSERT"))
        if is_off or style["invisible"] or layer.lower() == "defpoints":
            self._remarks[f"left out what is hidden on layer {quoted(layer)}"] += 1
        elif kind == "INSERT":
            self._insert(entity, name, replace(within, layer=layer, linetype=linetype))
        elif kind == "HATCH":
            self._hatches.append((entity, within))
        elif kind not in CURVES_OF:
            raise Fault(f"{name} cannot be read. Explode it into lines and curves, or delete it")
        elif _CENTRE_LINE.search(linetype):
            self._remarks[f"left out centre lines on layer {quoted(layer)}"] += 1
        else:
            self._draw(Placed(entity, within.matrix, name))

    def _draw(self, item: Placed) -> None:
        if getattr(item.entity, "has_width", False):
            self._remarks["took the middle line of polylines drawn with a width"] += 1
        kind = item.entity.dxftype()
        for needed in _NEEDED.get(kind, []):  # ezdxf would make up a value
            if not item.dxf.hasattr(needed):
                raise Fault(f"{item.name} has no {needed.replace('_', ' ')}")
        with _damage(item.name):
            for curve in CURVES_OF[kind](item):
                self._curves.append(curve)
                check_count(len(self._curves))

    def _insert(self, reference: Any, name: str, within: _Within) -> None:
        block, title = reference.block(), reference.dxf.name
        subject = f"block {quoted(title)}, placed by {name},"
        if block is None or block.block.is_xref or block.block.is_xref_overlay:
            raise Fault(f"{subject} is not in this file. Bind it to the drawing")
        if title in within.blocks or len(within.blocks) >= _MAX_DEPTH:
            raise Fault(f"{subject} contains itself or is more than {_MAX_DEPTH} blocks deep")
        if XClip(reference).has_clipping_path:
            raise Fault(f"{subject} is clipped. Explode it and trim its lines")
        if reference.dxf.row_count * reference.dxf.column_count > _MAX_ENTITIES:
            raise Fault(f"{subject} is repeated more than {_MAX_ENTITIES:,} times")
        for copy in reference.multi_insert() if reference.mcount > 1 else [reference]:
            matrix = copy.matrix44() @ within.matrix
            self.add_all(block, replace(within, matrix=matrix, blocks=(*within.blocks, title)))


def _style(entity: Any) -> dict[str, Any]:
    """The layer, line type and visibility, even of a kind of entity that ezdxf does not know."""
    known: dict[str, Any] = getattr(entity, "graphic_properties", dict)() | entity.dxfattribs()
    return {"layer": "0", "linetype": "BYLAYER", "invisible": 0} | known
