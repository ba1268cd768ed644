from collections.abc import Sequence

from answer import beta, shift, to_named, to_nameless
from language import App, Call, Fun, Index, Lam, Named, Nameless, Unbound, Var, read

from tagless import Term
from tagless.algebras import Functions
from tagless.calculus import to_de_bruijn
from tagless.core import TermAlgebra

g: Functions[Term] = TermAlgebra(Functions)


def as_term(term: Named) -> Term:
    match term:
        case Var(name):
            return g.var(name)
        case Fun(parameter, body):
            return g.fun(parameter, as_term(body))
        case App(function, argument):
            return g.app(as_term(function), as_term(argument))


class Trees:
    index, abstraction, app = Index, Lam, Call

    def var(self, name: str) -> Nameless:
        raise AssertionError(f"{name} is neither bound nor in the context")


def by_the_library(term: Term, context: Sequence[str]) -> Nameless:
    for name in context:
        term = g.fun(name, term)
    nameless: Nameless = to_de_bruijn(term)(Trees())
    for _ in context:
        assert isinstance(nameless, Lam)
        nameless = nameless.body
    return nameless


def check(what: str, found: object, expected: object) -> None:
    assert str(found) == str(expected), f"{what} should be {expected}, but is {found}"


def check_nameless(text: str, context: list[str], expected: object) -> None:
    found: object
    try:
        found = to_nameless(read(text), list(context))
    except Unbound:
        found = "Unbound"
    check(f"{text} in the context {context}", found, expected)


def check_shift(term: Nameless, amount: int, expected: object) -> None:
    check(f"{term} shifted by {amount}", shift(term, amount), expected)


def check_beta(function: Lam, argument: Nameless, expected: object) -> None:
    check(f"{function} called on {argument}", beta(function, argument), expected)


def check_named(term: Nameless, context: list[str]) -> None:
    named = to_named(term, list(context))
    meant = by_the_library(as_term(named), context)
    assert meant == term, f"in the context {context}, {term} became {named}, which is {meant}"


def test_to_nameless() -> None:
    check_nameless("(lambda (x) (lambda (y) x))", [], "(λ (λ 1))")
    check_nameless("(b (lambda (x) b))", ["a", "b"], "(1 (λ 2))")
    check_nameless("(lambda (x) y)", [], "Unbound")


def test_shift() -> None:
    check_shift(Call(Index(0), Lam(Call(Index(0), Index(1)))), 2, "(2 (λ (0 3)))")


def test_beta() -> None:
    check_beta(Lam(Call(Index(0), Index(0))), Index(3), "(3 3)")
    check_beta(Lam(Lam(Call(Index(1), Index(2)))), Index(5), "(λ (6 1))")


def test_to_named() -> None:
    check_named(Lam(Lam(Index(1))), [])
    check_named(Call(Index(1), Lam(Index(2))), ["a", "b"])
