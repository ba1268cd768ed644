from answer import MatchInference
from hypothesis import given, settings
from hypothesis import strategies as st
from language import WithMatch

from tagless import parse
from tagless.core import TypeCheckError
from tagless.typecheck import infer

parts = st.sampled_from(["a", "b", "h", "t", "1", "'()", "(list #t)", "(+ h 1)", "(cons b t)"])


def type_of(text: str) -> str:
    try:
        return str(infer(parse(f"(lambda (a b) {text})", WithMatch), type(MatchInference())))
    except TypeCheckError:
        return "no type"


@settings(max_examples=60)
@given(st.sampled_from(["a", "(list 1)", "1", "h"]), parts, parts)
def test_it_types_as_its_expansion(items: str, empty: str, otherwise: str) -> None:
    program = f"(match-list {items} {empty} h t {otherwise})"
    taken_apart = f"((lambda (h t) {otherwise}) (car xs) (cdr xs))"
    expansion = f"((lambda (xs) (if (null? xs) {empty} {taken_apart})) {items})"
    assert type_of(program) == type_of(expansion), f"for (lambda (a b) {program})"
