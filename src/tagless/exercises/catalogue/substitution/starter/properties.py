from hypothesis import given, settings
from subjects import Subject, lambda_terms, names

from tagless import Term
from tagless.core import free_variables


@settings(max_examples=200)
@given(term=lambda_terms, name=names, value=lambda_terms)
def test_no_new_variable_is_free(subject: Subject, term: Term, name: str, value: Term) -> None:
    allowed = free_variables(term) | free_variables(value) | {name}
    assert free_variables(subject(term, name, value)) <= allowed
