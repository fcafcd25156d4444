"""A private ``elastolib lab`` on loopback, and Chromium to drive it."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from web import chromium

PRIVATE = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
OPTIONS = [
    "--no-browser",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    "--JupyterNotebookApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
PANEL = "window.jupyterapp?.shell.currentWidget"

expect.set_options(timeout=60_000)


# On CI a missing browser is a failure.
needed = pytest.mark.skipif(not (chromium.find() or os.environ.get("CI")), reason=chromium.MISSING)


def write_notebook(path, *sources):
    cells = [nbformat.v4.new_code_cell(source.strip()) for source in sources]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)


@contextlib.contextmanager
def open_page(width=1400, height=1100, **options):
    """A page that reaches only loopback. `page.refused` lists what else it asked for."""
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        page = browser.new_page(viewport={"width": width, "height": height}, **options)
        page.set_default_timeout(120_000)
        page.refused = []

        def refuse(route):
            page.refused.append(route.request.url)
            route.abort()

        page.route(lambda url: urlsplit(url).hostname not in (None, "127.0.0.1"), refuse)
        with contextlib.closing(browser):
            yield page


@contextlib.contextmanager
def serve(*arguments, python=sys.executable, cwd=None, program=("elastolib", "lab")):
    """Run a Jupyter server with settings of its own, and yield its address and its token."""
    with tempfile.TemporaryDirectory() as home, Path(home, "log").open("w+") as log:
        environment = os.environ | dict.fromkeys(PRIVATE, home)
        script = shutil.which(program[0], path=Path(python).parent)
        command = [script, *program[1:], *map(str, arguments), *OPTIONS]
        server = subprocess.Popen(command, env=environment, cwd=cwd, stdout=log, stderr=log)
        try:
            yield _address(server, Path(home))
        finally:
            server.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):  # a busy machine stops slowly
                server.wait(20)
            server.kill()
            server.wait()


def _address(server, home):
    deadline = time.monotonic() + 600  # it may have to be installed first
    while server.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(StopIteration, json.JSONDecodeError):
            info = json.loads(next(home.glob("jpserver-*.json")).read_text())
            return info["url"], info["token"]
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{(home / 'log').read_text()}")


def open_notebook(page, server, name, app="lab/tree"):
    url, token = server
    page.goto(f"{url}{app}/{name}?token={token}&reset")
    page.wait_for_function(f"{PANEL}?.title.label === '{name}'")
    wait_for_kernel(page)


def wait_for_kernel(page):
    page.wait_for_function(f"{PANEL}?.sessionContext?.session?.kernel?.status === 'idle'")


def run_command(page, name):
    page.evaluate("async name => { await window.jupyterapp.commands.execute(name) }", name)
    wait_for_kernel(page)


def cell_with(page, source):
    """Scroll to the cell that holds this code. JupyterLab draws only the cells in view."""
    find = f"{PANEL}.content.widgets.findIndex(c => c.model.sharedModel.source.includes(source))"
    index = page.evaluate(f"source => {find}", source)
    assert index >= 0, f"no cell has {source!r}"
    page.evaluate(f"async () => {{ await {PANEL}.content.scrollToItem({index}, 'end') }}")
    return page.locator(f'.jp-Notebook:visible .jp-Cell[data-windowed-list-index="{index}"]')
