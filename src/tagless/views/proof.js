let data, steps, texts, stepper;
const SHOWN_PREMISES = 50;
const FOLLOWED_DEFINITIONS = 19;
// The outline of a derivation shows the steps around the current one, and follows its depth.
const STEPS_BEFORE = 8;
const SHOWN_STEPS = 200;
const LEVELS_BEFORE = 12;
const SHOWN_LEVELS = 30;
const EM_PER_LEVEL = 1.2;

const item = (text) => element("li", "", text);
const list = (name, items) => panel(name, "", element("ul", "", ...items));

// The current step as on the blackboard: its premises, a line, and its conclusion.
function figurePanel(step) {
  const premises = step.premises.slice(0, SHOWN_PREMISES).map((id) => element("span", "", texts[id]));
  const figure = element("div", "figure", element("div", "premises", ...premises), texts[step.conclusion]);
  return element("section", "wide changed", figure);
}

function outlinePanel(step) {
  const start = Math.max(0, stepper.current - STEPS_BEFORE);
  const hiddenLevels = Math.max(0, step.depth - LEVELS_BEFORE);
  const lines = steps.slice(start, start + SHOWN_STEPS).map((each, i) => {
    const line = element("li", start + i === stepper.current ? "step new" : "step");
    line.append(`${texts[each.conclusion]}  [${texts[each.rule]}]`);
    line.style.paddingLeft = `${EM_PER_LEVEL * clamp(each.depth - hiddenLevels, 0, SHOWN_LEVELS)}em`;
    line.onclick = () => stepper.go(start + i);
    return line;
  });
  return list("tree", lines);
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
  if (definitions.length) panels.push(list("where", definitions));
  return panels;
}

function showProof(given) {
  data = given;
  ({ steps, texts } = data);
  setTitle(data.title);
  stepper = new Steps((index) => {
    byId("state").replaceChildren(...derivationPanels(steps[index]));
    return texts[steps[index].rule];
  });
  stepper.setLast(steps.length - 1);
  stepper.go(0);
}
