"use strict";
// Only the current step is ever in the document, so a long run is as quick as a short one.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { steps, texts } = data;
const isTrace = "names" in data;
const last = steps.length - 1;
let current = 0;

const PAGE = 100; // steps that Page Up and Page Down go
const SHOWN_OUTPUT = 4000; // characters
const SHOWN_LINES = 7; // of the program
const SHOWN_PREMISES = 50;
const FOLLOWED_DEFINITIONS = 19;
// The outline of a derivation shows the steps around the current one, and follows its depth.
const STEPS_BEFORE = 8;
const SHOWN_STEPS = 200;
const LEVELS_BEFORE = 12;
const SHOWN_LEVELS = 30;
const EM_PER_LEVEL = 1.2;

const clamp = (number, least, most) => Math.min(Math.max(number, least), most);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// A line of a panel, with its ⟦redex⟧ marked. Splitting puts each match at an odd position.
function item(text, className = "") {
  const parts = text.split(/(⟦.*⟧)/s).map((part, i) => (i % 2 ? element("mark", "", part) : part));
  return element("li", className, ...parts);
}

function panel(name, className, items) {
  const list = element("ul", "", ...(items.length ? items : [item("ε")]));
  return element("section", className, element("h2", "", name), list);
}

// Each of `ids`, marked if `others` does not have it as often.
function compared(ids, others, mark) {
  const unmatched = [...others];
  return ids.toReversed().map((id) => {
    const at = unmatched.indexOf(id);
    if (at >= 0) unmatched.splice(at, 1);
    return item(texts[id], at < 0 ? mark : "");
  }).reverse();
}

// The lines of the program around the place of the latest step that has one.
function programPanel() {
  const first = steps.find((each) => each.place);
  if (!first) return null;
  const latest = steps.findLast((each, i) => i <= current && each.place);
  const [id, start, end] = latest?.place ?? [first.place[0], 0, 0];
  const characters = Array.from(texts[id]); // Python counts these, and JavaScript their halves
  const lines = (from, to) => characters.slice(from, to).join("").split("\n");
  const [before, inside, after] = [lines(0, start), lines(start, end), lines(end)];
  const above = before.slice(-Math.max(Math.ceil(SHOWN_LINES / 2), SHOWN_LINES + 2 - inside.length - after.length));
  const marked = inside.slice(0, SHOWN_LINES + 1 - above.length);
  const below = marked.length < inside.length ? [] : after.slice(0, SHOWN_LINES + 2 - above.length - marked.length);
  const place = element("span", "place", marked.join("\n"));
  const text = element("div", "program", above.join("\n"), place, below.join("\n"));
  return element("section", "wide", element("h2", "", "program"), text);
}

function machinePanels(step) {
  const before = steps[Math.max(current - 1, 0)];
  const panels = data.names.map((name, i) => {
    const changed = String(step.parts[i]) !== String(before.parts[i]) ? " changed" : "";
    const isTerm = name === "term";
    const items = compared(step.parts[i], before.parts[i], isTerm ? "" : "new");
    return panel(name, (isTerm ? "wide" : "") + changed, items);
  });
  const program = programPanel();
  if (program) panels.unshift(program);
  if (step.collection) {
    const [old, kept] = step.collection;
    panels.push(panel("heap before the collection", "half", compared(old, kept, "gone")));
    panels.push(panel("heap after the collection", "half", compared(kept, old, "new")));
  }
  const output = steps.slice(0, current + 1).map((each) => each.output ?? "").join("");
  if (output) panels.push(panel("output", "wide", [element("li", "", output.slice(-SHOWN_OUTPUT))]));
  if (data.error && current === last) panels.push(panel("error", "wide changed", [item(data.error)]));
  return panels;
}

// The current step as on the blackboard: its premises, a line, and its conclusion.
function figurePanel(step) {
  const premises = step.premises.slice(0, SHOWN_PREMISES).map((id) => element("span", "", texts[id]));
  const figure = element("div", "figure", element("div", "premises", ...premises), texts[step.conclusion]);
  return element("section", "wide changed", figure);
}

function outlinePanel(step) {
  const start = Math.max(0, current - STEPS_BEFORE);
  const hiddenLevels = Math.max(0, step.depth - LEVELS_BEFORE);
  const lines = steps.slice(start, start + SHOWN_STEPS).map((each, i) => {
    const line = element("li", start + i === current ? "step new" : "step");
    line.append(`${texts[each.conclusion]}  [${texts[each.rule]}]`);
    line.style.paddingLeft = `${EM_PER_LEVEL * clamp(each.depth - hiddenLevels, 0, SHOWN_LEVELS)}em`;
    line.onclick = () => go(start + i);
    return line;
  });
  return panel("tree", "wide", lines);
}

// What the environments in a step stand for. The first few definitions bring in those they mention.
function definitionsFor(step) {
  const mentioned = (text) => text.match(/[ηΓ]\d+/g) ?? [];
  const names = new Set([step.conclusion, ...step.premises].flatMap((id) => mentioned(texts[id])));
  const definitions = [];
  for (const name of names) {
    const number = Number(name.slice(1));
    const definition = data.legend[number - 1];
    if (!definition) continue;
    definitions.push(item(definition));
    if (definitions.length <= FOLLOWED_DEFINITIONS) mentioned(definition).forEach((more) => names.add(more));
  }
  return definitions;
}

function derivationPanels(step) {
  const panels = [figurePanel(step), outlinePanel(step)];
  const definitions = definitionsFor(step);
  if (definitions.length) panels.push(panel("where", "wide", definitions));
  return panels;
}

function go(index) {
  current = clamp(index, 0, last);
  const step = steps[current];
  byId("position").textContent = `Step ${current} of ${last}`;
  byId("rule").textContent = texts[step.rule];
  byId("slider").value = current;
  byId("state").replaceChildren(...(isTrace ? machinePanels(step) : derivationPanels(step)));
}

const collections = steps.flatMap((step, i) => (step.collection ? [i] : []));
const moves = {
  first: () => 0,
  back: () => current - 1,
  forward: () => current + 1,
  last: () => last,
  collect: () => collections.find((i) => i > current) ?? collections[0] ?? current,
};
const keys = {
  Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.forward, End: moves.last,
  PageUp: () => current - PAGE, PageDown: () => current + PAGE, c: moves.collect,
};
for (const [id, move] of Object.entries(moves)) byId(id).onclick = () => go(move());
document.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(keys[event.key]());
});
byId("slider").max = last;
byId("slider").oninput = (event) => go(Number(event.target.value));
byId("collect").hidden = !collections.length;
document.title = byId("title").textContent = data.title;
go(0);
