"""A language's notation prints what it reads, with the fewest brackets."""

import random
import re
from typing import Protocol, get_args

import pytest
from notated import Braces, Camel, E, S, Sign

from tagless import Term, parse, show
from tagless.core import ParseError, TermAlgebra, signature
from tagless.signatures import Leaf, Many, Maybe, Role, sort_at, sort_of
from tagless.syntax import Start, notation, notations

ROOTS = {Braces: "script", Camel: "program"}
SIGNS = {Braces: get_args(Sign)[:7], Camel: ("=", "<", "::", "+", "-", "*", "/")}
LEAST = {"row_of": 2, "product": 2, "let": 1, "define": 1, "fun": 1, "match": 1, "variants": 1}


class Maker:
    """Makes any well-sorted term. Statements have no brackets, so a body is a simple one."""

    def __init__(self, language, seed):
        self.language, self.random = language, random.Random(seed)
        self.forms = signature(language).operations

    def term(self, sort, depth, is_body=False):
        forms = [
            op
            for op in self.forms.values()
            if sort_of(op, self.language) == sort and op.name != ROOTS[self.language]
        ]
        if is_body:
            forms = [op for op in forms if op.name in ("do", "back", "block", "skip")]
        leaves = [op for op in forms if not op.subterms]
        return self.node(self.random.choice(forms if depth > 0 else leaves or forms), depth)

    def node(self, op, depth):
        least = 2 if (self.language, op.name) == (Camel, "row") else LEAST.get(op.name, 0)
        count = self.random.randint(least, 3)
        return Term(op, tuple(self.argument(op, shape, depth - 1, count) for shape in op.shapes))

    def argument(self, op, shape, depth, count):
        if isinstance(shape, Many):
            return tuple(self.argument(op, shape.item, depth, count) for _ in range(count))
        if isinstance(shape, Maybe):
            return self.random.choice([None, self.argument(op, shape.item, depth, count)])
        if not isinstance(shape, Leaf):
            return tuple(self.argument(op, field, depth, count) for field in shape.inner)
        if shape.role is Role.TERM:
            sort = sort_at(op, shape, self.language)
            return self.term(sort, depth, sort == "S" and op.name in ("when", "loop", "count"))
        return self.random.choice(self.data(op, shape))

    def data(self, op, leaf):
        if leaf.type is not str:
            by_type = {int: [0, 12], bool: [True, False], object: [True, False, None]}
            return by_type.get(leaf.type, SIGNS[self.language])
        if op.name in ("build", "built") or (op.name == "variants" and leaf is op.leaves[1]):
            return ["A", "Cons"]
        by_form = {"text": ["", "a\\b (* //", "x\ny"], "invert": ["!"], "variable": ["'a"]}
        return by_form.get(op.name, ["x", "orchid", "iffy"])


def generated(language, count):
    for seed in range(count):
        maker = Maker(language, seed)
        yield maker.node(maker.forms[ROOTS[language]], 2 + seed % 4)


@pytest.mark.parametrize("language", ROOTS)
def test_generated_terms_are_read_back(language):
    for term in generated(language, 150):
        for width in None, 30:
            assert parse(show(term, language, width=width), language) == term


@pytest.mark.parametrize("language", ROOTS)
def test_no_pair_of_brackets_could_be_left_out(language):
    tried = 0
    for term in generated(language, 80):
        text = show(term, language, width=None)
        openers = []
        for bracket in re.finditer(r'"[^"]*"|[()]', text[:400]):
            if bracket[0] == "(":
                openers.append(bracket.start())
            elif bracket[0] == ")":
                start, end = openers.pop(), bracket.start()
                tried += 1
                try:
                    other = parse(
                        f"{text[:start]} {text[start + 1 : end]} {text[end + 1 :]}", language
                    )
                except ParseError:
                    continue
                assert other != term, text
    assert tried > 50


@pytest.mark.parametrize(
    "text",
    [
        "a.b = c = (1 + 2) * 3;",
        "a - (b - c) - d;",
        "(a ^ b) ^ c ^ -d;",
        "(a < b) == c;",
        "(a ? b : c) ? x = 1 : e ? f : g;",
        "(-a).b(c, d)[e] + --f;",
        "[x * x for x in xs if x < 3];",
        "for (;;) {}",
        "for (var i = 0; i < 3; i = i + 1) f(i);",
        "if (a) if (b) c; else d;",
        "class A < B { f(x) { return super.f(x); } }",
    ],
)
def test_braces_as_a_person_writes_them(text):
    assert show(parse(text, Braces)) == text


@pytest.mark.parametrize(
    "text",
    [
        "f (g x) (-1) !y - 1",
        "1 + let y = 2 in y * 3",
        "1 * (let y = 2 in y) + 3",
        "(fun x -> x) Nil (Cons (1, Nil))",
        "[(a; b); c, d; if a then b]",
        "match a with A -> (match b with _ -> 1) | B -> match c with _ -> 2",
        "if a then (if b then c) else d",
        "(f : ('a -> 'a) * int list -> t)",
    ],
)
def test_camel_as_a_person_writes_it(text):
    assert show(parse(f"let x = {text}", Camel)) == f"let x = {text}"


BLOCKS = """\
var total = 0;
while (total < 100) {
  if (total == 50) {
    report(total);
    return;
  } else if (is_nearly_done(total)) {
    warn();
    total = total + 2;
  } else
    total = total + step_for(total);
  send(
    first_argument,
    second_argument,
    [1, 2, 3]
  );
}"""

CASES = """\
let rec sum =
  fun items ->
    match items with
      Nil -> 0
    | Cons (head, tail) ->
      let rest = sum tail in
      print rest; head + rest"""


def test_blocks_are_indented():
    assert show(parse(BLOCKS, Braces), width=40) == BLOCKS
    assert show(parse(CASES, Camel), width=40) == CASES
    assert "\n" not in show(parse(BLOCKS, Braces), width=None)


@notations(Start("program"))
class Ends(Protocol[E, S]):
    @notation("name")
    def name(self, name: str) -> E: ...
    @notation("body; ...")
    def program(self, body: list[S]) -> E: ...
    @notation("name := value")
    def store(self, name: str, value: E) -> S: ...
    @notation("if test then yes; ... (elif tests then others; ...) ... (else no; ...)? end")
    def when(
        self, test: E, yes: list[S], tests: list[E], others: list[list[S]], no: list[S] | None
    ) -> S: ...


ENDS = """\
if a then x := y end;
if a then
  x := y;
  y := x
elif b then
  x := b
elif c then
  x := c
else
  x := a
end"""


def test_keywords_serve_as_brackets():
    assert show(parse(ENDS, Ends)) == ENDS


def test_words_that_would_run_together_are_kept_apart():
    assert show(parse("let x = f (- -y) (! !z)", Camel)) == "let x = f (--y) !!z"
    assert show(parse("1 .x;", Braces)) == "1.x;"


def test_a_part_of_a_program_is_printed_as_its_sort():
    g = TermAlgebra(Braces)
    assert show(g.binary(g.number(1), "+", g.name("x"))) == "1 + x"
    assert show(g.back(g.name("x"))) == "return x;"


def test_what_the_notation_cannot_say_is_an_s_expression():
    g = TermAlgebra(Braces)
    dangling = g.when(g.name("a"), g.when(g.name("b"), g.skip(), None), g.skip())
    for term in g.name("while"), g.number(-1), g.text('"'), g.do(g.skip()), dangling:
        assert show(term) == show(term, syntax="sexp")


@pytest.mark.parametrize(
    "text",
    [
        "-(1 + " * 2000 + "1" + ")" * 2000 + ";",
        "{" * 2000 + "}" * 2000,
        "x = x + 1;" * 2000,
        "a" + ".b" * 2000 + ";",
    ],
    ids=["brackets", "blocks", "statements", "fields"],
)
def test_deep_and_long_programs(text):
    term = parse(text, Braces)
    printed = show(term)
    assert parse(printed, Braces) == term
    assert len(printed) < 50 * len(text)
