"""Building terms by calling a language's methods."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..base import NameSupply, Span, fresh, stem_of
from ..signatures import (
    Abstraction,
    Argument,
    Located,
    Operation,
    Variables,
    composition,
    declared_by,
    positional,
    signature,
    sugar_self,
)
from ._binding import free_keys
from ._substitution import substitute
from ._term import Term

VARIABLE = declared_by(Variables).operations["var"]


class TermAlgebra(Located):
    """The algebra of a language whose carrier is `Term`: it only records what it is asked for.

    Sugar is recorded too, and not expanded. The operations of ``also`` are offered as well, where
    the language has none of the same name.

    >>> from tagless.languages import Full
    >>> g = TermAlgebra(Full)
    >>> g.add(g.num(1), g.var("x"))
    add(num(1), var('x'))
    """

    def __init__(self, language: type, *, also: type | None = None) -> None:
        self._language = language
        self._operations = signature(also or language).operations | signature(language).operations
        self._span: Span | None = None

    @property
    def span(self) -> Any:  # a place or a method, as the language has it
        """Where the next terms are in the source. A form of the language may have this name."""
        if "span" in self._operations:
            return self._builder_named("span")
        return self._span

    @span.setter
    def span(self, span: Span | None) -> None:
        self._span = span

    def __getattr__(self, name: str) -> Any:  # whatever the language has under that name
        if name.startswith("__"):
            raise AttributeError(name)
        whole = composition(self._language)
        if name in self._operations or any(op.name == name for op in whole.all_forms):
            builder = self._builder_named(name)
            setattr(self, name, builder)  # so that it is found at once the next time
            return builder
        # It may be a constant or a helper of one of the features.
        instance = sugar_self(whole.language, whole.language, self._make, self._builder_named)
        return getattr(instance, name)

    def _make(self, op: Operation, args: tuple[Argument, ...]) -> Term:
        return node_of(op, args, self._span)

    def _builder(self, op: Operation) -> Callable[..., Term]:
        return lambda *args, **named: node_of(op, positional(op, args, named), self._span)

    def _builder_named(self, name: str) -> Callable[..., Term]:
        if name not in self._operations:
            raise AttributeError(f"{signature(self._language).name} has no operation {name!r}")
        return self._builder(self._operations[name])


def node_of(op: Operation, args: tuple[Argument, ...], span: Span | None) -> Term:
    """The term for a call of ``op``, with each argument as a term stores it."""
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
    op: Operation, span: Span | None, shape: Abstraction, function: Callable[..., object]
) -> tuple[str | Term, ...]:
    """Call a function on variables. They are named after its parameters, where that is safe."""
    var = _variable_in(op.language or op.feature)
    unique = [fresh(hint) for hint in _parameter_names(function, shape.arity)]
    body = function(*[Term(var, (name,), span) for name in unique])
    if not isinstance(body, Term):
        raise TypeError(f"a function must return what the algebra built, not {body!r}")
    # Only now is it known which names would capture a variable of the body.
    supply = NameSupply(free_keys(body))
    readable = {name: supply(stem_of(name)) for name in unique}
    renaming = {name: Term(var, (new,), span) for name, new in readable.items()}
    return *readable.values(), substitute(body, renaming)


def _variable_in(language: type) -> Operation:
    """The language's own form for a variable, or else ours."""
    forms = composition(language).all_forms
    return next((form for form in forms if form.written_as == "var"), VARIABLE)


def _parameter_names(function: Callable[..., object], count: int) -> list[str]:
    """The names of the first ``count`` parameters, with ``x`` for each that is not known."""
    code = getattr(function, "__code__", None)
    known = code.co_varnames[: code.co_argcount] if code else ()
    return [known[i] if i < len(known) else "x" for i in range(count)]
