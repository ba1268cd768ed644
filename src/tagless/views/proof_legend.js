// The names of environments, such as η1 and Γ2: in a judgement, in a tip, and in a list.

const NAME = /([ηΓ]\d+)/;
const MOST_DEFINITIONS = 20;
const MOST_IN_A_TIP = 5;
const TIP_GAP = 6; // pixels

class Legend {
  constructor(definitions) {
    this.definitions = new Map(definitions.map((text) => [text.split(" ", 1)[0], text]));
    this.tip = element("ul", "");
    this.tip.id = "tip";
    this.tip.role = "tooltip";
    this.hideTip();
    document.body.append(this.tip);
    document.addEventListener("keydown", () => this.hideTip());
  }

  // What the names in these texts stand for, and then the names in those definitions.
  explain(texts, most = MOST_DEFINITIONS) {
    const namesIn = (text) => text.split(NAME).filter((piece) => this.definitions.has(piece));
    const names = new Set(texts.flatMap(namesIn));
    const found = [];
    for (const name of names) {
      if (found.length === most) break;
      found.push(this.definitions.get(name));
      for (const other of namesIn(this.definitions.get(name))) names.add(other);
    }
    return found;
  }

  // The pieces of a text, in which each name explains itself.
  marked(text) {
    return text.split(NAME).map((piece) => (this.definitions.has(piece) ? this.name(piece) : piece));
  }

  name(text) {
    const name = element("span", "name", text);
    name.tabIndex = 0;
    name.setAttribute("aria-describedby", "tip");
    name.onmouseenter = name.onfocus = () => this.showTip(name);
    name.onmouseleave = name.onblur = () => this.hideTip();
    return name;
  }

  showTip(name) {
    const definitions = this.explain([name.textContent], MOST_IN_A_TIP);
    this.tip.replaceChildren(...definitions.map((text) => element("li", "", text)));
    this.tip.hidden = false;
    this.tip.style.left = 0; // so that it is measured at its full width
    const { left, top, bottom } = name.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    const fitsBelow = bottom + TIP_GAP + height < innerHeight;
    const rightmost = document.documentElement.clientWidth - width - TIP_GAP;
    this.tip.style.left = `${clamp(left, TIP_GAP, rightmost)}px`;
    this.tip.style.top = `${fitsBelow ? bottom + TIP_GAP : Math.max(0, top - TIP_GAP - height)}px`;
  }

  hideTip() {
    this.tip.hidden = true;
  }
}
