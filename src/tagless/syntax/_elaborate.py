"""From s-expressions to terms. What a word means depends on the language and on the scope."""

from collections.abc import Callable, Iterable
from typing import Any

from ..algebras import has_procedures
from ..base import done, each
from ..core import (
    NIL,
    OperandError,
    ParseError,
    Primitive,
    Span,
    Steps,
    Symbol,
    Term,
    UnsupportedFeature,
    trampoline,
)
from ..lowering import OPERATIONS, Bundled, build, constant, load_site
from ..runtime import arity_mismatch
from ..signatures import REQUIRED, Leaf, Meaning, Operation, Role, composition
from ..terms import node_of
from . import _definitions
from ._arguments import argument
from ._data import data_of, datum_of, name_of
from ._keywords import CLAUSE, RESERVED, has_our_template, keywords, spellings, usual_forms
from ._literals import literal_term
from ._procedures import invocation, lambda_as_procedure
from ._racket import DERIVED, OTHER_FORMS, VARIADIC, Form, Rewrite
from ._sexp import BODY, LIST, LITERAL, SYMBOL, Sexp
from ._template import match


class Elaborator:
    def __init__(self, language: type, bound: Iterable[str] = ()) -> None:
        self.language = language
        self.operations = usual_forms(language)
        self.keywords = keywords(language)
        self.spellings = spellings(language)
        self.scope = dict.fromkeys(bound, 1)

    def program(self, forms: list[Sexp]) -> Term:
        return trampoline(_definitions.top_level(self, forms))

    def is_bound(self, name: str) -> bool:
        return self.scope.get(name, 0) > 0

    def keyword_of(self, sexp: Sexp) -> str | None:
        """The word that starts a form, unless it is shadowed."""
        if sexp.kind is not LIST or not sexp.value or sexp.value[0].kind is not SYMBOL:
            return None
        word: str = sexp.value[0].value
        if word.startswith("#%") and word[2:] in RESERVED:
            return word[2:]
        if self.is_bound(word):
            return None
        if word in self.spellings.gone and word in RESERVED:
            raise self.refusal(f"`{word}`", sexp.value[0].span)
        return self.spellings.old.get(word, word)

    def refusal(self, what: str, span: Span | None) -> UnsupportedFeature:
        return UnsupportedFeature(f"{what} is not part of {self.language.__name__}", span)

    def node(self, name: str, what: str, span: Span | None, *args: Any) -> Term:
        """A node of a bundled operation, if the language has it."""
        if name not in self.operations:
            raise self.refusal(what, span)
        return Term(self.operations[name], args, span)

    def meaning(self, word: str, span: Span) -> Meaning | None:
        """What an unshadowed word stands for; ``None`` for a variable."""
        found = self.keywords.get(word)
        if found is None:
            self._report_mistake(word, span)
        if found is None and word in keywords(Bundled):
            raise self.refusal(f"`{span.text if word.startswith('#%') else word}`", span)
        if isinstance(found, Primitive) and "prim" not in self.operations:
            raise self.refusal(f"`{word}`", span)
        return found

    def _report_mistake(self, word: str, span: Span) -> None:
        for mistake in composition(self.language).mistakes:
            if mistake.word == word:
                raise UnsupportedFeature(mistake.message, span)

    def literal(self, value: object, span: Span) -> Term:
        if type(value) is int and "num" in self.operations:
            return Term(self.operations["num"], (value,), span)
        if own := literal_term(value, self.language, span):
            return own
        term = constant(value, span)
        return self.node(term.name, f"the literal {span.text[:40]}", span, *term.args)

    def word(self, word: str, span: Span) -> Term:
        """A word on its own: a variable, or a built-in function as a value."""
        if not word:
            raise ParseError("the empty name cannot be used as a variable", span)
        meaning = None if self.is_bound(word) else self.meaning(word, span)
        if isinstance(meaning, Primitive) or (meaning and meaning.is_function):
            return self.node("builtin", f"`{word}` as a value", span, meaning)
        if meaning or (word in RESERVED and not self.is_bound(word)):
            raise ParseError(f"bad syntax: the keyword `{word}` is not a value", span)
        return self.node("var", f"the variable `{word}`", span, word)

    def within(self, names: list[str], steps: Iterable[Steps[Term]]) -> Steps[list[Term]]:
        """Read some parts with ``names`` in scope."""
        scope = self.scope
        for name in names:
            scope[name] = scope.get(name, 0) + 1
        terms = yield from each(steps)  # an iterator, so each part is begun inside the scope
        for name in names:
            scope[name] -= 1
        return terms

    def expression(self, sexp: Sexp) -> Steps[Term]:
        """The steps that read ``sexp``. Rewriting a derived form costs no step."""
        while True:
            if sexp.kind is SYMBOL:
                return done(self.word(sexp.value, sexp.span))
            if sexp.kind is LITERAL:
                return done(self.literal(sexp.value, sexp.span))
            if sexp.kind is BODY:
                forms = sexp.value
                if len(forms) > 1 or self.keyword_of(forms[0]) in ("define", "begin"):
                    return _definitions.body(self, sexp)
                sexp = forms[0]
            elif (word := self.keyword_of(sexp)) is None:
                return self._other(sexp)
            elif rewrite := self._derived(word, sexp):
                sexp = rewrite(Form(sexp, self.is_bound))
            else:
                return self._form(word, sexp)

    def _other(self, sexp: Sexp) -> Steps[Term]:
        return self._application(sexp)

    def _derived(self, word: str, sexp: Sexp) -> Rewrite | None:
        own = self.keywords.get(word)
        if word in DERIVED and (own is None or has_our_template(own)):
            is_procedure = word in ("lambda", "λ") and has_procedures(self.language)
            return lambda_as_procedure if is_procedure else DERIVED[word]
        if len(sexp.value) != 3 and isinstance(own, Operation) and len(own.parameters) == 2:
            return VARIADIC.get(OPERATIONS.get(own.written_as, own).keyword)
        return None

    def _check_list(self, sexp: Sexp) -> None:
        if sexp.kind is not LIST:
            raise ParseError("bad syntax: a dot makes sense only in quoted data", sexp.span)
        if not sexp.value:
            raise ParseError("missing function in (): the empty list is '()", sexp.span)

    def _form(self, word: str, sexp: Sexp) -> Steps[Term]:
        head, *parts = sexp.value
        if word in ("quote", "define") and word not in self.keywords:
            return self._special(word, sexp)
        if word == CLAUSE and len(parts) > 1 and "#%resume" in self.keywords:
            return self._clause(parts[0], parts[1:], sexp.span)
        meaning = self.meaning(word, head.span)
        if word in ("void", "#%void") and not parts and "void" in self.operations:
            meaning = self.operations["void"]
        if isinstance(meaning, Primitive):
            return self._primitive(meaning, parts, sexp.span)
        if meaning is not None:
            return self._operation(meaning, word, parts, sexp.span)
        if word in OTHER_FORMS:
            raise self.refusal(f"Racket's `{word}`", head.span)
        return self._application(sexp)

    def _special(self, word: str, sexp: Sexp) -> Steps[Term]:
        yield from ()
        if word == "define":
            raise ParseError("`define` is allowed only at the top level and in a body", sexp.span)
        if len(sexp.value) != 2:
            raise ParseError("bad syntax in `quote`: expected (quote datum)", sexp.span)
        datum = datum_of(sexp.value[1])
        term = constant(datum) if datum is NIL or type(datum) is Symbol else build("quote", datum)
        return self.node(term.name, "`quote`", sexp.span, *term.args)

    def _clause(self, form: Sexp, operands: list[Sexp], span: Span) -> Steps[Term]:
        op = self.keywords.get(self.keyword_of(form) or "")
        if not isinstance(op, Operation):
            raise ParseError(f"bad syntax in `{CLAUSE}`: expected a form", form.span)
        shell = self._shell(op, "", form.value[1:], form.span)
        site = load_site(shell.with_children(build("void") for _ in shell.children))
        return build("prim", site, (yield from each(map(self.expression, operands))), span=span)

    def _primitive(self, primitive: Primitive, parts: list[Sexp], span: Span) -> Steps[Term]:
        try:
            primitive.kinds(len(parts))
        except OperandError as error:
            raise ParseError(error.message, span) from None
        operands = yield from each(map(self.expression, parts))
        return self.node("prim", f"`{primitive.name}`", span, primitive, tuple(operands))

    def _application(self, sexp: Sexp) -> Steps[Term]:
        self._check_list(sexp)
        head, *parts = sexp.value
        what = f"the call of `{head.span.text[:40]}`" if head.kind is SYMBOL else "application"
        if "app" not in self.operations and "call" in self.operations and head.kind is SYMBOL:
            arguments = yield from each(map(self.expression, parts))
            return self.node("call", what, sexp.span, head.value, tuple(arguments))
        function, *arguments = yield from each(map(self.expression, sexp.value))
        if has_procedures(self.language):
            return invocation(self.language, function, arguments, sexp.span)
        if len(arguments) > 1:
            return self.node("apps", what, sexp.span, function, tuple(arguments))
        only = (
            arguments[0] if arguments else self.node("void", "a call with no argument", sexp.span)
        )
        return self.node("app", what, sexp.span, function, only)

    def _operation(self, op: Operation, word: str, parts: list[Sexp], span: Span) -> Steps[Term]:
        if op.is_function and op.only_subterms and len(parts) == len(op.parameters):
            return Term(op, tuple((yield from each(map(self.expression, parts)))), span)
        return (yield from self.fill(self._shell(op, word, parts, span), self.expression))

    def _shell(self, op: Operation, word: str, parts: list[Sexp], span: Span) -> Term:
        """A node whose children are still syntax."""
        found = match(op, word, parts)
        if found is None and op.is_function:
            error = arity_mismatch(op.keyword, len(op.parameters), len(parts), span)
            raise ParseError(error.message, span)
        if found is None:
            raise ParseError(f"bad syntax in `{op.keyword}`: expected {op.template}", span)
        args = []
        for p in op.parameters:
            if p.name in found:
                args.append(argument(p.shape, found[p.name], self._leaf))
            else:
                args.append(None if p.default is REQUIRED else p.default)
        return (
            node_of(op, tuple(args), span)
            if len(found) < len(args)
            else Term(op, tuple(args), span)
        )

    def fill(self, shell: Term, read: Callable[[Any], Steps[Term]]) -> Steps[Term]:
        """Read the children of ``shell``, which are still syntax, each in its scope."""
        if not shell.op.binders:
            return shell.with_children((yield from each(map(read, shell.children))))
        children: list[Term] = []
        for names, group in shell.scopes():
            children += yield from self.within(names, map(read, group))
        return shell.with_children(children)

    def _leaf(self, leaf: Leaf, syntax: Sexp) -> Any:
        """A name or a piece of data."""
        if leaf.role is not Role.DATA:
            if leaf.role is Role.REFERENCE and not name_of(syntax):
                raise ParseError("the empty name cannot be used as a variable", syntax.span)
            return name_of(syntax)
        if leaf.type in (Primitive, Primitive | Operation):
            meaning = self.meaning(name_of(syntax), syntax.span)
            is_function = isinstance(meaning, Primitive) or (meaning and meaning.is_function)
            if not is_function or not isinstance(meaning, leaf.type):
                raise ParseError(f"expected a primitive, found {syntax.value}", syntax.span)
            return meaning
        return data_of(syntax, leaf.type)
