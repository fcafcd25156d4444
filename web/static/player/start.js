// Brings the figures and exercises of a page to life.
/* global Explorer, mark */

function startExplorer(root) {
  const explorer = new Explorer(root);
  root.explorer = explorer;
  const inView = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    inView.disconnect();
    explorer.recording.preload(2);
  });
  inView.observe(root);
}

// On a phone the text of a figure is tiny. Enlarged, the figure scrolls sideways.
function startEnlarging(figure) {
  const [frame, button] = figure.querySelectorAll(".window, .enlarge");
  const toggle = (middle) => {
    button.ariaPressed = String(figure.classList.toggle("enlarged"));
    frame.scrollLeft = middle * frame.scrollWidth - frame.clientWidth / 2;
    figure.explorer?.repaint(); // sharper than the still
  };
  button.addEventListener("click", () => toggle(0.5));
  frame.addEventListener("click", ({ offsetX, target }) => {
    const isOffered = button.offsetParent !== null;
    if (isOffered) toggle(offsetX / target.clientWidth);
  });
  button.hidden = false;
}

function startExercise(form) {
  const key = JSON.parse(form.dataset.key);
  const [input, output] = form.querySelectorAll("input, output");
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    output.textContent = input.value.trim() && mark(key, input.value);
  });
  input.addEventListener("input", () => (output.textContent = ""));
  form.hidden = false;
}

// Whatever scrolls sideways says so, and is within reach of the keyboard.
function watchOverflow(element) {
  const check = () => {
    const scrolls = element.scrollWidth > element.clientWidth + 1;
    element.classList.toggle("scrolls", scrolls);
    if (scrolls) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  };
  const sizes = new ResizeObserver(() => requestAnimationFrame(check));
  for (const part of [element, ...element.children]) sizes.observe(part);
}

document.querySelectorAll("[data-explorer]").forEach(startExplorer);
document.querySelectorAll(".book-figure").forEach(startEnlarging);
document.querySelectorAll("[data-exercise]").forEach(startExercise);
document
  .querySelectorAll(".formula, .pst-scrollable-table-container, .window, .bd-article pre")
  .forEach(watchOverflow);
