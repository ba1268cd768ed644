from answer import Calculator, Operators
from hypothesis import given
from language import MAE

from tagless import Term, evaluate, show
from tagless.testing import closed_terms


@given(closed_terms(MAE))
def test_the_value(term: Term) -> None:
    assert term(Calculator()) == evaluate(show(term)), f"for the program {show(term)}"


@given(closed_terms(MAE))
def test_the_number_of_operators(term: Term) -> None:
    assert term(Operators()) == show(term).count("("), f"for the program {show(term)}"
