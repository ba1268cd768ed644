"""Values and environments with short names, as every machine's scenes have them."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

from ..base import plain_name
from ..core import Box, Environment, Source, Value
from ..runtime import UNSET, Counted, Variadic, active_kinds, brief, contents, is_procedure
from ._names import Explanation, Names, Sort

SHOWN_ITEMS = 8
"""Of a register, or of a stack inside a frame."""
NO_BINDINGS = "∅"

_VALUE_WIDTH = 60
_BINDINGS_IN_A_NAME = 12


def _is_object(value: Value) -> bool:
    """Whether it is of a user's kind, and it matters which one it is, and not just what it has."""
    kind = active_kinds().of(value)
    if kind is None or kind._holds is None:
        return False
    held = contents(value)[:SHOWN_ITEMS]
    return kind._equal is None or any(type(part) is Box or is_procedure(part) for part in held)


class Sketch:
    """Writes the parts of the scenes of one run. A machine adds its own values to `name_of`."""

    def __init__(self, source: Source | None) -> None:
        self.names = Names(source)

    def name_of(self, value: Value) -> str | None:
        """The short name of a value, if it is of a sort that gets one."""
        if type(value) is Box:
            return self.names.of(value, Sort.BOX, partial(self.explain_data, value))
        if type(value) is Counted:  # only a wrapper, which checks the number of arguments
            return self.name_of(value.curried)
        if type(value) is Variadic:
            return self.name_of(value.function)
        if name := self.names.known(value, Sort.OBJECT):
            return name
        if _is_object(value):
            return self.names.of(value, Sort.OBJECT, partial(self._explain_object, value))
        return None

    def value(self, value: Value) -> str:
        return self._text(value, self.name_of)

    def explain_data(self, data: Value, fields: Sequence[Box] = ()) -> Explanation:
        """``data`` itself is written out, with its ``fields``. What they hold is named."""
        # Each only once, since a box may hold itself.
        unwritten = {id(part) for part in (data, *fields)}

        def name_of_part(part: Value) -> str | None:
            if id(part) in unwritten:
                unwritten.remove(id(part))
                return None
            return self.name_of(part)

        return Explanation(self._text(data, name_of_part))

    def fields_among(self, held: Sequence[Value]) -> list[Box]:
        """The boxes in an object that are shown as a part of it, without names of their own."""
        return [part for part in held if type(part) is Box]

    def _explain_object(self, value: Value) -> Explanation:
        """The text that its kind writes, and the named things that this text leaves out."""
        held = contents(value)
        fields = self.fields_among(held)
        text, _ = self.explain_data(value, fields)
        others = [part for part in held[:SHOWN_ITEMS] if not any(part is box for box in fields)]
        written = self.names.split(text)
        hidden = " ".join(
            name for name in map(self.name_of, others) if name and name not in written
        )
        if not hidden:
            return Explanation(text)
        return Explanation(f"{text}, with {hidden}", (("", text), ("with", hidden)))

    def _text(self, value: Value, name_of: Callable[[Value], str | None]) -> str:
        return brief(value, _VALUE_WIDTH, lambda part: "?" if part is UNSET else name_of(part))

    def variable(self, name: str) -> str:
        return self.names.readable(plain_name(name)) or "_"

    def contents(self, binding: Environment) -> str:
        """What a variable is bound to."""
        return self.value(binding.value)

    def environment(self, env: Environment) -> str:
        """Its name, which is explained as some bindings added to an environment with a name."""
        if env.parent is None:
            return NO_BINDINGS
        if name := self.names.known(env, Sort.ENVIRONMENT):
            return name
        added = [env]
        outer = env.parent
        while outer.parent is not None and len(added) < _BINDINGS_IN_A_NAME:
            if self.names.known(outer, Sort.ENVIRONMENT):
                break
            added.append(outer)
            outer = outer.parent
        added.reverse()
        return self.names.of(env, Sort.ENVIRONMENT, partial(self.explain_bindings, added, outer))

    def explain_bindings(self, added: Sequence[Environment], outer: Environment) -> Explanation:
        rows = [(f"{self.variable(each.name)} ↦", self.contents(each)) for each in added]
        bindings = ", ".join(map(" ".join, rows))
        if outer.parent is None:
            return Explanation(f"{{{bindings}}}", tuple(rows))
        outer_name = self.environment(outer)
        return Explanation(f"{outer_name}[{bindings}]", (*rows, ("inside", outer_name)))

    def scope(self, env: Environment) -> str:
        """For the register E: the name, and then the variables in scope, the newest first."""
        if env.parent is None:
            return NO_BINDINGS
        name = self.environment(env)
        visible = list(islice(env.bindings(), SHOWN_ITEMS + 1))
        texts = [f"{self.variable(b.name)} ↦ {self.contents(b)}" for b in visible[:SHOWN_ITEMS]]
        if len(visible) > SHOWN_ITEMS:
            texts.append("…")
        return f"{name} {{{', '.join(texts)}}}"
