"""The Chromium of this machine, which prints the book and runs the browser tests."""

import os
import shutil
from typing import Any

MISSING = "no Chromium or Chrome on the PATH; install one, or set CHROMIUM to its path"
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find() -> str | None:
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Any) -> Any:
    return playwright.chromium.launch(executable_path=find(), args=_QUIET)
