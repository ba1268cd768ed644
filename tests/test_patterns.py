"""`Patterns` and `DataTypes` as features: their meaning, their values, their check and types."""

import itertools
import pickle
import random
import warnings
from typing import Annotated, Protocol, TypeVar

import pytest
from everywhere import ENGINES, everywhere, result_of
from sizes import sizes
from support import error_of

from tagless import Limits, evaluate, parse
from tagless.algebras import DataTypes, Loops, Predicates, Returns, RightToLeft
from tagless.core import (
    Binds,
    Declares,
    ProgramWarning,
    TermAlgebra,
    TypeCheckError,
    UnsupportedFeature,
    choose,
    size,
    typed,
    write,
)
from tagless.languages import Full
from tagless.primitives import BUILTINS
from tagless.transforms import desugar
from tagless.typecheck import check, infer
from tagless.values import Variant

E, S, P, Y = TypeVar("E"), TypeVar("S"), TypeVar("P"), TypeVar("Y")

pytestmark = pytest.mark.filterwarnings("ignore::tagless.core.ProgramWarning")


@choose("not", Predicates)
class Lab(
    DataTypes[E, S, P, Y], Loops[E, S], Returns[E, S], RightToLeft[E], Full[E], Protocol[E, S, P, Y]
):
    def successor(self, before: Annotated[P, Declares()]) -> P:
        positive = self.fun("n", self.prim(BUILTINS[">"], [self.var("n"), self.num(0)]))
        less_one = self.fun("n", self.sub(self.var("n"), self.num(1)))
        return self.view_pattern(positive, [(less_one, before)])

    @typed("'b", pattern="'a", value="'a", body="'b")
    def unpack(self, pattern: Annotated[P, Binds("body")], value: E, body: E) -> E:
        return self.match(value, [(pattern, None, body)])

    @typed("unit", name="'a", value="'a")
    def constant(self, name: Annotated[str, Declares()], value: E) -> S:
        return self.define(name, value)


g = TermAlgebra(Lab)
_, name, literal, made_by = g.wildcard(), g.name_pattern, g.literal_pattern, g.constructor_pattern
A, INT = g.type_variable("a"), g.named_type("int")
TREE = g.named_type("tree", [A])
TREES = g.define_types([(TREE, [("Leaf", []), ("Node", [TREE, A, TREE])])])
MAYBE = g.define_types([(g.named_type("maybe", [A]), [("No", []), ("Just", [A])])])
LEAF = g.construct("Leaf")


def code(text):
    return parse(text, Lab)


def match(subject, *cases):
    """A case is a pattern, perhaps a guard, and a body. A string stands for its program."""
    rows = [[code(part) if isinstance(part, str) else part for part in case] for case in cases]
    whole = [(row[0], row[1] if len(row) == 3 else None, row[-1]) for row in rows]
    return g.match(code(subject) if isinstance(subject, str) else subject, whole)


def after(*parts):
    *statements, last = parts
    return g.effect(g.block([*statements, g.do(last)]))


def node(item, left=LEAF):
    return g.construct("Node", [left, code(item), LEAF])


def run(term, **options):
    return everywhere(term, Lab, **options)


# Meaning


@pytest.mark.parametrize(
    ("subject", "expected"),
    [("'()", 0), ("'(0)", 1), ("'(4 5)", 9), ("'(6 5)", 6), ("'(6 5 4)", 6), ("#f", -1), ("0", -2)],
)
def test_the_first_case_that_fits_is_taken(subject, expected):
    term = match(
        subject,
        (g.list_pattern([]), "0"),
        (g.list_pattern([literal(0)]), "1"),
        (g.list_pattern([name("a"), name("b")]), "(< a b)", "(+ a b)"),
        (g.cons_pattern(name("a"), _), "a"),
        (literal(False), "-1"),
        (_, "-2"),
    )
    assert run(term, lazily=True) == expected


@pytest.mark.parametrize("length", [0, 1, 2, 3, 7])
def test_tuples_have_any_length(length):
    made = g.tuple_of([g.num(i) for i in range(length)])
    names = [name(f"x{i}") for i in range(length)]
    backwards = g.tuple_of([g.var(f"x{i}") for i in reversed(range(length))])
    term = match(made, (g.tuple_pattern([*names, _]), "#f"), (g.tuple_pattern(names), backwards))
    assert run(term) == tuple(reversed(range(length)))


def test_a_hosts_tuple_matches():
    term = match("t", (g.tuple_pattern([_, g.list_pattern([name("x")]), _]), "x"))
    assert run(term, env={"t": (1, [2], 3)}) == 2


def test_a_failed_case_hides_no_name_from_the_next():
    term = g.let("x", g.num(1), match("2", (name("x"), "#f", "0"), (_, "x")))
    assert run(term) == 1


def test_or_and_as():
    either = g.or_pattern(g.list_pattern([name("x"), name("y")]), made_by("Just", [name("x")]))
    assert "y must be on both sides" in str(error_of(after(MAYBE, match("1", (either, "x")))))
    swapped = g.list_pattern([name("y"), name("x"), _])
    pattern = g.as_pattern(g.or_pattern(g.list_pattern([name("x"), name("y")]), swapped), "all")
    assert run(match("'(1 2 3)", (pattern, "(list x y (length all))"))) == [2, 1, 3]


def test_a_pattern_of_the_users_is_sugar_over_a_view():
    two_more = g.successor(g.successor(name("n")))
    assert [run(match(n, (two_more, "n"), (_, "-1"))) for n in ("5", "1")] == [3, -1]
    assert str(infer(g.fun("x", match("x", (two_more, "n"))))) == "int -> int"


def test_a_view_runs_once_and_sees_none_of_the_patterns_names():
    view = g.view_pattern(
        code("(lambda (v) #t)"), [(code("(lambda (v) (display x) v)"), name("y"))]
    )
    term = match("(tuple 1 2)", (g.tuple_pattern([name("x"), view]), "(+ x y)"))
    assert run(g.let("x", g.num(7), term)) == (3, "7")


def test_no_match_is_an_error_at_the_match():
    term = code("(+ 1\n  (match '(5) (((list-pattern) #%none 0))))")
    message = "match: expected a value that some case matches, found (5)"
    for engine in ENGINES:
        assert str(error_of(term, engine=engine)) == f"<string>:2:3: {message}"


def test_a_name_twice_is_an_error_at_the_second():
    term = code("(match 1 (((cons-pattern (name-pattern x)\n(name-pattern x)) #%none 0)))")
    assert str(error_of(term)) == "<string>:2:1: x is bound twice in this pattern"


@pytest.mark.parametrize("engine", ENGINES)
def test_a_body_is_in_tail_position(engine):
    body = match("n", (literal(0), "'done"), (name("m"), "(> m 0)", "(loop (- m 1))"))
    term = g.letrec(["loop"], [g.fun("n", body)], code("(loop 300)"))
    assert write(result_of(term, engine, Limits(max_depth=50))) == "done"


def test_a_body_may_leave_its_loop():
    body = match("1", (literal(0), "0"), (name("x"), "#t", g.effect(g.break_())))
    assert run(after(g.while_(g.boolean(True), g.do(body)), g.num(4))) == 4


def test_no_code_is_copied():
    def nested(depth):
        term = g.num(0)
        for _level in range(depth):
            pattern = g.or_pattern(g.list_pattern([literal(1), literal(2)]), literal(3))
            term = match("3", (pattern, "#t", "1"), (pattern, term), (_, "2"))
        return size(desugar(term))

    assert nested(20) < 2.1 * nested(10)


@sizes("depth", 1200, 5000)
@pytest.mark.parametrize("engine", ["monadic", "compiled"])
def test_a_deep_pattern(depth, engine):
    value, pattern = g.num(7), name("x")
    for _level in range(depth):
        value, pattern = g.construct("Just", [value]), made_by("Just", [pattern])
    term = after(MAYBE, match(value, (pattern, "x")))
    with pytest.warns(ProgramWarning, match="no case for No"):
        assert evaluate(term, engine=engine) == 7


def test_right_to_left():
    function, first, second = [code(f"(begin (display {n}) {x})") for n, x in ("1+", "22", "33")]
    assert run(g.right_to_left(g.apps(function, [first, second]))) == (5, "321")


# Values


def test_a_variant_prints_and_comes_to_python():
    term = after(TREES, node("(list 1 2)", node("'()")))
    value = run(term, lazily=True)
    assert repr(value) == "Node(Node(Leaf, [], Leaf), [1, 2], Leaf)"
    assert pickle.loads(pickle.dumps(value)) == value != value.fields[0]
    match value:
        case Variant("Node", [_, item, Variant("Leaf", [])]):
            assert item == [1, 2]
        case other:
            pytest.fail(f"{other} has another shape")
    shown = after(TREES, g.display(g.tuple_of([node('"a"'), g.num(1), g.num(2)])))
    assert run(shown) == (None, "(Node (Leaf, a, Leaf), 1, 2)")
    again = after(TREES, match("t", (made_by("Node", [_, name("x"), _]), "(car x)")))
    assert run(again, env={"t": value}) == 1


def test_a_term_can_be_pickled():
    term = after(TREES, match(node("1"), (made_by("Node", [_, name("x"), _]), "x")))
    assert evaluate(pickle.loads(pickle.dumps(term))) == 1
    assert evaluate(pickle.loads(pickle.dumps(desugar(term)))) == 1


def test_variants_are_equal_and_ordered_by_their_contents():
    equal = g.prim(BUILTINS["equal?"], [node("1"), node("1")])
    orders = [(LEAF, node("0")), (node("2"), node("1")), (node("'(1)"), node("'(1)"))]
    results = g.tuple_of([equal, *[g.compare(left, right) for left, right in orders]])
    assert run(after(TREES, results)) == (True, -1, 1, 0)
    assert run(code("(compare car car)")) == "DomainError: compare: functions cannot be compared"
    assert (
        run(code("(compare 1 #t)")) == "OperandError: compare: expected a number, found a boolean"
    )


def test_the_collector_sees_into_variants_and_tuples():
    kept = g.construct("Just", [g.tuple_of([code("(box 5)"), g.num(0), g.num(0)])])
    pattern = made_by("Just", [g.tuple_pattern([name("b"), _, _])])
    use = g.seq(code("(list (box 1) (box 2))"), match("kept", (pattern, "(unbox b)")))
    assert run(after(MAYBE, g.define("kept", kept), use)) == 5


def test_a_constructor_is_shadowed_only_in_its_block():
    other = g.define_types([(g.named_type("plant"), [("Leaf", [])])])
    is_leaf = match("old", (made_by("Leaf"), "#t"), (_, "#f"))
    both = g.tuple_of([after(other, is_leaf), is_leaf])
    assert run(after(TREES, g.define("old", LEAF), both)) == (False, True)


def test_a_variable_may_hide_a_constructor():
    term = after(TREES, g.define("Leaf", g.num(1)), LEAF)
    assert run(term) == "OperandError: construct: expected a constructor, found 1"


def test_a_definition_may_take_its_value_apart():
    swap = g.define_pattern(g.tuple_pattern([name("a"), name("b")]), code("(tuple b a)"))
    term = after(g.define("a", g.num(1)), g.define("b", g.num(2)), swap, code("(list a b)"))
    assert run(term) == [2, 1]


@pytest.mark.parametrize("use", [g.construct("Node", [LEAF]), match("1", (made_by("Node"), "1"))])
def test_a_wrong_number_of_fields_is_refused_without_types(use):
    assert "the constructor Node expects 3 arguments" in error_of(after(TREES, use)).message


# Missing cases


def missing(*patterns):
    term = after(TREES, MAYBE, g.fun("x", match("x", *[(pattern, "0") for pattern in patterns])))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        desugar(term)
    return [warning.message.message.partition("no case for ")[2] for warning in caught]


@pytest.mark.parametrize(
    ("patterns", "example"),
    [
        ([], "_"),
        ([literal(0), literal(1), literal(3)], "2"),
        ([literal(True)], "false"),
        ([literal("")], '"0"'),
        ([g.list_pattern([]), g.list_pattern([_])], "_ :: _ :: _"),
        ([made_by("Leaf"), made_by("Node", [made_by("Leaf"), _, _])], "Node (Node _, _, _)"),
        ([made_by("No"), made_by("Just", [g.list_pattern([])])], "Just (_ :: _)"),
        ([literal(0), g.successor(_)], "1"),
    ],
)
def test_a_warning_has_an_example(patterns, example):
    assert missing(*patterns) == [example]


def test_only_a_view_knows_what_it_takes():
    with pytest.warns(ProgramWarning, match="it may have no case for 1"):
        evaluate(match("1", (literal(0), "0"), (g.successor(_), "1")))


def test_a_guard_may_fail():
    with pytest.warns(ProgramWarning, match="1:1: this match is not exhaustive"):
        evaluate(code("(match 1 (((wildcard) #t 0)))"))


def random_pattern(rng):
    """A pattern for a `bool maybe`, and the values that it takes."""
    if rng.random() < 0.15:
        (left, some), (right, others) = random_pattern(rng), random_pattern(rng)
        return g.or_pattern(left, right), some | others
    return rng.choice(
        [
            (_, {None, True, False}),
            (_, {None, True, False}),
            (made_by("No"), {None}),
            (made_by("Just", [_]), {True, False}),
            *[(made_by("Just", [literal(truth)]), {truth}) for truth in (True, False)],
        ]
    )


def test_the_check_agrees_with_trying_every_value():
    rng, outcomes = random.Random(13), set()
    for _round in range(150):
        rows = [[random_pattern(rng) for _column in "ab"] for _row in range(rng.randrange(1, 8))]
        taken = {value for row in rows for value in itertools.product(*[s for _p, s in row])}
        warned = missing(*[g.tuple_pattern([pattern for pattern, _s in row]) for row in rows])
        assert bool(warned) == (len(taken) < 9)
        outcomes.add(bool(warned))
    assert outcomes == {True, False}


# Types

IDENTITY = code("(lambda (x) x)")
TWO_USES = code("(tuple (f 1) (f #t))")
CELLS = g.define_types([(g.named_type("cell", [A]), [("Cell", [g.named_type("ref", [A])])])])


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (g.tuple_of([g.num(1), code("(tuple #t '())"), g.void()]), "int * (bool * 'a list) * unit"),
        (after(TREES, g.fun("x", node("x"))), "'a -> 'a tree"),
        (match(IDENTITY, (name("f"), TWO_USES)), "int * bool"),
        (after(g.define("f", IDENTITY), TWO_USES), "int * bool"),
        (after(g.define_pattern(g.list_pattern([name("f")]), code("(list car)")), g.var("f")),
         "'a list -> 'a"),
        (after(MAYBE, g.app(IDENTITY, g.construct("No"))), "'a maybe"),
        (after(CELLS, g.construct("Cell", [code("(box '())")])), "'_weak1 list cell"),
        (g.fun("p", g.unpack(g.cons_pattern(name("h"), _), g.var("p"), code("(+ h 1)"))),
         "int list -> int"),
        (after(g.constant("k", g.num(1)), g.var("k")), "int"),
        (g.fun("x", g.escape("x", g.exit("x", code("(list x)")))), "'a -> 'a list"),
        (g.returning(g.when(g.boolean(True), g.return_(g.num(1)), g.return_(g.num(2)))), "int"),
        (g.effect(g.while_(g.boolean(True), g.break_())), "unit"),
        (g.script([g.define("a", g.fun("x", TWO_USES)), g.define("f", IDENTITY), MAYBE]), "unit"),
    ],
)  # fmt: skip
def test_types(term, expected):
    assert str(infer(term)) == expected


def declaring(*fields, heading=TREE):
    return g.program([g.define_types([(heading, [("C", fields)])])])


@pytest.mark.parametrize(
    ("term", "message"),
    [
        (g.construct("Leaf"), "unknown constructor: Leaf"),
        (after(after(TREES, LEAF), LEAF), "unknown constructor: Leaf"),
        (after(TREES, g.var("Leaf")), "Leaf is a constructor, and no value"),
        (declaring(g.named_type("wood")), "unknown type: wood"),
        (declaring(g.named_type("tree")), "the type tree expects 1 argument, found 0"),
        (declaring(g.type_variable("b")), "unbound type variable: 'b"),
        (declaring(heading=g.named_type("t", [A, A])), "the parameter 'a is there twice"),
        (declaring(heading=g.named_type("t", [INT])), "must be a type variable"),
        (g.returning(g.when(g.boolean(True), g.return_(g.num(1)))), "expected int, found unit"),
        (match("1", (_, "2", "3")), "expected bool, found int"),
        (match("1", (literal("a"), "2")), "expected int, found string"),
        (after(TREES, g.define("old", LEAF), TREES, g.compare(g.var("old"), LEAF)),
         "expected 'a tree/1, found 'b tree"),
        (match(g.app(IDENTITY, IDENTITY), (name("f"), TWO_USES)), "expected int, found bool"),
        (match("1", (g.view_pattern(code("zero?"), [(code("(lambda (n) (box '()))"), name("b"))]),
                     "(begin (set-box! b '(1)) (set-box! b '(#t)))")), "found bool list"),
        (after(g.define("f", IDENTITY), g.seq(code("(set! f f)"), TWO_USES)), "found bool"),
        (g.script([g.define("x", g.num(1)), g.define("x", g.void())]), "expected int, found unit"),
    ],
)  # fmt: skip
def test_type_errors(term, message):
    with pytest.raises(TypeCheckError) as caught:
        infer(term)
    assert message in caught.value.message


def test_the_simple_checker_has_blocks_but_no_patterns():
    assert str(check(after(g.define("x", g.num(1)), g.var("x")))) == "int"
    with pytest.raises(UnsupportedFeature, match="the type checker"):
        check(match("1", (_, "1")))
