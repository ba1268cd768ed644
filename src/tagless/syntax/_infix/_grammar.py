"""The grammar of the infix syntax, to which a language adds its keyword forms.

Operators are read as a flat row and grouped afterwards, so a feature can add any precedence. A
form that is open to the right, such as a function, comes only last in a row.
"""

from collections.abc import Iterator
from functools import cache

from lark import Lark, Token
from lark.exceptions import GrammarError
from lark.lexer import Lexer

from ...core import ParseError
from ...signatures import Role
from ._notation import KeywordForm, notation_of
from ._rules import rule_name, transformer_for
from ._tokens import terminals_of

_GRAMMAR = """
file: form? (SEPARATOR form?)*
?form: expression | definition
definition: (LET | LETREC | LET REC) (bindings | local definition)
expression: (operand operator)* (operand | opened)
?operator: sign | MINUS
?sign: OPERATOR | STAR | EQUALS
?operand: application | (NOT | MINUS) operand -> prefixed
?opened: open | (NOT | MINUS) opened -> prefixed | atom+ function -> application
application: atom+
?open: function
    | LET local expression -> let
    | (LETREC | LET REC) local expression -> letrec
    | REC binder (DOT | ARROW) expression -> rec
    | IF expression THEN expression ELSE expression -> conditional
    | NAME BECOMES expression -> assignment
    {forms}
function: LAMBDA parameter+ (DOT | ARROW) expression
    | LAMBDA parameter+ function -> chained_function
    | LAMBDA NAME COLON type DOT expression -> typed_function
local: bindings IN | _row SEMICOLON IN -> bindings
bindings: _row | BEGIN [_row [COMMA | SEMICOLON]] END
_row: binding | _row (COMMA | SEMICOLON) binding
binding: binder parameter* EQUALS expression
?binder: NAME | UNIT
?parameter: binder | OPEN NAME COLON type CLOSE -> typed_parameter
?atom: NAME | LITERAL | UNIT -> unit
    | OPEN expression (SEMICOLON expression)* CLOSE -> parenthesised
    | OPEN expression COMMA expression CLOSE -> pair
    | OPEN expression COLON type CLOSE -> ascription
    | OPEN (operator | NOT) CLOSE -> section
    | OPEN sign atom+ CLOSE -> sign_first
    | LEFT [expression (COMMA expression)*] RIGHT -> listed
type: type_part+
?type_part: NAME | VARIABLE | ARROW | STAR | OPEN type_part+ (COMMA type_part+)* CLOSE -> type_group
%declare {terminals}
"""
_WITHOUT_A_SPELLING = ("NAME", "LITERAL", "UNIT", "VARIABLE", "SEPARATOR")
"""Or, in the case of ``;;``, with one that a feature may have taken."""
_SYMBOL_FOR = {
    Role.TERM: "expression",
    Role.DATA: "atom",
    Role.BINDER: "NAME",
    Role.REFERENCE: "NAME",
}


class _NoLexer(Lexer):
    """We hand the parser its tokens ourselves."""

    def __init__(self, _settings: object) -> None:
        pass

    def lex(self, *_states: object) -> Iterator[Token]:
        return iter(())


@cache
def parser_of(language: type) -> Lark:
    notation = notation_of(language)
    terminals = terminals_of(language)
    alternatives = [
        f"| {_symbols(form, terminals)} -> {rule_name(index)}"
        for index, form in enumerate(notation.forms)
    ]
    declared = " ".join(sorted({*terminals.values(), *_WITHOUT_A_SPELLING}))
    try:
        return Lark(
            _GRAMMAR.format(forms="\n    ".join(alternatives), terminals=declared),
            parser="lalr",
            start="file",
            lexer=_NoLexer,
            transformer=transformer_for(notation),
            maybe_placeholders=False,
        )
    except GrammarError as error:
        raise ParseError(f"the infix forms of {language.__name__} clash: {error}") from None


def _symbols(form: KeywordForm, terminals: dict[str, str]) -> str:
    roles = {parameter.name: parameter.role for parameter in form.op.parameters}
    symbols = [
        _SYMBOL_FOR[roles[word]] if word in roles else terminals[word] for word in form.words
    ]
    return " ".join(symbols)
