"""A language reads the notation of its features, and says what is wrong with a text."""

import pickle
import re
from collections.abc import Callable, Sequence
from enum import Enum
from typing import Annotated, Protocol, TypeVar

import pytest
from notated import Braces, Camel
from support import cli, python

from tagless import evaluate, parse, show
from tagless.algebras import (
    Arithmetic,
    Blocks,
    Booleans,
    Functions,
    Let,
    Literals,
    Numbers,
    Procedures,
)
from tagless.core import (
    ANY,
    Binds,
    IncompleteInput,
    ParseError,
    Primitive,
    TermAlgebra,
    primitives,
    remove,
    rename,
    subterms,
)
from tagless.syntax import Comment, Sort, Start, Token, notation, notations

T, E, S, X = TypeVar("T"), TypeVar("E"), TypeVar("S"), TypeVar("X")


def outline(text, language):
    """The one statement or definition of a text, without the wrapping of names and numbers."""
    (only,) = parse(text, language).args[0]
    return re.sub(r"\b(?:name|number|binding)\('?(\w+)'?\)", r"\1", repr(only))


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("1 - 2 - 3 * 4;", "do(binary(binary(1, '-', 2), '-', binary(3, '*', 4)))"),
        ("-a ^ -b ^ c;", "do(minus(binary(a, '^', minus(binary(b, '^', c)))))"),
        ("a.b.c = d = e;", "do(store(load(a, 'b'), 'c', assign('d', e)))"),
        ("a ? b : c ? d : e;", "do(choice(a, b, choice(c, d, e)))"),
        ("f(x, y)[i]();", "do(call(item(call(f, [x, y]), i), []))"),
        ("orchid or iffy;", "do(either(orchid, iffy))"),
        ("[e for x in xs];", "do(each(e, 'x', xs, None))"),
        ("[1, 2,];", "do(row([1, 2]))"),
        ("if (a) if (b) ; else ;", "when(a, when(b, skip(), skip()), None)"),
        ("if (a) while (b) ; else ;", "when(a, loop(b, skip()), skip())"),
        ("for (;; i) {}", "count(skip(), None, i, block([]))"),
        ("class A { f(a) {} }", "klass('A', None, [['f', ['a'], []]])"),
        ('/* a */ "b\n//\\"; // c', "do(text('b\\n//\\\\'))"),
    ],
)
def test_braces(text, tree):
    assert outline(text, Braces) == tree


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("f x y -1", "binary(apply(apply(f, x), y), '-', 1)"),
        ("- f !x", "minus(apply(f, load(x)))"),
        ("1 + fun x -> x; y", "binary(1, '+', fun([x], then(x, y)))"),
        ("1 * if a then b else c + d; e",
         "then(binary(1, '*', choice(a, b, binary(c, '+', d))), e)"),
        ("[a, b; c]", "listed([row([a, b]), c])"),
        ("[fun x -> a; b]", "listed([fun([x], then(a, b))])"),
        ("Cons (x, Nil)", "build('Cons', row([x, build('Nil', None)]))"),
        ("f Nil x'", "apply(apply(f, build('Nil', None)), name(\"x'\"))"),
        ("match a with | b -> match c with d -> 1 | e -> 2",
         "match(a, [[b, match(c, [[d, 1], [e, 2]])]])"),
        ("begin (* (* *) *) () end ;;", "unit()"),
    ],
)  # fmt: skip
def test_camel(text, tree):
    assert outline(f"let it = {text}", Camel) == f"define(False, [it], [{tree}])"


def test_every_node_has_its_span():
    term = parse("  x = (1 + 2) * a.b; // the end", Braces)
    assert [node.span.text for node in subterms(term)] == [
        "x = (1 + 2) * a.b;", "x = (1 + 2) * a.b;", "x = (1 + 2) * a.b", "(1 + 2) * a.b",
        "1 + 2", "1", "2", "b", "a",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a b", "1:3: syntax error: expected ';' or an operator, found 'b'"),
        ("1 + ;", "1:5: syntax error: expected an expression, found ';'"),
        ("a; }", "1:4: syntax error: expected a statement or the end, found '}'"),
        ("a ? b;", "1:6: syntax error: expected ':' or an operator, found ';'"),
        ("var if;", "1:5: syntax error: expected a name, found 'if', which is a keyword"),
        ("if (a) var b;", "expected a statement, found 'var', which is not allowed here"),
        ("1 < 2 < 3;", "1:7: syntax error: '<' cannot follow this without brackets"),
        ("a + b = c;", "1:7: syntax error: '=' cannot follow this: it is written only in `name = "),
        ("(a) = c;", "`name = value` or `target.name = value`"),
        ("f(a,\n b;", "expected ')', ',' or an operator, found ';': the '(' at 1:2"),
        ("[,];", "expected ']' or an expression, found ','"),
        ("a @", "1:3: unexpected character '@'"),
        ("a \0", "1:3: unexpected character U+0000"),
    ],
)  # fmt: skip
def test_syntax_errors(text, message):
    with pytest.raises(ParseError) as caught:
        parse(text, Braces)
    assert message in str(caught.value) and type(caught.value) is ParseError


@pytest.mark.parametrize(
    ("language", "text", "message"),
    [
        (Braces, "1 + // more\n", "1:4: syntax error: the text ends too early: expected an expr"),
        (Braces, "if (a) {\n f(1);\n", "1:8: syntax error: '{' is never closed: expected '}' or"),
        (Braces, "(" * 5000, "1:5000: syntax error: '(' is never closed"),
        (Braces, 'a; "b\n', "1:4: syntax error: a string is never closed"),
        (Camel, "(* (* *)", "1:1: syntax error: this comment is never closed: expected '*)'"),
        (Camel, "let x = begin 1", "1:9: syntax error: 'begin' is never closed: expected 'end' or"),
    ],
    ids=range(6),
)
def test_texts_that_more_could_mend(language, text, message):
    with pytest.raises(IncompleteInput) as caught:
        parse(text, language)
    assert message in str(caught.value)


def test_an_opener_that_is_closed_later_is_not_blamed():
    with pytest.raises(ParseError, match=r"or an operator, found 'b'$"):
        parse("f(a b(c));", Braces)


def test_strings():
    assert outline(r'let s = "a\n\"\\"', Camel) == r"""define(False, [s], [text('a\n"\\')])"""
    for text, message in (r'"\q"', r"1:9: a string cannot have the escape \\q"), ('"a', "closed"):
        with pytest.raises(ParseError, match=message) as caught:
            parse(f"let s = {text}", Camel)
        assert type(caught.value) is ParseError


LARGER = Primitive("larger", [ANY, ANY], max)
POWER = Primitive("power", [ANY, ANY], pow)


@primitives(LARGER)
@notations(
    Comment("#"),
    notation("_ ** _", 3, "right", primitive=POWER),
    num="value",
    var="name",
    add=notation("left + right", 1),
    mul=notation("left * right", 2),
    let="let name = value in body",
    invoke="function(arguments, ...)",
)
class Calculator(Arithmetic[T], Procedures[T], Protocol[T]): ...


def test_inherited_forms_and_primitives():
    text = "let x = 2 in larger(x, 3) * x ** 3 ** 1 + 1"
    assert evaluate(text, Calculator) == 25
    assert show(parse(text, Calculator)) == text
    assert show(pickle.loads(pickle.dumps(parse("1 + 2", Calculator))), Calculator) == "1 + 2"
    assert evaluate("(+ 1 2)", Calculator, syntax="sexp") == 3


def test_nothing_comes_from_the_infix_dialect():
    with pytest.raises(ParseError, match="unexpected character '-'"):
        parse("1 - 2", Calculator)
    assert evaluate("let if = 1 in let fun = 2 in if + fun", Calculator) == 3


def test_a_form_without_notation_is_shown_as_sugar_for_it():
    assert show(parse("(f (+ 1 2))", Calculator, syntax="sexp")) == "f(1 + 2)"
    g = TermAlgebra(Calculator)
    assert show(g.app(g.var("f"), g.num(1))) == "f(1)"


def test_a_name_hides_a_primitive():
    assert evaluate("let f = larger in let larger = 5 in f(larger, 1)", Calculator) == 5
    term = parse("let x = 1 in larger(x, 2)", Calculator)
    captured = type(term)(term.op, ("larger", *term.args[1:]))
    assert show(captured).startswith("(")


def test_a_declaration_hides_a_primitive():
    @primitives(LARGER)
    @notations(
        Start("program"),
        literal=notation("value", value=Token("a number", r"\d+", int)),
        var="name",
        invoke="function(arguments, ...)",
        do="expression;",
        define="var name = value;",
        block="{ statements ... }",
        program="statements ...",
    )
    class Scoped(Blocks[E, S], Procedures[E], Literals[E], Protocol[E, S]): ...

    text = "{ var larger = larger(1, 2); larger; } larger;"
    names = [node.name for node in subterms(parse(text, Scoped))]
    assert [name for name in names if name in ("prim", "var", "builtin")] == [
        "prim",
        "var",
        "builtin",
    ]


def test_a_subclass_adds_a_form_and_its_keyword():
    class Twice(Calculator[X], Protocol[X]):
        @notation("twice operand", 5)
        @notation("operand twice!", 6)
        def twice(self, operand: X) -> X:
            return self.add(operand, operand)

    with pytest.raises(ParseError):
        parse("let twice = 1 in twice", Twice)
    assert evaluate("twice 3 + (1 twice!)", Twice) == 8
    assert show(parse("3 twice!", Twice)) == "twice 3"
    assert evaluate("let twice = 1 in twice", Calculator) == 1


def test_a_subclass_changes_notation():
    @rename("let", "given")
    @remove("invoke")
    @notations(
        notation("_ ^ _", 3, primitive=POWER),
        add=[notation("a plus b", 1), ...],
        mul=[],
    )
    class Changed(Calculator[T], Protocol[T]):
        def add(self, a: T, b: T, /) -> T:
            return self.mul(a, b)

    assert evaluate("given x = 2 in x plus 3 + 2 ^ 2", Changed) == 24
    assert show(parse("1 + 2", Changed)) == "1 plus 2"
    for text in "1 * 2", "2 ** 2", "larger(1, 2)":
        with pytest.raises(ParseError):
            parse(text, Changed)


def test_features_add_up():
    @notations(literal=notation("value", value=Token.string("'")), var="name")
    class Texts(Literals[T], Let[T], Protocol[T]): ...

    @notations(literal=notation("none", value=None), var="name", let="name := value; body")
    class Nones(Literals[T], Let[T], Protocol[T]): ...

    class Both(Texts[T], Nones[T], Protocol[T]): ...

    assert evaluate("x := none; y := 'a'; y", Both) == "a"


class Sign(Enum):
    IN = "in"
    NOT_IN = "not in"


def test_kinds_of_parameter():
    @notations(var="name")
    class Kinds(Let[T], Protocol[T]):
        @notation("value")
        def real(self, value: float) -> T: ...
        @notation("left sign right", 1, "none", points_at="sign")
        def member(self, left: T, sign: Sign, right: T) -> T: ...
        @notation("{ (fields.0: fields.1), ... ,? }")
        def table(self, fields: dict[str, T]) -> T: ...
        @notation("\\body.0 -> body.1")
        def function(self, body: Callable[[T], T]) -> T: ...
        @notation("sum name from low to high (by step)? of body")
        def total(
            self, name: Annotated[str, Binds("body")], low: T, high: T, body: T, step: int = 1
        ) -> T: ...

    term = parse("{ a: 1 not  in 2.5, b: \\x -> sum i from 1 to x of i, }", Kinds)
    assert term.args[0]["a"].args[1] is Sign.NOT_IN
    assert term.args[0]["a"].span.column == 8
    assert term.args[0]["b"].args[0][1].args[4] == 1
    assert show(term) == "{ a: 1 not in 2.5, b: \\x -> sum i from 1 to x of i }"


def test_a_sort_is_known_by_the_variable_of_its_feature():
    @notations(Sort(X, "a command", brackets="{ }"), Start(X))
    class Commands(Protocol[T, X]):
        @notation("value")
        def number(self, value: int) -> T: ...
        @notation("say value")
        def say(self, value: T) -> X: ...
        @notation("first; second", 1, "right")
        def then(self, first: X, second: X) -> X: ...

    class Language(Commands[E, S], Protocol[E, S]): ...

    assert show(parse("{say 1; {say 2}}; say 3", Language)) == "{say 1; say 2}; say 3"
    with pytest.raises(ParseError, match="expected a command, found '1'"):
        parse("1", Language)


def mistake(*items, base=Calculator, **forms):
    @notations(*items, **forms)
    class Wrong(base[T], Protocol[T]): ...

    with pytest.raises(TypeError) as caught:
        parse("1", Wrong)
    return str(caught.value)


@pytest.mark.parametrize(
    ("forms", "message"),
    [
        ({"sub": notation("left + right", 1)}, "(add in Calculator)"),
        ({"sub": notation("left + right", 7)}, "(add in Calculator)"),
        ({"sub": notation("left - right", 1, "right")}, "both have the precedence 1"),
        ({"sub": notation("left in right", 0)}, "(let in Calculator)"),
        ({"app": notation("function argument", 9)}, "(invoke in Calculator)"),
        ({"sub": "left - right"}, "is an operator, so it needs a precedence"),
        ({"sub": "minus left"}, "it leaves out `right`"),
        ({"sub": "minus left left right"}, "it has `left` twice"),
        ({"sub": "minus left right?"}, "`right` is optional, so it needs a default"),
        ({"sub": "minus left, ... right"}, "`left` has a `...` too many"),
        ({"sub": notation("<left, right>", rihgt=1)}, "there is no parameter `rihgt`"),
        ({"sub": notation("<left, right>", stops_at=";")}, "has no word `;` to stop at"),
        ({"apps": "<function arguments>"}, "`arguments` is in a list"),
        ({"sub": notation("left # right", 1)}, "the comment `#` of Calculator conflicts"),
        ({"fun": notation("parameter -> body", parameter=Token("a big name", "[A-Z]"))}, "is both"),
        ({"subtract": "left"}, "has no form `subtract`"),
    ],
)
def test_mistakes_name_the_form_and_its_feature(forms, message):
    found = mistake(**forms)
    assert message in found and "in Wrong" in found
    assert all(name in found for name in forms)


def test_a_conflict_between_two_features():
    class Bars(Numbers[T], Protocol[T]):
        @notation("|operand|")
        def size(self, operand: T) -> T: ...

    @notations(num="value", app=notation("function argument", 9))
    class Calls(Functions[T], Numbers[T], Protocol[T]): ...

    class Both(Bars[T], Calls[T], Protocol[T]): ...

    with pytest.raises(TypeError, match=r"in Both, .*app in Calls.* conflicts .*size in Bars"):
        parse("1", Both)


def test_greedy_and_stops_at_settle_conflicts():
    @notations(num="value", add=notation("left, right", 1), boolean="value")
    class Settled(Numbers[T], Booleans[T], Protocol[T]):
        @notation("[items, ...]", stops_at=",")
        def row(self, items: Sequence[T]) -> T: ...
        @notation("true!", greedy=True)
        def very(self) -> T: ...
        @notation("operand!")
        def bang(self, operand: T) -> T: ...

    term = parse("[1, (2, true!), false!]", Settled)
    assert repr(term) == "row([num(1), add(num(2), very()), bang(boolean(False))])"
    assert show(term) == "[1, (2, true!), false!]"


def test_bad_declarations_are_refused_at_once():
    for declare in (
        lambda: Token("a blank", r"\s*"),
        lambda: Token("a group", r"("),
        lambda: Comment("//", nested=True),
        lambda: notation("a + b", 1, "both"),
    ):
        with pytest.raises(ValueError, match=r"\w+ "):
            declare()
    with pytest.raises(TypeError, match="whose notation"):
        notations(notation("a + b", 1))


def test_the_commands():
    language = "--language", f"{__file__}:Calculator"
    assert cli("repl", *language, input="(1 +\n2) * 2\n").output == "6\n"
    assert cli("run", *language, "--syntax", "notation", "-e", "2 ** 5").stdout == "32\n"


def test_declaring_notation_does_not_load_lark():
    program = "import sys, tagless.syntax as s; s.notation('a'); print('lark' in sys.modules)"
    assert python("-c", program).stdout == "False\n"
