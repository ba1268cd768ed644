"""Reading the commonest forms by plain recursion, with a table in place of most questions.

It gives just what `Reader` gives, and leaves to it every other form, every mistake, and whatever
nests too deep for Python's stack.
"""

from ...base import ROOM, done
from ...core import Steps, Term, trampoline
from .._shared import (
    DERIVED,
    Body,
    Form,
    List,
    Literal,
    Sexp,
    Word,
    check_operand_count,
)
from ._context import Context
from ._reader import Reader
from ._shortcuts import shortcuts_for

_FRAMES_FOR_STEPS = 6
"""About how many frames lie between a form that `Reader` reads and a part of it."""


class QuickReader(Reader):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        shortcuts = shortcuts_for(context.language)
        self._forms, self._primitives = shortcuts.forms, shortcuts.primitives
        self._is_bound = context.scope.count_of
        self._var = context.forms.get("var")
        self._num = context.forms.get("num")
        self._room = ROOM

    def expression(self, sexp: Sexp) -> Steps[Term]:
        if self._room <= 0:
            return super().expression(sexp)
        return done(self.term(sexp, self._room))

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
                terms.append(self.term(part, room - 2))
        return tuple(terms)

    def term(self, sexp: Sexp, room: int) -> Term:
        """Read ``sexp`` in about ``room`` of Python's frames."""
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
        keyword = self.context.keyword_of(sexp)
        if keyword in DERIVED and (rewrite := self._rewrite_for(keyword, sexp)):
            return self.term(rewrite(Form(sexp, self.context.scope)), room - 1)
        return self._in_steps(sexp, room)

    def _other_than_a_form(self, sexp: Sexp, room: int) -> Term:
        if type(sexp) is Word:
            return self.context.word(sexp.text, sexp.span)
        if type(sexp) is Literal:
            return self.context.literal(sexp.value, sexp.span)
        if type(sexp) is Body and room > 0 and self._is_one_expression(sexp):
            return self.term(sexp.items[0], room - 2)
        return self._in_steps(sexp, room)

    def _call(self, form: List, room: int) -> Term:
        if not self.context.can_call(len(form.items) - 1):
            return self._in_steps(form, room)
        return self.context.call(self._terms(form.items, room - 1), form.span)
