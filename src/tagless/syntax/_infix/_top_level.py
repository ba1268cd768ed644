"""A file's definitions and terms, as one module.

A name means its latest definition above. If there is none, and it is no built-in, it means the
first one from here on: so functions can be recursive, also without ``rec``.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...base import fresh
from ...core import Span, Steps, Term, free_variables
from ...terms import renamed
from .._sexp import Context, Read, module_of, read_top_level
from .._shared import List, Sexp, Word, check_distinct, name_of
from ._tree import Definition


class _Group(NamedTuple):
    """Forms that see the same definitions. A term is a form with the empty name."""

    names: list[Sexp]
    values: list[Sexp]
    is_recursive: bool = False


def read_forms(forms: list[Sexp], context: Context, read: Read) -> Steps[Term]:
    groups = list(_groups(forms))
    if context.is_first_order and any(type(form) is Definition for form in forms):
        return (yield from read_top_level(list(_as_s_expressions(groups)), context, read))
    definitions = _Definitions(groups, context)
    names: list[str] = []
    terms: list[Term] = []
    for group in groups:
        if group.is_recursive:
            names += definitions.enter(group)
        for value in group.values:
            term = yield read(value)
            terms.append(definitions.linked(term))
        if not group.is_recursive:
            names += definitions.enter(group)
    return module_of(names, terms, _span_across(forms))


def _span_across(forms: list[Sexp]) -> Span | None:
    return forms[0].span._replace(end=forms[-1].span.end) if forms else None


def _groups(forms: list[Sexp]) -> Iterator[_Group]:
    for form in forms:
        if type(form) is not Definition:
            yield _Group([Word("", form.span)], [form])
            continue
        definition: Definition | None = form
        while definition:
            names = [binding.items[0] for binding in definition.bindings]
            values = [binding.items[1] for binding in definition.bindings]
            if definition.is_recursive:
                check_distinct(names)
                yield _Group(names, values, is_recursive=True)
            else:
                for name, value in zip(names, values, strict=True):
                    yield _Group([name], [value])
            definition = definition.following


def _as_s_expressions(groups: list[_Group]) -> Iterator[Sexp]:
    for group in groups:
        for name, value in zip(group.names, group.values, strict=True):
            if name_of(name):
                yield List([Word("#%define", name.span), name, value], value.span)
            else:
                yield value


class _Definitions:
    """A module has each name once, so a definition that a later one hides gets a fresh name."""

    def __init__(self, groups: list[_Group], context: Context) -> None:
        self._context = context
        self._to_come: dict[str, list[str]] = {}
        """What each definition of a name is called in the module, from the last to the next."""
        for group in reversed(groups):
            for name in filter(None, map(name_of, group.names)):
                later = self._to_come.setdefault(name, [])
                later.append(fresh(name) if later else name)
        self._current = {
            name: called[-1]
            for name, called in self._to_come.items()
            if len(called) > 1 and not context.scope.binds(name)
        }
        """For the names that are defined more than once."""

    def enter(self, group: _Group) -> list[str]:
        """Put a group's names in scope, and give what they are called in the module."""
        entered = []
        for word in group.names:
            name = called = name_of(word)
            if name:
                if "let" not in self._context.forms:
                    raise self._context.refusal("a definition", word.span, form="letrec")
                self._context.scope.add(name)
                called = self._to_come[name].pop()
                if called != name or name in self._current:
                    self._current[name] = called
            entered.append(called)
        return entered

    def linked(self, term: Term) -> Term:
        """``term``, with the names of the definitions that it sees."""
        if not self._current:
            return term
        used = [name for name in free_variables(term) if name in self._current]
        return renamed(term, {name: self._current[name] for name in used})
