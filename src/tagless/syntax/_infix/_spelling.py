"""Which infix notation reads as a term at the place being printed, and how tightly it binds."""

import re
from typing import NamedTuple

from ...algebras import Floats
from ...base import Verbatim
from ...core import Primitive, Term, signature
from ...lowering import Bundled
from ...signatures import Meaning, Operation, Role
from .._sexp import Speller, calls_builtin, name_text
from .._shared import (
    RESERVED,
    Scope,
    is_displaced,
    is_invocation,
    is_literal,
    is_procedure,
    is_same,
    keywords,
    word_for,
)
from ._notation import (
    APPLICATION,
    ATOM,
    COMPARISONS,
    NAME,
    OPEN,
    PREFIX,
    compound_names,
    notation_of,
    operands_taken,
    sign_of,
)

_OPEN_FORMS = frozenset({"fun", "typed_fun", "let", "letrec", "rec", "if_", "assign"})


class Binary(NamedTuple):
    left: Term
    sign: str
    right: Term


class InfixSpeller:
    def __init__(self, language: type, scope: Scope, sexp: Speller) -> None:
        self._language = language
        self._scope = scope
        self._sexp = sexp
        self._keywords = keywords(language)
        self._notation = notation_of(language)

    def name(self, name: str) -> str:
        """A name that is not one token, or that is reserved, goes between backquotes."""
        if type(name) is Verbatim:
            return name
        is_token = re.fullmatch(NAME, name) or name in compound_names(self._language)
        if is_token and not self._notation.is_reserved(name) and not is_literal(name):
            return name
        return f"`{name_text(name)}`" if name else "()"

    def is_misread(self, name: str) -> bool:
        """Whether a variable with this name would be taken for a keyword."""
        is_only_rackets = name in RESERVED and name not in self._keywords
        return self._sexp.is_misread(name) and not is_only_rackets

    def builtin(self, meaning: Meaning) -> str:
        """A built-in function as a value."""
        sign = sign_of(meaning) if isinstance(meaning, Operation) else None
        if sign in self._notation.operators:
            return f"({sign})"
        word = word_for(meaning, self._language)
        if word in COMPARISONS and (isinstance(meaning, Operation) or self._owns(meaning, word)):
            return f"({COMPARISONS[word]})"
        keyword = self._sexp.keyword(meaning)
        return self.name(word) if keyword == name_text(word) else f"`{keyword}`"

    def _owns(self, primitive: Primitive, word: str) -> bool:
        """Whether the notation for ``word`` is this primitive's. Its name does not tell.

        Ours have their notation in a language that lacks them too, since sugar may use them.
        """
        if is_same(self._keywords.get(f"#%{word}"), primitive):
            return True
        return any(signature(ours).primitives.get(word) is primitive for ours in (Bundled, Floats))

    def _word_called(self, term: Term) -> str:
        """The word of the primitive that ``term`` calls, if that has the word's notation."""
        if term.op.written_as != "prim":
            return ""
        primitive = term.args[0]
        word = word_for(primitive, self._language)
        return word if self._owns(primitive, word) else ""

    def is_negation(self, term: Term) -> bool:
        return self._word_called(term) == "not" and len(term.children) == 1

    def is_list(self, term: Term) -> bool:
        return self._word_called(term) == "list"

    def as_binary(self, term: Term) -> Binary | None:
        if sign := sign_of(term.op):
            left, right = term.children
            return Binary(left, sign, right) if self._has_sign(term.op, sign) else None
        if term.op.written_as == "if_":
            return _as_connective(term)
        if self.is_negation(term):
            inner = self._as_comparison(term.children[0])
            return inner._replace(sign="/=") if inner and inner.sign == "==" else None
        return self._as_comparison(term)

    def _has_sign(self, op: Operation, sign: str) -> bool:
        """Another operation may have taken the sign, or a primitive the word behind it."""
        operator = self._notation.operators.get(sign)
        is_hidden = isinstance(self._keywords.get(op.keyword), Primitive)
        return operator is not None and is_same(operator.op, op) and not is_hidden

    def _as_comparison(self, term: Term) -> Binary | None:
        word = self._word_called(term)
        if word not in COMPARISONS or len(term.children) != 2:
            return None
        left, right = term.children
        return Binary(left, COMPARISONS[word], right)

    def head_of(self, term: Term) -> Meaning | None:
        """The built-in whose name, with the operands after it, reads back as ``term``."""
        meaning: Meaning
        if term.op.written_as == "prim":
            meaning, operands = term.args
        elif any(parameter.role is Role.DATA for parameter in term.op.parameters):
            return None
        else:
            meaning = term.op
            operands = term.args
        word = word_for(meaning, self._language)
        if self.name(word) != word or self._scope.binds(word):
            return None
        if not is_same(self._keywords.get(word, meaning), meaning):
            return None
        takes_them_all = operands and operands_taken(meaning, len(operands)) == len(operands)
        return meaning if takes_them_all else None

    def is_plain_procedure(self, term: Term) -> bool:
        """A parameter with the empty name is written ``()``, which reads as no parameter."""
        return is_procedure(term, self._language) and "" not in term.args[0]

    def is_plain_invocation(self, term: Term) -> bool:
        """``f ()`` reads as a call with no argument, not as one with void."""
        if not is_invocation(term, self._language) or calls_builtin(term):
            return False
        _, arguments = term.args
        return [argument.op.written_as for argument in arguments] != ["void"]

    def precedence(self, term: Term) -> int:
        if self.is_plain_procedure(term):
            return OPEN
        if self.is_plain_invocation(term):
            return APPLICATION
        if is_displaced(term, self._language):
            return ATOM
        if binary := self.as_binary(term):
            return self._notation.operators[binary.sign].precedence
        name = term.op.written_as
        if name == "ratio":
            return self._notation.operators["/"].precedence
        if self.is_negation(term) or (name == "num" and term.args[0] < 0):
            return PREFIX
        if name in _OPEN_FORMS or (name == "funs" and len(term.args[0]) > 1):
            return OPEN
        if any(is_same(form.op, term.op) for form in self._notation.forms):
            return OPEN
        if name in ("pair", "seq") or self.is_list(term):
            return ATOM
        return APPLICATION if name in ("app", "apps") or self.head_of(term) else ATOM


def _as_connective(conditional: Term) -> Binary | None:
    condition, then, otherwise = conditional.children
    if otherwise.op.written_as == "boolean" and not otherwise.args[0]:
        return Binary(condition, "&&", then)
    if then.op.written_as == "boolean" and then.args[0]:
        return Binary(condition, "||", otherwise)
    return None
