"""From terms to infix text, with only the parentheses that the reader needs."""

import re
from typing import Any

from ..base import Verbatim, each
from ..core import Primitive, Steps, Term, trampoline, write
from ..signatures import Meaning, Operation, Role
from ._infix_notation import (
    APPLICATION,
    ATOM,
    NAME,
    OPEN,
    PREFIX,
    compound_names,
    notation_of,
    operands_taken,
    template_words,
)
from ._keywords import RESERVED, is_same, keywords, word_for
from ._layout import Document, Group, layout
from ._literals import is_literal, literal_text
from ._printer import Printer, name_text
from ._procedures import curried_meaning, procedure_meaning

_COMPARISONS = {"=": "==", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_LAMBDAS = ("fun", "funs", "typed_fun")


def _row(items: list[Document], keep: int = 1, indent: int = 2) -> Group:
    return Group(items, keep, "", "", indent)


def _separated(items: list[Document], mark: str, opener: str, closer: str) -> Group:
    marked: list[Document] = [Group([item], 1, "", mark, 0) for item in items[:-1]]
    return Group([*marked, *items[-1:]], 1, opener, closer, len(opener))


def _is_call(term: Term, name: str, count: int) -> bool:
    return term.op.written_as == "prim" and term.args[0].name == name and len(term.args[1]) == count


def _spine(term: Term) -> tuple[Term, list[Term]]:
    arguments: list[Term] = []
    while term.op.written_as in ("app", "apps"):
        term, *given = term.children
        arguments += reversed(given)
    return term, arguments[::-1]


class _InfixPrinter(Printer):
    """``level`` is the loosest precedence that a place takes. ``last`` says that nothing follows
    it that a form open to the right would swallow.
    """

    def __init__(self, term: Term, language: type) -> None:
        super().__init__(term, language)
        self._notation = notation_of(language)

    def name(self, name: str) -> str:
        plain = re.fullmatch(NAME, name) or name in compound_names(self.language)
        if type(name) is Verbatim or (
            plain and not self._notation.is_reserved(name) and not is_literal(name)
        ):
            return name
        return f"`{name_text(name)}`" if name else "()"

    def infix(self, term: Term, level: int = OPEN, last: bool = True) -> Steps[Document]:
        own = self._precedence(term)
        bracketed = (not last or level > PREFIX) if own == OPEN else own < level
        if own == OPEN and level == ATOM and last and term.op.written_as in _LAMBDAS:
            bracketed = False
        document: Document = yield self._bare(term, last or bracketed)
        return Group([document], indent=1) if bracketed else document

    def _operator(self, term: Term) -> tuple[str, list[Term]] | None:
        children, op = term.children, term.op
        if op.infix and (words := template_words(op))[0] in op.positions:
            known = self._notation.operators.get(words[1])
            is_hidden = isinstance(keywords(self.language).get(op.keyword), Primitive)
            is_read = known and is_same(known.op, op) and not is_hidden
            return (words[1], children) if is_read else None
        if (
            term.op.written_as == "if_"
            and children[2].op.written_as == "boolean"
            and not children[2].args[0]
        ):
            return "&&", children[:2]
        if (
            term.op.written_as == "if_"
            and children[1].op.written_as == "boolean"
            and children[1].args[0]
        ):
            return "||", children[::2]
        if _is_call(term, "not", 1) and _is_call(children[0], "=", 2):
            return "/=", children[0].children
        if (
            term.op.written_as == "prim"
            and term.args[0].name in _COMPARISONS
            and len(children) == 2
        ):
            return _COMPARISONS[term.args[0].name], children
        return None

    def _head(self, term: Term) -> Meaning | None:
        """The built-in whose name, with the operands after it, reads back as ``term``."""
        is_prim = term.op.written_as == "prim"
        meaning: Meaning = term.args[0] if is_prim else term.op
        word, count = word_for(meaning, self.language), len(term.args[1] if is_prim else term.args)
        readable = self.name(word) == word and not self.is_bound(word)
        if not readable or not is_same(keywords(self.language).get(word, meaning), meaning):
            return None
        if not is_prim and any(p.role is Role.DATA for p in term.op.parameters):
            return None
        return meaning if count and operands_taken(meaning, count) == count else None

    def _procedure_form(self, term: Term) -> str | None:
        """In infix, ``f ()`` has no argument, and a built-in takes its operands for itself."""
        meaning = procedure_meaning(term, self.language)
        if meaning == "invoke":
            function, arguments = term.args
            is_misread = function.op.written_as == "builtin" or [
                a.op.written_as for a in arguments
            ] == ["void"]
            return None if is_misread else meaning
        return None if meaning and "" in term.args[0] else meaning

    def _precedence(self, term: Term) -> int:
        if form := self._procedure_form(term):
            return OPEN if form == "procedure" else APPLICATION
        if curried_meaning(term, self.language):
            return ATOM
        if operator := self._operator(term):
            return self._notation.operators[operator[0]].precedence
        name = term.op.written_as
        if name == "ratio":
            return self._notation.operators["/"].precedence
        if _is_call(term, "not", 1) or (name == "num" and term.args[0] < 0):
            return PREFIX
        if name in ("fun", "typed_fun", "let", "letrec", "rec", "if_", "assign") or (
            (name == "funs" and len(term.args[0]) > 1) or self._is_own_form(term)
        ):
            return OPEN
        if name in ("pair", "seq") or (name == "prim" and term.args[0].name == "list"):
            return ATOM
        return APPLICATION if name in ("app", "apps") or self._head(term) else ATOM

    def _is_own_form(self, term: Term) -> bool:
        return any(is_same(op, term.op) for op, _ in self._notation.forms)

    def _bare(self, term: Term, last: bool) -> Steps[Document]:
        if operator := self._operator(term):
            sign, (left, right) = operator
            level, groups, _ = self._notation.operators[sign]
            before = yield self.infix(left, level + (groups != "left"), False)
            after = yield self.infix(right, level + (groups != "right"), last)
            return _row([before, _row([sign, after], 2)], indent=0)
        if _is_call(term, "not", 1):
            return Group([(yield self.infix(term.children[0], PREFIX, last))], 1, "!", "")
        precedence = self._precedence(term)
        if form := self._procedure_form(term):
            if form == "procedure":
                names, body = yield from self._scoped(term, OPEN, True)
                return _row([f"\\{' '.join(names) or '()'} ->", body])
            items = yield from each(self.infix(part, ATOM, False) for part in term.children)
            return _row(items if term.args[1] else [*items, "()"], 1 + isinstance(items[0], str))
        if precedence == OPEN:
            return self._open_form(term, (yield from self._scoped(term, OPEN, True)))
        if precedence == APPLICATION:
            return (yield from self._application(term, last))
        return (yield from self._atom(term))

    def _scoped(self, term: Term, level: int, last: bool) -> Steps[list[Any]]:
        """The arguments, with text for the names and documents for the subterms."""
        documents: list[Document] = []
        remaining = len(term.children)
        for names, group in term.scopes():
            remaining -= len(group)
            ends = last and not remaining and term.op.subterms[-1] == len(term.args) - 1
            printed = (self.infix(child, level, ends or level == OPEN) for child in group)
            documents += yield from self.within(names, printed)
        args = term.args_with(documents)
        for i in term.op.binders + term.op.references:
            args[i] = [*map(self.name, args[i])] if type(args[i]) is tuple else self.name(args[i])
        return args

    def _open_form(self, term: Term, args: list[Any]) -> Document:
        match term.op.written_as, args:
            case "fun" | "funs", [names, body]:
                return _row(
                    [f"\\{names if term.op.written_as == 'fun' else ' '.join(names)} ->", body]
                )
            case "typed_fun", [name, type_, body]:
                return _row([f"\\({name} : {type_}) ->", body])
            case "let", [name, value, body]:
                return _row([Group([f"let {name} =", value], 1, "", " in"), body], indent=0)
            case "letrec", [names, values, body]:
                bindings: list[Document] = [
                    _row([f"{name} =", value]) for name, value in zip(names, values, strict=True)
                ]
                return _row([_separated(bindings, ",", "letrec { ", " } in"), body], indent=0)
            case "rec" | "assign", [name, value]:
                return _row(
                    [f"rec {name}." if term.op.written_as == "rec" else f"{name} :=", value]
                )
            case "if_", parts:
                pairs = zip(("if", "then", "else"), parts, strict=True)
                return _row([_row([word, part], 2) for word, part in pairs], indent=0)
        given = {
            p.name: f"`{layout(self._data(p.role, arg), None)}`" if p.role is Role.DATA else arg
            for p, arg in zip(term.op.parameters, args, strict=True)
        }
        words = template_words(term.op)
        return _row([given.get(word, word) for word in words], keep=len(words) - 1)

    def _application(self, term: Term, last: bool) -> Steps[Document]:
        head, arguments = _spine(term)
        meaning = self._head(head) if self._precedence(head) == APPLICATION else None
        is_variadic = isinstance(meaning, Primitive) and meaning.rest is not None
        if meaning is None or (is_variadic and arguments):
            first = yield self.infix(head, ATOM, False)
            if head.op.written_as == "builtin" and not first.startswith("("):
                first = f"({first})" if operands_taken(head.args[0], len(arguments)) else first
            items = [first]
        elif isinstance(meaning, Primitive):
            items, arguments = [word_for(meaning, self.language)], [*head.children, *arguments]
        else:
            items = [
                meaning.keyword,
                *(yield from self._scoped(head, ATOM, last and not arguments)),
            ]
        for index, argument in enumerate(arguments, 1):
            items.append((yield self.infix(argument, ATOM, last and index == len(arguments))))
        return _row(items, keep=1 + isinstance(items[0], str))

    def _atom(self, term: Term) -> Steps[Document]:
        if (literal := literal_text(term)) and literal[0] not in "+-.":
            return literal
        match term if self.usual_name(term) else None:
            case Term("boolean", (value,)):
                return "true" if value else "false"
            case Term("num" | "string", (value,)):
                return write(value)
            case Term("ratio", (top, bottom)):
                return f"{write(top)} / {write(bottom)}"
            case Term("void" | "nil", ()):
                return "()" if term.op.written_as == "void" else "[]"
            case Term("var", (name,)) if not self.is_misread(name) or self._is_racket_word(name):
                return self.name(name)
            case Term("builtin", (procedure,)):
                return self._builtin(procedure)
            case Term("ascribe", (inner, type_)):
                return Group([(yield self.infix(inner)), f": {type_}"], indent=1)
            case Term("pair", halves):
                return _separated((yield from each(map(self.infix, halves))), ",", "(", ")")
            case Term("prim", (primitive, items)) if primitive.name == "list" and items:
                return _separated((yield from each(map(self.infix, items))), ",", "[", "]")
            case Term("seq", _):
                steps = []
                while term.op.written_as == "seq":
                    step, term = term.args
                    steps.append(step)
                return _separated((yield from each(map(self.infix, [*steps, term]))), ";", "(", ")")
        return Group([(yield self.document(term))], 1, "`", "`", 1)

    def _is_racket_word(self, name: str) -> bool:
        return name in RESERVED and name not in keywords(self.language)

    def _builtin(self, procedure: Meaning) -> str:
        word = word_for(procedure, self.language)
        if isinstance(procedure, Operation) and procedure.infix:
            sign = template_words(procedure)[1]
            if sign in self._notation.operators:
                return f"({sign})"
        if word in _COMPARISONS:
            return f"({_COMPARISONS[word]})"
        escaped = self.keyword(procedure)
        return self.name(word) if escaped == name_text(word) else f"`{escaped}`"


def print_infix(term: Term, language: type, width: int | None) -> str:
    return layout(trampoline(_InfixPrinter(term, language).infix(term)), width)
