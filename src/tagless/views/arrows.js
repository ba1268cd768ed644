// An arrow from each name in a diagram to the card that it names.

const SVG = "http://www.w3.org/2000/svg";
const HEAD = 7; // pixels, as are these
const ENTRY_BELOW_TOP = 11;
const LEAST_BEND = 14;
const MOST_BEND = 34;

function shape(tag, attributes) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

// An arrow begins at the edge of the box that holds its name, so that it does not cross the text.
// `leaves` and `enters` are 1 for the right side of a box, and -1 for the left.
function arrow(name, holder, card) {
  let leaves = 1, enters = 1;
  if (card.left >= holder.right) enters = -1;
  if (card.right <= holder.left) leaves = -1;
  const x1 = leaves > 0 ? holder.right : holder.left;
  const y1 = (name.top + name.bottom) / 2;
  const tip = enters > 0 ? card.right : card.left;
  const x2 = tip + enters * HEAD;
  const y2 = card.top + ENTRY_BELOW_TOP;
  const isLoop = leaves === enters;
  const bend = isLoop ? clamp(Math.abs(y2 - y1) / 6, LEAST_BEND, MOST_BEND) : Math.abs(x2 - x1) / 2;
  const made = shape("g", { class: "arrow" });
  made.append(
    shape("circle", { cx: x1, cy: y1, r: 2.5 }),
    shape("path", { d: `M${x1},${y1} C${x1 + leaves * bend},${y1} ${x2 + enters * bend},${y2} ${x2},${y2}` }),
    shape("polygon", { points: `${tip},${y2} ${x2},${y2 - HEAD / 2} ${x2},${y2 + HEAD / 2}` }));
  return made;
}

// The register E also lists its variables, but the cards of the environments have those arrows.
function hasArrow(name) {
  return !name.closest(".register.env") || !name.previousElementSibling;
}

function drawArrows(diagram) {
  diagram.querySelector("svg")?.remove();
  const corner = diagram.getBoundingClientRect();
  const boxOf = (part) => {
    const { left, top, width, height } = part.getBoundingClientRect();
    return new DOMRect(left - corner.left, top - corner.top, width, height);
  };
  const cards = new Map([...diagram.querySelectorAll("[data-card]")].map((card) => [card.dataset.card, card]));
  const picture = shape("svg", { "aria-hidden": true });
  for (const name of diagram.querySelectorAll(".name")) {
    const card = cards.get(name.dataset.name);
    if (!card || !hasArrow(name)) continue;
    const holder = name.closest("section") ?? name.closest(".card");
    const made = arrow(boxOf(name), boxOf(holder), boxOf(card));
    made.dataset.to = name.dataset.name;
    made.style.color = getComputedStyle(card).getPropertyValue("--sort");
    picture.append(made);
  }
  diagram.append(picture);
}

// What the mouse is on is lit up: the card, each use of its name, and the arrows to it.
document.addEventListener("pointerover", (event) => {
  const part = event.target.closest("[data-name], [data-card]");
  const name = part?.dataset.name ?? part?.dataset.card;
  for (const each of document.querySelectorAll("[data-name], [data-card], [data-to]")) {
    const { name: used, card, to } = each.dataset;
    each.classList.toggle("lit", (used ?? card ?? to) === name);
  }
});
