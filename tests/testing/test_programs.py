from abc import abstractmethod
from typing import Annotated, Protocol, TypeVar

import pytest
from hypothesis import find, given, settings
from sizes import for_all, sizes, slow_except

from tagless import languages, parse, show
from tagless.core import Binds, free_variables, rewrite, signature, size, subterms
from tagless.interpreters import FullEvaluator, Monadic
from tagless.languages import AE, FAE, Amb, Full
from tagless.testing import (
    BROKEN_EVALUATORS,
    assert_agree,
    assert_preserves,
    closed_terms,
    outcome,
    terms,
    typed_terms,
)

T = TypeVar("T")


class Twice(Protocol[T]):
    @abstractmethod
    def twice(self, name: Annotated[str, Binds("body")], start: T, body: T) -> T: ...


class Mine(FAE[T], Twice[T], Protocol[T]): ...


def operations_in(strategy, examples):
    seen = set()

    @settings(max_examples=examples)
    @given(strategy)
    def collect(term):
        seen.update(node.name for node in subterms(term))

    collect()
    return seen


@pytest.mark.parametrize("language", slow_except([Full, Amb, Mine], Full, Mine))
@pytest.mark.parametrize("strategy", slow_except([closed_terms, typed_terms], closed_terms))
def test_the_strategies_reach_every_operation(strategy, language):
    wanted = set(signature(language).operations)
    if strategy is typed_terms:
        wanted -= {"read_number"}  # a generated program has no input
    assert wanted - operations_in(strategy(language), 500) == set()


@settings(max_examples=100)
@given(typed_terms(languages.Racket, "int", size=5))
def test_a_file_is_generated_only_where_the_language_has_its_parts(term):
    assert term.name != "module"  # which would need the literals of `Numbers`


@pytest.mark.parametrize("name", languages.__all__)
def test_closed_terms_are_closed_and_stay_in_their_language(name):
    language = getattr(languages, name)

    @settings(max_examples=30)
    @given(closed_terms(language) | typed_terms(language))
    def check(term):
        assert not free_variables(term)
        assert {node.name for node in subterms(term)} <= set(signature(language).operations)

    check()


@settings(max_examples=300)
@given(terms())
def test_every_term_reads_back(term):
    assert parse(show(term)) == term


@for_all(typed_terms(), 40, 300)
def test_typed_terms_meet_no_type_error(term):
    assert outcome(term).error not in ("OperandError", "UnboundVariable")


@pytest.mark.parametrize("strategy", slow_except([closed_terms, typed_terms], closed_terms))
def test_terms_shrink(strategy):
    assert size(find(strategy(Full), lambda term: "(* " in show(term))) <= 4


QUICKLY_CAUGHT = "any-value-is-a-condition", "both-branches", "right-to-left-operands"


@pytest.mark.parametrize("name", slow_except(BROKEN_EVALUATORS, *QUICKLY_CAUGHT))
def test_a_broken_evaluator_is_caught_by_default(name):
    with pytest.raises(AssertionError, match="the outcomes differ"):
        assert_agree("monadic", BROKEN_EVALUATORS[name])


@sizes("examples", 40, 200)
def test_the_fused_monad_agrees_with_its_stack(examples):
    assert_agree("monadic", Monadic(FullEvaluator), max_examples=examples)


def test_a_plain_algebra_can_be_compared():
    class Plain(AE[int]):
        def num(self, value):
            return value

        def add(self, left, right):
            return left + right

    assert_agree("monadic", lambda term: term(Plain()), AE, max_examples=30)


@pytest.mark.slow
def test_a_rewrite_that_reorders_effects_is_caught():
    def swap(node):
        return node.with_children(node.children[::-1]) if node.name == "add" else None

    assert_preserves(lambda term: rewrite(term, swap), AE, max_examples=30)
    with pytest.raises(AssertionError, match="which becomes"):
        assert_preserves(lambda term: rewrite(term, swap))


def test_a_rewrite_that_changes_the_value_is_caught():
    with pytest.raises(AssertionError, match="which becomes"):
        assert_preserves(lambda term: parse("1"), AE)
