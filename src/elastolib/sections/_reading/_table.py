"""Point tables: one point to a row, and a column named "loop" to tell holes from the outline."""

import re
from collections.abc import Sequence
from itertools import count, groupby, pairwise

import numpy as np
import shapely

from elastolib._arguments import Floats
from elastolib.sections._outline import MAX_VERTICES
from elastolib.sections._reading import _aerofoil
from elastolib.sections._reading._columns import Columns, by_header, by_position, is_missing
from elastolib.sections._reading._numbers import Number, number, values
from elastolib.sections._reading._outlines import Fault, Loop, Outlines, lines_named, quoted
from elastolib.sections._reading._rows import SPACES, Row, cells_of, split
from elastolib.sections._reading._units import unit_in_title, unit_named

_MARK_HOLES = "Name the loop that each point belongs to, in a column headed 'loop'"
_TOTALS = re.compile(
    r"(?i)(grand )?(totals?|totale|sum|summe|suma|somme|gesamt|razem|итого|mean|average)\W*"
)


def read_table(text: str, suffix: str) -> Outlines:
    """The loops of a table of points, which may be an aerofoil."""
    rows, separator = split(text)
    size = sum(row.is_numeric for row in rows[: 2 * MAX_VERTICES])
    if not size:
        raise Fault("found no points: this is not a table of x and y, an aerofoil, WKT or DXF")
    if size > 1.1 * MAX_VERTICES:  # the exact limit is Section's, after it drops repeats
        raise Fault(f"a table may have at most {MAX_VERTICES:,} points")
    found = Outlines()
    columns = by_header(rows, separator, found.notes)
    if columns is None:
        if aerofoil := _aerofoil.among(rows):
            _note_left_out(rows[aerofoil.stop :], found.notes)
            rows = rows[: aerofoil.stop]
            columns = Columns(aerofoil.start, 0, 1, title=rows[: aerofoil.start])
        else:
            columns = by_position(rows, separator, found.notes)
    body = _body(rows[columns.start :], columns, separator, found.notes)
    _check_widths(body, columns, separator)
    points = _points(body, columns, separator, found.notes)
    title = [row for row in columns.title if not re.match(r"(?i)sep=|```", row.text)]
    found.title = " ".join(filter(None, title[0].cells)).lstrip("#%!/ ") if title else ""
    found.unit = _unit(body, columns) or unit_in_title(" ".join(row.text for row in title))
    if len(columns.names) <= 2:
        order = _aerofoil.order(points, body, strict=suffix == ".dat")
        points, body = points[order], [body[i] for i in order]
    found.loops = _loops(points, body, columns)
    return found


def _body(rows: list[Row], columns: Columns, separator: str, notes: list[str]) -> list[Row]:
    """The rows that must be points: all but comments, a count above and words or totals below."""
    for row in rows:
        uncommented = cells_of(row.text.lstrip("#%!/ "), separator) if row.is_comment else []
        if sum(bool(number(cell)) for cell in uncommented) >= max(2, len(uncommented) - 1):
            _note_left_out([row], notes)
    rows = [row for row in rows if not row.is_comment]
    end = len(rows)
    while end and _is_footer(rows[end - 1], separator):
        end -= 1
    _note_left_out(rows[end:], notes)
    if not end:
        raise Fault("found no points")
    return rows[1:end] if rows[0].cells == [str(end - 1)] else rows[:end]


def _is_footer(row: Row, separator: str) -> bool:
    if any(map(_TOTALS.fullmatch, row.cells)):
        return True
    is_sentence = ":" in row.text or len(row.text.split()) > 2  # and not the label of a point
    is_prose = separator == SPACES or separator not in row.text or is_sentence
    has_word = any(re.search(r"[^\W\d]{3}", cell) and not is_missing(cell) for cell in row.cells)
    return is_prose and has_word and not row.numbers


def _note_left_out(rows: list[Row], notes: list[str]) -> None:
    if rows := [row for row in rows if not row.text.startswith("```")]:
        where = lines_named([row.line for row in rows])
        notes.append(f"left out {where}, {quoted(rows[0].text.strip())}")


def _check_widths(rows: list[Row], columns: Columns, separator: str) -> None:
    """Refuse a row whose numbers may have slipped into other columns."""
    needed = max(columns.x, columns.y) + 1

    def width(row: Row) -> int:
        """Up to the first word after x and y; a remark may hold anything, even separators."""
        return next(i for i in count(needed) if i not in row.numbers)

    usual = sorted(map(width, rows))[len(rows) // 2]
    for row in rows:
        # A row may use a column that is named but mostly empty, unless it then spills over.
        has_room = len(row.cells) <= len(columns.names) and separator != SPACES
        if width(row) > usual and not has_room:
            raise Fault(
                f"{quoted(row.text.strip())} has more numbers than the other rows"
                + (". With decimal commas, separate by semicolons" if separator == "," else ""),
                row.line,
            )
        if width(row) > len(columns.names) > 0:
            raise Fault("there are more numbers than the header has names", row.line)
        if separator == SPACES and needed <= len(row.cells) < usual:
            raise Fault(f"a number is missing from {quoted(row.text.strip())}", row.line)


def _points(rows: list[Row], columns: Columns, separator: str, notes: list[str]) -> Floats:
    axes = {"x": columns.x, "y": columns.y}
    cells = [(row.line, _number(row, *axis)) for row in rows for axis in axes.items()]
    points = np.reshape(values(cells, separator, notes), (-1, 2))
    if (huge := np.abs(points).max(axis=1) > 1e30).any():
        raise Fault("there is a coordinate beyond 1e30. Use other units", rows[huge.argmax()].line)
    if columns.z is not None:
        cells = [(row.line, row.numbers[columns.z]) for row in rows if columns.z in row.numbers]
        heights = values(cells, separator, notes)
        for (line, _), z in zip(cells, heights, strict=True):
            if abs(z - heights[0]) > 1e-6 * max(abs(z), np.abs(points).max()):
                raise Fault("z changes, but a section must lie in a plane of constant z", line)
    return points


def _number(row: Row, axis: str, column: int) -> Number:
    if column in row.numbers:
        return row.numbers[column]
    if cell := row.cell(column):
        raise Fault(f"{axis} is {quoted(cell)}, which is not a finite number", row.line)
    raise Fault(f"{axis} is missing from {quoted(row.text.strip())}", row.line)


def _unit(rows: list[Row], columns: Columns) -> str | None:
    """The one unit stated in the header, beside the numbers or in a column of its own."""
    stated, column = list(columns.units), columns.named("unit", "units")
    for row in rows:
        units = [row.numbers[columns.x].unit, row.numbers[columns.y].unit]
        units.append(None if column is None else unit_named(row.cell(column)))
        stated += [(row.line, unit) for unit in units if unit]
    for (_, one), (line, other) in pairwise(stated):
        if one != other:
            raise Fault(f"lengths are in both {one} and {other}. Use one unit throughout", line)
    return stated[0][1] if stated else None


def _loops(points: Floats, rows: list[Row], columns: Columns) -> list[Loop]:
    column = columns.named("loop", "loops")
    labels = _labels(rows, column)
    loops, seen = [], set()
    for label, run in groupby(range(len(rows)), key=labels.__getitem__):
        indices = list(run)
        own = [rows[i] for i in indices]
        if label in seen:
            raise Fault(
                f"the loop {quoted(label)} appears a second time. Keep the points of a loop "
                "together, and give each loop its own name",
                own[0].line,
            )
        seen.add(label)
        _check_one_loop(points[indices], own, columns)
        where = lines_named(sorted(row.line for row in own))
        loops.append(Loop(points[indices], f"the loop on {where}"))
    return loops


def _labels(rows: list[Row], column: int | None) -> list[str]:
    """Each row's entry in a column. An empty cell repeats the one above, as merged cells do."""
    labels = [""]
    for row in rows:
        text = "" if column is None else row.cell(column).casefold()
        labels.append(re.sub(r"[.,]0*$", "", text) or labels[-1])
    return labels[1:]


def _check_one_loop(points: Floats, rows: list[Row], columns: Columns) -> None:
    """Refuse what looks like an outline and holes, marked in some other way than ours.

    Read as one loop it might well be a valid section, but the wrong one.
    """
    back = np.flatnonzero((points == points[0]).all(axis=1))
    if (early := back[(back >= 3) & (back < len(points) - 3)]).size:
        raise Fault(f"the loop closes, but more points follow. {_MARK_HOLES}", rows[early[0]].line)
    cuts = {"an empty row": [i for i in range(1, len(rows)) if rows[i].line > rows[i - 1].line + 1]}
    for column in {*range(max(len(row.cells) for row in rows))} - {columns.x, columns.y}:
        labels = _labels(rows, column)
        cuts[f"column {column + 1}"] = [
            i for i in range(1, len(rows)) if labels[i] != labels[i - 1]
        ]
    for mark, starts in cuts.items():
        if _are_nested(points, starts):
            raise Fault(f"{mark} seems to mark a hole. {_MARK_HOLES}", rows[starts[0]].line)


def _are_nested(points: Floats, starts: Sequence[int]) -> bool:
    """Whether the points, cut at `starts`, make a loop with another strictly inside it."""
    if not starts:
        return False
    shapes = [shapely.Polygon(part) for part in np.split(points, starts) if len(part) >= 3]
    shapes = sorted((s for s in shapes if s.is_valid), key=lambda shape: -shape.area)
    return len(shapes) > 1 and bool(shapely.contains_properly(shapes[0], shapes[1:]).all())
