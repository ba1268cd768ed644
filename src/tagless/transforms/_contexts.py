"""The plumbing of a one-pass CPS transform, after Danvy and Filinski.

A continuation that is known while transforming is a Python function, so applying it leaves no
administrative redex. A part that makes no call stays in direct style.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from ..base import result_of
from ..core import Span, Steps, Term
from ..lowering import build
from ._building import variable

Rest: TypeAlias = Callable[[Term], Steps[Term]]
"""From an expression for a result to the code that goes on with it."""


class Context(NamedTuple):
    """Where a result goes: to a variable of the new program, or into the ``rest`` of the code."""

    rest: Term | Rest
    handlers: tuple[Term, ...] = ()
    """The current handler, if the program has any."""
    name: str | None = None
    """The variable that ``rest`` wants the result in."""


Serious: TypeAlias = Callable[[Context], Steps[Term]]
"""A part that makes a call. Its code can be built only once its context is known."""

Part: TypeAlias = Term | Serious
"""The carrier. A term is in direct style."""


def all_direct(parts: Sequence[Part]) -> bool:
    return all(isinstance(part, Term) for part in parts)


class Contexts(ABC):
    """Plugging code into continuations, and the forms that every such transform treats alike."""

    def __init__(self, new: Callable[[str], str]) -> None:
        self.new = new
        self.temporaries: set[str] = set()

    @abstractmethod
    def can_wait(self, term: Term) -> bool:
        """Whether evaluating it after a call is the same as before."""

    def continuation(self, name: str, body: Term) -> Term:
        """How the new program makes a continuation."""
        return build("fun", name, body)

    def resume(self, k: Term, value: Term) -> Term:
        """How the new program gives a value to a continuation."""
        return build("app", k, value)

    def temporary(self, hint: str) -> str:
        """A new variable that is never assigned to."""
        name = self.new(hint)
        self.temporaries.add(name)
        return name

    def into(self, part: Part, k: Context) -> Steps[Term]:
        """The code that evaluates ``part`` and gives its result to ``k``."""
        if not isinstance(part, Term):
            return (yield from result_of(part(k)))
        if isinstance(k.rest, Term):
            return self.resume(k.rest, part)
        if k.name is None:
            return (yield from result_of(k.rest(part)))
        return build("let", k.name, part, (yield k.rest(variable(k.name))))

    def reified(self, k: Context) -> Steps[Term]:
        """``k`` as a value of the new program."""
        if isinstance(k.rest, Term):
            return k.rest
        name = self.temporary("v") if k.name is None else k.name
        return self.continuation(name, (yield k.rest(variable(name))))

    def shared(self, k: Context, body: Serious) -> Steps[Term]:
        """Name a continuation that is needed twice, since copying it could double the program."""
        if isinstance(k.rest, Term):
            return (yield from result_of(body(k)))
        join = self.new("j")
        function = yield self.reified(k)
        return build("let", join, function, (yield body(Context(variable(join), k.handlers))))

    def values(
        self, parts: Sequence[Part], k: Context, last: Callable[[list[Term]], Steps[Term]]
    ) -> Steps[Term]:
        """Evaluate the parts in order, and go on with expressions for their values."""
        serious = [index for index, part in enumerate(parts) if not isinstance(part, Term)]
        last_serious = max(serious, default=-1)
        found = {index: part for index, part in enumerate(parts) if isinstance(part, Term)}

        def from_index(index: int) -> Steps[Term]:
            if index > last_serious:
                return last([found[position] for position in range(len(parts))])
            return self.into(parts[index], Context(partial(keep, index), k.handlers))

        def keep(index: int, value: Term) -> Steps[Term]:
            if index == last_serious or self.can_wait(value):
                found[index] = value
                return (yield from result_of(from_index(index + 1)))
            name = self.temporary("v")  # a later call must not overtake it
            found[index] = variable(name)
            return build("let", name, value, (yield from_index(index + 1)))

        return from_index(0)

    def strict(self, parts: Sequence[Part], node: Callable[..., Term]) -> Part:
        """An operation that evaluates all its parts and makes no call."""
        if all_direct(parts):
            return node(*parts)
        return lambda k: self.values(parts, k, lambda values: self.into(node(*values), k))

    def around(self, node: Callable[[Term], Term], body: Part) -> Part:
        """An operation that makes no call, and then has the value of ``body``."""
        if isinstance(body, Term):
            return node(body)

        def convert(k: Context) -> Steps[Term]:
            return node((yield self.into(body, k)))

        return convert

    def if_(self, condition: Part, then: Part, otherwise: Part, span: Span | None = None) -> Part:
        """``span`` is where a condition that is no boolean is reported."""
        node = partial(build, "if_", span=span)
        if isinstance(then, Term) and isinstance(otherwise, Term):
            return self.strict([condition], lambda holds: node(holds, then, otherwise))

        def branch(values: list[Term], k: Context) -> Steps[Term]:
            (holds,) = values
            return node(holds, (yield self.into(then, k)), (yield self.into(otherwise, k)))

        def convert(k: Context) -> Steps[Term]:
            return self.values([condition], k, lambda vs: self.shared(k, partial(branch, vs)))

        return convert

    def let(self, name: str, value: Part, body: Part) -> Part:
        if isinstance(value, Term):
            return self.around(partial(build, "let", name, value), body)
        return lambda k: self.into(value, Context(lambda _: self.into(body, k), k.handlers, name))

    def seq(self, first: Part, second: Part) -> Part:
        if isinstance(first, Term):
            return self.around(partial(build, "seq", first), second)

        def then(k: Context, effect: Term) -> Steps[Term]:
            rest: Term = yield self.into(second, k)
            return rest if self.can_wait(effect) else build("seq", effect, rest)

        return lambda k: self.into(first, Context(partial(then, k), k.handlers))

    def declare(self, names: Sequence[str], body: Part) -> Part:
        return self.around(partial(build, "declare", names), body)
