"use strict";
// Only the current step is ever in the document, so a long run is as quick as a short one.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { steps, texts } = data;
const last = steps.length - 1;
let current = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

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

function machinePanels(step) {
  const before = steps[Math.max(current - 1, 0)];
  const panels = data.names.map((name, i) => {
    const changed = String(step.parts[i]) !== String(before.parts[i]) ? " changed" : "";
    const isTerm = name === "term";
    const items = compared(step.parts[i], before.parts[i], isTerm ? "" : "new");
    return panel(name, (isTerm ? "wide" : "") + changed, items);
  });
  if (step.collection) {
    const [old, kept] = step.collection;
    panels.push(panel("heap before the collection", "half", compared(old, kept, "gone")));
    panels.push(panel("heap after the collection", "half", compared(kept, old, "new")));
  }
  const output = steps.slice(0, current + 1).map((each) => each.output ?? "").join("");
  if (output) panels.push(panel("output", "wide", [element("li", "", output.slice(-4000))]));
  if (data.error && current === last) panels.push(panel("error", "wide changed", [item(data.error)]));
  return panels;
}

function derivationPanels(step) {
  const premises = step.premises.slice(0, 50).map((id) => element("span", "", texts[id]));
  const figure = element("div", "figure", element("div", "premises", ...premises), texts[step.conclusion]);
  const start = Math.max(0, current - 8);
  const near = steps.slice(start, start + 200);
  const margin = Math.max(0, step.depth - 12);
  const outline = near.map((each, i) => {
    const line = element("li", start + i === current ? "step new" : "step");
    line.append(`${texts[each.conclusion]}  [${texts[each.rule]}]`);
    line.style.paddingLeft = `${1.2 * Math.min(Math.max(each.depth - margin, 0), 30)}em`;
    line.onclick = () => go(start + i);
    return line;
  });
  const panels = [element("section", "wide changed", figure), panel("tree", "wide", outline)];
  const mentioned = (text) => text.match(/[ηΓ]\d+/g) ?? [];
  const names = new Set([step.conclusion, ...step.premises].flatMap((id) => mentioned(texts[id])));
  const definitions = [];
  for (const name of names) {
    const line = data.legend[name.slice(1) - 1];
    if (line && definitions.push(item(line)) < 20) mentioned(line).forEach((more) => names.add(more));
  }
  return definitions.length ? [...panels, panel("where", "wide", definitions)] : panels;
}

function go(index) {
  current = Math.min(Math.max(index, 0), last);
  const step = steps[current];
  byId("position").textContent = `Step ${current} of ${last}`;
  byId("rule").textContent = texts[step.rule];
  byId("slider").value = current;
  byId("state").replaceChildren(...(data.names ? machinePanels(step) : derivationPanels(step)));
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
  PageUp: () => current - 100, PageDown: () => current + 100, c: moves.collect,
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
