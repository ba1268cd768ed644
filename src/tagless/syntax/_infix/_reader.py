"""From infix text to terms."""

from collections.abc import Iterable

from ...core import Primitive, Source, Span, Steps, Term, Type, trampoline
from ...signatures import Leaf, Meaning, Operation, composition
from .._sexp import Context, QuickReader, read_argument
from .._shared import RESERVED, Literal, Sexp, Word, check_sorts, invocation
from ._minus import differences_among, is_no_function
from ._notation import BOOLEANS, operands_taken
from ._parser import File, parsed
from ._top_level import read_forms
from ._tree import Juxtaposed, MinusFirst, Notated
from ._warnings import joined_names, warn_of


def read_infix(source: Source, language: type, bound: Iterable[str], by_line: bool) -> Term:
    outside = frozenset(bound)
    file = parsed(source, language, outside, by_line)
    context = _InfixContext(language, outside, file)
    reader = _InfixReader(context, file, differences=set())
    term = reader.read()
    if reader.doubtful and (differences := differences_among(reader.doubtful, term)):
        term = _InfixReader(_InfixContext(language, outside, file), file, differences).read()
    check_sorts(term, language)
    if context.has_unbound_names:
        warn_of(joined_names(term, outside))
    return term


class _InfixContext(Context):
    def __init__(self, language: type, bound: Iterable[str], file: File) -> None:
        super().__init__(language, bound)
        self._keywords_as_names = file.keywords_as_names
        self.has_unbound_names = False

    def variable(self, name: str, span: Span) -> Term:
        if not self.scope.binds(name):
            self.has_unbound_names = True
        return super().variable(name, span)

    def word(self, word: str, span: Span) -> Term:
        if word in BOOLEANS and span in self._keywords_as_names and not self.scope.binds(word):
            return self.literal(BOOLEANS[word], span)  # it is a name elsewhere in the text
        if word in RESERVED and word not in self.keywords:  # Racket's keywords are names here
            return self.variable(word, span)
        return super().word(word, span)


class _InfixReader(QuickReader):
    def __init__(self, context: Context, file: File, differences: set[MinusFirst]) -> None:
        super().__init__(context)
        self._file = file
        self._differences = differences
        self.doubtful: list[MinusFirst] = []
        """Each ``(- x y)`` that was read as a negation for want of knowing what ``x`` is."""

    def read(self) -> Term:
        return trampoline(read_forms(self._file.forms, self.context, self.expression))

    def other(self, sexp: Sexp) -> Steps[Term]:
        if type(sexp) is MinusFirst:
            return self.expression(self._reading_of(sexp))
        if type(sexp) is Juxtaposed:
            return self._juxtaposed(sexp)
        if type(sexp) is Notated:
            return self._notated(sexp)
        return super().other(sexp)

    def leaf(self, leaf: Leaf, syntax: Sexp) -> object:
        if leaf.type is Type and type(syntax) is Literal and isinstance(syntax.value, Type):
            return syntax.value
        return super().leaf(leaf, syntax)

    def declaring_shell(self, sexp: Sexp) -> Term | None:
        if type(sexp) is Notated:
            return self._shell_with(sexp.op, sexp.parts, sexp.span)
        if type(sexp) is Juxtaposed:
            head, *parts = sexp.items
            op = self._meaning(head)
            if isinstance(op, Operation) and operands_taken(op, len(parts)) == len(parts):
                return self._shell_with(op, parts, sexp.span)
        return super().declaring_shell(sexp)

    def _reading_of(self, form: MinusFirst) -> Sexp:
        head = form.operands[0]
        if self._meaning(head):
            return form.negation
        if self._file.puts_signs_first or is_no_function(head) or form in self._differences:
            return form.difference
        self.doubtful.append(form)
        return form.negation

    def _notated(self, form: Notated) -> Steps[Term]:
        context = self.context
        # A primitive that has taken an operation's word has taken its sign too.
        meaning = context.keywords.get(form.op.keyword)
        if isinstance(meaning, Primitive) and form.op.only_subterms:
            return self.primitive_call(meaning, form.parts, form.span)
        if form.op not in composition(context.language).forms:
            raise context.refusal(
                f"`{form.sign.span.text}`", form.sign.span, form=form.op.written_as
            )
        return self._with_parts(form.op, form.parts, form.span)

    def _with_parts(self, op: Operation, parts: list[Sexp], span: Span) -> Steps[Term]:
        return self.filled(self._shell_with(op, parts, span))

    def _shell_with(self, op: Operation, parts: list[Sexp], span: Span) -> Term:
        pairs = zip(op.shapes, parts, strict=True)
        args = [read_argument(shape, part, self.leaf) for shape, part in pairs]
        return Term(op, tuple(args), span)

    def _juxtaposed(self, row: Juxtaposed) -> Steps[Term]:
        """A built-in takes its operands, and the result is applied to whatever is left."""
        context = self.context
        head, *parts = row.items
        meaning = self._meaning(head)
        count = operands_taken(meaning, len(parts)) if meaning else 0
        term: Term
        if isinstance(meaning, Primitive) and count:
            term = yield self.primitive_call(meaning, parts[:count], row.span)
        elif isinstance(meaning, Operation) and count:
            term = yield self._with_parts(meaning, parts[:count], row.span)
        elif type(head) is Word and context.is_first_order:
            operands = yield from self.expressions(parts)
            given = tuple(operand for operand in operands if not _is_void(operand))
            return context.node("call", "a call", row.span, head.text, given)
        else:
            term = yield self.expression(head)
        rest = parts[count:]
        if rest and context.has_procedures:
            arguments = yield from self.expressions(rest)
            is_bare = len(arguments) == 1 and _is_void(arguments[0])  # f ()
            return invocation(context.language, term, [] if is_bare else arguments, row.span)
        for part in rest:
            argument = yield self.expression(part)
            term = context.node("app", "application", row.span, term, argument)
        return term

    def _meaning(self, head: Sexp) -> Meaning | None:
        if type(head) is not Word or self.context.scope.binds(head.text):
            return None
        return self.context.meaning(head.text, head.span)


def _is_void(term: Term) -> bool:
    return term.op.written_as == "void"
