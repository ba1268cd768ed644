"""The tree that each rule of the grammar stands for.

A rule's function gets the span of all that the rule matched, then its parts, punctuation included.
"""

from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import TypeAlias

from lark import Token

from ...core import ParseError, Span, Type
from .._shared import Body, Compound, List, Literal, Sexp, Word, is_word, name_of
from ._notation import SYNONYMS, KeywordForm, Notation, Operator
from ._tree import Definition, Juxtaposed, MinusFirst, Notated

_Rule: TypeAlias = Callable[..., Sexp]

_WORD_FOR = {"&&": "and", "||": "or", "==": "=", "!": "not", "::": "cons"}
"""The signs that an s-expression spells differently."""


def _across(first: Sexp, last: Sexp) -> Span:
    return Span(first.span.source, first.span.start, last.span.end)


def _form(keyword: str, sign: Sexp, span: Span, *items: Sexp) -> List:
    """``(#%keyword item ...)``. An error about the keyword points at ``sign``."""
    return List([Word("#%" + keyword, sign.span), *items], span)


def _lambda(sign: Sexp, parameters: list[Sexp], body: Sexp, span: Span) -> Sexp:
    names = [parameter.text for parameter in parameters if type(parameter) is Word]
    if len(set(names)) == len(names):
        return _form("lambda", sign, span, List(parameters, span), body)
    for parameter in reversed(parameters):  # one at a time, so that a name can hide its twin
        body = _form("lambda", sign, span, List([parameter], span), body)
    return body


def _usual_sign(sign: Sexp) -> Word:
    text = name_of(sign)
    return Word(SYNONYMS.get(text, text), sign.span)


def _expression(notation: Notation, span: Span, first: Sexp, *row: Sexp) -> Sexp:
    """Group a row of operands and signs, as in Dijkstra's shunting yard."""
    if not row:
        return first
    operators = notation.operators
    operands = [first]
    waiting: list[Word] = []

    def group_last() -> None:
        right = operands.pop()
        left = operands.pop()
        operands.append(_binary(notation, waiting.pop(), left, right))

    for sign, operand in zip(map(_usual_sign, row[::2]), row[1::2], strict=True):
        while waiting and _goes_first(operators[waiting[-1].text], operators[sign.text], sign.span):
            group_last()
        waiting.append(sign)
        operands.append(operand)
    while waiting:
        group_last()
    return operands[0]


def _goes_first(earlier: Operator, later: Operator, span: Span) -> bool:
    """Whether the operand between two operators belongs to the earlier one."""
    if earlier.precedence != later.precedence:
        return earlier.precedence > later.precedence
    if "never" in (earlier.groups, later.groups):
        raise ParseError("comparisons do not chain: expected && or ||", span)
    return later.groups == "left"


def _binary(notation: Notation, sign: Word, left: Sexp, right: Sexp) -> Sexp:
    span = _across(left, right)
    if op := notation.operators[sign.text].op:
        return Notated(op, [left, right], sign, span)
    if sign.text == "$":  # f a $ b is f a (b), which matters if f is a built-in
        front = left.items if type(left) is Juxtaposed else [left]
        return Juxtaposed([*front, right], span)
    if sign.text == "/=":
        return _form("not", sign, span, _form("=", sign, span, left, right))
    return _form(_WORD_FOR.get(sign.text, sign.text), sign, span, left, right)


def _section(notation: Notation, span: Span, _open: Sexp, written: Sexp, _close: Sexp) -> Sexp:
    """``(+)`` is the built-in function for the sign, or a ``lambda`` if it has none."""
    sign = _usual_sign(written)
    op = None if sign.text == "!" else notation.operators[sign.text].op
    if sign.text in ("/=", "&&", "||", "$") or (op and not op.is_function):
        left = Word("a", span)
        right = Word("b", span)
        return _lambda(sign, [left, right], _binary(notation, sign, left, right), span)
    word = op.keyword if op else _WORD_FOR.get(sign.text, sign.text)
    return Body([Word("#%" + word, sign.span)], span)


def _sign_first(notation: Notation, span: Span, _open: Sexp, written: Sexp, *parts: Sexp) -> Sexp:
    """``(+ a b c)`` is ``a + b + c``. With one operand, ``(< 3)`` waits for the left one."""
    first, *others, _close = parts
    if others:
        row = [part for operand in others for part in (written, operand)]
        whole = _expression(notation, span, first, *row)
        whole.span = span
        return Body([whole], span)
    left = Word("a", span)
    right = Word("b", span)
    sign = _usual_sign(written)
    waiting = _lambda(sign, [left], _binary(notation, sign, left, right), span)
    flipped = _lambda(sign, [right], waiting, span)
    return Body([Juxtaposed([flipped, first], span)], span)


def _prefixed(span: Span, sign: Sexp, operand: Sexp) -> Sexp:
    if is_word(sign, "!"):
        return _form("not", sign, span, operand)
    if type(operand) is Literal and type(operand.value) is int:
        return Literal(-operand.value, span)
    return _form("-", sign, span, operand)


def _application(span: Span, *parts: Sexp) -> Sexp:
    return Juxtaposed(list(parts), span) if len(parts) > 1 else parts[0]


def _function(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    *parameters, _arrow, body = parts
    return _lambda(sign, parameters, body, span)


def _chained_function(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    """``λf λx. e`` needs no dot after ``f``."""
    *parameters, body = parts
    return _lambda(sign, parameters, body, span)


def _typed_function(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    name, colon, type_, _dot, body = parts
    return _lambda(sign, [List([name, colon, type_], span)], body, span)


def _typed_parameter(span: Span, *parts: Sexp) -> Sexp:
    _open, name, colon, type_, _close = parts
    return List([name, colon, type_], span)


def _binding(span: Span, *parts: Sexp) -> Sexp:
    name, *parameters, equals, value = parts
    if parameters:
        value = _lambda(equals, parameters, value, span)
    return List([name, value], span)


def _bindings(span: Span, *parts: Sexp) -> Sexp:
    return List([part for part in parts if type(part) is List], span)


def _local(_span: Span, bindings: Sexp, _in: Sexp) -> Sexp:
    return bindings


def _file(span: Span, *parts: Sexp) -> Sexp:
    forms = [part for part in parts if not (type(part) is Word and part.span.text in ("", ";;"))]
    return Compound(forms, span)


def _definition(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    """``let a = 1 in let b = 2`` defines both names."""
    is_recursive = is_word(sign, "letrec") or is_word(parts[0], "rec")
    (bindings,) = (part for part in parts if type(part) is List)
    following = parts[-1] if type(parts[-1]) is Definition else None
    pairs = [pair for pair in bindings.items if type(pair) is List]
    return Definition(pairs, is_recursive, following, span)


def _let(span: Span, sign: Sexp, bindings: Sexp, body: Sexp) -> Sexp:
    return _form("let*", sign, span, bindings, body)


def _letrec(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    *_rec, bindings, body = parts
    return _form("letrec", sign, span, bindings, body)


def _rec(span: Span, sign: Sexp, name: Sexp, _dot: Sexp, value: Sexp) -> Sexp:
    return _form("rec", sign, span, name, value)


def _conditional(span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
    condition, _then, then, _else, otherwise = parts
    return _form("if", sign, span, condition, then, otherwise)


def _assignment(span: Span, name: Sexp, sign: Sexp, value: Sexp) -> Sexp:
    return _form("set!", sign, span, name, value)


def _unit(span: Span, sign: Sexp) -> Sexp:
    return _form("unit", sign, span)


def _parenthesised(notation: Notation, span: Span, *parts: Sexp) -> Sexp:
    body = Body(_without_punctuation(parts), span)
    match body.items:
        case [List(items=[Word(text="#%-") as minus, Juxtaposed() as row])]:
            if minus.span.end < row.span.start:
                sign = Word("-", minus.span)
                difference = _sign_first(notation, span, parts[0], sign, *row.items, parts[-1])
                return MinusFirst(row.items, body, difference, span)
    return body


def _pair(span: Span, _open: Sexp, first: Sexp, comma: Sexp, second: Sexp, _close: Sexp) -> Sexp:
    return _form("tuple", comma, span, first, second)


def _ascription(
    span: Span, _open: Sexp, term: Sexp, colon: Sexp, type_: Sexp, _close: Sexp
) -> Sexp:
    return _form("ann", colon, span, term, type_)


def _listed(span: Span, *parts: Sexp) -> Sexp:
    items = _without_punctuation(parts)
    return _form("list" if items else "nil", parts[0], span, *items)


def _without_punctuation(parts: tuple[Sexp, ...]) -> list[Sexp]:
    """``a`` and ``b``, of ``[a, b]``."""
    return list(parts[1:-1:2])


def _type_group(span: Span, *_parts: Sexp) -> Sexp:
    """Only its span matters, since a type is read from its text."""
    return Word("", span)


def _type(span: Span, *_parts: Sexp) -> Sexp:
    text = span.text.replace("‘", "'").replace("’", "'")
    try:
        return Literal(Type.parse(text), span)
    except ParseError as error:
        raise error.at(span) from None


def _keyword_form(form: KeywordForm, span: Span, *parts: Sexp) -> Sexp:
    given = dict(zip(form.words, parts, strict=True))
    arguments = [given[parameter.name] for parameter in form.op.parameters]
    return Notated(form.op, arguments, parts[0], span)


def rule_name(index: int) -> str:
    """What the grammar calls one of a language's keyword forms."""
    return f"form{index}"


def transformer_for(notation: Notation) -> SimpleNamespace:
    """As it reads, Lark calls the attribute that is named like a rule."""
    rules: dict[str, _Rule] = {
        "file": _file,
        "definition": _definition,
        "expression": partial(_expression, notation),
        "section": partial(_section, notation),
        "sign_first": partial(_sign_first, notation),
        "prefixed": _prefixed,
        "application": _application,
        "function": _function,
        "chained_function": _chained_function,
        "typed_function": _typed_function,
        "typed_parameter": _typed_parameter,
        "binding": _binding,
        "bindings": _bindings,
        "local": _local,
        "let": _let,
        "letrec": _letrec,
        "rec": _rec,
        "conditional": _conditional,
        "assignment": _assignment,
        "unit": _unit,
        "parenthesised": partial(_parenthesised, notation),
        "pair": _pair,
        "ascription": _ascription,
        "listed": _listed,
        "type_group": _type_group,
        "type": _type,
    }
    for index, form in enumerate(notation.forms):
        rules[rule_name(index)] = partial(_keyword_form, form)
    return SimpleNamespace(**{name: _callback(rule) for name, rule in rules.items()})


def _callback(rule: _Rule) -> Callable[[list[Token | Sexp]], Sexp]:
    def reduce(children: list[Token | Sexp]) -> Sexp:
        parts = [child.value if isinstance(child, Token) else child for child in children]
        return rule(_across(parts[0], parts[-1]), *parts)

    return reduce
