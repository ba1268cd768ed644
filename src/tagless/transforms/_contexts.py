"""The plumbing of a one-pass CPS transform, after Danvy and Filinski.

A continuation that is known while transforming is a Python function, so applying it leaves no
administrative redex. A part that makes no call stays in direct style.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from ..base import result_of
from ..core import Steps, Term
from ..lowering import build

Rest: TypeAlias = Callable[[Term], Steps[Term]]


class Context(NamedTuple):
    """Where a result goes: to a variable of the new program, or into the ``rest`` of the code."""

    rest: Term | Rest
    handlers: tuple[Term, ...]
    """The current handler, if the program has any."""
    name: str | None = None
    """The variable that ``rest`` wants the result in."""


Serious: TypeAlias = Callable[[Context], Steps[Term]]
Part: TypeAlias = Term | Serious
"""The carrier. A term is in direct style."""


def variable(name: str) -> Term:
    return build("var", name)


class Contexts(ABC):
    """Plugging code into continuations."""

    def __init__(self, new: Callable[[str], str]) -> None:
        self.new = new
        self._temporaries: set[str] = set()

    @abstractmethod
    def _can_wait(self, term: Term) -> bool:
        """Whether evaluating it after a call is the same as before."""

    def continuation(self, name: str, body: Term) -> Term:
        return build("fun", name, body)

    def resume(self, k: Term, value: Term) -> Term:
        return build("app", k, value)

    def temporary(self, hint: str) -> str:
        self._temporaries.add(name := self.new(hint))
        return name

    def into(self, part: Part, k: Context) -> Steps[Term]:
        if not isinstance(part, Term):
            return (yield from result_of(part(k)))
        if isinstance(k.rest, Term):
            return self.resume(k.rest, part)
        if k.name is None:
            return (yield from result_of(k.rest(part)))
        return build("let", k.name, part, (yield k.rest(variable(k.name))))

    def reified(self, k: Context) -> Steps[Term]:
        if isinstance(k.rest, Term):
            return k.rest
        name = self.temporary("v") if k.name is None else k.name
        return self.continuation(name, (yield k.rest(variable(name))))

    def shared(self, k: Context, body: Serious) -> Steps[Term]:
        """Name a continuation that is needed twice, since copying it could double the program."""
        if isinstance(k.rest, Term):
            return (yield from result_of(body(k)))
        join, function = self.new("j"), (yield self.reified(k))
        return build("let", join, function, (yield body(Context(variable(join), k.handlers))))

    def values(
        self, parts: Sequence[Part], k: Context, last: Callable[[list[Term]], Steps[Term]]
    ) -> Steps[Term]:
        """Evaluate the parts in order, and go on with expressions for their values."""
        end = max((i for i, part in enumerate(parts) if not isinstance(part, Term)), default=-1)
        found: list[Any] = list(parts)

        def from_index(index: int) -> Steps[Term]:
            def keep(value: Term) -> Steps[Term]:
                if index < end and not self._can_wait(value):
                    found[index] = variable(name := self.temporary("v"))
                    return build("let", name, value, (yield from_index(index + 1)))
                found[index] = value
                return (yield from result_of(from_index(index + 1)))

            return (
                last(found) if index > end else self.into(parts[index], Context(keep, k.handlers))
            )

        return from_index(0)

    def _strict(self, parts: Sequence[Part], node: Callable[..., Term]) -> Part:
        """An operation that evaluates all its parts and makes no call."""
        if all(isinstance(part, Term) for part in parts):
            return node(*parts)
        return lambda k: self.values(parts, k, lambda values: self.into(node(*values), k))

    def _around(self, node: Callable[[Term], Term], body: Part) -> Part:
        def convert(k: Context) -> Steps[Term]:
            return node((yield self.into(body, k)))

        return node(body) if isinstance(body, Term) else convert

    def if_(self, condition: Part, then: Part, otherwise: Part) -> Part:
        if isinstance(then, Term) and isinstance(otherwise, Term):
            return self._strict([condition], lambda holds: build("if_", holds, then, otherwise))

        def branch(holds: Term, k: Context) -> Steps[Term]:
            return build("if_", holds, (yield self.into(then, k)), (yield self.into(otherwise, k)))

        return lambda k: self.values(
            [condition], k, lambda v: self.shared(k, partial(branch, v[0]))
        )

    def let(self, name: str, value: Part, body: Part) -> Part:
        if isinstance(value, Term):
            return self._around(partial(build, "let", name, value), body)
        return lambda k: self.into(value, Context(lambda _: self.into(body, k), k.handlers, name))

    def seq(self, first: Part, second: Part) -> Part:
        if isinstance(first, Term):
            return self._around(partial(build, "seq", first), second)

        def then(k: Context, effect: Term) -> Steps[Term]:
            rest: Term = yield self.into(second, k)
            return rest if self._can_wait(effect) else build("seq", effect, rest)

        return lambda k: self.into(first, Context(partial(then, k), k.handlers))

    def declare(self, names: Sequence[str], body: Part) -> Part:
        return self._around(partial(build, "declare", names), body)
