"""Film the first slider of the built site, for the README: ``python -m web.animation [FOLDER]``."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from web.chromium import launch
from web.pages import ROOT

STEPS = 14  # each way
MILLISECONDS = 110


def film(site: Path) -> list[Image.Image]:
    shots = []
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 800, "height": 900})
        page.goto((site.resolve() / "index.html").as_uri())
        explorer = page.locator("[data-explorer]").first
        explorer.evaluate("root => root.explorer.recording.preload()")
        slider = explorer.get_by_role("slider").last
        last = int(slider.get_attribute("max"))
        for step in range(STEPS + 1):
            slider.fill(str(round(last * step / STEPS)))
            slider.blur()
            shots.append(Image.open(io.BytesIO(explorer.screenshot())).convert("RGB"))
    return shots


def main() -> None:
    shots = film(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build" / "web")
    palette = shots[STEPS // 2].quantize(64, method=Image.Quantize.FASTOCTREE)
    there_and_back = [*shots, *shots[-2:0:-1]]
    first, *rest = (
        shot.quantize(palette=palette, dither=Image.Dither.NONE) for shot in there_and_back
    )
    first.save(
        ROOT / "docs" / "slider.gif",
        save_all=True,
        append_images=rest,
        duration=MILLISECONDS,
        loop=0,
    )


if __name__ == "__main__":
    main()
