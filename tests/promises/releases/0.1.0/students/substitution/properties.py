from hypothesis import given, settings
from subjects import Subject, lambda_terms, names

from tagless import Term
from tagless.core import alpha_equivalent, free_variables


@settings(max_examples=300)
@given(term=lambda_terms, name=names, value=lambda_terms)
def test_no_new_variable_is_free(subject: Subject, term: Term, name: str, value: Term) -> None:
    assert free_variables(subject(term, name, value)) <= free_variables(term) | free_variables(
        value
    ) | {name}


@settings(max_examples=300)
@given(term=lambda_terms, name=names, value=lambda_terms)
def test_the_free_variables(subject: Subject, term: Term, name: str, value: Term) -> None:
    free = free_variables(term)
    expected = (free - {name}) | free_variables(value) if name in free else free
    assert free_variables(subject(term, name, value)) == expected


@settings(max_examples=300)
@given(term=lambda_terms, name=names, value=lambda_terms)
def test_an_absent_name_changes_nothing(
    subject: Subject, term: Term, name: str, value: Term
) -> None:
    assert name in free_variables(term) or alpha_equivalent(subject(term, name, value), term)
