// One explorer on a page: its controls choose a recorded frame, which is shown with its caption.
/* exported Explorer */
/* global Easel, Moves, Recording */

const ARROWS = { ArrowRight: 1, ArrowUp: 1, PageUp: 1, ArrowLeft: -1, ArrowDown: -1, PageDown: -1 };
const PLAY_INTERVAL = 60; // milliseconds
const START = 0; // the frame of the still

class Explorer {
  #wanted = START;
  #isPainted = false;

  constructor(root) {
    this.index = JSON.parse(root.dataset.index);
    this.recording = new Recording(root.dataset.explorer, this.index);
    this.moves = new Moves(this.index);
    this.still = root.querySelector("img");
    this.easel = new Easel(this.still);
    this.caption = root.querySelector("[role=status]");
    this.alert = root.querySelector("[role=alert]");
    this.sizes = root.querySelector(".sizes");
    this.stillText = this.caption.textContent;
    this.rows = [...root.querySelectorAll(".control")];

    this.rows.forEach((row, control) => this.#connect(row, control));
    for (const button of root.querySelectorAll("[data-frame]")) {
      button.addEventListener("click", () => this.show(Number(button.dataset.frame)));
    }
    for (const event of ["pointerenter", "focusin"]) {
      root.addEventListener(event, () => this.recording.preload(), { once: true });
    }
    new ResizeObserver(() => this.#isPainted && this.repaint()).observe(this.still);
    this.#setControls(START);
    root.querySelector(".controls").hidden = false;
  }

  async show(number) {
    this.#wanted = number;
    this.#setControls(number);
    const frame = await this.recording.frame(number).catch(() => null);
    if (number !== this.#wanted) return;
    if (!frame) return this.#fallBack();
    this.easel.paint(frame.layers);
    this.#isPainted = true;
    this.#say(frame.text, "");
  }

  repaint() {
    return this.show(this.#wanted);
  }

  #fallBack() {
    this.#wanted = START;
    this.#isPainted = false;
    this.#setControls(START);
    this.easel.clear();
    this.#say(this.stillText, "That setting could not be loaded, so this is the first one again.");
  }

  #say(text, warning) {
    if (this.caption.textContent !== text) this.caption.textContent = this.still.alt = text;
    this.alert.textContent = warning;
  }

  #setControls(number) {
    this.index.points[number].forEach((stop, control) => {
      const field = this.rows[control].querySelector("input, select");
      const { kind, names, sizes } = this.index.controls[control];
      field.value = stop;
      if (kind === "picker") this.sizes.textContent = `Drawn for ${sizes[stop]}.`;
      if (field.type !== "range") return;
      field.setAttribute("aria-valuetext", names[stop]);
      this.rows[control].querySelector(".readout").textContent = names[stop];
    });
  }

  #connect(row, control) {
    const menu = row.querySelector("select");
    menu?.addEventListener("change", () => {
      this.show(this.moves.choose(this.#wanted, control, Number(menu.value)));
    });
    const slider = row.querySelector("input");
    if (slider) this.#connectSlider(slider, control);
    const play = row.querySelector(".play");
    if (play) this.#connectPlay(play, control);
  }

  // An arrow key must reach the next recorded stop, however far off that is.
  #connectSlider(slider, control) {
    let direction = 0;
    slider.addEventListener("keydown", ({ key }) => (direction = ARROWS[key] ?? 0));
    slider.addEventListener("pointerdown", () => (direction = 0));
    slider.addEventListener("input", () => {
      this.show(this.moves.slide(this.#wanted, control, Number(slider.value), direction));
      direction = 0;
    });
  }

  #connectPlay(button, control) {
    let timer = null;
    const advance = () => {
      const slide = (stop) => this.moves.slide(this.#wanted, control, stop, 1);
      const next = slide(this.index.points[this.#wanted][control] + 1);
      this.show(next === this.#wanted ? slide(0) : next);
    };
    button.addEventListener("click", () => {
      clearInterval(timer);
      timer = timer ? null : setInterval(advance, PLAY_INTERVAL);
      button.ariaPressed = String(Boolean(timer));
      this.caption.ariaLive = timer ? "off" : "polite"; // spares a screen reader
    });
  }
}
