"""``elastolib lab``: open the book in JupyterLab."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from elastolib._commands.copy import checkout, copy

FIRST_PAGE = "00_start_here.ipynb"
DEFAULT_FOLDER = Path("elastic-bars")


def lab(folder: Path | None, options: Sequence[str]) -> None:
    """Serve `folder` until the reader stops it; `options` go to JupyterLab."""
    from jupyterlab.labapp import LabApp

    folder = folder or checkout() or DEFAULT_FOLDER
    if folder.resolve() != checkout():
        copy(folder)
    LabApp.launch_instance(arguments(folder.resolve(), options))


def arguments(folder: Path, options: Sequence[str]) -> list[str]:
    """JupyterLab's command line: loopback only, with the token that it makes by default."""
    settings = {
        "--ip": "127.0.0.1",
        "--ServerApp.root_dir": str(folder),
        "--LabApp.default_url": f"/lab/tree/{FIRST_PAGE}",
        "--ContentsManager.pre_save_hook": f"{__name__}.keep_pictures",
        # An upload that is too large must reach the kernel, to be refused with a reason.
        "--ServerApp.tornado_settings": str({"websocket_max_message_size": 200_000_000}),
    }
    for option in options:
        settings.pop(option.partition("=")[0], None)
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options
    return [*(f"{k}={v}" for k, v in settings.items()), *["--allow-root"] * as_root, *options]


def keep_pictures(model: dict[str, Any], **_: object) -> None:
    """Before a save, leave each explorer's picture; its widget would reopen as an error."""
    from elastolib._commands.build import drop_widgets

    if model["type"] == "notebook" and model.get("content"):
        drop_widgets(model["content"], beside="image/png")
