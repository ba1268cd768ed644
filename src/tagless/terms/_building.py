"""Building terms by calling a language's methods."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..base import NameSupply, Span, fresh, stem_of
from ..signatures import (
    Abstraction,
    Located,
    Operation,
    Variables,
    composition,
    declared_by,
    positional,
    signature,
    sugar_self,
)
from ._binding import free_keys, substitute
from ._term import Term

VARIABLE = declared_by(Variables).operations["var"]


def node_of(op: Operation, args: tuple[Any, ...], span: Span | None) -> Term:
    """The term for a call of ``op``."""
    if not op.has_sequences:
        return Term(op, args, span)
    close = partial(_names_and_body, op, span)
    try:
        stored = [shape.frozen(arg, close) for shape, arg in zip(op.shapes, args, strict=True)]
    except TypeError as error:
        error.add_note(f"in the arguments of {op}")
        raise
    return Term(op, tuple(stored), span)


def _names_and_body(
    op: Operation, span: Span | None, shape: Abstraction, function: Callable[..., Term]
) -> tuple[Any, ...]:
    """Call a function on variables. They are named after its parameters, where that is safe."""
    code = getattr(function, "__code__", None)
    hints = [*(code.co_varnames[: code.co_argcount] if code else ()), *["x"] * shape.arity]
    forms = composition(op.language or op.feature).all_forms
    variable = next((form for form in forms if form.written_as == "var"), VARIABLE)
    unique = [fresh(hint) for hint in hints[: shape.arity]]
    body = function(*(Term(variable, (name,), span) for name in unique))
    if not isinstance(body, Term):
        raise TypeError(f"a function must return what the algebra built, not {body!r}")
    supply = NameSupply(free_keys(body))
    readable = {name: supply(stem_of(name)) for name in unique}
    renaming = {name: Term(variable, (new,), span) for name, new in readable.items()}
    return *readable.values(), substitute(body, renaming)


class TermAlgebra(Located):
    """The algebra of a language whose carrier is `Term`: it only records what it is asked for."""

    def __init__(self, language: type, *, also: type | None = None) -> None:
        self._language = language
        self._operations = signature(also or language).operations | signature(language).operations
        self._span: Span | None = None

    @property
    def span(self) -> Any:
        """Where the next terms are in the source. A form of the language may have this name."""
        return self._builder(self._operations["span"]) if "span" in self._operations else self._span

    @span.setter
    def span(self, span: Span | None) -> None:
        self._span = span

    def _make(self, op: Operation, args: tuple[Any, ...]) -> Term:
        return node_of(op, args, self._span)

    def _builder(self, op: Operation) -> Callable[..., Term]:
        return lambda *args, **named: node_of(op, positional(op, args, named), self._span)

    def _other(self, name: str) -> Any:
        if name not in self._operations:
            raise AttributeError(f"{signature(self._language).name} has no operation {name!r}")
        return self._builder(self._operations[name])

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        whole = composition(self._language)
        if name in self._operations or any(op.name == name for op in whole.all_forms):
            setattr(self, name, build := self._other(name))
            return build
        return getattr(sugar_self(whole.language, whole.language, self._make, self._other), name)
