"""Variables, sequences and exceptions, as Python's own."""

import ast
from collections.abc import Sequence

from ._base import Emitting
from ._code import GONE, Code, held_in
from ._syntax import NONE, call, is_, item, load, store


def _defines(value: Code, name: str) -> bool:
    """Whether ``value`` is a ``def`` of this very name, so that nothing is left to store."""
    return isinstance(value.value, ast.Name) and value.value.id == name


class EmitVariables(Emitting):
    def var(self, name: str, /) -> Code:
        """Read a variable. Its name is already a Python name, and no other variable has it."""
        return self._read(name)

    def let(self, name: str, value: Code, body: Code, /) -> Code:
        """Store the value, and go on with the body."""
        binding = self.bind(name, value.value)  # this also tells the scope of the name
        if _defines(value, name):
            return body._after(value.statements)
        return body._after(value.statements, binding)

    def _inner_location(self, name: str) -> Code:
        return held_in(name, [])

    def _inner_pack(self, variables: Sequence[Code]) -> Code:
        statements, values = self._in_order(variables)
        return Code(statements, ast.List(values, ast.Load()))

    def _inner_unpacked(self, index: int, pack: Code) -> Code:
        return Code(pack.statements, item(pack.value, index))

    def _inner_undefined(self, name: str) -> Code:
        return Code([], call("unbound", ast.Constant(str(name)), self._site()))

    def _inner_defined(self, name: str, variable: Code) -> Code:
        too_early = call("too_early", ast.Constant(str(name)), self._site())
        value = ast.IfExp(is_(variable.value, load("UNSET")), too_early, variable.value)
        return Code([], value)._with(variable._sort)


class EmitAssignment(Emitting):
    def declare(self, names: Sequence[str], body: Code, /) -> Code:
        """Bind variables that have no value yet, and go on with the body."""
        facts = self._facts
        # A global needs no statement to exist, unless it may be read too early.
        needed = [name for name in names if name not in facts.globals or name in facts.read_early]
        return body._after([self.bind(name, load("UNSET")) for name in needed])

    def assign(self, name: str, value: Code, /) -> Code:
        """Store to a variable that is already bound. The result is void."""
        if name in self._facts.boxed:
            cell = ast.Subscript(load(name), ast.Constant(0), ast.Store())
            return Code([value.statements, ast.Assign([cell], value.value)], NONE)
        self._scope.changed.add(name)
        if _defines(value, name):
            return Code(value.statements, NONE)
        return Code([value.statements, store(name, value.value)], NONE)


class EmitSequencing(Emitting):
    def seq(self, first: Code, second: Code, /) -> Code:
        """Run ``first`` for its effect, and go on with ``second``."""
        return first if first._leaves else second._after(first._for_effect())


class EmitExceptions(Emitting):
    def raise_(self, value: Code, /) -> Code:
        """Python's ``raise``, of a `Raised` that holds the value."""
        raised = call("Raised", value.value, self._site())
        return Code([value.statements, ast.Raise(raised, None)], NONE)

    def _inner_attempt(self, body: Code, name: str, recovery: Code) -> Code:
        """The recovery comes after the ``except``, so that it can end in a tail call."""
        result, error = self.temporary(), self.temporary()
        note = [
            store(result, call("caught", load(error))),
            ast.If(is_(load(result), load("UNSET")), [ast.Raise(None, None)], []),
            self.bind(name, load(result)),
            store(result, load("UNSET")),
        ]
        handler = ast.ExceptHandler(load("Exception"), error, note)
        guarded = ast.Try(body.block(store(result, body.value)), [handler], [], [])
        recovering = recovery.block()
        if recovery.value is not GONE:
            recovering.append(store(result, recovery.value))
        has_raised = is_(load(result), load("UNSET"))
        return held_in(result, [guarded, ast.If(has_raised, recovering, [])])
