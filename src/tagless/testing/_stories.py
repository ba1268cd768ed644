"""Random programs that are made of a few `_situations`, each inside the holes of the others."""

from collections.abc import Callable, Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from ..core import Term, Type, free_variables, subterms
from ..terms import renamed
from ..typelang import INT
from ._dice import SeededDice
from ._phrases import Phrases, filled
from ._schemas import arrow
from ._site import Scope
from ._situations import ROUND_TRIPS, SITUATIONS, WHOLE_PROGRAMS

_TYPES = {
    **dict.fromkeys("xy", INT),
    **dict.fromkeys("fgk", arrow(INT, INT)),
    **dict.fromkeys("bc", Type("ref", INT)),
}
_HOLES = ("?", "any")
_UNLIKE = (2, 5, 11, 3, 17, 7, 13, 23, 19)
"""Numbers for the holes of one situation, such that few mistakes give the same sum."""

Other = Callable[[Type | None, Scope, int], Term]
"""Another generator: a term of a type, or of any, in a scope and of a size."""


class Situation(NamedTuple):
    term: Term
    needs: list[str]
    """Its free variables."""
    holes: int


def _situation(term: Term) -> Situation:
    holes = sum(node.op.is_variable and node.args[0] in _HOLES for node in subterms(term))
    return Situation(term, sorted(free_variables(term) & _TYPES.keys()), holes)


def _is_round_trip(node: Term) -> bool:
    return len(node.children) == 2 and node.children[0].args == ("same",)


class Stories:
    def __init__(self, phrases: Phrases, dice: SeededDice) -> None:
        self._dice = dice
        self._phrases = phrases
        self._numbers = {n: term for n in range(-3, 24) if (term := phrases.number(n))}
        self.round_trips = phrases.all_in(ROUND_TRIPS) if self._numbers else []
        terms = phrases.all_in(SITUATIONS) if self._numbers else []
        self._situations = [_situation(term) for term in terms]
        self._whole = [_situation(term) for term in phrases.all_in(WHOLE_PROGRAMS)]

    def __bool__(self) -> bool:
        return bool(self._situations)

    def plain(self) -> Iterator[Term]:
        """Each situation by itself, with numbers in its holes."""
        for situation in self._situations + self._whole:
            if not situation.needs:
                yield self._with_numbers(situation.term, None)

    def with_round_trips(self) -> Iterator[Term]:
        for situation in self._situations:
            if not situation.needs and any(map(_is_round_trip, subterms(situation.term))):
                yield from (self._with_numbers(situation.term, trip) for trip in self.round_trips)

    def _with_numbers(self, term: Term, trip: Term | None) -> Term:
        numbers = cycle(_UNLIKE)
        return _completed(term, {}, lambda _hole, _scope: self._numbers[next(numbers)], trip)

    def random(self, size: int, other: Other | None) -> Term:
        """It has few kinds of situation, so that these meet each other often."""
        dice = self._dice
        chosen = dice.some(self._situations, dice.between(2, 6))
        chosen += dice.some([each for each in self._situations if each.needs], 3)
        is_whole = self._whole and dice.one_in(20)
        return self._number(chosen, other, {}, size, dice.pick(self._whole) if is_whole else None)

    def _number(
        self,
        chosen: Sequence[Situation],
        other: Other | None,
        scope: Scope,
        size: int,
        situation: Situation | None = None,
    ) -> Term:
        dice = self._dice
        usable = [each for each in chosen if all(_named(name, scope) for name in each.needs)]
        if size <= 0 or not usable:
            return self._leaf(scope)
        situation = situation or dice.pick(usable)
        names = {name: dice.pick(_named(name, scope)) for name in situation.needs}

        def fill(hole: str, inner: Scope) -> Term:
            share = (size - 1 + dice.between(0, situation.holes - 1)) // situation.holes
            if other and (hole == "any" or dice.one_in(4)):
                return other(None if hole == "any" else INT, inner, 4 + 4 * share)
            return self._number(chosen, other, inner, share)

        trip = dice.pick(self.round_trips) if self.round_trips else None
        term = renamed(situation.term, names) if names else situation.term
        return _completed(term, scope, fill, trip)

    def _leaf(self, scope: Scope) -> Term:
        names = _named("x", scope)
        variable = self._phrases.first_in("x") if names and self._dice.coin() else None
        if variable:
            return Term(variable.op, (self._dice.pick(names),))
        return self._numbers[self._dice.between(-3, 9)]


def _named(like: str, scope: Scope) -> list[str]:
    """The variables that have the type which the name ``like`` stands for."""
    return [name for name, type_ in scope.items() if type_ == _TYPES[like]]


def _completed(
    node: Term, scope: Scope, fill: Callable[[str, Scope], Term], trip: Term | None
) -> Term:
    """A situation with no holes left. It is small, so this may recurse."""
    if node.op.is_variable:
        return fill(node.args[0], scope) if node.args[0] in _HOLES else node
    if _is_round_trip(node):
        value = _completed(node.children[1], scope, fill, trip)
        return filled(trip, {"it": value}) if trip else value
    children = []
    for names, group in node.scopes():
        inner = {**scope, **{name: _TYPES.get(name) for name in names}}
        children += [_completed(child, inner, fill, trip) for child in group]
    return node.with_children(children)
