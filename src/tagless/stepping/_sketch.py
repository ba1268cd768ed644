"""Values and environments with short names, as every machine's scenes have them."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

from ..base import plain_name
from ..core import Box, Environment, Source, Value
from ..runtime import UNSET, Counted, Variadic, brief
from ._names import Explanation, Names, Sort

SHOWN_ITEMS = 8
"""Of a register, or of a stack inside a frame."""
NO_BINDINGS = "∅"

_VALUE_WIDTH = 60
_BINDINGS_IN_A_NAME = 12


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
        return None

    def value(self, value: Value) -> str:
        return self._text(value, self.name_of)

    def explain_data(self, data: Value) -> Explanation:
        """``data`` itself is written out, and what it holds is named."""
        is_outermost = True  # `part is data` would not tell, since a box may hold itself

        def name_of_part(part: Value) -> str | None:
            nonlocal is_outermost
            if is_outermost:
                is_outermost = False
                return None
            return self.name_of(part)

        return Explanation(self._text(data, name_of_part))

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
