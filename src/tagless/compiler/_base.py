"""What all of the compiler's mixins share: names, variables and the order of evaluation."""

import ast
from collections.abc import Sequence

from ..core import Runtime
from ..signatures import Interpretation
from ._forms import Facts, Routine, Sort
from ._syntax import Code, Statements, call, flat, function_definition, item, load, store


class Scope:
    """A Python function that is being built. A continuation shares its function's depth."""

    def __init__(self, routine: Routine, depth: str, deeper: str) -> None:
        self.routine, self.depth, self.deeper = routine, depth, deeper
        self.bound: set[str] = set()
        self.changed: set[str] = set()


class Emitting(Interpretation):
    def __init__(self, runtime: Runtime, facts: Facts, namespace: dict[str, object]) -> None:
        self.runtime = runtime
        self._facts, self._namespace = facts, namespace
        self._scope = Scope(Routine("", []), "", "")
        self._is_tail = False
        self._established: dict[str, None] = {}
        """On every path to here, these variables were found to be numbers, or were computed."""

    def constant(self, value: object, hint: str = "constant") -> ast.expr:
        """An expression for any Python object, such as a function to call."""
        self._namespace[name := self._facts.new(hint)] = value
        return load(name)

    def temporary(self) -> str:
        """A new Python variable."""
        return self._facts.new("t")

    def bind(self, name: str, value: ast.expr) -> ast.stmt:
        """Give a variable that the current node binds its value."""
        (self._scope.changed if name in self._facts.globals else self._scope.bound).add(name)
        return store(name, ast.List([value], ast.Load()) if name in self._facts.boxed else value)

    def evaluate(self, *operands: Code) -> tuple[list[Statements], list[ast.expr]]:
        """Statements that evaluate the operands in order, and a name or constant for each."""
        return self._in_order(operands, len(operands))

    def count_step(self) -> list[ast.stmt]:
        """Statements for each round of a loop of your own, so that the step limit can stop it."""
        return self._steps(1)

    def _steps(self, count: int) -> list[ast.stmt]:
        if self.runtime.limits.max_steps is None or not count:
            return []
        return [ast.Expr(call("step", self._site(), ast.Constant(count)))]

    def _site(self) -> ast.expr:
        return self.constant(self.span, "at")

    def _in_order(
        self, operands: Sequence[Code], named: int = 0
    ) -> tuple[list[Statements], list[ast.expr]]:
        """The first ``named`` get a name, and so do those that a later statement would overtake."""
        named = max([named, *(index for index, code in enumerate(operands) if code.statements)])
        statements: list[Statements] = []
        values = []
        for index, code in enumerate(operands):
            code = self._named(code) if index < named else code
            statements += [code.statements] * bool(code.statements)
            values.append(code.value)
        return statements, values

    def _named(self, code: Code) -> Code:
        if code._is_steady:
            return code
        name = self.temporary()
        return Code([code.statements, store(name, code.value)], load(name))._with(code._sort, True)

    def _read(self, name: str) -> Code:
        facts = self._facts
        sort = Sort.NUMBER if name in self._established else facts.sorts.get(name, Sort.UNKNOWN)
        if name in facts.boxed:
            return Code([], item(load(name), 0))._with(sort)
        return Code([], load(name))._with(sort, not facts.can_change(name))

    def _definition(self, name: str, parameters: Sequence[str], body: Statements) -> ast.stmt:
        """The function of the current scope."""
        outer = sorted(map(str, self._scope.changed - self._scope.bound))
        shared = [n for n in outer if n in self._facts.globals]
        enclosing = [n for n in outer if n not in self._facts.globals]
        declarations: list[ast.stmt] = [ast.Global(shared)] if shared else []
        declarations += [ast.Nonlocal(enclosing)] if enclosing else []
        return function_definition(name, parameters, flat([declarations, body]))
