"""Random terms of a language with several sorts are well sorted and well scoped."""

import pickle
from collections.abc import Sequence
from functools import reduce
from typing import Protocol

import pytest
from hypothesis import given, seed
from sizes import slow_except
from sorted_language import E, Imp, P, S, X

from tagless import parse, show
from tagless.algebras import (
    Blocks,
    DataTypes,
    Lists,
    Loops,
    Numbers,
    Output,
    Patterns,
    Products,
    Returns,
)
from tagless.core import (
    Primitive,
    TermAlgebra,
    alpha_equivalent,
    free_variables,
    rewrite,
    substitute,
    subterms,
)
from tagless.signatures import sort_of
from tagless.syntax._shared import check_sorts
from tagless.terms import distinct_binders, free_keys, redeclared
from tagless.testing import assert_agree, closed_terms, outcome, seeded, terms, typed_terms

pytestmark = pytest.mark.filterwarnings("ignore::tagless.core.ProgramWarning")


class Ours(
    Blocks[E, S],
    Loops[E, S],
    Returns[E, S],
    Patterns[E, P],
    Numbers[E],
    Output[E],
    Lists[E],
    Products[E],
    Protocol[E, S, P],
):
    pass


class WithData(DataTypes[E, S, P, X], Numbers[E], Protocol[E, S, P, X]):
    pass


def curried(node):
    """The infix syntax has only calls with one argument."""
    return reduce(TermAlgebra(Imp).app, node.children) if node.name == "apps" else None


def examples(strategy, count=40):
    found = []
    seed(1)(seeded(count)(given(strategy)(lambda term: found.append(term))))()
    return found


@pytest.mark.parametrize("generate", [closed_terms, typed_terms])
@pytest.mark.parametrize("language", slow_except([Imp, Ours, WithData], Imp))
@pytest.mark.parametrize("sort", [None, S, "P"])
def test_terms_are_closed_and_read_back(generate, language, sort):
    for term in examples(generate(language, sort=sort), 15):
        assert sort_of(term.op, language) == {None: "E", S: "S", "P": "P"}[sort]
        check_sorts(term, language)
        assert free_keys(term) == free_variables(term) == set()
        assert sort != "P" or redeclared(term) == []
        assert pickle.loads(pickle.dumps(term)) == term
        assert parse(show(term, language), language) == term
        infix = parse(show(term, language, syntax="infix"), language, syntax="infix")
        assert rewrite(infix, curried) == rewrite(term, curried)


def test_substitution_does_not_depend_on_bound_names():
    g = TermAlgebra(Imp)
    replacements = {"x": g.add(g.var("y"), g.var("f1")), "y": g.var("k")}
    for term in examples(terms(Imp, size=40), 60):
        apart, _ = distinct_binders(term, ["x", "y", "f", "k", "f1"])
        assert alpha_equivalent(apart, term)
        assert alpha_equivalent(substitute(term, replacements), substitute(apart, replacements))


@pytest.mark.slow
def test_typed_terms_use_statements_and_patterns_and_run():
    programs = examples(typed_terms(Ours), 80)
    used = {node.name for program in programs for node in subterms(program)}
    assert {"define", "while_", "returning", "match", "name_pattern"} <= used
    assert {outcome(program).error for program in programs} <= {None, "DomainError"}


@pytest.mark.parametrize("sort", [E, S])
def test_engines_agree(sort):
    assert_agree("monadic", "compiled", Ours, max_examples=25, sort=sort)


@pytest.mark.parametrize("generate", [closed_terms, typed_terms])
def test_a_sort_may_end_only_in_an_empty_sequence(generate):
    class Nests(Numbers[E], Protocol[E, S]):
        def nest(self, items: Sequence[S]) -> S: ...

    found = examples(generate(Nests, sort=S, size=5), 5)
    assert {node.name for term in found for node in subterms(term)} == {"nest"}


def test_a_form_that_takes_a_primitive_has_no_typed_terms():
    class Operators(Numbers[E], Protocol[E]):
        def binary(self, left: E, operator: Primitive, right: E) -> E: ...

    found = examples(typed_terms(Operators), 10)
    assert {node.name for term in found for node in subterms(term)} == {"num", "add"}


def test_an_unknown_sort():
    with pytest.raises(ValueError, match="Imp has no sort T, only E, S, P"):
        terms(Imp, sort="T")
