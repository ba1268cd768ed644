from answer import Counter
from hypothesis import given

from tagless import Term
from tagless.core import subterms
from tagless.languages import AE
from tagless.testing import closed_terms


@given(closed_terms(AE))
def test_any_program(program: Term) -> None:
    assert program(Counter()) == sum(node.name == "num" for node in subterms(program))
