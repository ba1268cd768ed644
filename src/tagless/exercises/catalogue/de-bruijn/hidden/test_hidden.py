from random import Random

from answer import to_named
from language import Call, Fun, Index, Lam, Nameless
from test_exercise import by_the_library, check_beta, check_named, check_nameless, check_shift, g

from tagless import Term, show
from tagless.calculus import reductions

NAMES = ["x", "y", "z"]


def grow(dice: Random, depth: int) -> Term:
    term: Term
    if depth == 0:
        term = g.var(dice.choice(NAMES))
    elif dice.random() < 0.5:
        term = g.fun(dice.choice(NAMES), grow(dice, depth - 1))
    else:
        term = g.app(grow(dice, dice.randrange(depth)), grow(dice, depth - 1))
    return term


def terms(seed: int) -> list[Term]:
    """Small ones first, so that a failure is easy to read."""
    dice = Random(seed)
    return [grow(dice, depth) for depth in range(5) for _ in range(8)]


def test_to_nameless_on_other_terms() -> None:
    check_nameless("((lambda (x) x) x)", [], "Unbound")
    check_nameless("x", ["y", "x", "x"], "1")
    for term in terms(1):
        check_nameless(show(term), NAMES, by_the_library(term, NAMES))


def test_shift_on_other_terms() -> None:
    for place, term in enumerate(terms(2)):
        added = ["a", "b", "c"][: place % 4]
        check_shift(by_the_library(term, NAMES), len(added), by_the_library(term, added + NAMES))


def test_beta_on_other_terms() -> None:
    for body, argument in zip(terms(3), terms(4), strict=True):
        function = g.fun("y", body)
        steps = iter(reductions(g.app(function, argument), "normal"))
        next(steps)  # the call itself
        expected = by_the_library(next(steps), NAMES)
        nameless = by_the_library(function, NAMES)
        assert isinstance(nameless, Lam)
        check_beta(nameless, by_the_library(argument, NAMES), expected)


def test_to_named_on_other_terms() -> None:
    for term in terms(5):
        check_named(by_the_library(term, NAMES), NAMES)

    deep: Nameless = Index(0)
    for distance in range(1, 30):
        deep = Call(deep, Index(distance))
    for _ in range(30):
        deep = Lam(deep)
    check_named(deep, [])

    # Whichever name is chosen for a parameter, the next context has.
    for context in ["free"], ["free", "other"]:
        function = Lam(Call(Index(0), Index(1)))
        named = to_named(function, list(context))
        assert isinstance(named, Fun), f"{function} should become a Fun"
        if named.parameter not in context:
            check_named(function, [named.parameter, *context[1:]])
