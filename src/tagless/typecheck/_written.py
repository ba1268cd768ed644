"""Typing judgements, as a student writes them."""

import re
from typing import NamedTuple

from ..core import ParseError, Span, Steps, Type, trampoline
from ..derivations import WrittenTree, halves, items, legend_key, variable_named
from ._types import LONGEST_TEXT, mapped, parts_of

_NAME = r"[^\W\d][\w']*"
_EMPTY = ("∅", "{}", "[]", "()", ".", "·", "empty")
_QUANTIFIER = re.compile(r"(?:∀|forall\b)([^.]*)\.(.*)", re.DOTALL)
_GREEK_LETTER = re.compile(r"(?<![\w'])(?=[α-ω]\d*\b)")
_PARAMETERS, _NO_PARAMETERS = "_parameters", "_no_parameters"


class WrittenType(NamedTuple):
    text: Span
    type: Type | None
    """``None`` if it is cut off, as `derive` does with a long one."""
    quantified: frozenset[str] = frozenset()

    def letters(self) -> set[str]:
        """Its free variables."""
        parts = parts_of(self.type) if self.type else []
        return {part.name for part in parts if part.is_variable} - self.quantified


class WrittenContext(NamedTuple):
    """A Γ that is not empty."""

    name: str
    scheme: WrittenType
    older: "WrittenContext | None"
    letters: frozenset[str]
    """The type variables that are free in all of it."""


class WrittenJudgement(NamedTuple):
    context: WrittenContext | None
    term: Span
    type: WrittenType


class JudgementReader:
    def __init__(self, tree: WrittenTree) -> None:
        self._tree = tree
        self._named: dict[str, WrittenContext | None] = {}
        self._begun: set[str] = set()

    def read(self, judgement: Span) -> WrittenJudgement:
        sides = halves(judgement, r"\s⊢\s", r"⊢|\|-")
        claim = sides and halves(sides[1], r":(?=[^:]*$)")
        if not (sides and claim):
            raise ParseError("expected `Γ ⊢ term : type`, or `G |- term : type`", judgement)
        term, type_ = claim
        return WrittenJudgement(trampoline(self._context(sides[0])), term, _written_type(type_))

    def _context(self, text: Span) -> Steps[WrittenContext | None]:
        entries = items(text, r"[,;\n]")
        context = None
        if entries and entries[0].text in _EMPTY:
            del entries[0]
        elif entries and re.fullmatch(_NAME, entries[0].text):
            context = yield self._named_context(entries.pop(0))
        for entry in entries:
            assumption = halves(entry, r":(?=[^:]*$)")
            if assumption is None:
                raise ParseError("expected an assumption, such as `x : int`", entry)
            name, scheme = variable_named(assumption[0]), _written_scheme(assumption[1])
            letters = context.letters if context else frozenset()
            if not scheme.letters() <= letters:
                letters |= scheme.letters()
            context = WrittenContext(name, scheme, context, letters)
        return context

    def _named_context(self, name: Span) -> Steps[WrittenContext | None]:
        key = legend_key(name.text)
        if key not in self._named:
            if key in self._begun:
                raise ParseError(f"{name.text} is defined in terms of itself", name)
            self._begun.add(key)
            self._named[key] = yield self._context(self._tree.meaning(name))
        return self._named[key]


def _with_quotes(text: str) -> str:
    """``α`` and ``’a`` are type variables too."""
    return _GREEK_LETTER.sub("'", re.sub("[‘’]", "'", text))


def _written_scheme(text: Span) -> WrittenType:
    found = _QUANTIFIER.match(text.text)
    if found is None:
        return _written_type(text)
    body = _written_type(text._replace(start=text.start + found.start(2)))
    return WrittenType(text, body.type, frozenset(re.findall(r"'\w+", _with_quotes(found[1]))))


def _written_type(text: Span) -> WrittenType:
    if len(text.text) >= LONGEST_TEXT and re.search(r"…\)*$", text.text):
        return WrittenType(text, None)
    plain = _with_quotes(text.text).replace("→", "->").replace("×", "*")
    # The type of a procedure, (int, int) -> bool, is read with a constructor on its parameters.
    marked = re.sub(r"\)\s*->", f") {_PARAMETERS} ->", plain)
    marked = re.sub(rf"\(\s*\) {_PARAMETERS}", _NO_PARAMETERS, marked)
    try:
        parsed = Type.parse(marked)
    except ParseError as error:
        raise error.at(text) from None
    return WrittenType(text, mapped(parsed, lambda leaf: leaf, rebuild=_with_procedures))


def _with_procedures(name: str, *arguments: Type) -> Type:
    if name == _PARAMETERS and len(arguments) == 1:
        return arguments[0]
    if name == "->" and arguments[0].name in (_PARAMETERS, _NO_PARAMETERS):
        parameters, result = arguments[0].arguments, arguments[1]
        return Type(f"procedure{len(parameters)}", *parameters, result)
    return Type(name, *arguments)
