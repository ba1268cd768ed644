"""From a term to Racket's text, which reads back with the same meaning.

Derived forms such as ``cond`` and ``match`` were rewritten as they were read, and stay so. What
lowering makes of a procedure or a call is shown as that procedure or call.
"""

from collections.abc import Sequence
from fractions import Fraction

from ..algebras import CALLEE, NAMED
from ..base import NameSupply, Verbatim, each, stem_of
from ..core import (
    NIL,
    Box,
    Pair,
    Primitive,
    Steps,
    Symbol,
    Term,
    UnsupportedFeature,
    Value,
    signature,
    trampoline,
)
from ..lowering import literal_value
from ..runtime import ANY_NUMBER, symbol_text
from ..syntax import Document, Group, kept_with, layout, template_parts
from ..terms import all_names, application_spine, free_keys
from ._calling import AS_VALUE, IS_VARIADIC
from ._data import Char, Keyword, Label, Mode, Printer, Table, Vector
from ._expanding import MODULES, RACKET, Constant, without_count
from ._features import IS_TRUE, Core, is_in_the_core

_WORDS = {
    "conditional": "if",
    "or_": "or",
    "app": "#%app",
    "reset": "#%reset",
    "try_": "#%try",
    "raise_": "#%raise",
}
"""For the forms that hold nothing but subterms."""
_BINDERS = {"fun": "#%fun", "letcc": "#%let/cc", "shift": "#%shift"}
_ATOMS = (bool, int, Fraction, float, str, Char, Label, Symbol, Keyword, type(NIL))
_DATA = (*_ATOMS, Pair, Vector, Box, Table)


def show_racket(term: Term, width: int | None) -> str:
    showing = _Showing(term)
    if term.name != "module":
        return layout(trampoline(showing.expression(term)), width)
    names, values, last = term.args
    forms = [trampoline(showing.top_level(*form)) for form in zip(names, values, strict=True)]
    if not (last.name == "void" and names and names[-1]):
        forms.append(trampoline(showing.top_level("", last)))
    text = (" " if width is None else "\n").join(layout(form, width) for form in forms)
    # Without that line, a library name would mean the library's until its definition.
    return text if RACKET.words.keys().isdisjoint(names) else f"#lang racket\n{text}"


def _is_call_of(term: Term, primitive: Primitive) -> bool:
    return term.name == "prim" and term.args[0] is primitive


class _Showing:
    def __init__(self, program: Term) -> None:
        self._taken = all_names(program)
        self._supply = NameSupply([*self._taken, *RACKET.words])
        self._readable: dict[str, str] = {}

    def _name(self, name: str) -> str:
        """A name that sugar made up gets a plain one, which no later sugar can make up again."""
        if type(name) is Verbatim:
            return name
        if name and stem_of(name) == name:
            return symbol_text(name)
        if name not in self._readable:
            self._readable[name] = symbol_text(self._supply(name or "_"))
        return self._readable[name]

    def _word(self, key: str) -> str:
        """``#%name`` is the library's, even where the program has bound ``name``."""
        is_plain = key in RACKET.words and key not in self._taken
        return key if is_plain else f"#%{key}"

    def _form(self, word: str, *parts: Document, keep: int = 2) -> Document:
        return Group([self._word(word), *parts], keep=keep)

    def _all(self, terms: Sequence[Term]) -> Steps[list[Document]]:
        return each(map(self.expression, terms))

    def top_level(self, name: str, value: Term) -> Steps[Document]:
        if not name and value.name == "seq":  # a module would print each form of a `begin`
            return (yield from self._let("let", [], [], value))
        shown: Document = yield self.expression(value)
        return self._form("define", self._name(name), shown) if name else shown

    def expression(self, term: Term) -> Steps[Document]:
        if constant := literal_value(term):
            return self._constant(constant[0], term)
        if not is_in_the_core(term.op):
            return (yield from self._users_form(term))
        term = _with_its_sugar(term)
        if term.name in _WORDS:
            return self._form(_WORDS[term.name], *(yield from self._all(term.children)))
        if term.name in _BINDERS:
            name, body = term.args
            return self._form(_BINDERS[term.name], self._name(name), (yield self.expression(body)))
        match term:
            case Term("var", (name,)):
                return self._name(name)
            case Term("literal", (value,)):
                return self._constant(value, term)
            case Term("library", (key,)):
                return self._word(without_count(key))
            case Term("primitive_value", (primitive,)):
                return self._primitive(primitive)
            case Term("prim", (primitive, operands)):
                return _call(self._primitive(primitive), (yield from self._all(operands)))
            case Term("application", (function, arguments)):
                head, *others = yield from self._all([function, *arguments])
                return _call(head, others)
            case Term("assign", (name, value)):
                return self._form("set!", self._name(name), (yield self.expression(value)))
            case Term("seq", _):
                return self._form("begin", *(yield from self._sequence(term)), keep=1)
            case Term("let", (name, value, body)):
                return (yield from self._let("let", [name], [value], body))
            case Term("let_all" | "letrec", (names, values, body)):
                word = "letrec" if term.name == "letrec" else "let"
                return (yield from self._let(word, names, values, body))
            case Term("named_lambda", (_, parameters, body)):
                listed = Group(list(map(self._name, parameters)), keep=len(parameters), indent=1)
                return self._form("lambda", listed, *(yield from self._sequence(body)))
            case Term("variadic", (_, least, most, arguments, body)):
                forms = yield from self._sequence(body)
                if (least, most) == (0, ANY_NUMBER):
                    return self._form("lambda", self._name(arguments), *forms)
                counts = str(least), str(most)
                return self._form("#%variadic", *counts, self._name(arguments), *forms, keep=4)
        raise _no_text(term)

    def _users_form(self, term: Term) -> Steps[Document]:
        language = term.op.language
        if language is None:
            raise _no_text(term)
        args = term.args_with((yield from self._all(term.children)))
        return Group([term.op.keyword, *template_parts(term.op, args, language)], keep=2)

    def _sequence(self, term: Term) -> Steps[list[Document]]:
        terms = []
        while term.name == "seq":
            first, term = term.args
            terms.append(first)
        return self._all([*terms, term])

    def _let(
        self, word: str, names: Sequence[str], values: Sequence[Term], body: Term
    ) -> Steps[Document]:
        shown = yield from self._all(values)
        pairs: list[Document] = []
        for name, value in zip(names, shown, strict=True):
            pairs.append(Group([self._name(name), value], keep=2, opener="[", closer="]"))
        return self._form(word, Group(pairs, indent=1), *(yield from self._sequence(body)))

    def _primitive(self, primitive: Primitive) -> str:
        for module in MODULES.values():
            if module.words.get(primitive.name) is primitive:
                return self._word(module.key_for(primitive.name))
        return self._name(primitive.name)  # it is a user's

    def _constant(self, value: Value, term: Term) -> Document:
        if value is None:
            return self._form("void")
        if isinstance(value, _DATA):
            return "".join(Printer(value).pieces(Mode.PRINT))
        for module in MODULES.values():
            for word, meaning in module.words.items():
                if isinstance(meaning, Constant) and meaning.value is value:
                    return self._word(module.key_for(word))
        raise _no_text(term)


def _no_text(term: Term) -> UnsupportedFeature:
    return UnsupportedFeature(f"`{term.op.keyword}` has no text in Racket", term.span)


def _call(head: Document, arguments: list[Document]) -> Document:
    return Group([head, *arguments], keep=kept_with(head))


def _with_its_sugar(term: Term) -> Term:
    """The condition, the procedure or the call that lowering made ``term`` from; else ``term``."""
    forms = signature(Core).operations
    if term.name == "if_":
        test, then, otherwise = term.args
        test = test.children[0] if _is_call_of(test, IS_TRUE) else test
        return Term(forms["conditional"], (test, then, otherwise), term.span)
    if _is_call_of(term, AS_VALUE) and (primitive := literal_value(term.children[0])):
        return Term(forms["primitive_value"], primitive, term.span)
    if _is_call_of(term, NAMED) and (parts := _parameters_and_body(term)):
        return Term(forms["named_lambda"], ("", *parts), term.span)
    head, arguments = application_spine(term) if term.name == "app" else (term, [])
    if arguments and _is_call_of(head, CALLEE):
        count, function = head.children
        if function.name == "if_" and _is_call_of(function.children[0], IS_VARIADIC):
            function = function.children[-1]
        if literal_value(count) == (len(arguments),):
            return Term(forms["application"], (function, tuple(arguments)), term.span)
        if literal_value(count) == (0,) and len(arguments) == 1:
            return Term(forms["application"], (function, ()), term.span)
    return term


def _parameters_and_body(named: Term) -> tuple[tuple[str, ...], Term] | None:
    count, _, body = named.children
    parameters: list[str] = []
    while body.name == "fun" and literal_value(count) != (len(parameters),):
        parameter, body = body.args
        parameters.append(parameter)
    if literal_value(count) != (len(parameters),):
        return None
    if not parameters:  # it takes void
        return ((), body.children[0]) if body.name == "fun" else None
    for index, temporary in enumerate(parameters[:-1]):  # each was bound again, to its own name
        is_renaming = body.name == "let" and body.children[0].args == (temporary,)
        if is_renaming and temporary not in free_keys(body.children[1]):
            parameters[index], _, body = body.args
    return tuple(parameters), body
