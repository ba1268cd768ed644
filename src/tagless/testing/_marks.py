"""Effects that are put on the subterms of any program, to see which run, how often and when."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from ..core import Term
from ._dice import SeededDice
from ._phrases import Phrases, filled
from ._places import Places, with_parts

# Each is what goes around the program, and what may go around a subterm, whose number is `mark`.
_OUTPUT = "it", "(begin (display mark) it)\n(with (seen it) (begin (display mark) seen))"
_BOX = (
    "(with (log (box 1)) (begin it (unbox log)))",
    "(begin (setbox log (+ (unbox log) (+ (unbox log) mark))) it)",
)
_VARIABLE = "(with (log 1) (begin it log))", "(begin (set! log (+ log (+ log mark))) it)"
_ERRORS = "it", "(raise mark)\n(/ mark 0)\n(mark mark)"
_CAUGHT = "(try it (lambda (seen) (+ seen 20)))", "(raise mark)"
_ESCAPES = "(let/cc out it)", "(out mark)"
_RESUMED = (
    "(reset it)",
    "(shift back mark)\n(shift back (begin (back mark) (back it)))\n"
    "(shift back (with (seen (back it)) (begin (display (back mark)) seen)))",
)
_CHOICES = "(with (seen it) (begin (display seen) (amb)))", "(amb it mark)"
_REPEATED = (
    "(with (again (lambda (round) it)) (begin (again 0) (again 1)))\n"
    "(with (again (lambda (round) it)) (with (seen (again 0)) (begin (again 1) seen)))",
    "(if0 round mark it)\n(+ it round)",
)

_TRACES = (_OUTPUT, _BOX, _VARIABLE)
_JUMPS = (_ERRORS, _CAUGHT, _ESCAPES, _RESUMED, _CHOICES, _REPEATED)


class _Effect(NamedTuple):
    around_all: list[Term]
    around_part: list[Term]


def _effects(phrases: Phrases, texts: Sequence[tuple[str, str]]) -> list[_Effect]:
    found = [(phrases.all_in(whole), phrases.all_in(part)) for whole, part in texts]
    return [_Effect(whole, parts) for whole, parts in found if whole and parts]


class Marks:
    def __init__(self, language: type, phrases: Phrases, dice: SeededDice) -> None:
        self._language = language
        self._phrases = phrases
        self._dice = dice
        has_numbers = phrases.number(0) is not None
        self._traces = _effects(phrases, _TRACES) if has_numbers else []
        self._jumps = _effects(phrases, _JUMPS) if has_numbers else []

    def variants(self, program: Term) -> Iterator[Term]:
        """With a trace of all its parts, and then with other effects in some."""
        places = Places(program, self._language).expressions()[1:]
        if not places:
            return
        yield from self.traced(program)
        for jump in self._dice.shuffled(self._jumps) * 2 + self._traces[1:]:
            yield self._marked(program, self._dice.some(places, self._dice.between(1, 3)), jump)

    def traced(self, program: Term) -> Iterator[Term]:
        """With the plainest effect that the language has on all its parts, if it has any."""
        places = Places(program, self._language).expressions()[1:]
        if self._traces:
            yield self._marked(program, places, self._traces[0])
        elif self._jumps and places:
            yield self._marked(program, places[-1:], self._jumps[0])

    def at_random(self, program: Term) -> Term:
        dice = self._dice
        for effects, most in (self._jumps, 2), (self._traces, 12):
            if effects and dice.coin():
                places = Places(program, self._language).expressions()
                chosen = dice.some(places, dice.between(1, most))
                program = self._marked(program, chosen, dice.pick(effects))
        return program

    def _marked(self, program: Term, places: Collection[int], effect: _Effect) -> Term:
        numbers = count(1)

        def mark(part: Term) -> Term:
            number = self._phrases.number(next(numbers) % 20)
            assert number is not None
            return filled(self._dice.pick(effect.around_part), {"it": part, "mark": number})

        marked = with_parts(program, places, mark)
        return filled(self._dice.pick(effect.around_all), {"it": marked})
