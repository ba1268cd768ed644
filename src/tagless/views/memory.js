// The registers, and a card for each thing that they lead to.

const SORTS_IN_WORDS = ["closure", "continuation", "thunk"]; // on a card that has no origin

const texts = []; // each in pieces, of which those at odd positions are names
const things = [];

const plain = (id) => texts[id].join("");

// Draws one step. `before` is the step before it, to tell what is new.
class Memory {
  constructor(step, before) {
    this.step = step;
    this.before = before;
    this.numbers = new Map(step.things.map((number) => [things[number].name, number]));
    this.drawn = new Set();
  }

  thingNamed(name) {
    return things[this.numbers.get(name)];
  }

  // A name shows its meaning when the mouse is on it.
  name(name) {
    const thing = this.thingNamed(name);
    const made = element("span", `name ${thing?.sort ?? "distant"}`, name);
    made.dataset.name = name;
    made.title = thing ? `${name} = ${plain(thing.text)}` : "It is too far from the registers to be drawn.";
    return made;
  }

  text(id) {
    return texts[id].map((piece, position) => (position % 2 ? this.name(piece) : piece));
  }

  card(thing) {
    this.drawn.add(thing.name);
    const sort = SORTS_IN_WORDS.includes(thing.sort) ? thing.sort : "";
    const origin = element("span", "origin", thing.origin ? excerpt(thing.origin) : sort);
    const head = element("div", "head", element("strong", "", thing.name), origin);
    const card = element("div", `card ${thing.sort}`, head);
    card.dataset.card = thing.name;
    card.classList.toggle("new", !this.before.things.includes(this.numbers.get(thing.name)));
    if (!thing.rows.length) origin.replaceWith(element("span", "value", ...this.text(thing.text)));
    for (const [label, text] of thing.rows) {
      const value = element("span", "value", ...this.text(text));
      card.append(element("div", "row", element("span", "label", label), value));
    }
    return card;
  }

  register(title, position) {
    const unmatched = [...(this.before.registers[position] ?? [])];
    // From the bottom up, since it is the top of a stack that changes.
    const items = this.step.registers[position].toReversed().map((id) => {
      const thing = this.thingNamed(plain(id));
      if (thing?.sort === "frame") return element("li", "bare", this.card(thing));
      const at = unmatched.indexOf(id);
      if (at >= 0) unmatched.splice(at, 1);
      return element("li", at < 0 ? "new" : "", ...this.text(id));
    }).reverse();
    const list = element("ul", "", ...(items.length ? items : [element("li", "", "ε")]));
    return panel(title, `register ${title}`, list);
  }

  // The things of these sorts that have no card yet. Cells and code come in order, others newest first.
  undrawn(...sorts) {
    const rank = ({ name, sort }) => (name.includes("@") || sort === "code" ? 1 : -1) * Number(name.match(/\d+$/)[0]);
    const all = this.step.things.map((number) => things[number]);
    const found = all.filter((thing) => sorts.includes(thing.sort) && !this.drawn.has(thing.name));
    return found.sort((one, other) => rank(one) - rank(other));
  }

  column(title, ...sorts) {
    const found = this.undrawn(...sorts);
    if (!found.length) return element("div", "column");
    const isInHeap = found.some(({ name }) => name.startsWith("@"));
    const heading = element("h2", "", isInHeap ? `${title}, in the heap` : title);
    return element("div", "column", heading, ...found.map((thing) => this.card(thing)));
  }

  diagram(registerNames) {
    const registers = registerNames.map((name, position) => this.register(name, position));
    return element("div", "diagram",
      element("div", "column", ...registers),
      this.column("environments", "environment"),
      this.column("values", "closure", "continuation", "thunk", "box", "object", "cell", "frame"));
  }

  // For the things that get no card and no arrow.
  legend(title, sort) {
    const line = ({ name, text }) => element("li", "", element("strong", "", name), " = ", ...this.text(text));
    const lines = this.undrawn(sort).map(line);
    return lines.length ? [panel(title, "legend", element("ul", "", ...lines))] : [];
  }
}

// Both spaces of the heap, and where each cell went.
function collectionPanel({ spaces: [from, to], moves, kept, freed }) {
  const cell = (className, address, text) => element("li", className, element("strong", "", `@${address}`), " = ", text);
  const oldCells = moves.map(([address, text, newAddress]) => {
    if (newAddress === null) return cell("gone", address, text);
    const line = cell("kept", address, text);
    const forward = element("span", "name forward", newAddress === address ? "stays" : `→ @${newAddress}`);
    forward.dataset.name = `@${newAddress}`;
    line.append(" ", forward);
    return line;
  });
  const survivors = moves.filter(([, , address]) => address !== null).sort((one, other) => one[2] - other[2]);
  const newCells = survivors.map(([, , address, text]) => {
    const line = cell("arrived", address, text);
    line.dataset.card = `@${address}`;
    return line;
  });
  const isCopy = from[0] !== to[0];
  const space = (title, name, [first, last], cells) =>
    panel(title, "", element("p", "", `${isCopy ? name : "cells"} @${first} to @${last}`), element("ul", "", ...cells));
  const diagram = element("div", "diagram spaces",
    space("heap before the collection", "from-space,", from, oldCells),
    space("heap after the collection", "to-space,", to, newCells));
  const shown = moves.length < kept + freed ? `, of which ${moves.length} cells are shown` : "";
  return panel(`collection: ${kept} kept and ${freed} freed${shown}`, "collection", diagram);
}
