"""The second half of lowering: expand those of our forms that the engine lacks.

It works from the bottom up, and so sugar is given subterms that fit the engine already.
"""

from collections.abc import Callable, Sequence
from functools import partial
from operator import is_
from typing import TYPE_CHECKING, cast

from ..algebras import PRINT, Functions, Let
from ..core import Primitive, Span, Term, fresh, query
from ..runtime import Bare, unfinished
from ..signatures import Operation
from ..terms import free_keys, unsupported
from ._arity import ArityCheck
from ._survey import Survey
from ._target import Target
from ._terms import OPERATIONS, Bundled, Definition, after_definitions, build, is_bundled, is_inert
from ._via_primitives import ViaPrimitives

_CAPTURING = frozenset({"letcc", "callcc", "shift"})
_CALLING = frozenset({"app", "apps", "call", "try_"})
_NEVER_CAPTURES = OPERATIONS.keys() - _CAPTURING


class Fitting:
    """An algebra on terms. Each method builds its node if the engine has it, else expands it."""

    _node: Term
    """The node of the program that is being fitted."""

    def __init__(self, target: Target, survey: Survey) -> None:
        self._target = target
        self._survey = survey
        self._builders: dict[Operation, Callable[..., Term]] = {}
        self._kept: set[Operation] = set()
        """The operations whose builder makes just the same node again."""
        self._function_names: dict[str, str] = {}
        self._shared_builtins: dict[Primitive | Operation, Definition] = {}
        self._has_reset = target.implements(OPERATIONS["reset"])
        self._captures = not survey.kinds.isdisjoint(_CAPTURING)

    def result(self, root: Term, keep_file: bool) -> Term:
        if "call" in self._survey.kinds:
            ArityCheck()(root)
        if keep_file and root.op.kind == "module":
            lowered = root.with_children([query(form, self._visit) for form in root.children])
        else:
            lowered = query(root, self._visit)
        self._builders.clear()  # or this cycle keeps the whole program for the collector
        return after_definitions(list(self._shared_builtins.values()), lowered)

    def _visit(self, node: Term, children: list[Term]) -> Term:
        self._node = node
        op = node.op
        builder = self._builders.get(op) or self._builder(op)
        if not children:
            return node if op in self._kept else builder(*node.args)
        args = children if op.only_subterms else node.args_with(children)
        if op not in self._kept:
            return builder(*args)
        is_unchanged = all(map(is_, children, node.args if op.only_subterms else node.children))
        return node if is_unchanged else Term(op, tuple(args), node.span)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Callable[..., Term]:
            """It has a method for each of our operations: see `_method_for`."""

    @property
    def _as_algebra(self) -> Bundled[Term]:
        """A checker does not count the operations that `__getattr__` gives."""
        return cast("Bundled[Term]", self)

    def _builder(self, op: Operation) -> Callable[..., Term]:
        if op not in self._builders:
            self._builders[op] = self._choose_builder(op.declaration if is_bundled(op) else op)
        return self._builders[op]

    def _choose_builder(self, op: Operation) -> Callable[..., Term]:
        bundled = is_bundled(op)
        if self._target.implements(op):
            # A user's form may capture, unless the engine has no control at all.
            if op.kind not in _NEVER_CAPTURES and (bundled or self._has_reset):
                self._captures = True
            if bundled and op.name in ("app", "apps"):
                return partial(self._application, op)
            self._kept.add(op)
            return lambda *args: Term(op, args, self._node.span)
        expansion = op.sugar
        if bundled:
            expansion = _EXPANSIONS.get(op.name) or vars(ViaPrimitives).get(op.name) or op.sugar
        if expansion is None:
            raise unsupported(self._node, self._target.who)
        return partial(expansion, self)

    def _application(self, op: Operation, function: Term, operand: Term | Sequence[Term]) -> Term:
        """A named let calls its loop inside the letrec, where engines can see what is called."""
        span = self._node.span
        if span and isinstance(operand, Term) and _is_no_argument(operand, span):
            span = Bare(*span)

        def call_of(callee: Term) -> Term:
            if callee.op.kind == "app" and callee.span == span:  # (f 1) is a part of (f 1 2)
                callee = Term(callee.op, callee.args, unfinished(span))
            return Term(op, (callee, operand), span)

        if function.op.kind == "letrec":
            names, values, body = function.args
            arguments = [operand] if isinstance(operand, Term) else operand
            runs_no_code = all(map(is_inert, values))
            if runs_no_code and all(free_keys(given).isdisjoint(names) for given in arguments):
                return Term(function.op, (names, values, call_of(body)), function.span)
        return call_of(function)

    # Some sugar has a simpler expansion when one can look at the subterms.

    def _expand_let_all(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        """Nested lets need no temporaries, unless a value would see one of the names."""
        earlier: set[str] = set()
        for name, value in zip(names, values, strict=True):
            sees_a_name = earlier and not earlier.isdisjoint(free_keys(value))
            # Resuming a later value must give an assigned variable a new location.
            if sees_a_name or name in self._survey.assigned:
                return Let.let_all(self._as_algebra, names, values, body)
            earlier.add(name)
        for name, value in zip(reversed(names), reversed(values), strict=True):
            body = self.let(name, value, body)
        return body

    def _expand_module(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
        """A file is a letrec. Only a form that may capture needs its ``reset``."""
        assigned_later: list[str] = []
        forms: list[Definition] = []
        for name, value in zip(names, values, strict=True):
            needs_reset = self._captures and may_capture(value)
            if name and not needs_reset:
                forms.append(Definition(name, value))
                continue
            if name:
                assigned_later.append(name)
                value = self.assign(name, value)
            shown = self.reset(value) if needs_reset else value
            forms.append(Definition("", build("prim", PRINT, [shown], span=value.span)))
        program = self.letrec([form.name for form in forms], [form.value for form in forms], body)
        return self.declare(assigned_later, program) if assigned_later else program

    def _as_variable(self, function: str) -> str:
        """The variable that stands for a first-order function."""
        if function not in self._function_names:
            self._function_names[function] = fresh(function)
        return self._function_names[function]

    def _expand_functions(
        self,
        names: Sequence[str],
        parameters: Sequence[Sequence[str]],
        bodies: Sequence[Term],
        body: Term,
    ) -> Term:
        values = [self.funs(*function) for function in zip(parameters, bodies, strict=True)]
        return self.letrec([self._as_variable(name) for name in names], values, body)

    def _expand_call(self, name: str, arguments: Sequence[Term]) -> Term:
        return self.apps(self.var(self._as_variable(name)), arguments or [self.void()])

    def _expand_builtin(self, procedure: Primitive | Operation) -> Term:
        """Where a program can compare functions, each built-in must be one and the same value."""
        if isinstance(procedure, Operation):
            procedure = procedure.declaration
        function = Functions.builtin(self._as_algebra, procedure)
        if not (self._survey.compares and self._target.implements(OPERATIONS["letrec"])):
            return function
        if procedure not in self._shared_builtins:
            self._shared_builtins[procedure] = Definition(fresh("builtin"), function)
        return self.var(self._shared_builtins[procedure].name)


def _method_for(op: Operation) -> Callable[..., Term]:
    """Our sugar calls our operations by name."""

    def method(fitting: Fitting, *args: object) -> Term:
        if op.has_sequences:
            args = tuple([tuple(arg) if type(arg) is list else arg for arg in args])
        if op in fitting._kept:
            return Term(op, args, fitting._node.span)
        return fitting._builder(op)(*args)

    return method


for _op in OPERATIONS.values():
    setattr(Fitting, _op.name, _method_for(_op))

_EXPANSIONS: dict[str, Callable[..., Term]] = {
    "let_all": Fitting._expand_let_all,
    "module": Fitting._expand_module,
    "functions": Fitting._expand_functions,
    "call": Fitting._expand_call,
    "builtin": Fitting._expand_builtin,
}


def _is_no_argument(operand: Term, call: Span) -> bool:
    """Whether it is the void that a reader puts into ``(f)``, or into ``f ()``."""
    is_void = operand.op.kind == "void" or (operand.op.kind == "quote" and operand.args[0] is None)
    if not is_void or operand.span is None:
        return False
    return operand.span == call or operand.span.text == "()"


def may_capture(term: Term) -> bool:
    """Whether evaluating ``term`` might reach a control operator."""
    pending = [term]
    while pending:
        node = pending.pop()
        if node.op.kind not in _NEVER_CAPTURES or node.op.kind in _CALLING:
            return True
        if not is_inert(node):
            pending += node.children
    return False
