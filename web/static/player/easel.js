// Paints frames over an explorer's still. The lowest layer seldom changes, so it has its own canvas.
/* exported Easel */

const HEAVY = 12; // marks; a layer with more is quicker to copy than to draw

class Easel {
  #still;
  #pens = [];
  #ground;
  #copies = new Map(); // for each heavy layer of the last frame, a picture of it or null

  constructor(still) {
    this.#still = still;
  }

  paint([ground, ...others]) {
    if (!this.#pens.length) this.#pens = [this.#addCanvas(), this.#addCanvas()];
    const [below, above] = this.#pens;
    const isResized = this.#fit();
    if (isResized) this.#copies.clear();
    if (isResized || ground !== this.#ground) this.#repaint(below, ground);
    this.#ground = ground;
    const heavy = others.filter((layer) => layer.length > HEAVY);
    this.#copies = new Map(heavy.map((layer) => [layer, this.#copyIfRepeated(layer)]));
    this.#repaint(above, others.flatMap((layer) => this.#copies.get(layer) ?? layer));
  }

  // Leaves the still to be seen.
  clear() {
    for (const pen of this.#pens.splice(0)) pen.canvas.remove();
  }

  #addCanvas() {
    const canvas = document.createElement("canvas");
    canvas.width = 0;
    canvas.ariaHidden = "true";
    return this.#still.parentElement.appendChild(canvas).getContext("2d");
  }

  // In the recording's own pixels.
  get #size() {
    return ["width", "height"].map((side) => Number(this.#still.getAttribute(side)));
  }

  #fit() {
    const [fullWidth, fullHeight] = this.#size;
    const width = Math.round(this.#still.clientWidth * devicePixelRatio) || fullWidth;
    if (this.#pens[0].canvas.width === width) return false;
    const height = Math.round((width * fullHeight) / fullWidth);
    for (const pen of this.#pens) Object.assign(pen.canvas, { width, height });
    return true;
  }

  // A copy costs more than one drawing, so it waits until a layer has come twice running.
  #copyIfRepeated(layer) {
    if (!this.#copies.has(layer)) return null;
    return this.#copies.get(layer) ?? this.#copyOf(layer);
  }

  #copyOf(layer) {
    const { width, height } = this.#pens[0].canvas;
    const copy = Object.assign(document.createElement("canvas"), { width, height });
    this.#repaint(copy.getContext("2d"), layer);
    return { copy };
  }

  #repaint(pen, marks) {
    const [width, height] = this.#size;
    pen.setTransform(pen.canvas.width / width, 0, 0, pen.canvas.height / height, 0, 0);
    pen.clearRect(0, 0, width, height);
    for (const mark of marks) {
      if (mark.copy) pen.drawImage(mark.copy, 0, 0, width, height);
      else if (mark.image) pen.drawImage(mark.image, mark.left, mark.top);
      else stamp(pen, mark);
    }
  }
}

function stamp(pen, { style, shape, places }) {
  pen.save();
  clipTo(pen, style);
  takeUp(pen, style);
  let [lastX, lastY] = [0, 0];
  for (const [x, y] of places) {
    pen.translate(x - lastX, y - lastY);
    if (style.fill) pen.fill(shape());
    if (style.width) pen.stroke(shape());
    [lastX, lastY] = [x, y];
  }
  pen.restore();
}

function clipTo(pen, { box, mask }) {
  if (box) {
    pen.beginPath();
    pen.rect(...box);
    pen.clip();
  }
  if (mask) pen.clip(mask());
}

function takeUp(pen, style) {
  if (style.fill) pen.fillStyle = style.fill;
  if (!style.width) return;
  pen.strokeStyle = style.stroke;
  pen.lineWidth = style.width;
  pen.miterLimit = Math.max(style.width, 1); // as in Matplotlib
  pen.lineCap = style.cap;
  pen.lineJoin = style.join;
  pen.setLineDash(style.dashes);
  pen.lineDashOffset = style.dash_offset;
}
