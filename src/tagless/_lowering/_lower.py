"""Expand whatever an engine lacks into what it has, or say which feature it cannot run."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from ..algebras import Functions, Let
from ..algebras._predicates import EQUAL, SAME
from ..algebras._procedures import counted_builtin, has_procedures
from ..algebras._top_level import PRINT
from ..core import Primitive, Term, fresh, query, signature, subterms
from ..core._binding import free_keys
from ..core._foreign import unfinished
from ..core._signature import Operation, is_stub
from ..core._term import frozen, unsupported
from ._arity import ArityCheck
from ._terms import OPERATIONS, build, is_inert
from ._via_primitives import ViaPrimitives

Implements: TypeAlias = Callable[[Operation], bool]

CORE = frozenset(
    {"quote", "prim", "if_", "var", "let", "fun", "app", "letrec", "declare", "assign", "seq"}
    | {"letcc", "shift", "reset", "raise_", "try_"}
)
"""The operations that are left when everything that can be expanded is."""

_NEVER_CAPTURES = OPERATIONS.keys() - {"letcc", "callcc", "shift"}


def is_core(op: Operation) -> bool:
    return op.name in CORE and OPERATIONS[op.name] is op


def implemented_by(algebra: type) -> Implements:
    """An algebra implements the operations that it has its own method for."""

    def implements(op: Operation) -> bool:
        method = getattr(algebra, op.name, None)
        inherited = (None, op.sugar, vars(ViaPrimitives).get(op.name))
        return method not in inherited and not is_stub(method)

    return implements


def lower(term: Term, implements: Implements, who: str, *, keep_file: bool = False) -> Term:
    """A term with the same meaning, made only of operations that ``who`` implements.

    With ``keep_file``, the top level of a file stays a row of forms.
    """
    return _Lowering(term, implements, who).result(keep_file)


class _Lowering:
    """An algebra on terms. Each method builds its node if the engine has it, else expands it."""

    def __init__(self, term: Term, implements: Implements, who: str) -> None:
        self._root = self._node = term
        self._implements, self._who = implements, who
        self._builders: dict[Operation, Callable[..., Term]] = {}
        self._function_names: dict[str, str] = {}
        self._shared_builtins: dict[object, tuple[str, Term]] = {}
        self._captures = self._compares = False
        self._assigned: set[str] = set()

    def result(self, keep_file: bool) -> Term:
        has_calls = False
        for node in subterms(self._root):
            name = node.op.name
            if name == "assign":
                self._assigned.add(node.args[0])
            elif name in ("prim", "builtin"):
                self._compares |= node.args[0] is SAME or node.args[0] is EQUAL
            has_calls |= name == "call"
            self._captures |= name in ("letcc", "callcc", "shift")
        if has_calls:
            ArityCheck()(self._root)
        if keep_file and self._root.name == "module":
            forms = [query(form, self._visit) for form in self._root.children]
            return self._with_shared_builtins(self._root.with_children(forms))
        return self._with_shared_builtins(query(self._root, self._visit))

    def _visit(self, node: Term, children: list[Term]) -> Term:
        self._node = node
        return self._builder(node.op)(*(node.args_with(children) if children else node.args))

    def __getattr__(self, name: str) -> Callable[..., Term]:
        """Sugar calls the operations of its feature by name."""
        feature = self._node.op.feature
        op = signature(feature).operations.get(name) or OPERATIONS.get(name)
        if op is None and self._node.name == "builtin":
            op = self._node.args[0]
        if op is not None:
            return lambda *args: self._builder(op)(*map(frozen, args))
        helper: Callable[..., Term] = getattr(feature, name).__get__(self)
        return helper

    def _builder(self, op: Operation) -> Callable[..., Term]:
        op = op.declaration
        if op not in self._builders:
            self._builders[op] = self._choose_builder(op)
        return self._builders[op]

    def _choose_builder(self, op: Operation) -> Callable[..., Term]:
        bundled = OPERATIONS.get(op.name) is op
        if self._implements(op):
            self._captures |= op.name not in _NEVER_CAPTURES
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
        if function.name == "app" and function.span == span:  # (f 1) is a part of (f 1 2)
            function = Term(function.op, function.args, unfinished(span))
        if function.name == "letrec" and all(map(is_inert, function.args[1])):
            names, values, body = function.args
            arguments = operand if op.name == "apps" else (operand,)
            if all(free_keys(argument).isdisjoint(names) for argument in arguments):
                call = Term(op, (body, operand), span)
                return Term(function.op, (names, values, call), function.span)
        return Term(op, (function, operand), span)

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
        is_counted = has_procedures(self._node.op.language)
        function = (counted_builtin if is_counted else Functions.builtin)(self, procedure)
        if not (self._compares and self._implements(OPERATIONS["letrec"])):
            return function
        name, _ = self._shared_builtins.setdefault(procedure, (fresh("builtin"), function))
        return self.var(name)

    def _with_shared_builtins(self, term: Term) -> Term:
        if not self._shared_builtins:
            return term
        names, values = zip(*self._shared_builtins.values(), strict=True)
        if term.name == "module":
            return Term(term.op, (names + term.args[0], values + term.args[1], term.args[2]))
        return build("letrec", names, values, term, span=term.span)


def may_capture(term: Term) -> bool:
    """Whether evaluating ``term`` might reach a control operator."""
    pending = [term]
    while pending:
        node = pending.pop()
        if node.name not in _NEVER_CAPTURES or node.name in ("app", "apps", "call", "try_"):
            return True
        if not is_inert(node):
            pending += node.children
    return False
