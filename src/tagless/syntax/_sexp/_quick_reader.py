"""Reading the commonest forms by plain recursion, with a table in place of most questions.

It gives just what `Reader` gives, and leaves to it every other form, every mistake, and whatever
nests too deep for Python's stack.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ...base import ROOM, done
from ...core import ParseError, Primitive, Source, Span, Steps, Term, trampoline
from ...signatures import Operation
from .._shared import (
    CLAUSE,
    DERIVED,
    RESERVED,
    Body,
    Form,
    List,
    Literal,
    Sexp,
    Word,
    check_operand_count,
    check_sorts,
    has_our_template,
    invocation,
)
from ._context import Context
from ._indentation import late_closer
from ._notation import lists_its_subterms
from ._parser import read_all
from ._plai import PLAI_SPELLINGS
from ._reader import Reader

_FRAMES_FOR_STEPS = 6
"""About how many frames lie between a form that `Reader` reads and a part of it."""
_LAMBDAS = ("lambda", "#%lambda", "λ")
_READERS_OWN = RESERVED | {"rec", "void", "with"}


def read_sexp(source: Source, language: type, bound: Iterable[str]) -> Term:
    context = Context(language, bound)
    forms = read_all(source)
    try:
        term = trampoline(QuickReader(context).top_level(forms))
    except ParseError as error:
        if hint := error.span and late_closer(forms, error.span):
            error.message += f": {hint}"
            error.args = (error.message,)
        raise
    check_sorts(term, language)
    return term


class _Table(NamedTuple):
    """What some words of a language mean wherever no variable hides them."""

    forms: dict[str, Operation]
    """Those that are followed by one expression for each parameter."""
    primitives: dict[str, Primitive]
    lambdas: dict[str, tuple[Operation, Operation]]
    """The form for one parameter, and that for several."""
    lets: tuple[Operation, Operation] | None
    """The form for one binding, and that for several."""


@cache
def _table_for(language: type) -> _Table:
    context = Context(language, ())
    table = _Table({}, {}, _lambdas_in(context), _lets_in(context))
    for word, meaning in context.keywords.items():
        if word == CLAUSE or word.removeprefix("#%") in _READERS_OWN or context.is_respelled(word):
            continue
        if context.reads_plai and word in PLAI_SPELLINGS:
            continue
        if isinstance(meaning, Primitive):
            if "prim" in context.forms:
                table.primitives[word] = meaning
        elif lists_its_subterms(meaning, word):
            table.forms[word] = meaning
    return table


def _is_plainly_derived(word: str, context: Context) -> bool:
    """Whether ``word`` has the meaning that `DERIVED` gives it."""
    own = context.keywords.get(word.removeprefix("#%"))
    return (own is None or has_our_template(own)) and not context.is_respelled(word)


def _ours(context: Context, word: str, kind: str) -> Operation | None:
    """What ``word`` stands for, if that is our operation ``kind``."""
    meaning = context.keywords.get(word)
    return meaning if isinstance(meaning, Operation) and meaning.kind == kind else None


def _lambdas_in(context: Context) -> dict[str, tuple[Operation, Operation]]:
    if context.has_procedures:
        one = several = _ours(context, "#%procedure", "procedure")
    else:
        one, several = _ours(context, "#%fun", "fun"), _ours(context, "#%funs", "funs")
    if not (one and several):
        return {}
    return {word: (one, several) for word in _LAMBDAS if _is_plainly_derived(word, context)}


def _lets_in(context: Context) -> tuple[Operation, Operation] | None:
    one, several = _ours(context, "#%with", "let"), _ours(context, "#%let-all", "let_all")
    return (one, several) if one and several and _is_plainly_derived("let", context) else None


class QuickReader(Reader):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._forms, self._primitives, self._lambdas, self._lets = _table_for(context.language)
        self._is_bound = context.scope.count_of
        self._var = context.forms.get("var")
        self._num = context.forms.get("num")
        self._room = ROOM

    def expression(self, sexp: Sexp) -> Steps[Term]:
        if self._room <= 0:
            return super().expression(sexp)
        return done(self._term(sexp, self._room))

    def _in_steps(self, sexp: Sexp, room: int) -> Term:
        before = self._room
        self._room = room - _FRAMES_FOR_STEPS
        term = trampoline(super().expression(sexp))
        self._room = before
        return term

    def _terms(self, parts: list[Sexp], room: int) -> tuple[Term, ...]:
        terms = []
        for part in parts:
            if type(part) is Word and self._is_bound(part.text) and self._var and part.text:
                terms.append(Term(self._var, (part.text,), part.span))
            elif type(part) is Literal and type(part.value) is int and self._num:
                terms.append(Term(self._num, (part.value,), part.span))
            else:
                terms.append(self._term(part, room - 2))
        return tuple(terms)

    def _term(self, sexp: Sexp, room: int) -> Term:
        if type(sexp) is not List or room <= 0 or not sexp.items:
            return self._other_than_a_form(sexp, room)
        head, *parts = sexp.items
        if type(head) is not Word:
            return self._call(sexp, room)
        word = head.text
        if self._is_bound(word):
            return self._in_steps(sexp, room) if "#%" in word else self._call(sexp, room)
        op = self._forms.get(word)
        if op and len(parts) == len(op.parameters):
            return Term(op, self._terms(parts, room), sexp.span)
        if primitive := self._primitives.get(word):
            check_operand_count(primitive, len(parts), sexp.span)
            operands = self._terms(parts, room)
            return Term(self.context.forms["prim"], (primitive, operands), sexp.span)
        if word in self._lambdas and (term := self._function(word, parts, sexp.span, room - 1)):
            return term
        if word == "let" and (term := self._let(parts, sexp.span, room - 1)):
            return term
        keyword = self.context.keyword_of(sexp)
        if keyword in DERIVED and (rewrite := self._rewrite_for(keyword, sexp)):
            return self._term(rewrite(Form(sexp, self.context.scope)), room - 1)
        return self._in_steps(sexp, room)

    def _other_than_a_form(self, sexp: Sexp, room: int) -> Term:
        if type(sexp) is Word:
            return self.context.word(sexp.text, sexp.span)
        if type(sexp) is Literal:
            return self.context.literal(sexp.value, sexp.span)
        if type(sexp) is Body and room > 0 and self._is_one_expression(sexp):
            return self._term(sexp.items[0], room - 2)
        return self._in_steps(sexp, room)

    def _call(self, form: List, room: int) -> Term:
        context = self.context
        app, apps = context.forms.get("app"), context.forms.get("apps")
        if context.has_procedures and not context.is_first_order:
            function, *arguments = self._terms(form.items, room - 1)
            return invocation(context.language, function, arguments, form.span)
        if not (app and apps) or len(form.items) == 1:
            return self._in_steps(form, room)
        terms = self._terms(form.items, room - 1)
        if len(terms) == 2:
            return Term(app, terms, form.span)
        return Term(apps, (terms[0], terms[1:]), form.span)

    def _function(self, word: str, parts: list[Sexp], span: Span, room: int) -> Term | None:
        """A ``lambda``, if its parameters are one or more distinct names."""
        if len(parts) < 2 or type(parts[0]) is not List:
            return None
        names = _distinct_names(parts[0].items)
        if not names:
            return None
        body = self._body(names, parts[1:], span, room - 1)
        one, several = self._lambdas[word]
        if len(names) == 1 and one is not several:
            return Term(one, (names[0], body), span)
        return Term(several, (names, body), span)

    def _let(self, parts: list[Sexp], span: Span, room: int) -> Term | None:
        """A ``let``, if it binds one or more distinct names."""
        if not self._lets or len(parts) < 2 or type(parts[0]) is not List:
            return None
        targets, given = [], []
        for binding in parts[0].items:
            if type(binding) is not List or len(binding.items) != 2:
                return None
            targets.append(binding.items[0])
            given.append(binding.items[1])
        names = _distinct_names(targets)
        if not names:
            return None
        values = self._terms(given, room)
        body = self._body(names, parts[1:], span, room - 1)
        one, several = self._lets
        if len(names) == 1:
            return Term(one, (names[0], values[0], body), span)
        return Term(several, (names, values, body), span)

    def _body(self, names: tuple[str, ...], forms: list[Sexp], span: Span, room: int) -> Term:
        scope = self.context.scope
        scope.enter(names)
        body = self._other_than_a_form(Body(forms, span), room)
        scope.leave(names)
        return body


def _distinct_names(words: list[Sexp]) -> tuple[str, ...]:
    """Their texts, or none at all if any is no name or comes twice."""
    names = tuple([word.text for word in words if type(word) is Word and word.text])
    return names if len(set(names)) == len(words) else ()
