"""Expand whatever an engine lacks into what it has, or say which feature it cannot run."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..algebras import EQUAL, PRINT, SAME, Functions, Let
from ..core import Primitive, Span, Term, fresh, query, subterms
from ..runtime import Bare, unfinished
from ..signatures import Operation, method_for
from ..terms import free_keys, unsupported
from ._arity import ArityCheck
from ._expanding import Expansion, Implements, Target
from ._terms import OPERATIONS, build, is_bundled, is_inert
from ._via_primitives import ViaPrimitives

CORE = frozenset(
    {"quote", "prim", "if_", "var", "let", "fun", "app", "letrec", "declare", "assign", "seq"}
    | {"letcc", "shift", "reset", "raise_", "try_"}
)
"""The operations that are left when everything that can be expanded is."""

_NEVER_CAPTURES = OPERATIONS.keys() - {"letcc", "callcc", "shift"}


def is_core(op: Operation) -> bool:
    return op.name in CORE and OPERATIONS[op.name] is op.declaration


def implemented_by(algebra: type) -> Implements:
    """An algebra implements the operations that it has its own method for."""

    def implements(op: Operation) -> bool:
        return method_for(algebra, op) not in (None, op.sugar, vars(ViaPrimitives).get(op.name))

    return implements


def lower(term: Term, target: Target, *, keep_file: bool = False) -> Term:
    """A term with the same meaning, made only of operations that ``target`` implements.

    With ``keep_file``, the top level of a file stays a row of forms.
    """
    survey = _Survey(term)
    expansion = Expansion(target, survey.size, survey.compares)
    if expansion.is_needed(survey.operations):
        term, definitions = expansion.result(term)
        term = _after_definitions(definitions, term)
        survey = _Survey(term)
    return _Lowering(target, survey).result(term, keep_file)


class _Survey:
    """What a program uses."""

    def __init__(self, term: Term) -> None:
        self.operations: set[Operation] = set()
        self.assigned: set[str] = set()
        self.compares, self.size = False, 0
        for node in subterms(term):
            self.size += 1
            self.operations.add(op := node.op)
            if op.kind == "assign":
                self.assigned.add(node.args[0])
            elif op.kind in ("prim", "builtin"):
                self.compares |= node.args[0] is SAME or node.args[0] is EQUAL
                if type(node.args[0]) is Operation:
                    self.operations.add(node.args[0])
        self.kinds = {op.kind for op in self.operations}


def _after_definitions(definitions: list[tuple[str, Term]], term: Term) -> Term:
    if not definitions:
        return term
    names, values = zip(*definitions, strict=True)
    if term.op.kind == "module":
        own_names, own_values, body = term.args
        return Term(term.op, (names + own_names, values + own_values, body), term.span)
    return build("letrec", names, values, term, span=term.span)


class _Lowering:
    """An algebra on terms. Each method builds its node if the engine has it, else expands it."""

    _node: Term

    def __init__(self, target: Target, survey: _Survey) -> None:
        self._implements, self._who = target.implements, target.who
        self._builders: dict[Operation, Callable[..., Term]] = {}
        self._function_names: dict[str, str] = {}
        self._shared_builtins: dict[object, tuple[str, Term]] = {}
        self._compares, self._assigned = survey.compares, survey.assigned
        self._has_reset = target.implements(OPERATIONS["reset"])
        self._captures = not survey.kinds.isdisjoint(("letcc", "callcc", "shift"))
        self._has_calls = "call" in survey.kinds

    def result(self, root: Term, keep_file: bool) -> Term:
        if self._has_calls:
            ArityCheck()(root)
        if keep_file and root.op.kind == "module":
            lowered = root.with_children([query(form, self._visit) for form in root.children])
        else:
            lowered = query(root, self._visit)
        return _after_definitions(list(self._shared_builtins.values()), lowered)

    def _visit(self, node: Term, children: list[Term]) -> Term:
        self._node = node
        return self._builder(node.op)(*(node.args_with(children) if children else node.args))

    def __getattr__(self, name: str) -> Callable[..., Term]:
        """Our sugar calls our operations by name."""
        op = OPERATIONS[name]
        return lambda *args: self._builder(op)(*build(name, *args).args)

    def _builder(self, op: Operation) -> Callable[..., Term]:
        if op not in self._builders:
            self._builders[op] = self._choose_builder(op.declaration if is_bundled(op) else op)
        return self._builders[op]

    def _choose_builder(self, op: Operation) -> Callable[..., Term]:
        bundled = OPERATIONS.get(op.name) is op
        if self._implements(op):
            # A user's form may capture, unless the engine has no control at all.
            self._captures |= op.kind not in _NEVER_CAPTURES and (bundled or self._has_reset)
            if bundled and op.name in ("app", "apps"):
                return partial(self._application, op)
            return lambda *args: Term(op, args, self._node.span)
        expansion = op.sugar
        if bundled:
            better = vars(_Lowering).get(f"_expand_{op.name}") or vars(ViaPrimitives).get(op.name)
            expansion = better or expansion
        if expansion is None:
            raise unsupported(self._node, self._who)
        return partial(expansion, self)

    # Some sugar has a simpler expansion when one can look at the subterms.

    def _application(self, op: Operation, function: Term, operand: Any) -> Term:
        """A named let calls its loop inside the letrec, where engines can see what is called."""
        span = self._node.span
        if span and op.name == "app" and _is_no_argument(operand, span):
            span = Bare(*span)

        def call_of(callee: Term) -> Term:
            if callee.op.kind == "app" and callee.span == span:  # (f 1) is a part of (f 1 2)
                callee = Term(callee.op, callee.args, unfinished(span))
            return Term(op, (callee, operand), span)

        if function.op.kind == "letrec" and all(map(is_inert, function.args[1])):
            names, values, body = function.args
            arguments = operand if op.name == "apps" else (operand,)
            if all(free_keys(argument).isdisjoint(names) for argument in arguments):
                return Term(function.op, (names, values, call_of(body)), function.span)
        return call_of(function)

    def _expand_let_all(self: Any, names: Sequence[str], values: Sequence[Term], body: Term) -> Any:
        earlier: set[str] = set()
        for name, value in zip(names, values, strict=True):
            # Resuming a later value must give an assigned variable a new location.
            if name in self._assigned or (earlier and not earlier.isdisjoint(free_keys(value))):
                return Let.let_all(self, names, values, body)
            earlier.add(name)
        for name, value in zip(reversed(names), reversed(values), strict=True):
            body = self.let(name, value, body)
        return body

    def _expand_module(self: Any, names: Sequence[str], values: Sequence[Term], body: Term) -> Any:
        declared, steps = [], []
        for name, value in zip(names, values, strict=True):
            delimited = self._captures and may_capture(value)
            if name and not delimited:
                steps.append((name, value))
                continue
            if name:
                declared.append(name)
                value = self.assign(name, value)
            shown = self.reset(value) if delimited else value
            steps.append(("", build("prim", PRINT, [shown], span=value.span)))
        program = self.letrec([name for name, _ in steps], [value for _, value in steps], body)
        return self.declare(declared, program) if declared else program

    def _as_variable(self, function: str) -> str:
        if function not in self._function_names:
            self._function_names[function] = fresh(function)
        return self._function_names[function]

    def _expand_functions(self: Any, names: Any, parameters: Any, bodies: Any, body: Term) -> Any:
        values = [self.funs(*function) for function in zip(parameters, bodies, strict=True)]
        return self.letrec([self._as_variable(name) for name in names], values, body)

    def _expand_call(self: Any, name: str, arguments: Sequence[Term]) -> Any:
        return self.apps(self.var(self._as_variable(name)), arguments or [self.void()])

    def _expand_builtin(self: Any, procedure: Primitive | Operation) -> Any:
        """Where a program can compare functions, each built-in must be one and the same value."""
        procedure = procedure.declaration if isinstance(procedure, Operation) else procedure
        function = Functions.builtin(self, procedure)
        if not (self._compares and self._implements(OPERATIONS["letrec"])):
            return function
        name, _ = self._shared_builtins.setdefault(procedure, (fresh("builtin"), function))
        return self.var(name)


def _is_no_argument(operand: Term, call: Span) -> bool:
    """Whether it is the void that a reader puts into ``(f)``, or into ``f ()``."""
    is_void = operand.op.kind == "void" or (operand.op.kind == "quote" and operand.args[0] is None)
    return (
        is_void and operand.span is not None and (operand.span == call or operand.span.text == "()")
    )


def may_capture(term: Term) -> bool:
    """Whether evaluating ``term`` might reach a control operator."""
    pending = [term]
    while pending:
        node = pending.pop()
        kind = node.op.kind
        if kind not in _NEVER_CAPTURES or kind in ("app", "apps", "call", "try_"):
            return True
        if not is_inert(node):
            pending += node.children
    return False
