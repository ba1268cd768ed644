from functools import cache
from random import Random

from answer import Free, Shadowed, Unused
from language import Names, Scoped

from tagless import Term, parse, show
from tagless.core import free_variables, subterms

NAMES = "f", "x", "y", "xy"


def random_text(random: Random, depth: int) -> str:
    if depth == 0:
        return random.choice([*NAMES, "1"])
    name, other = random.sample(NAMES, 2)
    a, b, c = (random_text(random, random.randrange(depth)) for _ in range(3))
    return random.choice(
        [
            f"(+ {a} {b})",
            f"({a} {b})",
            f"(lambda ({name}) {a})",
            f"(with ({name} {a}) {b})",
            f"(letrec (({name} {a}) ({other} {b})) {c})",
        ]
    )


@cache
def programs() -> list[Term]:
    """The shortest come first, so that a failure is easy to read."""
    random = Random(5)
    texts = [random_text(random, depth) for depth in (1, 2, 3, 4) for _ in range(100)]
    return [parse(text, Scoped) for text in sorted(texts, key=len)]


def shadowed(term: Term, scope: Names) -> Names:
    found: Names = frozenset()
    for bound, children in term.scopes():
        found |= scope.intersection(bound)
        for child in children:
            found |= shadowed(child, scope.union(bound))
    return found


def unused(term: Term) -> Names:
    found: set[str] = set()
    for node in subterms(term):
        bound, used = set(), set()
        for names, children in node.scopes():
            bound.update(names)
            used.update(name for name in names for part in children if name in free_variables(part))
        found |= bound - used
    return frozenset(found)


def listed(names: Names) -> str:
    return ", ".join(sorted(names)) or "none"


def test_free_in_general() -> None:
    for term in programs():
        found, wanted = term(Free()), frozenset(free_variables(term))
        assert found == wanted, f"free in {show(term)}: {listed(wanted)}, not {listed(found)}"


def test_shadowed_in_general() -> None:
    for term in programs():
        found, wanted = term(Shadowed())(frozenset()), shadowed(term, frozenset())
        assert found == wanted, f"shadowed in {show(term)}: {listed(wanted)}, not {listed(found)}"


def test_unused_in_general() -> None:
    for term in programs():
        found, wanted = term(Unused()).unused, unused(term)
        assert found == wanted, f"unused in {show(term)}: {listed(wanted)}, not {listed(found)}"
