"""``forever``, ``escape`` and ``exit`` as Python's ``while``, ``break``, ``continue``, ``return``.

An escape whose value has a goal already, such as the end of its function, needs no code: its exits
go there. Any other is a loop of one round. An exit through several loops sets a flag for each.
"""

import ast
from abc import abstractmethod

from ..core import Steps, Term
from ._base import Emitting
from ._code import GONE, Code, held_in, leaving
from ._forms import kind_of
from ._jumps import RETURN, Goal, Loop
from ._syntax import NONE, Statements, flat, is_none, load, store


class EmitExits(Emitting):
    """Unlike the other forms, these must tell their subterms where they stand."""

    @abstractmethod
    def _fold(self, node: Term, goal: Goal | None) -> Steps[Code]: ...

    def _fold_escape(self, node: Term, goal: Goal | None) -> Steps[Code]:
        label, body = node.args
        repeats = kind_of(body) == "forever"
        if goal and not (goal.loop and repeats):
            self._scope.goals[label] = goal
            code: Code = yield self._fold(body, goal)
            return code
        loop = self._open_loop()
        end = self._scope.goals[label] = Goal(loop)
        if repeats:
            return self._close_loop((yield from self._round(body, loop)))
        return self._close_loop(self._sent((yield self._fold(body, end)), end))

    def _fold_forever(self, node: Term, _goal: Goal | None) -> Steps[Code]:
        block = yield from self._round(node, self._open_loop())
        return leaving(self._close_loop(block).statements)

    def _fold_exit(self, node: Term, _goal: Goal | None) -> Steps[Code]:
        label, value = node.args
        goal = self._scope.goals[label]
        is_tail_call = goal is RETURN and self._scope.guards == 0
        code: Code = yield self._fold(value, RETURN if is_tail_call else None)
        return leaving(self._sent(code, goal))

    def _round(self, forever: Term, loop: Loop) -> Steps[Statements]:
        (body,) = forever.args
        self.span = forever.span
        counted = self._steps(1)
        code: Code = yield self._fold(body, Goal(loop, is_next_round=True))
        return [counted, code._for_effect()]

    def _sent(self, code: Code, goal: Goal) -> Statements:
        """Statements that evaluate ``code``, and take its value to ``goal``."""
        if code.value is GONE or code._leaves:
            return code.statements
        if goal.loop is None:
            return [code.statements, ast.Return(code.value)]
        if goal.is_next_round or is_none(code.value):
            return [code._for_effect(), self._jump(goal)]
        goal.loop.result = goal.loop.result or self.temporary()
        return [code.statements, store(goal.loop.result, code.value), self._jump(goal)]

    def _jump(self, goal: Goal) -> list[ast.stmt]:
        innermost = self._scope.loops[-1]
        if innermost is goal.loop:
            return [ast.Continue() if goal.is_next_round else ast.Break()]
        if goal not in innermost.passing:
            innermost.passing[goal] = self._facts.new("leaving")
        return [store(innermost.passing[goal], ast.Constant(True)), ast.Break()]

    def _open_loop(self) -> Loop:
        self._scope.loops.append(Loop())
        return self._scope.loops[-1]

    def _close_loop(self, block: Statements) -> Code:
        loop = self._scope.loops.pop()
        lowered = [store(flag, ast.Constant(False)) for flag in loop.passing.values()]
        # CPython 3.11 would not optimise a loop that has its condition after the `while`.
        rounds = ast.While(ast.Constant(True), flat(block) or [ast.Pass()], [])
        onward = [ast.If(load(flag), self._jump(goal), []) for goal, flag in loop.passing.items()]
        if loop.result is None:
            return Code([lowered, rounds, onward], NONE)
        return held_in(loop.result, [store(loop.result, NONE), lowered, rounds, onward])
