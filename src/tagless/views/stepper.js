// The page of a trace. Only one step is ever in the document, so a long run is as quick as a short one.

const SHOWN_OUTPUT = 4000; // characters

const steps = [];
const collections = []; // the numbers of the steps that have one
let registerNames = [];
let output = "";
let ending = null; // until the whole page has arrived
let stepper;

function rulePanel(step, memory) {
  const parts = [];
  if (step === steps[0]) {
    parts.push("None has fired yet.");
  } else {
    // In two halves, so that a narrow window breaks the line at the arrow.
    const halves = (plain(step.notation) || plain(step.rule)).split(/(?=→)/);
    parts.push(element("div", "notation", ...halves.map((half) => element("span", "", half))));
  }
  if ("note" in step) parts.push(element("p", "note", ...memory.text(step.note)));
  return panel("rule", "rule", ...parts);
}

// The term before and after, with the rule between them.
function rewritingPanel(step) {
  const [left, redex, contractum, right] = step.rewriting.map(plain);
  const term = (className, part) => element("div", `term ${className}`, left, element("mark", "", part), right);
  const rule = element("div", "between", "↓ ", element("strong", "", plain(step.rule)), " ",
    element("span", "notation", plain(step.notation)));
  return panel("term", "rewriting", term("before", redex), rule, term("after", contractum));
}

function outputPanel(step) {
  const start = Math.max(step.outputEnd - SHOWN_OUTPUT, 0);
  const newFrom = Math.max(step.outputEnd - (step.output ?? "").length, start);
  const text = element("div", "printed", output.slice(start, newFrom));
  if (step.output) text.append(element("mark", "", output.slice(newFrom, step.outputEnd)));
  return panel("output so far", "output", text);
}

function endingPanels() {
  const panels = [];
  if (ending.leftOut) {
    const text = `The run went on for ${ending.leftOut} more steps, which are not shown, and did not end. `
      + `With a step limit of at most ${ending.mostSteps} (--max-steps), all its steps are shown.`;
    panels.push(panel("and so on", "ending", element("div", "", text)));
  }
  if (ending.error) panels.push(panel("error", "ending", element("div", "printed", ending.error)));
  return panels;
}

function drawAllArrows() {
  document.querySelectorAll(".diagram").forEach(drawArrows);
}

function showStep(index) {
  const step = steps[index];
  const memory = new Memory(step, steps[Math.max(index - 1, 0)]);
  const isRewritten = registerNames.includes("term");
  const beside = element("div", "column");
  if (!isRewritten) beside.append(rulePanel(step, memory));
  if (output) beside.append(outputPanel(step));
  const top = element("div", "top");
  if (sources.length) top.append(programPanel(step.latestPlace));
  if (beside.children.length) top.append(beside);

  const parts = [top];
  if (ending && index === steps.length - 1) parts.push(...endingPanels());
  if (step.collection) parts.push(collectionPanel(step.collection));
  if (isRewritten) {
    parts.push(step.rewriting ? rewritingPanel(step) : memory.register("term", 0), ...memory.legend("store", "cell"));
  } else {
    parts.push(memory.diagram(registerNames), ...memory.legend("code", "code"));
  }
  byId("state").replaceChildren(...parts);
  drawAllArrows();
  for (const printed of document.querySelectorAll(".output .printed")) printed.scrollTop = printed.scrollHeight;
  return plain(step.rule);
}

// The page calls these three as it arrives.

function beginTrace({ title, registers }) {
  setTitle(title);
  registerNames = registers;
  stepper = new Steps(showStep);
  const next = () => collections.find((index) => index > stepper.current) ?? collections[0] ?? stepper.current;
  addButton("collect", "Next collection", "c", () => stepper.go(next())).hidden = true;
  window.addEventListener("resize", drawAllArrows);
}

function addSteps(part) {
  const isFirst = steps.length === 0;
  document.currentScript.remove(); // its text would take as much memory again
  part.sources.forEach(addSource);
  for (const text of part.texts) texts.push(text);
  for (const thing of part.things) things.push(thing);
  for (const step of part.steps) {
    output += step.output ?? "";
    step.outputEnd = output.length;
    step.latestPlace = isFirst ? [0, 0, 0] : step.place ?? steps.at(-1).latestPlace;
    if (step.collection) collections.push(steps.length);
    steps.push(step);
  }
  byId("collect").hidden = collections.length === 0;
  stepper.setLast(steps.length - 1);
  if (isFirst) stepper.go(0);
}

function endTrace(given) {
  ending = given;
  stepper.go(stepper.current);
}
