from answer import Printer
from hypothesis import given, settings

from tagless import Term, parse, show
from tagless.core import TermAlgebra
from tagless.languages import FAE
from tagless.testing import terms


class WithoutSugar:
    """Builds terms, but has only the operations that a printer must have."""

    def __init__(self) -> None:
        for name in "num", "add", "var", "let", "fun", "app":
            setattr(self, name, getattr(TermAlgebra(FAE), name))


@settings(max_examples=50)
@given(terms(FAE).filter(lambda term: "builtin" not in repr(term)))
def test_the_text_reads_back(term: Term) -> None:
    plain = parse(show(term(WithoutSugar())).replace("%", "_"))
    text = plain(Printer())
    assert parse(text, syntax="infix") == plain, f"{show(plain)} is printed as {text}"
