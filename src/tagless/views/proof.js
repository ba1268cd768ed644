// Draws a derivation as on the blackboard: premises above a line, and the conclusion below it.

const HELP =
  "Click the name of a rule to fold or unfold its premises. Keys: ← and → step, ↑ and ↓ go to a " +
  "premise and back, f folds or unfolds, a unfolds all, c folds all, + and - zoom.";
const SIGN = /( [⇓⊢] )/;
const LONGEST_SIDE = 64; // characters
const KEPT_START = 28;
const KEPT_END = 18;
const ZOOMS = [0.4, 0.55, 0.7, 0.85, 1, 1.25];

const plural = (count, word) => `${count.toLocaleString("en")} ${word}${count === 1 ? "" : "s"}`;

// In the tree, a long term keeps only its ends. The panel below has all of it.
function shortened(text) {
  if (text.length <= LONGEST_SIDE) return text;
  const start = text.slice(0, KEPT_START).replace(/ \S*$/, "");
  const end = text.slice(-KEPT_END).replace(/^\S* /, "");
  return `${start} … ${end}`;
}

function button(className, label, action) {
  const made = element("button", className, label);
  made.onclick = action;
  return made;
}

class ProofPage {
  zoom = ZOOMS.indexOf(1);
  figures = new Map(); // for each step on the page

  constructor(data) {
    this.tree = new ProofTree(data);
    this.legend = new Legend(data.legend);
    this.box = element("div", "");
    this.box.id = "tree";
    this.details = element("div", "details");
    this.stepper = new Steps((index) => this.show(this.tree.steps[index]));
    this.addKeys();
    byId("state").append(this.toolbar(), this.box, this.details);
    byId("help").textContent = HELP;
    this.stepper.setLast(this.tree.steps.length - 1);
    this.stepper.go(0);
    this.box.style.minHeight = `min(${this.box.offsetHeight}px, 60vh)`; // folding moves nothing
  }

  get current() {
    return this.tree.steps[this.stepper.current];
  }

  select(step) {
    if (step) this.stepper.go(step.index);
  }

  addKeys() {
    actionsByKey.set("ArrowUp", () => this.select(this.current.premises[0]));
    actionsByKey.set("ArrowDown", () => this.select(this.current.parent));
    actionsByKey.set("f", () => this.toggle(this.current));
  }

  toolbar() {
    const buttons = [
      addButton("unfold-all", "Unfold all", "a", () => this.unfoldAll()),
      addButton("fold-all", "Fold all", "c", () => this.foldAll()),
      addButton("zoom-out", "−", "-", () => this.zoomBy(-1)),
      addButton("zoom-in", "+", "+", () => this.zoomBy(1)),
    ];
    return element("nav", "", ...buttons);
  }

  unfoldAll() {
    this.tree.foldAll(false);
    this.select(this.current);
  }

  foldAll() {
    this.tree.foldAll(true);
    this.stepper.go(0);
  }

  // A step that was left out for lack of room is not folded, and opens when it is selected.
  toggle(step) {
    if (step.premises.length) step.isFolded = this.drawn.has(step);
    this.select(step);
  }

  zoomBy(change) {
    this.zoom = clamp(this.zoom + change, 0, ZOOMS.length - 1);
    this.box.style.setProperty("--zoom", ZOOMS[this.zoom]);
    this.centre(this.current);
  }

  // The step stays where it is on the screen, however the tree around it changes.
  show(step) {
    const before = this.figures.get(step)?.getBoundingClientRect();
    const hadFocus = this.box.contains(document.activeElement);
    this.tree.reveal(step);
    this.drawTree(step);
    this.drawDetails(step);
    this.legend.hideTip();
    if (before) {
      const after = this.figures.get(step).getBoundingClientRect();
      this.box.scrollBy(after.right - before.right, after.bottom - before.bottom);
    }
    if (!before || !this.isInSight(step)) this.centre(step);
    const rule = this.figures.get(step).querySelector(":scope > .line > .rule");
    if (hadFocus) rule.focus({ preventScroll: true });
    return step.rule;
  }

  isInSight(step) {
    const inner = this.figures.get(step).lastChild.getBoundingClientRect();
    const outer = this.box.getBoundingClientRect();
    const fitsAcross = outer.left <= inner.left && inner.right <= outer.right;
    return fitsAcross && outer.top + inner.height <= inner.top && inner.bottom <= outer.bottom;
  }

  // It goes low in the box, since its premises are above it.
  centre(step) {
    const inner = this.figures.get(step).getBoundingClientRect();
    const outer = this.box.getBoundingClientRect();
    const across = inner.left + inner.width / 2 - (outer.left + outer.width / 2);
    this.box.scrollBy(across, inner.bottom - (outer.top + 0.8 * outer.height));
  }

  drawTree(current) {
    const { base } = this.tree;
    this.drawn = this.tree.drawnPremises(current);
    this.figures = new Map([[base, this.figure(base)]]);
    for (const [step, premises] of this.drawn) {
      for (const premise of premises) this.figures.set(premise, this.figure(premise));
      this.figures.get(step).firstChild.append(...this.row(step, premises));
    }
    this.figures.get(current).classList.add("current");
    const whole = element("div", "whole", this.figures.get(base));
    if (base.parent) whole.append(this.link(`⋮ ${plural(base.depth, "level")} below`, base.parent));
    this.box.replaceChildren(whole);
  }

  // The drawn premises of a step, and a way to those before and after them.
  row(step, premises) {
    const row = premises.map((premise) => this.figures.get(premise));
    if (!premises.length) return row;
    const [first, next] = [premises[0].place, premises.at(-1).place + 1];
    if (first > 0) row.unshift(this.link(`${first} more …`, step.premises[first - 1]));
    const remaining = step.premises.length - next;
    if (remaining > 0) row.push(this.link(`… ${remaining} more`, step.premises[next]));
    return row;
  }

  link(label, step) {
    return button("more", label, () => this.select(step));
  }

  figure(step) {
    const premises = element("div", "premises");
    const rule = button("rule", step.rule, () => this.toggle(step));
    if (step.premises.length) {
      const isOpen = this.drawn.has(step);
      rule.ariaExpanded = isOpen;
      rule.title = isOpen ? "Fold" : "Unfold";
      if (!isOpen) premises.append(button("more", `⋮ ${plural(step.size - 1, "step")}`, rule.onclick));
    }
    const conclusion = element("div", "conclusion", ...this.judgement(step, step.parent && shortened));
    conclusion.onclick = (event) => {
      const isCopying = !getSelection().isCollapsed;
      if (!isCopying && !event.target.matches(".name")) this.select(step);
    };
    conclusion.style.setProperty("--rule-length", step.rule.length);
    return element("div", "figure", premises, element("div", "line", rule), conclusion);
  }

  // A long judgement breaks at its sign first.
  judgement(step, shorten = (text) => text) {
    const [left, sign, ...right] = step.conclusion.split(SIGN);
    const side = (...pieces) => element("span", "side", ...pieces);
    if (!sign) return this.legend.marked(left);
    const claim = this.legend.marked(shorten(right.join("")));
    return [side(...this.legend.marked(shorten(left))), " ", side(element("b", "sign", sign.trimStart()), ...claim)];
  }

  // The current step by itself, since its premises may be far apart in the tree.
  drawDetails(step) {
    const premises = step.premises.slice(0, MOST_PREMISES);
    const lines = premises.map((premise) => {
      const line = element("li", "premise", ...this.judgement(premise));
      line.onclick = () => this.select(premise);
      return line;
    });
    if (premises.length < step.premises.length) lines.push(element("li", "", "…"));
    lines.push(element("li", "concluded", ...this.judgement(step)));
    const panels = [panel(`this step, by ${step.rule}`, "", element("ul", "", ...lines))];
    const definitions = this.legend.explain([step, ...premises].map((each) => each.conclusion));
    const items = definitions.map((text) => element("li", "", ...this.legend.marked(text)));
    if (items.length) panels.push(panel("where", "", element("ul", "", ...items)));
    this.details.replaceChildren(...panels);
  }
}

function showProof(data) {
  setTitle(data.title);
  new ProofPage(data);
}
