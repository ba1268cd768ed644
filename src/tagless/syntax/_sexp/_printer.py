"""From terms to s-expressions that read back as the same terms."""

from collections.abc import Iterable
from functools import cached_property
from math import gcd

from ...algebras import CLOSURE_TAG, has_procedures
from ...base import each
from ...core import NIL, Primitive, Steps, Symbol, Term, Value, subterms, trampoline, write
from ...lowering import Site
from ...signatures import Operation
from ...terms import scope_changes
from .._shared import (
    CLAUSE,
    Document,
    Group,
    Scope,
    has_own_define,
    is_displaced,
    is_invocation,
    is_procedure,
    kept_with,
    layout,
    literal_form,
    word_for,
)
from ._arguments import Argument, write_argument
from ._context import is_named
from ._data import data_document
from ._notation import fill, shortest
from ._plai import PLAI_SPELLINGS
from ._spelling import Speller
from ._tokens import name_text

_LONGEST_HEADER = 99
"""The header of a definition fills its lines with up to this many words."""


def print_sexp(term: Term, language: type, width: int | None) -> str:
    forms = trampoline(Printer(term, language).top_level(term))
    separator = "\n" if width else " "
    return separator.join(layout(form, width) for form in forms)


class Printer:
    """In its methods, ``args`` are the arguments of a node, with a document for each subterm."""

    def __init__(self, term: Term, language: type) -> None:
        self._term = term
        self._language = language
        self._has_procedures = has_procedures(language)
        self._has_own_define = has_own_define(language)
        self.scope = Scope()
        self.speller = Speller(term, language, self.scope)

    def top_level(self, term: Term) -> Steps[list[Document]]:
        """A whole file, in which a module is a row of definitions and expressions."""
        if term.op.written_as != "module" or not term.args[0] or self._has_own_define:
            return [(yield self.expression(term))]
        names, values, body = term.args
        entries = list(zip(names, values, strict=True))
        is_body_implied = names[-1] and body.op.written_as == "void"
        if not is_body_implied:
            entries.append(("", body))
        printed = (self._entry(name, value) for name, value in entries)
        return (yield from self.scope.within(names, printed))

    def _entry(self, name: str, value: Term) -> Steps[Document]:
        document: Document = yield self.expression(value)
        if not name:
            return document
        define = self.speller.reserved("define")
        match document:
            case Group(items=["lambda", Group() as parameters, body]) if value.op.written_as:
                header = Group([name_text(name), *parameters.items], keep=_LONGEST_HEADER)
                return Group([define, header, body], keep=2)
        return Group([define, name_text(name), document], keep=2)

    def expression(self, term: Term) -> Steps[Document]:
        if term.op.kind == "if_" and self._begins_cond(term):
            return (yield from self._cond(term))
        children: list[Document] = []
        if term.op.binds:
            changes = scope_changes(term.op, term.args)
            children = yield from self.scope.through(changes, self.expression)
        elif term.op.subterms:
            children = yield from each(map(self.expression, term.children))
        args = term.args_with(children)
        usual = (
            self._with_procedures(term, args) if self._has_procedures else self._usual(term, args)
        )
        return usual or literal_form(term) or self._from_template(term.op, args)

    @cached_property
    def _dispatches_on_tags(self) -> bool:
        calls = (node for node in subterms(self._term) if node.op.kind == "prim")
        return any(call.args[0] is CLOSURE_TAG for call in calls)

    def _begins_cond(self, term: Term) -> bool:
        """Only a defunctionalised program gets ``cond``, for its ``apply`` may have any length.

        Elsewhere each ``if`` is shown, since it is what the rules of the engines speak of.
        """
        if not self._is_clause(term) or self._has_own_define or self.scope.binds("else"):
            return False
        rest = term.children[-1]
        is_chain = self._is_clause(rest) or self.speller.usual_name(rest) == "void"
        return is_chain and self._dispatches_on_tags

    def _is_clause(self, term: Term) -> bool:
        """Whether it is an ``if`` with no part that ``cond`` would take for a word of its own."""
        if self.speller.usual_name(term) != "if_":
            return False
        names = [part.args[0] for part in term.children if part.op.is_variable]
        return "else" not in names and "=>" not in names

    def _cond(self, chain: Term) -> Steps[Document]:
        clauses: list[Document] = []
        while self._is_clause(chain):
            test, branch, chain = chain.children
            parts = yield from each(map(self.expression, [test, branch]))
            clauses.append(Group(parts, indent=1))
        if self.speller.usual_name(chain) != "void":
            clauses.append(Group(["else", (yield self.expression(chain))], indent=1))
        return Group([self.speller.reserved("cond"), *clauses])

    def _usual(self, term: Term, args: list[Argument]) -> "Document | None":
        """Racket's notation, where it reads back as this very term."""
        speller = self.speller
        match speller.usual_name(term), args:
            case "num" | "boolean" | "string", [value]:
                return write(value)
            case "ratio", [top, bottom] if bottom > 1 and gcd(top, bottom) == 1:
                return f"{write(top)}/{write(bottom)}"
            case "var", [name] if not speller.is_misread(name):
                return name_text(name)
            case "void", []:
                return Group([speller.reserved("void")])
            case "nil", []:
                return self._quotation(NIL)
            case "symbol", [name]:
                return self._quotation(Symbol(name))
            case "quote", [datum] if datum is not NIL and type(datum) is not Symbol:
                return self._quotation(datum)
            case "builtin", [meaning]:
                return speller.keyword(meaning)
            case "prim", [Site(shell=shell), operands]:
                holes = shell.args_with("_" for _ in shell.children)
                return Group([CLAUSE, self._from_template(shell.op, holes), *operands], keep=2)
            case "prim", [primitive, operands] if operands or not self._is_spelled_void(primitive):
                return Group([speller.keyword(primitive), *operands], keep=2)
            case "fun", [parameter, body]:
                return self._lambda([name_text(parameter)] if parameter else [], body)
            case "funs", [parameters, body] if len(parameters) > 1:
                return self._lambda(map(name_text, parameters), body)
            case "typed_fun", [parameter, type_, body]:
                typed = [name_text(parameter), ":", data_document(type_)]
                return self._lambda([Group(typed, keep=3, opener="[", closer="]")], body)
            case "app", [function, argument] if not calls_builtin(term):
                is_bare = speller.usual_name(term.children[-1]) == "void"
                return _call(self._callee(term, function), [] if is_bare else [argument])
            case "apps", [function, arguments] if len(arguments) > 1 and not calls_builtin(term):
                return _call(self._callee(term, function), arguments)
            case "let", [name, value, body]:
                return self._let([name], [value], body)
            case "let_all", [names, values, body] if len(names) > 1:
                return self._let(names, values, body)
            case "seq", [first, second] if not self._would_define(term):
                return Group([speller.reserved("begin"), first, second])
        return None

    def _with_procedures(self, term: Term, args: list[Argument]) -> "Document | None":
        """``lambda`` and calls are those of procedures, so the curried forms need their names."""
        if is_procedure(term, self._language):
            parameters, body = args
            if parameters != ("",):  # which would be read as no parameter
                return self._lambda(map(name_text, parameters), body)
        if is_invocation(term, self._language) and not calls_builtin(term):
            function, arguments = args
            return _call(function, arguments)
        if not is_displaced(term, self._language):
            return self._usual(term, args)
        if term.name == "fun":
            parameter, body = args
            return Group(["#%fun", Group([name_text(parameter)]), body], keep=2)
        return None

    def _callee(self, call: Term, document: Document) -> Document:
        """A call of a free ``newbox`` must not be read back as PLAI's form of that name."""
        function, *arguments = call.children
        name = function.args[0] if function.op.written_as == "var" else ""
        if name not in PLAI_SPELLINGS or self.scope.binds(name) or not is_named(self._language):
            return document
        if (len(arguments) == 1) != PLAI_SPELLINGS[name].has_one_part:
            return document
        return self._from_template(function.op, [name])

    def _would_define(self, sequence: Term) -> bool:
        """In a ``begin``, ``define`` is Racket's."""
        return self._has_own_define and any(part.op.declares for part in sequence.children)

    def _is_spelled_void(self, primitive: Primitive) -> bool:
        """``(void)`` is read as the literal, whichever primitive has that word."""
        return word_for(primitive, self._language) == "void"

    def _quotation(self, datum: Value) -> Document:
        document = data_document(datum)
        if self.scope.binds("quote"):
            return Group(["#%quote", document])
        if isinstance(document, str):
            return "'" + document
        return Group([document], opener="'", closer="")

    def _lambda(self, parameters: Iterable[Document], body: Document) -> Document:
        listed = list(parameters)
        header = Group(listed, keep=len(listed))
        return Group([self.speller.reserved("lambda"), header, body], keep=2)

    def _let(self, names: Iterable[str], values: Iterable[Document], body: Document) -> Document:
        bindings: list[Document] = []
        for name, value in zip(names, values, strict=True):
            bindings.append(Group([name_text(name), value], keep=2))
        return Group([self.speller.reserved("let"), Group(bindings, indent=1), body], keep=2)

    def _from_template(self, op: Operation, args: list[Argument]) -> Document:
        return Group([self.speller.keyword(op), *template_parts(op, args, self._language)], keep=2)


def template_parts(op: Operation, args: list[Argument], language: type) -> list[Document]:
    """What follows the keyword of a form. ``args`` have a document for each subterm."""
    given = {
        parameter.name: write_argument(parameter.shape, arg, language)
        for parameter, arg in zip(op.parameters, args, strict=True)
    }
    return fill(op, shortest(op, args), given)


def calls_builtin(call: Term) -> bool:
    """Such a call has no usual notation: after a built-in's word come its own operands."""
    function = call.children[0]
    return function.op.written_as == "builtin"


def _call(function: Document, arguments: Iterable[Document]) -> Document:
    return Group([function, *arguments], keep=kept_with(function))
