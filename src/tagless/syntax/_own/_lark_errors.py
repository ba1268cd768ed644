"""Lark's exceptions as errors with a place in the source, for the readers that use Lark."""

from lark.exceptions import UnexpectedCharacters, UnexpectedEOF, UnexpectedToken, VisitError

from ...core import IncompleteInput, ParseError, Source, Span
from .._sexp import describe_character
from .._shared import shortened

_MOST_LISTED = 4  # a longer list of what was expected helps nobody


def translated(error: BaseException, source: Source) -> BaseException:
    """An exception that is not Lark's stays as it is."""
    while isinstance(error, VisitError):
        error = error.orig_exc
    if isinstance(error, UnexpectedCharacters):
        start = error.pos_in_stream or 0
        shown = f"`{error.char}`" if error.char.isprintable() else describe_character(error.char)
        return ParseError(f"unexpected character {shown}", Span(source, start, start + 1))
    if isinstance(error, UnexpectedEOF):
        return _incomplete(source, "")
    if not isinstance(error, UnexpectedToken):
        return error
    if error.token.type == "$END":
        return _incomplete(source, _wanted(error))
    start = error.pos_in_stream or 0
    span = Span(source, start, start + len(error.token))
    return ParseError(_message(_wanted(error), f"`{shortened(error.token)}`"), span)


def _incomplete(source: Source, wanted: str) -> IncompleteInput:
    end = len(source.text.rstrip())
    message = _message(wanted, "the end") if wanted else "syntax error: the text ends too early"
    return IncompleteInput(message, Span(source, end, end))


def _message(wanted: str, found: str) -> str:
    if wanted:
        return f"syntax error: expected {wanted}, found {found}"
    return f"syntax error: unexpected {found}"


def _wanted(error: UnexpectedToken) -> str:
    """The terminals that could have come next, if they are few."""
    parser = error.interactive_parser
    if parser is None or not 0 < len(error.accepts) <= _MOST_LISTED:
        return ""
    lexer = parser.lexer_thread.lexer
    lexer = getattr(lexer, "root_lexer", lexer)  # a contextual lexer is made of plain ones
    terminals = getattr(lexer, "terminals_by_name", {})

    def spelled(name: str) -> str:
        if name == "$END":
            return "the end"
        if name in terminals and terminals[name].pattern.type == "str":
            return f"`{terminals[name].pattern.value}`"
        return name

    return " or ".join(sorted(map(spelled, error.accepts)))
