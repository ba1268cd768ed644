"use strict";
// What the pages share: making elements, and moving between numbered steps.

const byId = (id) => document.getElementById(id);
const clamp = (number, least, most) => Math.min(Math.max(number, least), most);

// A child that is a string becomes text, never markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function panel(name, className, ...children) {
  return element("section", className, element("h2", "", name), ...children);
}

function setTitle(title) {
  document.title = byId("title").textContent = title;
}

const PAGE = 100; // steps that Page Up and Page Down go
const actionsByKey = new Map();

// A button before the slider, and the key that does the same.
function addButton(id, label, key, action) {
  const button = element("button", "", label);
  button.id = id;
  button.title = `Key: ${key}`;
  button.onclick = action;
  byId("slider").before(button);
  actionsByKey.set(key, action);
  return button;
}

document.addEventListener("keydown", (event) => {
  if (!actionsByKey.has(event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  actionsByKey.get(event.key)();
});

// Moves between the steps from 0 to `last`. `show(index)` draws one, and gives the name of its rule.
class Steps {
  current = 0;
  last = 0;

  constructor(show) {
    this.show = show;
    addButton("first", "First", "Home", () => this.go(0));
    addButton("back", "← Back", "ArrowLeft", () => this.go(this.current - 1));
    addButton("forward", "Forward →", "ArrowRight", () => this.go(this.current + 1));
    addButton("last", "Last", "End", () => this.go(this.last));
    actionsByKey.set("PageUp", () => this.go(this.current - PAGE));
    actionsByKey.set("PageDown", () => this.go(this.current + PAGE));
    byId("slider").oninput = (event) => this.go(Number(event.target.value));
  }

  setLast(last) {
    this.last = byId("slider").max = last;
    this.showPosition();
  }

  go(index) {
    this.current = byId("slider").value = clamp(index, 0, this.last);
    this.showPosition();
    byId("rule").textContent = this.show(this.current);
  }

  showPosition() {
    byId("position").textContent = `Step ${this.current} of ${this.last}`;
  }
}
