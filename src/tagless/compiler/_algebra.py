"""The algebra, and the fold that tells each of its methods where its node stands."""

import ast
from collections.abc import Callable
from typing import Never

from ..core import Steps, Term, trampoline
from ..signatures import Operation, bound_method
from ._base import Chain, Scope
from ._code import GONE, Code
from ._conditions import EmitBooleans
from ._control import EmitControl
from ._exits import EmitExits
from ._facts import Routine
from ._forms import Inner, conses_onto_call, first_in_tail, kind_of
from ._inlining import with_base_case
from ._jumps import RESULT, RETURN, Goal
from ._list_loops import EmitListLoops
from ._primitives import EmitPrimitives
from ._procedures import EmitProcedures
from ._structure import EmitAssignment, EmitExceptions, EmitSequencing, EmitVariables

_TALLEST_EXPRESSION = 24  # CPython's compiler recurses, so a taller one is cut up

_INNER_METHODS: dict[str, Callable[..., Code]] = {
    "procedure": EmitControl._inner_procedure,
    "direct": EmitControl._inner_direct,
    "step": EmitControl._inner_step,
    "counted": EmitProcedures._inner_counted,
    "at_once": EmitProcedures._inner_at_once,
    "define": EmitAssignment.assign,
    "defined": EmitVariables._inner_defined,
    "undefined": EmitVariables._inner_undefined,
    "location": EmitVariables._inner_location,
    "pack": EmitVariables._inner_pack,
    "unpacked": EmitVariables._inner_unpacked,
    "attempt": EmitExceptions._inner_attempt,
    "spread": EmitPrimitives._inner_spread,
    "continuation": EmitControl._inner_continuation,
    "resume": EmitControl._inner_resume,
    "transfer": EmitControl._inner_transfer,
    "control": EmitControl._inner_control,
}
"""For each form of `Inner`. The methods are private, so a user's forms may have these names."""

_EXIT_FORMS = {
    "escape": EmitExits._fold_escape,
    "exit": EmitExits._fold_exit,
    "forever": EmitExits._fold_forever,
}


class PythonCompiler(
    EmitPrimitives,
    EmitVariables,
    EmitAssignment,
    EmitSequencing,
    EmitBooleans,
    EmitExceptions,
    EmitExits,
    EmitProcedures,
    EmitControl,
    EmitListLoops,
):
    """The algebra that turns a program into Python's syntax trees. Its carrier is `Code`.

    To compile a form of your own to Python directly, subclass it with a method of the form's
    name. The method gets `Code` for each subterm and a Python name for each binder, and builds its
    result with `evaluate`, `bind`, `temporary`, `constant` and `count_step`. Give the class to
    `Compiled`, or define it in the module of the feature. The engine makes the instances.

    Python's own control flow cannot be captured. So in a program with ``let/cc`` or ``shift``, the
    form's sugar or clause is used if it has one. A method cannot take a ``Callable``.
    """

    def _main(self, term: Term, main: Routine) -> ast.stmt:
        """The function that runs the program. In CPS the program ends in a call to return."""
        self._scope = self._new_scope(main)
        self._methods: dict[Operation, Callable[..., Code]] = {}
        goal = RETURN if self._facts.uses_cps else None
        body = self._returning(trampoline(self._fold(term, goal)))
        self._methods.clear()  # or this cycle keeps the whole program for the collector
        return self._definition(main.name, [self._scope.depth, "_", "_k"], body.statements)

    def _new_scope(self, routine: Routine) -> Scope:
        scope = Scope(routine, self._facts.new("depth"), self._facts.new("deeper"))
        if routine.builds_list:
            scope.chain = Chain(self._facts.new("first"), self._facts.new("last"))
        return scope

    def _fold(self, node: Term, goal: Goal | None) -> Steps[Code]:
        """``goal`` is where the value of ``node`` goes, if nothing else happens before that."""
        kind = kind_of(node)
        is_tail = goal is RETURN
        if kind in _EXIT_FORMS:
            established_before = len(self._established)
            code = yield from _EXIT_FORMS[kind](self, node, goal)
            self._forget_since(established_before)
            return self._returning(code) if is_tail else code

        if is_tail and kind == "let" and _only_names_its_value(node):
            _, value, _ = node.args
            return self._returning((yield self._fold(value, RESULT)))

        chain = self._scope.chain
        if is_tail and chain and conses_onto_call(node, self._scope.routine):
            return (yield from self._fold_link(node, chain))

        depth_check = None
        if _waits_for_a_call(node, kind, is_tail):
            self.span = node.span
            depth_check = self._depth_check()
            if kind == "direct" and not self.runtime._counts_steps:  # no call is counted
                node = with_base_case(node, self._facts)
                kind = kind_of(node)

        outer = self._scope
        if kind == "procedure":
            self._scope = self._new_scope(node.args[0])
        elif kind == "continuation":
            self._scope = Scope(outer.routine, outer.depth, outer.deeper)
        is_function = self._scope is not outer
        children = node.children
        first_tail = 0 if is_function else first_in_tail(kind, len(children), is_tail=True)
        inner_goal = RETURN if is_function else goal
        parts: list[Code] = []
        for index, child in enumerate(children):
            if index < first_tail and _is_simple(child) and not _may_skip(kind, index):
                parts.append(self._simple(child))  # which is not worth a generator
                continue
            established_before = len(self._established)
            is_guarded = kind == "attempt" and index == 0
            outer.guards += is_guarded
            parts.append((yield self._fold(child, inner_goal if index >= first_tail else None)))
            outer.guards -= is_guarded
            if is_function or _may_skip(kind, index):
                self._forget_since(established_before)
        code = self._emit(node, parts, is_tail)
        self._scope = outer

        # These three have the expression of their body, whose height is known.
        if not code._is_steady and kind not in ("let", "seq", "declare"):
            code._height = 1 + max((part._height for part in parts), default=0)
        if code._height > _TALLEST_EXPRESSION or (kind == "own" and not is_tail):
            code = self._named(code)
        if depth_check:
            code = code._after(depth_check)
        return self._returning(code) if is_tail else code

    def _returning(self, code: Code) -> Code:
        if code._leaves:
            return Code(code.statements, GONE)
        if code.value is GONE:
            return code
        return Code([code.statements, self._return(code.value)], GONE)

    def _simple(self, node: Term) -> Code:
        """What `_fold` gives for a term that `_is_simple`, out of tail position."""
        self._is_tail = False
        if node.op.subterms:
            primitive, operands = node.args
            parts = tuple(map(self._simple, operands))
            self.span = node.span
            code = self._method_for(node.op)(primitive, parts)
            height = 1 + max([part._height for part in parts], default=0)
        else:
            self.span = node.span
            code = self._method_for(node.op)(*node.args)
            height = 1
        if not code._is_steady:
            code._height = height
        return code

    def _forget_since(self, established_before: int) -> None:
        while len(self._established) > established_before:
            self._established.popitem()

    def _emit(self, node: Term, parts: list[Code], is_tail: bool) -> Code:
        """Call the method for ``node``, with ``parts`` in place of its children."""
        self.span = node.span
        self._is_tail = is_tail
        op = node.op
        if op.feature is Inner:
            return _INNER_METHODS[op.name](self, *node.args_with(parts))
        return self._method_for(op)(*node._arguments(parts, _no_function))

    def _method_for(self, op: Operation) -> Callable[..., Code]:
        if op not in self._methods:
            self._methods[op] = bound_method(self, op)
        return self._methods[op]


def _is_simple(term: Term, depth: int = 2) -> bool:
    """Whether it is a variable, a literal, or primitives on those, no deeper than ``depth``."""
    kind = kind_of(term)
    if kind != "prim" or depth == 0:
        return kind in {"var", "quote"}
    _, operands = term.args
    for operand in operands:  # noqa: SIM110  (a generator would take as long as it saves)
        if not _is_simple(operand, depth - 1):
            return False
    return True


def _waits_for_a_call(node: Term, kind: str, is_tail: bool) -> bool:
    if kind == "transfer":  # Python returns every one of these, but the program may be waiting
        is_tail_call, _, _ = node.args
        return not is_tail_call
    return kind in ("app", "at_once", "direct") and not is_tail


def _only_names_its_value(let: Term) -> bool:
    name, _, body = let.args
    return kind_of(body) == "var" and body.args[0] == name


def _may_skip(kind: str, index: int) -> bool:
    """Whether the run can get past a node without having finished this child."""
    return kind in ("attempt", "own") or (kind == "if_" and index > 0)


def _no_function(shape: object, stored: object) -> Never:
    raise TypeError("a method of the compiler cannot take a Callable: use sugar or a clause")
