// A derivation as data: its steps, which are folded, and which part of it is on the page.

// A browser cannot lay out thousands of steps or levels, so the page draws a part of a large tree.
const MOST_STEPS = 800;
const MOST_LEVELS = 48;
const MOST_PREMISES = 40;
const LEVELS_BELOW = 6; // that stay in sight when the part moves
const WHOLE_AT_FIRST = 150; // a tree of more steps opens with only some
const SOME_AT_FIRST = 40;

class ProofTree {
  constructor({ steps, texts }) {
    const latestAt = []; // for each depth
    this.steps = steps.map(({ depth, rule, conclusion }, index) => {
      const parent = latestAt[depth - 1];
      const step = { index, depth, parent, premises: [], size: 1, isFolded: false };
      step.rule = texts[rule];
      step.conclusion = texts[conclusion];
      step.place = parent ? parent.premises.push(step) - 1 : 0;
      latestAt[depth] = step;
      return step;
    });
    for (const step of this.steps.slice(1).reverse()) step.parent.size += step.size;
    this.base = this.steps[0]; // the lowest step on the page
    if (this.steps.length > WHOLE_AT_FIRST) this.keepOpen(SOME_AT_FIRST);
  }

  foldAll(isFolded) {
    for (const step of this.steps) step.isFolded = isFolded;
  }

  keepOpen(count) {
    this.foldAll(true);
    const queue = [this.base];
    for (const step of queue) {
      if (queue.length > count) break;
      step.isFolded = false;
      queue.push(...step.premises.slice(0, MOST_PREMISES));
    }
  }

  // Unfolds the way to `step`, and moves the base if the step is too far from it.
  reveal(step) {
    for (let below = step.parent; below; below = below.parent) below.isFolded = false;
    const { index, size, depth } = this.base;
    const isAbove = index <= step.index && step.index < index + size;
    if (!isAbove || step.depth - depth >= MOST_LEVELS) this.moveBaseTo(step);
  }

  moveBaseTo(step) {
    this.base = step;
    for (let i = 0; i < LEVELS_BELOW && this.base.parent; i++) this.base = this.base.parent;
  }

  // Maps each step that is drawn open to the premises that are drawn. Those of `current` and of
  // the steps below it come first, and then the others, level by level, while there is room.
  drawnPremises(current) {
    const towardsCurrent = new Map();
    for (let step = current; step !== this.base; step = step.parent) towardsCurrent.set(step.parent, step);
    const drawn = new Map();
    const queue = [this.base];
    for (const step of queue) {
      const hasRoom = queue.length < MOST_STEPS && step.depth - this.base.depth < MOST_LEVELS;
      const isWanted = hasRoom || step === current || towardsCurrent.has(step);
      if (step.isFolded || !isWanted) continue;
      const place = towardsCurrent.get(step)?.place ?? 0;
      const first = place - (place % MOST_PREMISES);
      drawn.set(step, step.premises.slice(first, first + MOST_PREMISES));
      queue.push(...drawn.get(step));
    }
    return drawn;
  }
}
