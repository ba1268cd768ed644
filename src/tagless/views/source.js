// The program's text, with a place in it marked. A place is [source, start, end].

const LINES_AROUND = 8;
const MOST_LINES = 2 * LINES_AROUND + 1;
const MOST_CHARACTERS = 1500; // on each side, for a program with very long lines
const EXCERPT_WIDTH = 30;

// Each as an array, since Python counts characters and JavaScript counts halves of some.
const sources = [];

function addSource(text) {
  sources.push(Array.from(text.trimEnd()));
}

// The start of the expression at a place, on one line.
function excerpt([source, start, end]) {
  const some = sources[source].slice(start, Math.min(end, start + 10 * EXCERPT_WIDTH));
  const characters = Array.from(some.join("").replace(/\s+/g, " "));
  if (characters.length <= EXCERPT_WIDTH) return characters.join("");
  return characters.slice(0, EXCERPT_WIDTH - 1).join("") + "…";
}

// A short program is shown whole, and a long one around the place.
function programPanel([source, start, end]) {
  const linesOf = (from, to) => sources[source].slice(Math.max(from, 0), to).join("").split("\n");
  const markedEnd = Math.min(end, start + MOST_CHARACTERS);
  let above = linesOf(start - MOST_CHARACTERS, start);
  let marked = linesOf(start, markedEnd);
  let below = markedEnd < end ? ["…"] : linesOf(end, end + MOST_CHARACTERS);
  if (above.length + marked.length + below.length - 2 > MOST_LINES) {
    above = above.slice(-LINES_AROUND - 1);
    const room = MOST_LINES - above.length + 1;
    below = marked.length > room ? ["…"] : below.slice(0, room - marked.length + 1);
    marked = marked.slice(0, room);
  }
  const place = element("span", "place", marked.join("\n"));
  const text = element("div", "program", above.join("\n"), place, below.join("\n"));
  return panel(source === 0 ? "program" : "a part of the program in another file", "", text);
}
