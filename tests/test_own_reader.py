"""A language with a reader of its own, from Python and from the command line."""

import json
import pickle
import re
import sys
from typing import Protocol, TypeVar

import pytest
from lark import Lark, Transformer
from support import cli, python

from tagless import Limits, TaglessError, evaluate, parse, show, solutions, start
from tagless.algebras import Arithmetic, Choice, Functions, Let, Numbers, Primitives
from tagless.core import (
    NUMBER,
    IncompleteInput,
    LanguageWarning,
    LimitExceeded,
    ParseError,
    Primitive,
    Span,
    UnsupportedFeature,
    fold,
    free_variables,
    primitives,
    subterms,
)
from tagless.engines import ENGINES
from tagless.languages import FAE
from tagless.syntax import Syntax, parse_bytes, syntaxes

T = TypeVar("T")


def read_postfix(source, g):
    """``1 2 +``; ``x f !`` calls f; ``1 x =x`` binds x to 1; ``x \\x`` is a function."""
    stack = []
    binary = {"+": g.add, "/": g.div, "!": lambda x, f: g.app(f, x)}
    for word in re.finditer(r"\S+", source.text):
        text, span = word[0], Span(source, *word.span())
        if text in binary or text[0] == "=":
            if len(stack) < 2:
                raise ParseError(f"{text} needs two operands", span)
            right, left = stack.pop(), stack.pop()
            term = binary[text](left, right) if text in binary else g.let(text[1:], left, right)
        elif text[0] == "\\":
            term = g.fun(text[1:], stack.pop())
        else:
            term = g.num(int(text)) if text.isdigit() else g.var(text)
        stack.append(term.at(span))
    if len(stack) != 1:
        end = len(source.text.rstrip())
        raise IncompleteInput("expected an operator", Span(source, end, end))
    return stack[0]


class PostfixPrinter:
    def num(self, value):
        return str(value)

    def var(self, name):
        return name

    def add(self, left, right):
        return f"{left} {right} +"


POSTFIX = Syntax("postfix", read_postfix, lambda term: fold(term, PostfixPrinter()))


@syntaxes(POSTFIX)
@primitives(Primitive("abs", [NUMBER], abs, type="int -> int"))
class Postfix(Arithmetic[T], Functions[T], Let[T], Primitives[T], Protocol[T]): ...


class Choosing(Postfix[T], Choice[T], Protocol[T]): ...


@syntaxes(default="infix")
class Infix(FAE[T], Protocol[T]): ...


LANGUAGE = "--language", f"{__file__}:Postfix"


def reading(read, show=None):
    @syntaxes(Syntax("mine", read, show))
    @primitives(Primitive("abs", [NUMBER], abs))
    class Mine(Let[T], Numbers[T], Primitives[T], Protocol[T]): ...

    return Mine


@pytest.mark.parametrize("engine", ENGINES)
def test_the_language_reads_its_own_text(engine):
    assert evaluate("1 x +", Postfix, env={"x": 2}, engine=engine) == 3
    with pytest.raises(TaglessError, match=r"^prices:2:3: /: division by zero"):
        evaluate(parse("1\n0 /", Postfix, name="prices"), engine=engine)


def test_every_way_in_uses_the_default_syntax():
    term = parse("1 2 +", Postfix)
    assert term == parse_bytes("1 2 +".encode("utf-16"), Postfix) == parse("(+ 1 2)")
    assert term == parse("(+ 1 2)", Postfix, syntax="sexp") == parse("1 + 2", Infix)
    assert evaluate("1 + 2", Postfix, syntax="infix") == start("1 2 +", Postfix).value == 3
    assert list(solutions("1 2 +", Choosing)) == [3]
    assert evaluate("", Arithmetic, syntax=Syntax("three", lambda _, g: g.num(3))) == 3


def test_a_wrong_name_lists_the_right_ones():
    with pytest.raises(ValueError, match="'postfix', 'sexp' or 'infix', not 'prefix'"):
        parse("1", Postfix, syntax="prefix")
    with pytest.raises(ValueError, match="not 'postfx'"):
        syntaxes(POSTFIX, default="postfx")(type(Protocol)("L", (Protocol,), {}))
    result = cli("run", *LANGUAGE, "--syntax", "prefix", "-e", "1")
    assert (result.exit_code, "postfix, sexp or infix" in result.stderr) == (2, True)
    assert cli("run", "--syntax", "postfix", "-e", "1").exit_code == 2


def test_free_names_are_linked_to_primitives():
    assert parse("x abs !", Postfix) == parse("(abs x)", Postfix, syntax="sexp")
    assert evaluate("abs 4 f ! =f", Postfix) == 4
    assert evaluate("7 abs =abs", Postfix) == 7
    assert free_variables(parse("abs x +", Postfix, bound=["abs"])) == {"abs", "x"}
    term = parse("abs 1 +", Postfix)
    for program in "abs 1 +", term:
        assert evaluate(program, Postfix, env={"abs": 4}) == 5
    with pytest.raises(UnsupportedFeature, match="`abs` as a value is not part of Mine"):
        parse("", reading(lambda _, g: g.var("abs")))


def test_a_pickled_term_is_read_again_by_its_own_reader():
    from tagless.cli._loading import load_language

    language = load_language(LANGUAGE[1])
    term = parse("abs 1 +", language)
    assert evaluate(pickle.loads(pickle.dumps(term)), env={"abs": 4}) == 5


def test_at_places_only_what_has_no_place():
    def read(source, g):
        return g.add(g.num(1).at(Span(source, 2, 3)), g.add(g.num(2), g.num(3)))

    spans = [node.span.text for node in subterms(parse("a b", reading(read)))]
    assert spans == ["a b", "b", "a b", "a b", "a b"]


def test_long_programs_and_the_source_limit():
    assert evaluate("0" + " 1 +" * 1500, Postfix) == 1500
    with pytest.raises(LimitExceeded, match="max_source"):
        evaluate("1 2 +", Postfix, limits=Limits(max_source=4))


def test_show_uses_the_printer_where_it_can():
    assert show(parse("1 x +", Postfix)) == show(parse("(+ 1 x)"), Postfix) == "1 x +"
    assert show(parse("1 x +", Postfix), syntax="sexp") == "(+ 1 x)"
    assert show(parse("1 x /", Postfix)) == "(/ 1 x)"
    assert show(parse("1 + x", Infix)) == "1 + x"
    assert show(parse("", reading(lambda _, g: g.num(1)))) == "1"
    with pytest.raises(TaglessError, match=r"printer of the syntax `mine` failed: KeyError"):
        show(parse("", reading(lambda _, g: g.num(1), lambda term: {}[0])))


def endless(source, g):
    return endless(source, g)


@pytest.mark.parametrize(
    ("read", "message"),
    [
        (lambda _, g: {}["x"], r"failed: KeyError: 'x' \(test_own_reader.py, line \d+\)"),
        (lambda _, g: g.nothing(), "failed: AttributeError: Mine has no operation 'nothing'"),
        (lambda _, g: None, "must return a term, not a Python NoneType"),
        (lambda _, g: g.add(g.num(1), 2), "gave `add` a Python int in place of a term"),
        (endless, "nested too deeply for the reader"),
    ],
)
def test_a_faulty_reader_gives_a_clear_error(read, message):
    with pytest.raises(ParseError, match=rf"^<string>:1:1: .*{message}"):
        parse("text", reading(read))


@pytest.mark.parametrize(
    ("parser", "text", "kind", "message"),
    [
        ("lalr", "(a\n b)", ParseError, "2:2: syntax error: expected `)`, found `b`"),
        ("lalr", "(a ?", ParseError, "1:4: unexpected character `?`"),
        ("lalr", "(a\n", IncompleteInput, "1:3: syntax error: expected `)`, found the end"),
        ("lalr", "(bad)", ParseError, "1:2: a bad name"),
        ("earley", "(a", IncompleteInput, "1:3: syntax error: the text ends too early"),
    ],
)
def test_the_errors_of_lark_point_into_the_text(parser, text, kind, message):
    grammar = Lark('start: "(" NAME ")"\nNAME: /[a-z]+/\n%ignore /\\s/', parser=parser)

    def read(source, g):
        class Build(Transformer):
            def start(self, parts):
                if parts[0] == "bad":
                    raise ParseError("a bad name", Span(source, 1, 4))
                return g.var(parts[0])

        return Build().transform(grammar.parse(source.text))

    with pytest.raises(ParseError) as caught:
        parse(text, reading(read))
    assert (type(caught.value), str(caught.value)) == (kind, f"<string>:{message}")
    assert type(parse("(a)", reading(read)).args[0]) is str


def test_two_syntaxes_with_one_name_are_a_warning():
    first, second = reading(lambda _, g: g.num(1)), reading(lambda _, g: g.num(2))
    with pytest.warns(LanguageWarning):

        class Both(first[T], second[T], Protocol[T]): ...

        assert evaluate("", Both) == 1


def test_the_commands_read_and_write_the_syntax(tmp_path):
    (file := tmp_path / "a.lam").write_text("1 2 +\n0 /")
    result = cli("run", *LANGUAGE, str(file))
    assert (result.exit_code, result.stderr) == (1, f"{file}:2:3: /: division by zero\n0 /\n  ^\n")
    assert cli("run", *LANGUAGE, "--syntax", "sexp", "-e", "(+ 1 2)").stdout == "3\n"
    assert cli("run", "--language", f"{__file__}:Infix", "-e", "1 + 2").stdout == "3\n"
    assert cli("type", *LANGUAGE, "-e", "1 abs !").stdout == "int\n"
    assert cli("normalize", *LANGUAGE, "-e", "y x 1 + \\x !").stdout == "y 1 +\n"
    assert cli("derive", *LANGUAGE, "-e", "1 2 +").stdout.startswith("1 2 + ")
    assert cli("transform", *LANGUAGE, "--pass", "desugar", "-e", "1 2 +").stdout == "(+ 1 2)\n"
    states = cli("trace", *LANGUAGE, "--engine", "subst", "--format", "jsonl", "-e", "1 2 + 3 +")
    terms = [json.loads(line)["term"] for line in states.stdout.splitlines()]
    assert terms == ["⟦1 2 +⟧ 3 +", "⟦3 3 +⟧", "6"]


def test_the_repl(tmp_path):
    (file := tmp_path / "a.txt").write_text("4 5 +")
    lines = "1", "", "1 2", "+", ":type 1 2 +", f":load {file}", ":syntax", ":syntax sexp"
    more = "(+ 3 4)", ":syntax prefix", ":syntax postfix", "+", ":trace 1 2", "+", "", ""
    result = cli("repl", *LANGUAGE, input="\n".join([*lines, *more]))
    answers = "1", "3", "int", "9", "syntax: postfix", "syntax: sexp", "7", "syntax: postfix"
    assert tuple(result.stdout.splitlines()[:8]) == answers
    assert "dump" in result.stdout.splitlines()[8]
    assert result.stderr.splitlines() == [
        "there is no syntax prefix: choose postfix, sexp or infix",
        "<input>:1:1: + needs two operands", "+", "^",
    ]  # fmt: skip


WARNING_LANGUAGE = """
import warnings
from typing import Protocol, TypeVar
from tagless.algebras import Numbers
from tagless.core import LanguageWarning
from tagless.syntax import Syntax, syntaxes

def read(source, g):
    from random import choice
    warnings.warn("a case is missing", LanguageWarning)
    return g.num(choice([{}]))

T = TypeVar("T")
@syntaxes(Syntax("mine", read))
class Mine(Numbers[T], Protocol[T]): ...
"""


def test_a_file_is_loaded_even_if_its_name_is_taken(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    for number, name in enumerate(["a/mine.py", "b/mine.py", "c/json.py", "d/my.own.py"]):
        (file := tmp_path / name).parent.mkdir()
        file.write_text(WARNING_LANGUAGE.format(number))
        result = cli("repl", "--language", f"{file}:Mine", input="x\n")
        assert (result.stdout, result.stderr) == (f"{number}\n", "warning: a case is missing\n")
    assert cli("run", "--language", f"{tmp_path}/a/json.py:Mine", "-e", "").exit_code == 2


def test_a_language_file_does_not_hide_a_standard_module(tmp_path):
    (file := tmp_path / "random.py").write_text(WARNING_LANGUAGE.format(7))
    assert python("-m", "tagless", "run", "--language", f"{file}:Mine", "-e", "").stdout == "7\n"


def test_importing_the_package_does_not_import_lark():
    assert python("-c", "import sys, tagless; print('lark' in sys.modules)").stdout == "False\n"
