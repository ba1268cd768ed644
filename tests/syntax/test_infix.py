from abc import abstractmethod
from functools import partial, reduce
from typing import Annotated, Protocol, TypeVar

import pytest
from hypothesis import given, settings
from support import cases, check_case, cli

from tagless import TaglessError, evaluate, parse, reify, show
from tagless.algebras import Primitives
from tagless.core import (
    NUMBER,
    Binds,
    Builtin,
    ParseError,
    Primitive,
    infix,
    primitives,
    rename,
    rewrite,
    sexp,
)
from tagless.languages import FAE, Full
from tagless.lowering import build
from tagless.testing import terms

T = TypeVar("T")
read = partial(parse, syntax="infix")
write = partial(show, syntax="infix")


@pytest.mark.parametrize("case", cases("infix"))
def test_conformance(case):
    check_case(
        case, "run", "--syntax", "infix", "--strategy", "need" if "lazy" in case else "value"
    )


@pytest.mark.parametrize(
    ("text", "sexp"),
    [
        ("f a b - 1", "(- ((f a) b) 1)"),
        ("!f x && a || b", "(or (and (not (f x)) a) b)"),
        ("2 * -3 − -x", "(- (* 2 -3) (- 0 x))"),
        ("a ≠ b -- a comment", "(not (= a b))"),
        ("let { f x = 1; y = 2 } in y", "(let* ((f (lambda (x) 1)) (y 2)) y)"),
        ("let rec f x = f x in f", "(letrec ((f (lambda (x) (f x)))) f)"),
        ("λx:int. x", "(lambda ([x : int]) x)"),
        ("(f : ('a, int) either -> 'a list)", "(ann f (-> (either 'a int) (list 'a)))"),
        ('string-append "a" “b” c', '(string-append "a" "b" c)'),
        ("(x := 1; [x, ()])", "(begin (set! x 1) (list x (void)))"),
        ("cons 1", "(#%app cons 1)"),
        ("\\car -> car x y", "(lambda (car) ((car x) y))"),
        ("reset (1 + shift k (k 1))", "(reset (+ 1 (shift k (k 1))))"),
        ("f \\x -> x", "(f (lambda (x) x))"),
        ("`'(a b)` == `is-even`", "(= '(a b) is-even)"),
        ("(True, null? [])", "(tuple #t (null? '()))"),
    ],
)
def test_notation(text, sexp):
    assert read(text) == parse(sexp)


def abbreviated(node):
    if node.name == "apps":
        return reduce(partial(build, "app"), node.children)
    return build("div", *(build("num", n) for n in node.args)) if node.name == "ratio" else None


@settings(max_examples=400)
@given(terms())
def test_every_term_reads_back(term):
    assert rewrite(read(write(term, width=30)), abbreviated) == rewrite(term, abbreviated)


@settings(max_examples=200)
@given(terms())
def test_no_pair_of_parentheses_can_go(term):
    text, opened = write(term, width=None), []
    meaning = read(text)
    for end, character in enumerate(text):
        if character == "(":
            opened.append(end)
        elif character == ")":
            start = opened.pop()
            try:
                shorter = read(f"{text[:start]} {text[start + 1 : end]} {text[end + 1 :]}")
            except TaglessError:
                continue
            is_type = text[:start].rstrip().endswith(("'", ":"))
            assert shorter != meaning or is_type


@pytest.mark.parametrize(
    ("text", "message", "column"),
    [
        ("1 +", "expected an expression, found the end", 4),
        ("(let x = 1", "`in`, found the end", 11),
        ("if a then b", "`else`", 12),
        ("(1 + 2", "`)`", 7),
        ("1 + 2)", "or the end, found `)`", 6),
        ("\\ -> 1", "a name", 3),
        ("1 < 2 < 3", "do not chain", 7),
        ("1 § 2", "SECTION SIGN", 3),
        ("1.5", "fraction", 1),
        ("(x : int ->)", "expected a type", 6),
    ],
)
def test_an_error_says_what_was_expected(text, message, column):
    with pytest.raises(ParseError) as caught:
        read(text)
    assert message in caught.value.message
    assert caught.value.span.column == column


def test_a_form_outside_the_language_is_named():
    with pytest.raises(TaglessError, match=r"`\*` is not part of FAE"):
        read("1 * 2", FAE)


@pytest.mark.parametrize(
    ("before", "after"), [("(1 + ", ")"), ("\\x -> ", ""), ("!", ""), ("", " x")]
)
def test_deep_nesting(before, after):
    term = read(before * 5000 + "x" + after * 5000)
    assert read(write(term)) == term


class Extras(Full[T], Protocol[T]):
    @infix("left ^^ right", precedence=8, right_associative=True)
    def joined(self, left: T, right: T) -> T:
        return self.add(self.mul(left, self.num(10)), right)

    @infix("given value call it name in body")
    def given(self, name: Annotated[str, Binds("body")], value: T, body: T) -> T:
        return self.let(name, value, body)


def test_a_feature_adds_notation():
    text = "given 2 call it x in 2 * (1 ^^ x) ^^ 3 ^^ 4"
    assert evaluate(read(text, Extras)) == 308
    assert write(read(text, Extras), Extras) == text


class Tagged(Full[T], Protocol[T]):
    @infix("tag label on body")
    def tag(self, label: object, body: T) -> T:
        return body


@pytest.mark.parametrize(
    ("label", "text"), [((1, 2), "(1 2)"), ((), "()"), ((1, ("a", 2)), '(1 ("a" 2))')]
)
def test_a_tuple_of_data_is_written_as_in_an_s_expression(label, text):
    term = reify(lambda g: g.tag(label, g.num(0)), Tagged)
    assert write(term) == f"tag `{text}` on 0"
    assert read(write(term), Tagged) == parse(show(term), Tagged)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("tag (1 + 2) on 0", "1 + 2"),
        ("tag [1, f (2 * 3)] on 0", "2 * 3"),
        ("tag (tag 1 on 2) on 0", "tag 1 on 2"),
        ("tag `.` on 0", "."),
    ],
)
def test_what_is_no_data_is_refused(text, found):
    with pytest.raises(ParseError) as caught:
        read(text, Tagged)
    assert caught.value.message == f"expected data, found {found}"
    assert caught.value.span.text == found


def test_a_builtin_with_a_notation_of_its_own_can_be_called():
    class Marked(Full[T], Protocol[T]):
        @sexp("(built-in procedure)")
        @abstractmethod
        def builtin(self, procedure: Primitive) -> T: ...

    term = read("(abs) 1", Marked)
    assert write(term) == "`(built-in abs)` 1"
    assert read(write(term), Marked) == term


@pytest.mark.parametrize("kind", [Primitive, Builtin])
@pytest.mark.parametrize(("name", "count"), [("not", 1), ("list", 2), ("<", 2), ("=", 2)])
def test_a_primitive_does_not_get_our_notation_by_its_name(kind, name, count):
    @rename(name, "mine")
    @primitives(kind(name, [NUMBER] * count, max))
    class Mine(FAE[T], Primitives[T], Protocol[T]): ...

    text = "mine" + " 1" * count
    assert write(read(text, Mine)) == text


def test_a_primitive_that_takes_a_word_takes_its_sign():
    @primitives(Primitive("<", [NUMBER, NUMBER], max))
    class Mine(Full[T], Protocol[T]): ...

    assert evaluate(read("1 < 2", Mine)) == 2
    assert write(read("1 < 2", Mine)) == "1 < 2"


def test_a_bad_template_is_explained():
    class Bad(FAE[T], Protocol[T]):
        @abstractmethod
        @infix("operand !!")
        def factorial(self, operand: T) -> T: ...

    with pytest.raises(TypeError, match="infix template"):
        read("1", Bad)


def test_a_lam_file_is_infix(tmp_path):
    (path := tmp_path / "a.lam").write_text("-- square\r\n(λx. x × x)\u00a07\r\n", "utf-16")
    assert cli("run", str(path)).stdout == "49\n"
