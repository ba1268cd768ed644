"""The grammar of the infix syntax, and the s-expressions that its rules stand for.

Operators are read as a flat row and grouped afterwards, so a feature can add any precedence. A
form that is open to the right, such as a function, comes only last in a row.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from lark import Lark, Token
from lark.exceptions import GrammarError
from lark.lexer import Lexer

from ..core import ParseError, Span, Type
from ..signatures import Operation, Role
from ._infix_notation import SPELLINGS, notation_of
from ._infix_tokens import terminals_of
from ._sexp import BODY, LIST, LITERAL, SYMBOL, Sexp

JUXTAPOSED, OPERATION = "juxtaposed", "operation"
"""Kinds of syntax that only the infix reader has: ``f a b``, and an operation with its parts."""

_GRAMMAR = """
expression: (operand operator)* (operand | opened)
?operator: OPERATOR | MINUS | STAR | EQUALS
?operand: application | (NOT | MINUS) operand -> prefixed
?opened: open | (NOT | MINUS) opened -> prefixed | atom+ function -> application
application: atom+
?open: function
    | LET bindings IN expression -> let
    | (LETREC | LET REC) bindings IN expression -> letrec
    | REC binder (DOT | ARROW) expression -> rec
    | IF expression THEN expression ELSE expression -> conditional
    | NAME BECOMES expression -> assignment
    {forms}
function: LAMBDA parameter+ (DOT | ARROW) expression
    | LAMBDA NAME COLON type DOT expression -> typed_function
bindings: binding | BEGIN [binding ((COMMA | SEMICOLON) binding)* [COMMA | SEMICOLON]] END
binding: binder parameter* EQUALS expression
?binder: NAME | UNIT
?parameter: binder | OPEN NAME COLON type CLOSE -> typed_parameter
?atom: NAME | LITERAL | UNIT -> unit
    | OPEN expression (SEMICOLON expression)* CLOSE -> parenthesised
    | OPEN expression COMMA expression CLOSE -> pair
    | OPEN expression COLON type CLOSE -> ascription
    | OPEN (operator | NOT) CLOSE -> section
    | LEFT [expression (COMMA expression)*] RIGHT -> listed
type: type_part+
?type_part: NAME | VARIABLE | ARROW | STAR | OPEN type_part+ (COMMA type_part+)* CLOSE -> type_group
%declare NAME LITERAL UNIT VARIABLE {terminals}
"""


def _across(parts: list[Sexp]) -> Span:
    return Span(parts[0].span.source, parts[0].span.start, parts[-1].span.end)


def _list(span: Span, *items: Sexp) -> Sexp:
    return Sexp(LIST, list(items), span)


def _form(keyword: str, at: Sexp, span: Span, *items: Sexp) -> Sexp:
    return _list(span, Sexp(SYMBOL, "#%" + keyword, at.span), *items)


def _function(at: Sexp, parameters: list[Sexp], body: Sexp, span: Span) -> Sexp:
    names = [parameter.value for parameter in parameters if parameter.kind is SYMBOL]
    distinct = len(set(names)) == len(names)
    for group in [parameters] if distinct else [[p] for p in reversed(parameters)]:
        body = _form("lambda", at, span, _list(span, *group), body)
    return body


class _Builder:
    """Lark calls the method named like a rule, with the rule's parts, as it reads."""

    def __init__(self, language: type) -> None:
        self._notation = notation = notation_of(language)
        self._own = {f"form{i}": form for i, form in enumerate(notation.forms)}

    def __getattr__(self, rule: str) -> Callable[[list[Any]], Sexp]:
        if rule in self._own:
            build = partial(self._own_form, *self._own[rule])
        elif f"_{rule}" in vars(_Builder):
            build = getattr(self, f"_{rule}")
        else:
            raise AttributeError(rule)

        def reduce(children: list[Any]) -> Sexp:
            parts = [child.value if isinstance(child, Token) else child for child in children]
            return build(_across(parts), *parts)

        return reduce

    def _own_form(self, op: Operation, words: list[str], span: Span, *parts: Sexp) -> Sexp:
        given = dict(zip(words, parts, strict=True))
        return Sexp(OPERATION, (op, [given[p.name] for p in op.parameters], parts[0]), span)

    def _expression(self, span: Span, first: Sexp, *row: Sexp) -> Sexp:
        operands, waiting = [first], list[Sexp]()

        def group() -> None:
            operands[-2:] = [self._binary(waiting.pop(), *operands[-2:])]

        for sign, operand in zip(row[::2], row[1::2], strict=True):
            sign = sign._replace(value=SPELLINGS.get(sign.value, sign.value))
            precedence, groups, _ = self._notation.operators[sign.value]
            while waiting:
                before = self._notation.operators[waiting[-1].value]
                if before.precedence == precedence and "never" in (groups, before.groups):
                    raise ParseError("comparisons do not chain: expected && or ||", sign.span)
                if before.precedence < precedence + (groups == "right"):
                    break
                group()
            waiting.append(sign)
            operands.append(operand)
        while waiting:
            group()
        return operands[0]

    def _binary(self, sign: Sexp, left: Sexp, right: Sexp) -> Sexp:
        span, op = _across([left, right]), self._notation.operators[sign.value].op
        if op is not None:
            return Sexp(OPERATION, (op, [left, right], sign), span)
        if sign.value == "/=":
            return _form("not", sign, span, _form("=", sign, span, left, right))
        word = {"&&": "and", "||": "or", "==": "="}.get(sign.value, sign.value)
        return _form(word, sign, span, left, right)

    def _section(self, span: Span, _: Sexp, sign: Sexp, __: Sexp) -> Sexp:
        sign = sign._replace(value=SPELLINGS.get(sign.value, sign.value))
        op = self._notation.operators[sign.value].op if sign.value != "!" else None
        if sign.value in ("/=", "&&", "||") or (op and not op.is_function):
            a, b = Sexp(SYMBOL, "a", span), Sexp(SYMBOL, "b", span)
            return _function(sign, [a, b], self._binary(sign, a, b), span)
        word = op.keyword if op else {"==": "=", "!": "not"}.get(sign.value, sign.value)
        return Sexp(BODY, [Sexp(SYMBOL, "#%" + word, sign.span)], span)

    def _prefixed(self, span: Span, sign: Sexp, operand: Sexp) -> Sexp:
        if sign.value == "-" and operand.kind is LITERAL and type(operand.value) is int:
            return Sexp(LITERAL, -operand.value, span)
        return _form("not" if sign.value == "!" else "-", sign, span, operand)

    def _application(self, span: Span, *parts: Sexp) -> Sexp:
        return Sexp(JUXTAPOSED, list(parts), span) if len(parts) > 1 else parts[0]

    def _function(self, span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
        return _function(sign, list(parts[:-2]), parts[-1], span)

    def _typed_function(self, span: Span, sign: Sexp, *parts: Sexp) -> Sexp:
        return _function(sign, [_list(span, *parts[:3])], parts[-1], span)

    def _typed_parameter(self, span: Span, *parts: Sexp) -> Sexp:
        return _list(span, *parts[1:4])

    def _binding(self, span: Span, name: Sexp, *parts: Sexp) -> Sexp:
        *parameters, sign, value = parts
        return _list(span, name, _function(sign, parameters, value, span) if parameters else value)

    def _bindings(self, span: Span, *parts: Sexp) -> Sexp:
        return _list(span, *(part for part in parts if part.kind is LIST))

    def _let(self, span: Span, word: Sexp, bindings: Sexp, _: Sexp, body: Sexp) -> Sexp:
        return _form("let*", word, span, bindings, body)

    def _letrec(self, span: Span, word: Sexp, *parts: Sexp) -> Sexp:
        return _form("letrec", word, span, parts[-3], parts[-1])

    def _rec(self, span: Span, word: Sexp, name: Sexp, _: Sexp, value: Sexp) -> Sexp:
        return _form("rec", word, span, name, value)

    def _conditional(self, span: Span, *parts: Sexp) -> Sexp:
        return _form("if", parts[0], span, *parts[1::2])

    def _assignment(self, span: Span, name: Sexp, sign: Sexp, value: Sexp) -> Sexp:
        return _form("set!", sign, span, name, value)

    def _unit(self, span: Span, sign: Sexp) -> Sexp:
        return _form("unit", sign, span)

    def _parenthesised(self, span: Span, *parts: Sexp) -> Sexp:
        return Sexp(BODY, list(parts[1::2]), span)

    def _pair(self, span: Span, *parts: Sexp) -> Sexp:
        return _form("tuple", parts[2], span, parts[1], parts[3])

    def _ascription(self, span: Span, *parts: Sexp) -> Sexp:
        return _form("ann", parts[2], span, parts[1], parts[3])

    def _listed(self, span: Span, *parts: Sexp) -> Sexp:
        return _form("list" if len(parts) > 2 else "nil", parts[0], span, *parts[1:-1:2])

    def _type_group(self, span: Span, *parts: Sexp) -> Sexp:
        return Sexp(SYMBOL, "", span)

    def _type(self, span: Span, *parts: Sexp) -> Sexp:
        try:
            return Sexp(LITERAL, Type.parse(span.text.replace("‘", "'").replace("’", "'")), span)
        except ParseError as error:
            raise error.at(span) from None


class _Fed(Lexer):
    """The reader hands the parser its tokens itself."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, *_: Any) -> Any:
        return iter(())


@cache
def parser_of(language: type) -> Lark:
    terminals = terminals_of(language)

    def symbol(op: Operation, word: str) -> str:
        if word not in op.positions:
            return terminals[word]
        role = op.parameters[op.positions[word]].role
        return {Role.TERM: "expression", Role.DATA: "atom"}.get(role, "NAME")

    forms = [
        f"| {' '.join(symbol(op, word) for word in words)} -> form{i}"
        for i, (op, words) in enumerate(notation_of(language).forms)
    ]
    declared = " ".join(sorted(set(terminals.values())))
    grammar = _GRAMMAR.format(forms="\n    ".join(forms), terminals=declared)
    options: dict[str, Any] = {"transformer": _Builder(language), "maybe_placeholders": False}
    try:
        return Lark(grammar, parser="lalr", start="expression", lexer=_Fed, **options)
    except GrammarError as error:
        raise ParseError(f"the infix forms of {language.__name__} clash: {error}") from None
