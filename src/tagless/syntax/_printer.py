"""From terms to s-expressions that read back as the same terms."""

from collections import Counter
from collections.abc import Iterable
from enum import Enum
from fractions import Fraction
from math import gcd
from typing import Any

from ..algebras import has_procedures
from ..base import Verbatim, each
from ..core import NIL, Pair, Primitive, Steps, Symbol, Term, Type, subterms, trampoline, write
from ..lowering import Site
from ..runtime import barred, exact, split_list, symbol_text
from ..signatures import Abstraction, Leaf, Maybe, Meaning, Operation, Role, Shape
from ._arguments import NOTHING
from ._keywords import (
    CLAUSE,
    full_name,
    has_our_template,
    is_keyword,
    is_same,
    keywords,
    spellings,
    usual_forms,
    word_for,
)
from ._layout import Document, Group, layout
from ._literals import is_literal, literal_form
from ._procedures import curried_meaning, procedure_meaning
from ._racket import OTHER_FORMS
from ._sexp import DASHES
from ._template import fill, shortest


def name_text(name: str) -> str:
    if type(name) is Verbatim:
        return name
    altered = not name.isprintable() or name.translate(DASHES) != name or set(name) & set("‘’“”„")
    return barred(name) if altered or is_literal(name) else symbol_text(name)


def _datum(value: object) -> Steps[Document]:
    if type(value) is Pair:
        items, tail = split_list(value)
        documents = yield from each(map(_datum, items))
        ending = [] if tail is NIL else [".", (yield _datum(tail))]
        return Group(documents + ending, keep=len(documents) + 2, indent=1)
    if type(value) is Type:
        if not value.arguments:
            return value.name
        return Group([value.name, *(yield from each(map(_datum, value.arguments)))])
    if isinstance(value, Symbol | Enum):
        return name_text(value.name)
    return write(exact(value) if isinstance(value, Fraction) else value)


class Printer:
    def __init__(self, term: Term, language: type) -> None:
        self.language = language
        self.scope: Counter[str] = Counter()
        self._own_words = {op.keyword for op in {node.op for node in subterms(term)}} | OTHER_FORMS

    def is_bound(self, name: str) -> bool:
        return self.scope.get(name, 0) > 0

    def is_misread(self, name: str) -> bool:
        """Whether a variable with this name would be taken for a keyword."""
        return not self.is_bound(name) and (
            is_keyword(name, self.language) or name in self._own_words
        )

    def keyword(self, word: str | Meaning) -> str:
        """The shortest word that reads as this form or primitive here."""
        if isinstance(word, str):
            if word in spellings(self.language).gone:
                new = spellings(self.language).new.get(word)
                return name_text(new if new and not self.is_bound(new) else f"#%{word}")
            return name_text(f"#%{word}" if self.is_bound(word) else word)
        text, table = word_for(word, self.language), keywords(self.language)
        if isinstance(word, Operation) and not is_same(table.get(text), word):
            for other in f"#%{text}", full_name(word):
                if is_same(table.get(other), word):
                    return name_text(other)
            if isinstance(table.get(text), Primitive):
                return name_text(f"#%{text}")
            if word.kind and text in table:  # ours, which the language has replaced
                return name_text(full_name(word))
        return name_text(f"#%{text}" if self.is_bound(text) else text)

    def usual_name(self, term: Term) -> str:
        """Our name for a form that is written in our notation; for any other, nothing."""
        name = term.op.written_as if has_our_template(term.op) else ""
        return name if is_same(usual_forms(self.language).get(name, term.op), term.op) else ""

    def within(self, names: Iterable[str], steps: Iterable[Steps[Any]]) -> Steps[list[Any]]:
        self.scope.update(names := list(names))
        results = yield from each(steps)
        self.scope.subtract(names)
        return results

    def forms(self, term: Term) -> Steps[list[Document]]:
        """A whole file."""
        if term.op.written_as != "module" or not term.args[0]:
            return [(yield self.document(term))]
        names, values, body = term.args
        entries = list(zip(names, values, strict=True))
        if not (names[-1] and body.op.written_as == "void"):
            entries.append(("", body))
        return (yield from self.within(names, (self._entry(*entry) for entry in entries)))

    def _entry(self, name: str, value: Term) -> Steps[Document]:
        document: Document = yield self.document(value)
        if not name:
            return document
        head = [self.keyword("define"), name_text(name)]
        if isinstance(document, Group) and document.items[0] == "lambda" and value.op.written_as:
            parameters, body = document.items[1:]
            assert isinstance(parameters, Group)
            return Group([head[0], Group([head[1], *parameters.items], keep=99), body], keep=2)
        return Group([*head, document], keep=2)

    def document(self, term: Term) -> Steps[Document]:
        children: list[Document] = []
        if term.op.binders:
            for names, group in term.scopes():
                children += yield from self.within(names, map(self.document, group))
        elif term.op.subterms:
            children = yield from each(map(self.document, term.children))
        args = term.args_with(children)
        special = self._special(term, args)
        if has_procedures(self.language):
            special = self._with_procedures(term, args, special)
        return special or literal_form(term) or self._from_template(term.op, args)

    def _special(self, term: Term, args: list[Any]) -> "Document | None":
        """The usual notation, where it reads back as this very term."""
        match self.usual_name(term), args:
            case "num" | "boolean" | "string", [value]:
                return write(value)
            case "ratio", [top, bottom] if bottom > 1 and gcd(top, bottom) == 1:
                return f"{write(top)}/{write(bottom)}"
            case "var", [name] if not self.is_misread(name):
                return name_text(name)
            case "void", []:
                return Group([self.keyword("void")])
            case "nil", []:
                return self._quotation(NIL)
            case "symbol", [name]:
                return self._quotation(Symbol(name))
            case "quote", [datum] if datum is not NIL and type(datum) is not Symbol:
                return self._quotation(datum)
            case "builtin", [procedure]:
                return self.keyword(procedure)
            case "prim", [Site(shell=shell), operands]:
                holes = shell.args_with("_" for _ in shell.children)
                return Group([CLAUSE, self._from_template(shell.op, holes), *operands], keep=2)
            case "prim", [primitive, operands] if operands or primitive.name != "void":
                return Group([self.keyword(primitive), *operands], keep=2)
            case "fun", [parameter, body]:
                return self._lambda([name_text(parameter)] if parameter else [], body)
            case "funs", [parameters, body] if len(parameters) > 1:
                return self._lambda(list(map(name_text, parameters)), body)
            case "typed_fun", [parameter, type_, body]:
                typed = [name_text(parameter), ":", trampoline(_datum(type_))]
                return self._lambda([Group(typed, 3, "[", "]")], body)
            case "app", [function, argument] if term.args[0].op.written_as != "builtin":
                return Group(
                    [function] if self.usual_name(term.args[1]) == "void" else [function, argument],
                    1 + isinstance(function, str),
                )
            case "apps", [function, arguments] if (
                len(arguments) > 1 and term.args[0].op.written_as != "builtin"
            ):
                return Group([function, *arguments], keep=1 + isinstance(function, str))
            case "let", [name, value, body]:
                return self._let([name], [value], body)
            case "let_all", [names, values, body] if len(names) > 1:
                return self._let(names, values, body)
            case "seq", [first, second]:
                return Group([self.keyword("begin"), first, second])
        return None

    def _with_procedures(
        self, term: Term, args: list[Any], usual: "Document | None"
    ) -> "Document | None":
        """``lambda`` and calls are those of procedures, so the curried forms need their names."""
        meaning = procedure_meaning(term, self.language)
        if meaning == "procedure" and args[0] != ("",):
            return self._lambda(list(map(name_text, args[0])), args[1])
        if meaning == "invoke" and term.args[0].op.written_as != "builtin":
            return Group([args[0], *args[1]], keep=1 + isinstance(args[0], str))
        if curried_meaning(term, self.language) and term.name == "fun":
            return Group(["#%fun", Group([name_text(args[0])]), args[1]], keep=2)
        return None if curried_meaning(term, self.language) else usual

    def _quotation(self, datum: object) -> Document:
        document = trampoline(_datum(datum))
        if self.is_bound("quote"):
            return Group(["#%quote", document])
        return "'" + document if isinstance(document, str) else Group([document], 1, "'", "")

    def _lambda(self, parameters: list[Document], body: Document) -> Document:
        return Group([self.keyword("lambda"), Group(parameters, len(parameters)), body], keep=2)

    def _let(self, names: Iterable[str], values: Iterable[Document], body: Document) -> Document:
        pairs = zip(names, values, strict=True)
        bindings: list[Document] = [Group([name_text(name), value], 2) for name, value in pairs]
        return Group([self.keyword("let"), Group(bindings, indent=1), body], keep=2)

    def _from_template(self, op: Operation, args: list[Any]) -> Document:
        given = {
            p.name: self._written(p.shape, arg) for p, arg in zip(op.parameters, args, strict=True)
        }
        items = fill(op, shortest(op, args), given, _inner_group)
        return Group([self.keyword(op), *items], keep=2)

    def _written(self, shape: Shape, arg: Any) -> Any:
        """A document, or a list for a container. The subterms are documents already."""
        if isinstance(shape, Leaf):
            return arg if shape.role is Role.TERM else self._data(shape.role, arg)
        if shape.is_other_data(arg):
            return self._data(Role.DATA, arg)
        parts = [self._written(*part) for part in shape.parts(arg)]
        if isinstance(shape, Maybe):
            return parts[0] if parts else NOTHING
        if isinstance(shape, Abstraction):
            return Group(["lambda", Group(parts[:-1], shape.arity), parts[-1]], keep=2)
        return parts

    def _data(self, role: Role, arg: Any) -> Any:
        if type(arg) is tuple:
            return [self._data(role, item) for item in arg]
        if isinstance(arg, Primitive | Operation):
            return name_text(word_for(arg, self.language))
        return trampoline(_datum(arg)) if role is Role.DATA else name_text(arg)


def _inner_group(items: list[Document]) -> Document:
    return Group(items, keep=2 if items and isinstance(items[0], str) else 1, indent=1)


def print_sexp(term: Term, language: type, width: int | None) -> str:
    forms = trampoline(Printer(term, language).forms(term))
    return ("\n" if width else " ").join(layout(form, width) for form in forms)
