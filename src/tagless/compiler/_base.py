"""What all of the compiler's mixins share: names, variables and the order of evaluation."""

import ast
from collections.abc import Sequence
from typing import NamedTuple

from ..core import Runtime
from ..signatures import Interpretation
from ._code import Code, held_in
from ._facts import Facts, Routine
from ._jumps import Goal, Loop
from ._sorts import Sort
from ._syntax import Statements, call, flat, function_definition, item, load, store


class Chain(NamedTuple):
    """The variables for the ends of a list that a loop builds. ``last`` is ``None`` at first."""

    first: str
    last: str


class Scope:
    """A Python function that is being built. A continuation shares its function's depth."""

    def __init__(self, routine: Routine, depth: str, deeper: str) -> None:
        self.routine = routine
        self.depth = depth
        """The parameter that holds the depth of the call."""
        self.deeper = deeper
        """The variable that holds one more, for the calls that it waits for."""
        self.bound: set[str] = set()
        self.changed: set[str] = set()
        """What it stores to. All that it has not bound needs ``global`` or ``nonlocal``."""
        self.goals: dict[str, Goal] = {}
        """Where an exit to each label goes."""
        self.loops: list[Loop] = []
        """Those around the current node, the innermost last."""
        self.chain: Chain | None = None
        self.guards = 0
        """How many ``try`` statements are around the current node."""

    @property
    def may_repeat(self) -> bool:
        """If the current node runs only once, short code is worth more than quick code."""
        return self.routine.name != "main" or bool(self.loops)


def _joined(operands: Sequence[Code]) -> tuple[list[Statements], list[ast.expr]]:
    statements: list[Statements] = [code.statements for code in operands if code.statements]
    return statements, [code.value for code in operands]


class Emitting(Interpretation):
    """The engine makes one for each program. The code will run with ``namespace`` as globals."""

    def __init__(self, runtime: Runtime, facts: Facts, namespace: dict[str, object]) -> None:
        self.runtime = runtime
        """The limits and the output of the run that the code is for."""
        self._facts = facts
        self._namespace = namespace
        self._sites = facts.sites
        self._floats: dict[str, float] = {}
        """The program's floats. Each is a constant, since CPython would merge equal literals."""
        self._scope = Scope(Routine("", []), depth="", deeper="")  # until the program begins
        self._is_tail = False
        """Whether the Python function returns the value of the current node."""
        self._established: dict[str, Sort] = {}
        """On every path to here, these variables were found to have a sort, or were computed.

        It is in order, so that leaving a branch can drop what the branch added. So an entry is
        never replaced.
        """

    def constant(self, value: object, hint: str = "constant") -> ast.expr:
        """An expression for any Python object, such as a function to call."""
        name = self._facts.new(hint)
        self._namespace[name] = value
        return load(name)

    def temporary(self) -> str:
        """A new Python variable."""
        return self._facts.new("t")

    def bind(self, name: str, value: ast.expr) -> ast.stmt:
        """A statement that gives its value to a variable that the current node binds."""
        if name in self._facts.globals:
            self._scope.changed.add(name)
        else:
            self._scope.bound.add(name)
        if name in self._facts.boxed:
            value = ast.List([value], ast.Load())
        return store(name, value)

    def evaluate(self, *operands: Code) -> tuple[list[Statements], list[ast.expr]]:
        """Statements that evaluate the operands in order, and a name or constant for each."""
        return _joined([self._named(operand) for operand in operands])

    def count_step(self) -> list[ast.stmt]:
        """Statements for each round of a loop of your own, so that the step limit can stop it."""
        return self._steps(1)

    def _steps(self, count: int) -> list[ast.stmt]:
        if not self.runtime._counts_steps or count == 0:
            return []
        return [ast.Expr(call("step", self._site(), ast.Constant(count)))]

    def _site(self) -> ast.expr:
        """The position of the current node, for an error."""
        return self.constant(self.span, "at")

    def _in_order(self, operands: Sequence[Code]) -> tuple[list[Statements], list[ast.expr]]:
        """As `evaluate`, for values that are used once each and in order.

        Only those get a name that a later operand's statements would overtake.
        """
        last = max((index for index, code in enumerate(operands) if code.statements), default=0)
        return _joined([*map(self._named, operands[:last]), *operands[last:]])

    def _rereadable(self, operands: Sequence[Code]) -> Sequence[Code]:
        """The same operands, with values that one expression can read again and again."""
        last = len(operands) - 1
        while last >= 0 and isinstance(operands[last].value, ast.Name | ast.Constant):
            last -= 1
        # A variable needs no copy if no code runs after it is read: `_in_order` sees to that.
        return [*map(self._named, operands[: last + 1]), *operands[last + 1 :]]

    def _named(self, code: Code) -> Code:
        """The same code, with a value that is steady."""
        if code._is_steady:
            return code
        name = self.temporary()
        return held_in(name, [code.statements, store(name, code.value)], code._sort)

    def _read(self, name: str) -> Code:
        facts = self._facts
        sort = self._established.get(name) or facts.sort_of(name)
        if name in facts.boxed:
            return Code([], item(load(name), 0))._with(sort)
        return Code([], load(name))._with(sort, is_steady=not facts.can_change(name))

    def _boxing(self, parameters: Sequence[str]) -> list[ast.stmt]:
        """Statements that put the parameters that an outlined part shares into their boxes."""
        return [self.bind(name, load(name)) for name in parameters if name in self._facts.boxed]

    def _definition(self, name: str, parameters: Sequence[str], body: Statements) -> ast.stmt:
        """The function of the current scope."""
        outer = sorted(map(str, self._scope.changed - self._scope.bound))
        in_module = [variable for variable in outer if variable in self._facts.globals]
        in_function = [variable for variable in outer if variable not in self._facts.globals]
        declarations: list[ast.stmt] = []
        if in_module:
            declarations.append(ast.Global(in_module))
        if in_function:
            declarations.append(ast.Nonlocal(in_function))
        return function_definition(name, parameters, flat([declarations, body]))
