"""Features combine, whatever they are called, and nothing goes wrong in silence."""

import pickle
import sys
import warnings
from abc import abstractmethod
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated, Literal, Protocol, TypeVar

import pytest
import typing_extensions
from everywhere import everywhere, result_of

from tagless import evaluate, parse, reify, show
from tagless.algebras import Arithmetic, Booleans, Functions, Let, Numbers, Primitives
from tagless.compiler import PythonCompiler
from tagless.core import (
    NUMBER,
    Binds,
    LanguageWarning,
    LimitExceeded,
    ParseError,
    Primitive,
    Refers,
    TaglessError,
    UnsupportedFeature,
    choose,
    combine,
    infix,
    primitives,
    remove,
    rename,
    sexp,
    signature,
    substitute,
    typed,
)
from tagless.interpreters import Computation, Evaluator, Monadic
from tagless.languages import Full
from tagless.machines import Compiler
from tagless.typecheck import Inference, infer

T = TypeVar("T")
pytestmark = pytest.mark.filterwarnings("error::tagless.core.LanguageWarning")


def feature(name, *bases, **methods):
    return type(Full)(name, (*bases, Protocol), {"__module__": __name__, **methods})


OUR_NAMES = sorted(
    {name for c in (Evaluator(), Compiler(), PythonCompiler, Inference()) for name in dir(c)}
    | {"result", "mro", "register", "self"}
)


@pytest.mark.parametrize("name", [name for name in OUR_NAMES if not name.startswith("_")])
def test_sugar_may_have_any_name(name):
    @sexp("(mine a b c d e)")
    def sugar(self, a: T, b: T, c: T, d: T, e: T) -> T:
        return e

    language = feature("Named", Full, **{name: sugar})
    term = parse("(let ((f (lambda (x y) (if #t (+ x y) 0)))) (mine 0 0 0 0 (f 1 100)))", language)
    results = [result_of(term, engine) for engine in ("monadic", "secd", "compiled")]
    assert (results, str(infer(term))) == ([101] * 3, "int")
    assert parse(show(term), language) == term


class Hundreds(Full[T], Protocol[T]):
    def code(self, a: T) -> T:
        return self.add(a, self.num(100))

    def span(self, a: T) -> T:
        return self.code(self.code(a))


def test_a_form_named_as_a_helper_is_no_helper():
    assert everywhere("(code 1)", Hundreds) == 101
    assert everywhere(reify(lambda g: g.span(g.num(1)), Hundreds), Hundreds) == 201
    g = Evaluator()
    assert g.monad.run(parse("(span 1)", Hundreds)(g), None, None)[0].unwrap() == 201


class Multiplying(Full[T], Protocol[T]):
    def add(self, a: T, b: T, /) -> T:
        return self.mul(a, b)


@pytest.mark.parametrize(
    ("text", "value"), [("(+ 3 4)", 12), ("(+ 2 3 4)", 24), ("(let ((f +)) (f 3 4))", 12)]
)
def test_an_override_holds_everywhere(text, value):
    assert everywhere(text, Multiplying, lazily=True) == value


def test_an_override_keeps_its_notation():
    term = parse("3 + 4 * 2", Multiplying, syntax="infix")
    assert (show(term), show(term, syntax="infix")) == ("(+ 3 (* 4 2))", "3 + 4 * 2")
    assert (evaluate(term), evaluate(pickle.loads(pickle.dumps(term)))) == (24, 24)
    assert evaluate("(add 3 4)", Multiplying) == 12


def test_an_override_with_a_notation_of_its_own_has_both():
    class Flat(Full[T], Protocol[T]):
        @sexp("(let name value body)")
        def let(self, name: str, value: T, body: T, /) -> T:
            return super().let(name, value, body)

        @sexp("(plus right left)")
        def add(self, left: T, right: T, /) -> T:
            return self.sub(left, right)

    term = parse("(let x 5 (with (y 1) (list (+ x y) (plus x y))))", Flat)
    assert (everywhere(term, Flat), parse(show(term), Flat)) == ([4, -4], term)


def test_a_method_named_as_a_primitive_replaces_it_only_if_it_takes_the_same():
    class Helpers(Full[T], Protocol[T]):
        def abs(self, a: T) -> T:
            return self.num(0)

        def list(self, items: Sequence[T]) -> T:
            return self.nil()

    with pytest.warns(LanguageWarning, match="both Lists and Helpers have the word `list`"):
        assert everywhere("(list (abs 1) ((lambda (f) (f 2)) abs))", Helpers) == [0, 0]


def test_threads_that_first_use_a_language_at_once_agree_on_it():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            for language in [combine(Hundreds) for _ in range(10)]:
                found = pool.map(lambda s: signature(s).operations["add"], [language] * 4)
                assert len(set(found)) == 1
    finally:
        sys.setswitchinterval(interval)


class Counting(Full[T], Protocol[T]):
    def app(self, function, argument):
        return self.seq(self.display(self.num(0)), super().app(function, argument))

    def let(self, name: str, value: T, body: T, /) -> T:
        return super().let(name, self.add(value, self.num(1)), body)


def test_our_sugar_sees_an_override_and_super_reaches_ours():
    assert everywhere("((lambda (x y) (+ x y)) 1 2)", Counting) == (3, "00")
    assert everywhere("(let ((x 1)) (let* ((y x)) y))", Counting) == 3
    assert substitute(parse("(let ((x x)) x)", Counting), {"x": parse("7")}) == parse(
        "(let ((x 7)) x)", Counting
    )


class Twice(Arithmetic[T], Protocol[T]):
    @infix("a <> b")
    def both(self, a: T, b: T) -> T:
        return self.add(a, b)

    def twice(self, a: T) -> T:
        return self.add(a, a)


class Squaring(Arithmetic[T], Protocol[T]):
    def twice(self, a: T) -> T:
        return self.mul(a, a)

    def fourth(self, a: T) -> T:
        return self.twice(self.twice(a))


class SameKeyword(Arithmetic[T], Protocol[T]):
    @sexp("(twice a)")
    def other(self, a: T) -> T:
        return self.num(0)


class SameOperator(Arithmetic[T], Protocol[T]):
    @infix("a <> b")
    def differ(self, a: T, b: T) -> T:
        return self.sub(a, b)


@primitives(Primitive("abs", [NUMBER], lambda n: -1))
class OtherAbs(Primitives[T], Protocol[T]):
    pass


CLASHES = [
    (Twice, Squaring, "twice", "(twice 5)", 10, 25),
    (Twice, SameKeyword, "twice", "(twice 5)", 10, 0),
    (Twice, SameOperator, "<>", "5 <> 2", 7, 3),
    (OtherAbs, Full, "abs", "(abs 5)", -1, 5),
]


def run(text, language):
    return everywhere(parse(text, language, syntax="sexp" if text[0] == "(" else "infix"), None)


@pytest.mark.parametrize(("first", "second", "word", "text", "of_first", "of_second"), CLASHES)
def test_a_clash_is_warned_of_and_can_be_settled(first, second, word, text, of_first, of_second):
    other = "NumberLibrary" if second is Full else second.__name__
    with pytest.warns(LanguageWarning, match=f"{first.__name__} and {other} .*`{word}`") as caught:
        assert run(text, combine(first, second, Full)) == of_first
    assert [warning.filename for warning in caught] == [__file__]
    assert run(text, choose(word, second)(combine(first, second, Full))) == of_second
    assert run(text, remove(word, feature=first)(combine(first, second, Full))) == of_second
    new = "><" if word == "<>" else "again"
    renamed = rename(word, new, first)(combine(first, second, Full))
    assert (run(text, renamed), run(text.replace(word, new), renamed)) == (of_second, of_first)


def test_a_primitive_with_the_word_of_an_operator_is_used_in_both_syntaxes():
    language = primitives(Primitive("+", [NUMBER, NUMBER], max))(combine(Full))
    assert (run("(+ 1 2)", language), run("1 + 2", language)) == (2, 2)


def test_sugar_keeps_its_own_form_when_that_is_renamed():
    language = rename("twice", "square", Squaring)(combine(Twice, Squaring, Full))
    assert everywhere("(list (twice 3) (square 3) (fourth 3))", language) == [6, 9, 81]
    assert show(parse("(square (twice 3))", language)) == "(square (twice 3))"


def test_our_forms_can_be_renamed_and_removed():
    @rename("lambda", "fn")
    @rename("+", "plus")
    @rename("abs", "size")
    @remove("set!", "box", "when", "length")
    class Dialect(Full[T], Protocol[T]):
        pass

    text = "((fn (x y) (plus x (size y))) 1 -2)"
    assert (show(parse(text, Dialect)), everywhere(text, Dialect)) == (text, 3)
    assert everywhere("(define (f x) (plus x x x)) (f 1)", Dialect) == 3
    for gone in "(lambda (x) x)", "(+ 1 2)", "(box 1)", "(when #t 1)", "(length '())", "(abs 1)":
        with pytest.raises(UnsupportedFeature, match="not part of Dialect"):
            parse(gone, Dialect)
    assert "unbound variable" in result_of(parse("(#%Boxes.box 1)", Dialect), "secd")


def test_an_edit_that_names_nothing_is_warned_of():
    with pytest.warns(LanguageWarning, match="no form or primitive `bxo`"):
        parse("1", remove("bxo")(combine(Full)))


class OtherOrder(Booleans[T], Functions[T], Protocol[T]):
    def thunk(self, body: T) -> T:
        return self.fun("", self.if_(self.boolean(True), body, body))


def test_features_combine_in_any_order():
    class After(Full[T], OtherOrder[T], Protocol[T]): ...

    class Before(OtherOrder[T], Full[T], Protocol[T]): ...

    class BaseFirst(Numbers[T], Full[T], OtherOrder[T], typing_extensions.Protocol[T]): ...

    class Interpreting(Evaluator, OtherOrder[Computation]): ...

    for language in After, Before, BaseFirst, combine(Full, OtherOrder[T]):
        assert everywhere("((thunk 7))", language) == 7
    assert evaluate("((thunk 7))", After, engine=Monadic(Interpreting)) == 7


def test_a_forgotten_protocol_is_named():
    class Forgetful(Full[T]):
        def square(self, a: T) -> T:
            return self.mul(a, a)

    message = r"Forgetful.square is not a form: .*Protocol\[T\]"
    with pytest.warns(LanguageWarning, match=message):
        assert evaluate(lambda g: g.square(g.num(3)), Forgetful) == 9
    with pytest.raises(UnsupportedFeature, match=message):
        parse("(square 3)", Forgetful)


def test_a_forgotten_return_type_is_named():
    class Forgetful(Full[T], Protocol[T]):
        def square(self, a: T):
            return self.mul(a, a)

    message = "Forgetful.square is not a form: it has no return type"
    with pytest.warns(LanguageWarning, match=message), pytest.raises(TaglessError, match=message):
        parse("(square 3)", Forgetful)


@pytest.mark.parametrize(
    ("rule", "message"),
    [({"opernad": "int"}, "@typed names `opernad`"), ({"operand": "int ->"}, "is no type")],
)
def test_a_wrong_typing_rule_is_named(rule, message):
    class Misspelt(Full[T], Protocol[T]):
        @typed("int", **rule)
        def square(self, operand: T) -> T:
            return self.mul(operand, operand)

    with pytest.warns(LanguageWarning, match=message):
        term = parse("(square #t)", Misspelt)
    with pytest.raises(UnsupportedFeature, match=message):
        infer(term)


class Scaled(Let[T], Arithmetic[T], Protocol[T]):
    FACTOR = 3

    @staticmethod
    def doubled(number: int) -> int:
        return 2 * number

    @classmethod
    def factor(cls) -> int:
        return cls.FACTOR

    def _times(self, a: T, number: int) -> T:
        return self.mul(a, self.num(number))

    def scale(self, a: T, by: int = 10, mode: Literal["up", "down"] = "up") -> T:
        return self._times(a, self.doubled(by) * self.factor() * (1 if mode == "up" else -1))

    def usual(self, a: T) -> T:
        return self.add(self.scale(a), self.scale(a, mode="down", by=self.FACTOR))


def test_constants_static_methods_and_defaults_work_in_sugar():
    class Larger(Scaled[T], Full[T], Protocol[T]):
        FACTOR = 5

    text = "(list (scale 1) (scale 1 2) (scale 1 2 down) (usual 1))"
    assert everywhere(text, combine(Scaled, Full)) == [60, 12, -12, 42]
    assert evaluate(pickle.loads(pickle.dumps(parse(text, combine(Scaled, Full)))))[0] == 60
    assert everywhere(text, Larger) == [100, 20, -20, 50]
    with pytest.raises(ParseError, match="expected one of up, down"):
        parse("(scale 1 2 sideways)", Larger)


def test_features_that_do_not_know_each_other_keep_their_own_helpers():
    def giving(name, number):
        def form(self) -> T:
            return self.num(self._helper() + self.NUMBER)

        return feature(name, Numbers, _helper=lambda self: number, NUMBER=number, **{name: form})

    assert everywhere("(+ (one) (ten))", combine(giving("one", 1), giving("ten", 10), Full)) == 22


class Recursive(Full[T], Protocol[T]):
    def count(self, times: int) -> T:
        return self.add(self.num(1), self.count(times - 1)) if times else self.num(0)

    def endless(self) -> T:
        return self.endless()

    def careless(self) -> T:
        return self.add(self.num(1), 2)

    def broken(self) -> T:
        return 3

    def incr(self, name: Annotated[str, Refers()]) -> T:
        return self.assign(name, self.add(self.var(name), self.num(1)))


def test_sugar_may_recurse_deeply_but_not_for_ever():
    assert evaluate("(count 3000)", Recursive) == 3000
    with pytest.raises(LimitExceeded, match=r"1:1: .*sugar"):
        evaluate("(endless)", Recursive)
    with pytest.raises(TaglessError, match=r"Recursive\.broken must return a term"):
        evaluate("(broken)", Recursive)
    with pytest.raises(TaglessError, match="was given 2 where it takes a term"):
        evaluate("(careless)", Recursive)


def test_a_form_that_only_names_a_variable_is_no_variable():
    assert everywhere("(let ((x 1) (y 5)) (incr x) (+ x y))", Recursive) == 7
    assert show(substitute(parse("(incr x)", Recursive), {"x": parse("y")})) == "(incr y)"


def test_a_form_with_our_name_and_other_parameters_leaves_ours_alone():
    class Rows(Full[T], Protocol[T]):
        def seq(self, steps: Sequence[T]) -> T:
            return self.num(len(steps))

        @abstractmethod
        @sexp("(unused name body)")
        def letrec(self, name: Annotated[str, Binds("body")], body: T) -> T: ...

    text = "(define (f) (display 1) (seq (1 2 3))) (f)"
    with warnings.catch_warnings(action="error"):
        assert everywhere(text, Rows) == (3, "1")


def test_mistakes_are_reported_in_the_order_of_writing():
    words = [f"absent{letter}" for letter in "abcdefgh"]

    @remove(*words)
    class Careless(Full[T], Protocol[T]):
        @typed("int", **dict.fromkeys(words, "int"))
        def one(self) -> T:
            return self.num(1)

    with pytest.warns(LanguageWarning) as caught:
        parse("1", Careless)
    named = [word for warning in caught for word in words if word in str(warning.message)]
    assert named == ["absenta", *words]
