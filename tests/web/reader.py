"""Reading the built site from the disk, for the tests and the benchmark."""

import base64

from tests.book.chapters import ROOT

PHONE = 390  # pixels
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"  # from `npm ci`

# The share of pixels in which the player's first frame differs from the still, which Matplotlib
# drew. Both are at the still's own size, and a pixel differs if a colour is off by over an eighth.
_NEXT_TO_STILL = """async (root, png) => {
    const still = root.querySelector('img'), picture = still.parentElement;
    const [width, height] = ['width', 'height'].map(side => Number(still.getAttribute(side)));
    picture.style.cssText = `width: ${width / devicePixelRatio}px; max-width: none`;
    const model = Object.assign(new Image(), {src: `data:image/png;base64,${png}`});
    await model.decode();
    await root.explorer.show(0);
    const pixels = layers => {
        const pen = new OffscreenCanvas(width, height).getContext('2d');
        for (const layer of layers) pen.drawImage(layer, 0, 0, width, height);
        return pen.getImageData(0, 0, width, height).data;
    };
    const [wanted, shown] = [pixels([model]), pixels(root.querySelectorAll('canvas'))];
    let different = 0;
    for (let i = 0; i < wanted.length; i += 4) {
        different += [0, 1, 2].some(k => Math.abs(wanted[i + k] - shown[i + k]) > 32);
    }
    picture.style.cssText = '';
    return different / (width * height);
}"""

# Shows one frame three times, so that its heavy layers are first drawn and at last copied.
_DRAWN_THEN_COPIED = """async root => {
    await root.explorer.show(1);
    const canvas = root.querySelector('canvas:last-of-type'), {width, height} = canvas;
    const onWhite = () => {
        const pen = new OffscreenCanvas(width, height).getContext('2d');
        pen.fillStyle = 'white';
        pen.fillRect(0, 0, width, height);
        pen.drawImage(canvas, 0, 0);
        return pen.getImageData(0, 0, width, height).data;
    };
    const drawn = onWhite(), pen = canvas.getContext('2d'), draw = pen.drawImage.bind(pen);
    let isCopied = false;
    pen.drawImage = (source, ...place) => {
        isCopied ||= source instanceof HTMLCanvasElement;
        draw(source, ...place);
    };
    for (let i = 0; i < 2; i++) await root.explorer.show(1);
    const wider = (gap, level, i) => Math.max(gap, Math.abs(level - drawn[i]));
    return isCopied ? onWhite().reduce(wider, 0) : null;
}"""


def gap_of_copy(explorer):
    """The most that copying changes a colour, or None if the player copies no layer."""
    return explorer.evaluate(_DRAWN_THEN_COPIED)


def cut_off(page):
    """Each formula, table or line of code that is too wide, and does not say that it scrolls."""
    return page.evaluate(
        """async () => {
            for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
            const right = element => element.getBoundingClientRect().right;
            const isCut = (part, box = part.parentElement) => box && !box.matches('.scrolls') &&
                (right(part) > right(box) + 2 && getComputedStyle(box).overflowX !== 'visible' ||
                 isCut(part, box.parentElement));
            const parts = document.querySelectorAll('article :is(mjx-math, table, pre > span)');
            return [...parts].filter(part => part.checkVisibility() && isCut(part))
                .map(part => part.parentElement.textContent.slice(0, 60));
        }"""
    )


def share_unlike_still(explorer, site):
    still = site / "notebooks" / explorer.locator("img").get_attribute("src")
    return explorer.evaluate(_NEXT_TO_STILL, base64.b64encode(still.read_bytes()).decode())


def open_chapter(page, site, name):
    page.goto((site / "notebooks" / f"{name}.html").as_uri())
    page.evaluate("async () => { await MathJax.startup.promise }")


def picture_of(explorer, frame=None):
    """What the canvases hold, once every frame has been loaded."""
    return explorer.evaluate(
        """async (root, frame) => {
            await root.explorer.recording.preload();
            await (frame === null ? new Promise(setTimeout) : root.explorer.show(frame));
            return [...root.querySelectorAll('canvas')].map(canvas => canvas.toDataURL());
        }""",
        frame,
    )
