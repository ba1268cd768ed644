"""The equations of a program and the steps of solving them, as text, within the limits.

The steps are those of `solve`. But that puts each solution into all the remaining equations, while
here a solution is looked up when its variable is met.
"""

from collections.abc import Iterator
from contextlib import suppress

from ..base import each
from ..core import Limits, Span, Steps, Term, Type, TypeCheckError, trampoline
from ._base import Constraint, TypingRules
from ._program import rules_for, types_of_forms
from ._types import LONGEST_TEXT, Replace, same_constructor, short
from ._unifier import Unifier

_LEFT_OUT = Type("…")


def equations_of(term: Term, algebra: TypingRules) -> list[Constraint]:
    found: list[Constraint] = []
    algebra._constraints = found
    with suppress(TypeCheckError):
        types_of_forms(term, algebra)
    return found


def _shown(root: Type, follow: Replace = lambda type_: type_) -> tuple[str, bool]:
    """Its text, and whether that is all of it. No more parts are visited than can be shown."""
    room = LONGEST_TEXT

    def front(part: Type) -> Steps[Type]:
        nonlocal room
        part = follow(part)
        if room <= 0:
            return _LEFT_OUT
        room -= len(part.arguments)
        arguments = yield from each(map(front, part.arguments[:LONGEST_TEXT]))
        return Type(part.name, *arguments)

    text = short(trampoline(front(root)))
    return text, room > 0 and len(text) < LONGEST_TEXT


class Working:
    """What ``tagless type --explain`` prints. Each line counts as a step."""

    def __init__(self, term: Term, rules: type[TypingRules], limits: Limits) -> None:
        algebra = rules_for(term, rules, limits)
        self._equations = equations_of(term, algebra)
        self._runtime = algebra._unifier.runtime
        self._unifier = Unifier(self._runtime)
        self._taken_apart: set[tuple[int, int]] = set()

    def constraints(self) -> Iterator[tuple[Span | None, str]]:
        for expected, found, span in self._equations:
            self._runtime.step(span)
            (left, _), (right, _) = _shown(expected), _shown(found)
            yield span, f"{left} = {right}"

    def solving(self) -> Iterator[str]:
        """It ends before an equation that has no solution."""
        follow = self._unifier.follow
        for expected, found, span in self._equations:
            pending = [(expected, found, 1)]
            while pending:
                left, right, depth = pending.pop()
                left, right = follow(left), follow(right)
                self._runtime.step(span)
                self._runtime.descend(depth, span)
                left_text, left_is_whole = _shown(left, follow)
                right_text, right_is_whole = _shown(right, follow)
                is_whole = left_is_whole and right_is_whole
                if self._is_trivial(left, right, is_whole):
                    rule = "delete"
                elif left.is_variable:
                    if left.name in list(self._unifier.variables(right, span)):
                        return
                    rule = "eliminate"
                    self._unifier.settle(left, right, span)
                elif right.is_variable:
                    rule = "swap"
                    pending.append((right, left, depth))
                elif same_constructor(left, right):
                    rule = "decompose"
                    self._taken_apart.add((id(left), id(right)))
                    parts = zip(reversed(left.arguments), reversed(right.arguments), strict=True)
                    pending += [(first, second, depth + 1) for first, second in parts]
                else:
                    return
                yield f"{rule}: {left_text} = {right_text}"

    def _is_trivial(self, left: Type, right: Type, is_whole: bool) -> bool:
        """Types share their parts. Those too long to read are not taken apart again and again."""
        if not is_whole and (left is right or (id(left), id(right)) in self._taken_apart):
            return True
        return same_constructor(left, right) and not left.arguments
