"""From tokens to a tree, or to an error that says what could have come next."""

from itertools import islice

from lark import Token, UnexpectedToken
from lark.parsers.lalr_analysis import Shift
from lark.parsers.lalr_parser_state import ParserState

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import Sexp, shortened
from ._grammar import parser_of
from ._tokens import terminals_of, tokens

_END = "$END"
"""Lark's terminal for the end of the text."""


def tree_of(source: Source, language: type) -> Sexp | None:
    """``None`` for a text without tokens."""
    parser = parser_of(language).parse_interactive("")
    token = None
    accepted = 0
    try:
        for token in tokens(source, language):
            parser.feed_token(token)
            accepted += 1
        if token is None:
            return None
        tree: Sexp = parser.feed_token(Token(_END, ""))
    except UnexpectedToken as error:
        assert token is not None
        wanted = _described(_terminals_after(accepted, source, language), language)
        start = token.start_pos or 0
        end = token.end_pos or 0
        if error.token.type == _END:
            message = f"syntax error: expected {wanted}, found the end"
            raise IncompleteInput(message, Span(source, end, end)) from None
        message = f"syntax error: expected {wanted}, found `{shortened(token)}`"
        raise ParseError(message, Span(source, start, end)) from None
    return tree


def _terminals_after(count: int, source: Source, language: type) -> set[str]:
    """What may follow the first ``count`` tokens.

    The parser's own list is too short once it has reduced, and too long before, so try each.
    """
    parser = parser_of(language).parse_interactive("")
    for token in islice(tokens(source, language), count):
        parser.feed_token(token)
    state = parser.parser_state
    terminals = [symbol for symbol in state.parse_conf.states[state.position] if symbol.isupper()]
    return {terminal for terminal in terminals if _takes(state, terminal)}


def _takes(parser: "ParserState[int]", terminal: str) -> bool:
    """Run the parser's table on a copy of its stack, until it shifts ``terminal`` or is stuck."""
    table = parser.parse_conf.states
    stack = list(parser.state_stack)
    while True:
        if terminal == _END and stack[-1] == parser.parse_conf.end_state:
            return True
        if terminal not in table[stack[-1]]:
            return False
        action, rule = table[stack[-1]][terminal]
        if action is Shift:
            return True
        del stack[len(stack) - len(rule.expansion) :]
        _shift, next_state = table[stack[-1]][rule.origin.name]
        stack.append(next_state)


def _described(terminals: set[str], language: type) -> str:
    """A list for a person, in which one phrase covers all the ways to begin an expression."""
    wanted = []
    covered = {"UNIT"}
    if "OPERATOR" in terminals:
        wanted.append("an operator")
        covered |= {"OPERATOR", "MINUS", "STAR", "EQUALS", "BECOMES"}
    if "LITERAL" in terminals:
        wanted.append("an expression")
        covered |= {"LITERAL", "NAME", "OPEN", "LEFT", "LAMBDA", "NOT", "MINUS"}
    if "LET" in terminals:
        covered |= {"LET", "LETREC", "REC", "IF"}
    spelled = {terminal: f"`{text}`" for text, terminal in terminals_of(language).items()}
    spelled |= {_END: "the end", "NAME": "a name", "VARIABLE": "a type"}
    wanted += sorted(spelled[terminal] for terminal in terminals - covered)
    *others, last = wanted
    return f"{', '.join(others)} or {last}" if others else last
