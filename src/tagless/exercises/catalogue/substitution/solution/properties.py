from hypothesis import given, settings
from subjects import Subject, lambda_terms, names

from tagless import Term
from tagless.core import alpha_equivalent, free_variables


@settings(max_examples=200)
@given(term=lambda_terms, name=names, value=lambda_terms)
def test_the_free_variables(subject: Subject, term: Term, name: str, value: Term) -> None:
    result = subject(term, name, value)
    free = free_variables(term)
    if name in free:
        assert free_variables(result) == (free - {name}) | free_variables(value)
    else:
        assert alpha_equivalent(result, term)
