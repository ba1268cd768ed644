"""Calls with too many or too few arguments.

Curried functions take one argument at a time, so no engine counts them. The program's text does.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..algebras import arity_of
from ..core import Primitive, Span, Term
from ..runtime import Unfinished
from ..terms import operands_of, word_of
from ._setting import Setting
from ._survey import Binding, Survey

_CALLS = ("app", "apps")
_LAMBDAS = ("fun", "funs", "typed_fun")
_MOST_ALIASES = 100


class Call(NamedTuple):
    """One call as it was written: ``(f 1 2)``, but not ``((f 1) 2)``."""

    function: Term
    arguments: list[Term]


def _name_of(function: Term) -> str:
    """What a message calls the function of a call."""
    has_a_name = function.op.written_as in ("var", "builtin", "prim") or function.op.is_function
    name = word_of(function) if has_a_name else ""
    return f"the function {name}" if name else "this function"


def call_at(node: Term) -> Call | None:
    place = node.span
    last_first: list[Term] = []
    while place and node.op.written_as in _CALLS and node.span == place:
        node, *arguments = node.children
        last_first += reversed(arguments)
    if not last_first:
        return None
    # A reader passes void in (f). That has the place of the whole call.
    return Call(node, [argument for argument in reversed(last_first) if argument.span != place])


def _arguments(count: int) -> str:
    return "1 argument" if count == 1 else f"{count} arguments"


def _parameters_of(function: Term) -> list[int]:
    """How many each ``lambda`` has, if one has another as its body."""
    counts: list[int] = []
    place = None
    while function.op.written_as in _LAMBDAS:
        if not counts or function.span != place:
            counts.append(0)
        names = function.args[0]
        counts[-1] += len(names) if isinstance(names, tuple) else len(names[:1])
        place = function.span
        (function,) = function.children
    return counts


class Calls:
    """What can be known of the calls in one program."""

    def __init__(self, survey: Survey, setting: Setting) -> None:
        self._survey = survey
        self._setting = setting
        self._is_sexp = setting.syntax_name == "sexp"
        self._values: dict[int, dict[str, Term]] = {}
        """For the ``id`` of a binding node, the value that it gives each of its names."""
        self._counts: dict[int, list[int]] = {}
        """`_parameters_of` each function, by its ``id``."""

    def too_many(self, place: Span) -> str | None:
        """Why the call at ``place`` came upon something that is no function, if it had too many."""
        call = self._call_at(place)
        if call is None:
            return None
        given = len(call.arguments)
        if call.function.span == place:  # in infix, a built-in has taken its own operands
            wanted = len(operands_of(call.function))
            given += wanted
        elif counts := self._parameters(call.function):
            wanted = sum(counts)
        elif given > 1 and not isinstance(place, Unfinished):  # only the last was one too many
            wanted = given - 1
        else:
            return None
        if given <= wanted:
            return None
        return (
            f"too many arguments: {_name_of(call.function)} takes {wanted}, but was given {given}"
        )

    def perhaps_too_many(self, place: Span) -> str | None:
        """Of an unknown function, one cannot tell whether it took any of its arguments."""
        call = self._call_at(place)
        if call is None or len(call.arguments) < 3 or not call.function.op.is_variable:
            return None
        return f"does {word_of(call.function)} take fewer than {len(call.arguments)} arguments?"

    def _call_at(self, place: Span) -> Call | None:
        return next(filter(None, map(call_at, self._survey.nodes_at(place))), None)

    def too_few(self, node: Term) -> str | None:
        """What to say if ``node`` is a partial call of a known function."""
        call = call_at(node)
        counts = self._parameters(call.function) if call else []
        if call is None or not counts or counts[0] < 2 or len(call.arguments) >= counts[0]:
            return None
        given = f"only {len(call.arguments)}" if call.arguments else "none"
        return f"{_name_of(call.function)} takes {_arguments(counts[0])}, but is given {given}"

    def none_for_some(self, call: Term) -> str | None:
        """What to say if it is ``(f)``, and ``f`` has parameters. The call passes void."""
        function, argument = call.args
        counts = self._parameters(function) if argument.span == call.span else []
        if counts and counts[0] > 0:
            return f"{_name_of(function)} takes {_arguments(counts[0])}, but is given none"
        return None

    def one_for_none(self, call: Term) -> str | None:
        """What to say if it is ``(f 1)``, after ``(define (f) ...)``. The argument is ignored."""
        function, argument = call.args
        if not self._is_sexp or argument.op.written_as == "void":
            return None
        # A local one may be a continuation that a transformation has written.
        binding = self._survey.bindings.get(id(function))
        is_global = binding.binder.op.written_as == "module" if binding else function.op.is_variable
        if is_global and self._parameters(function)[:1] == [0]:
            return f"too many arguments: {_name_of(function)} takes 0, but is given 1"
        return None

    def source_of_value(self, node: Term) -> Term | None:
        """The definition of a variable, or the body that a complete call runs, if it is known."""
        if node.op.written_as == "var":
            source = self._definition_of(node)
        elif call := call_at(node):
            source = self._body_for(call)
        else:
            return None
        # The names in an earlier input of the REPL have not been surveyed.
        is_here = source and source.span and node.span and source.span.source is node.span.source
        return source if is_here else None

    def _body_for(self, call: Call) -> Term | None:
        body = self._known(call.function)
        if body is None or body.op.written_as not in _LAMBDAS:
            return None
        if sum(self._parameters(body)) != len(call.arguments):
            return None
        while body.op.written_as in _LAMBDAS:
            (body,) = body.children
        return body

    def _parameters(self, function: Term) -> list[int]:
        """As `_parameters_of`, and empty unless it is sure which function this is."""
        known = self._known(function)
        if known is None:
            return []
        if known.op.written_as == "builtin":
            (procedure,) = known.args
            is_variadic = isinstance(procedure, Primitive) and procedure.rest
            return [] if is_variadic else [arity_of(procedure)]
        if id(known) not in self._counts:
            self._counts[id(known)] = _parameters_of(known)
        return self._counts[id(known)]

    def _known(self, function: Term | None) -> Term | None:
        """What it stands for, once names are looked through."""
        for _ in range(_MOST_ALIASES):
            if function is None or function.op.written_as not in ("var", "rec"):
                return function
            is_a_name = function.op.written_as == "var"
            function = self._definition_of(function) if is_a_name else function.children[0]
        return None

    def _definition_of(self, variable: Term) -> Term | None:
        (name,) = variable.args
        if self._setting.has_dynamic_scope:
            return None
        if binding := self._survey.bindings.get(id(variable)):
            return None if self._survey.is_assigned(binding) else self._value_of(binding)
        definition = self._setting.outer_names.get(name)
        is_function = definition is not None and definition.op.written_as in _LAMBDAS
        return definition if is_function and name not in self._setting.assigned_names else None

    def _value_of(self, binding: Binding) -> Term | None:
        binder = binding.binder
        if id(binder) not in self._values:
            self._values[id(binder)] = dict(_definitions_in(binder))
        return self._values[id(binder)].get(binding.key)


def _definitions_in(binder: Term) -> Iterator[tuple[str, Term]]:
    match binder.op.written_as, binder.args:
        case "let" | "rec", (name, value, *_):
            yield name, value
        case "let_all" | "letrec" | "module", (names, values, _):
            yield from zip(names, values, strict=True)
