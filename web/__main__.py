"""Build the web edition, with warnings as errors."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from web import chromium
from web.pages import ROOT, WEB, chapters, gather
from web.printing import PDF, print_book
from web.recording import record_all

FRAMES = 320


def main() -> int:
    options = _parser().parse_args()
    site, notebooks = options.folder.resolve(), chapters()
    if options.pdf and not chromium.find():  # before the long wait
        sys.exit(f"Cannot print: {chromium.MISSING}")
    recordings = record_all(notebooks, site / "frames", options.frames)
    with tempfile.TemporaryDirectory() as work:
        sources, built = Path(work, "sources"), Path(work, "site")
        gather(sources, notebooks, recordings, PDF if options.pdf else "")
        settings = ["-W", "-q", "-b", "html", "-c", WEB, "-d", Path(work, "doctrees")]
        if status := build_main([*map(str, [*settings, sources, built])]):
            return status
        shutil.copytree(built, site, dirs_exist_ok=True)
    (site / "originals").mkdir(exist_ok=True)
    for notebook in notebooks:
        shutil.copy(notebook, site / "originals")
    print(f"Open {site / 'index.html'}")
    if options.pdf:
        print(f"Open {print_book(site, [notebook.stem for notebook in notebooks])}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m web", description=__doc__)
    parser.add_argument(
        "folder", metavar="FOLDER", nargs="?", default=ROOT / "build/web", type=Path
    )
    parser.add_argument(
        "--frames",
        metavar="N",
        type=int,
        default=FRAMES,
        help=f"the most frames to record for one explorer (default: {FRAMES}). It always gets its "
        "start, its presets and one move of each control",
    )
    parser.add_argument("--pdf", action="store_true", help="also print the whole book")
    return parser


if __name__ == "__main__":
    sys.exit(main())
