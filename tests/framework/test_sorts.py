"""Which type variables are sorts, and how algebras, overrides and pickles follow them."""

import pickle
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Annotated, Protocol, TypeVar

import pytest
from sorted_language import Commands, E, Imp, Matching, P, S

from tagless import evaluate, parse, reify, show
from tagless.algebras import Blocks, Functions, Loops, Numbers, Sequencing
from tagless.core import (
    Binds,
    LanguageWarning,
    ParseError,
    Refers,
    TermAlgebra,
    combine,
    free_variables,
    product,
    signature,
    substitute,
)
from tagless.signatures import sort_at, sort_of, sorts_of
from tagless.terms import language_of

T = TypeVar("T")
V = TypeVar("V")
E_contra = TypeVar("E_contra", contravariant=True)
S_co = TypeVar("S_co", covariant=True)


class Printing(Protocol[E_contra, S_co]):
    @abstractmethod
    def print_(self, value: E_contra) -> S_co: ...

    @abstractmethod
    def print_with(self, name: Annotated[str, Binds("value")], value: E_contra) -> S_co: ...


class Lit(Protocol[T, V]):
    @abstractmethod
    def lit(self, value: V) -> T: ...


def sorts_in(language, name):
    op = signature(language).operations[name]
    return [sort_at(op, leaf, language) for leaf in op.leaves], sort_of(op, language)


def test_sorts_are_the_variables_of_the_language():
    assert sorts_of(Imp) == sorts_of(Imp[E, S, P]) == ["E", "S", "P"]
    assert sorts_in(Imp, "loop") == (["E", "S"], "S")
    assert sorts_in(Imp, "add") == (["E", "E"], "E")
    assert sorts_of(Numbers) == ["T"]


def test_the_order_of_the_variables_is_that_of_protocol():
    class Shuffled(Commands[E, S], Matching[E, S, P], Protocol[P, S, E]):
        pass

    class Outer(Shuffled[V, S, E], Numbers[E], Protocol[S, V, E]):
        pass

    assert sorts_of(Outer) == ["E", "S", "V"]
    assert sorts_in(Outer, "unpack") == (["V", "E"], "S")


def test_one_variable_may_serve_all_sorts():
    class Flat(Blocks[T, T], Loops[T, T], Numbers[T], Protocol[T]):
        pass

    assert sorts_of(Flat) == ["T"]
    assert evaluate("(+ 1 (block (define x 2) (while #t (break)) x))", Flat) == 3


def test_a_feature_may_only_take_a_sort():
    class Language(Printing[E, S], Functions[E], Protocol[E, S]):
        pass

    assert free_variables(parse("(print (f x))", Language)) == {"f", "x"}
    assert free_variables(parse("(print-with x (f x))", Language)) == {"f"}


def test_a_variable_that_is_only_data_stays_data():
    class Bound(Lit[T, int], Numbers[T], Protocol[T]):
        pass

    class Open(Lit[T, V], Numbers[T], Protocol[T, V]):
        pass

    class Bare(Lit, Numbers, Protocol):
        pass

    class Overridden(Bound[T], Protocol[T]):
        def lit(self, value):
            return self.num(value)

    for language in (Lit, Bound, Open, Bare, Overridden, combine(Lit, Numbers)):
        assert sorts_of(language) == ["T"]
        term = parse("(lit 3)", language)
        assert (term.args, term.children) == ((3,), [])
    assert evaluate("(+ 1 (lit 3))", Overridden) == 4


@pytest.mark.parametrize(
    "features",
    [(Numbers, Printing, Commands[E, S]), (Printing, Loops, Numbers), (Numbers[E], Printing[E, S])],
)
def test_combine_matches_the_sorts(features):
    language = combine(*features)
    assert sorts_of(language) == ["E", "S"]
    assert sorts_in(language, "print_") == (["E"], "S")
    term = pickle.loads(pickle.dumps(parse("(print (+ 1 2))", language)))
    assert [child.name for child in term.children] == ["add"]
    with pytest.raises(ParseError, match="expected an expression"):
        parse("(print (print 1))", language_of(term))


def test_a_pickle_keeps_the_arguments_of_a_local_language():
    class Local(Lit[T, int], Commands[T, T], Numbers[T], Protocol[T]):
        pass

    term = parse("(+ (lit 1) (skip))", Local)
    loaded = pickle.loads(pickle.dumps(term))
    assert loaded == term == parse(show(loaded), language_of(loaded))


class Value:
    """Expressions are numbers, and statements are lists of what they say."""

    def num(self, value):
        return value

    def add(self, left, right):
        return left + right

    def say(self, value):
        return [value]

    def scope(self, statements):
        return [said for statement in statements for said in statement]

    def each(self, items, body):
        return self.scope([body(item) for item in range(items)])


def test_each_sort_may_have_its_own_carrier():
    term = parse("(scope (say 1) (say (+ 1 2)))", Imp)
    assert term(Value()) == [1, 3]
    assert term(product(Imp, Value(), TermAlgebra(Imp))) == ([1, 3], term)


def test_a_function_may_lead_from_one_sort_to_another():
    def program(g: Imp[E, S, P]) -> S:
        return g.each(g.num(3), lambda i: g.say(g.add(i, i)))

    term = reify(program)
    assert show(term) == "(each 3 (lambda (i) (say (+ i i))))"
    assert term(Value()) == program(Value()) == [0, 2, 4]


def test_the_parameter_of_a_function_may_be_a_statement():
    class Macros(Imp[E, S, P], Protocol[E, S, P]):
        def share(self, statement: S, body: Callable[[S], S]) -> S:
            return body(statement)

    assert parse("(share (say 1) (lambda (s) (scope s s)))", Macros)(Value()) == [1, 1]


def test_an_override_keeps_the_marks_and_the_sorts():
    class Plain(Imp[E, S, P], Protocol[E, S, P]):
        def local(self, name: str, value: E) -> S: ...
        def scope(self, statements: Sequence[S]) -> S: ...
        def loop(self, condition, body): ...

    assert free_variables(parse("(scope (local x y) (say x))", Plain)) == {"y"}
    assert sorts_in(Plain, "loop") == (["E", "S"], "S")


def test_a_form_of_another_sort_overrides_nothing():
    class Steps(Protocol[S]):
        def seq(self, first: S, second: S) -> S: ...

    class Both(Steps[S], Commands[E, S], Sequencing[E], Numbers[E], Protocol[E, S]):
        pass

    with pytest.warns(LanguageWarning, match="seq"):
        assert signature(Both).operations["seq"].overrides is None
    assert evaluate("(begin 1 2)", Both) == 2


def test_a_statement_with_one_name_is_no_variable():
    class Own(Protocol[E, S]):
        def use(self, name: Annotated[str, Refers()]) -> E: ...
        def bump(self, name: Annotated[str, Refers()]) -> S: ...

    g = TermAlgebra(Own)
    assert substitute(g.bump("x"), {"x": g.use("y")}) == g.bump("y")
