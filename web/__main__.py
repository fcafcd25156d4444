"""Build the web edition, with warnings as errors: ``python -m web [FOLDER]``."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from sphinx.cmd.build import build_main

WEB = Path(__file__).parent
ROOT = WEB.parent
STILLS = """\
```{{note}}
The figures on this page are stills. To move their sliders and to check your answers,
{{download}}`download the notebook </originals/{name}>` and [open it in JupyterLab](../index.md).
```"""


def gather(sources: Path) -> None:
    """Lay the pages out as in the repository, so that the links between them hold."""
    shutil.copytree(ROOT / "docs", sources / "docs")
    shutil.copytree(WEB / "api", sources / "api")
    front = [path.read_text(encoding="utf-8") for path in (ROOT / "README.md", WEB / "contents.md")]
    (sources / "index.md").write_text("\n".join(front), encoding="utf-8")
    for folder in ("originals", "notebooks"):
        (sources / folder).mkdir()
    for path in (ROOT / "notebooks").glob("[0-9]*.ipynb"):
        shutil.copy(path, sources / "originals")
        nbformat.write(as_page(path), sources / "notebooks" / path.name)


def as_page(path: Path) -> Any:
    """A notebook with its download link, its captions shown and its code folded."""
    notebook = nbformat.read(path, as_version=4)
    title, _, opening = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f"{title}\n\n{STILLS.format(name=path.name)}\n{opening}"
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.setdefault("tags", [])
            cell.metadata["mystnb"] = {}
            fold(cell)
            cell.outputs = [part for output in cell.outputs for part in with_caption(cell, output)]
    return notebook


def fold(cell: Any) -> None:
    """Code cannot run here, so it gives way to its results. An exercise's blank is left out."""
    tags = cell.metadata.tags
    if "solution" in tags:
        tags.append("hide-cell")
        for output in cell.outputs:
            del output.data["text/html"]  # the answer needs no second fold
        cell.metadata.mystnb.update(
            code_prompt_show="Show the solution", code_prompt_hide="Hide the solution"
        )
    else:
        tags.append("remove-cell" if "exercise" in tags else "hide-input")


def with_caption(cell: Any, output: Any) -> list[Any]:
    if "image/png" not in output.get("data", {}):
        return [output]
    caption = output.data["text/plain"]
    cell.metadata.mystnb["image"] = {"alt": caption}
    return [output, nbformat.v4.new_output("display_data", {"text/plain": caption})]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m web")
    parser.add_argument("folder", nargs="?", default=ROOT / "build" / "web", type=Path)
    site = parser.parse_args().folder
    with tempfile.TemporaryDirectory() as work:
        sources = Path(work, "sources")
        gather(sources)
        options = ["-W", "-q", "-b", "html", "-c", WEB, "-d", Path(work, "doctrees")]
        status = build_main([*map(str, [*options, sources, Path(work, "site")])])
        if status == 0:
            shutil.copytree(Path(work, "site"), site, dirs_exist_ok=True)
            print(f"Open {site / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
