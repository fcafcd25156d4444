"""Running a notebook's cells in this process, to get hold of its explorers."""

import contextlib
import io
from typing import Any
from unittest import mock

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from elastolib.book.explorer import Explorer


class _Shell(InteractiveShell):
    """IPython, for the sake of lines such as ``%matplotlib inline``."""

    def enable_gui(self, gui: Any = None) -> None:
        """There is no window to keep alive."""


def explorers_of(cells: list[Any], name: str) -> list[list[Explorer]]:
    """The explorers of each code cell. The ticks and the solutions are the saved notebook's."""
    shown: list[list[Explorer]] = []
    shell = _Shell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    with (
        mock.patch.object(Explorer, "show", lambda explorer: shown[-1].append(explorer)),
        mock.patch("elastolib.book.verify"),
        contextlib.redirect_stdout(io.StringIO()),
    ):
        for position, cell in enumerate(cells, start=1):
            shown.append([])
            if "solution" not in cell.metadata.get("tags", []):
                code = shell.transform_cell(cell.source)
                exec(compile(code, f"{name}, code cell {position}", "exec"), shell.user_ns)
    return shown
