// Prepares the joined book for printing. printing.py calls these.
/* exported prepare, numberContents */
/* global MathJax */

window.MathJax = { options: { ignoreHtmlClass: "book-figure|result", processHtmlClass: "math" } };

async function prepare() {
  await MathJax.startup.promise;
  await document.fonts.ready;
  await Promise.all([...document.images].map((image) => image.decode()));
  document.querySelectorAll(".formula, table").forEach(shrinkToFit);
}

// Paper cannot scroll, so what is too wide is set smaller.
function shrinkToFit(element) {
  const room = element.parentElement.clientWidth;
  if (element.scrollWidth > room) element.style.zoom = (0.98 * room) / element.scrollWidth;
}

function numberContents(pages) {
  for (const entry of document.querySelectorAll("nav a")) {
    entry.querySelector(".page").textContent = pages[entry.hash.slice(1)];
  }
}
