"""Reading and printing a program, in whichever syntax is asked for.

The infix syntax is imported when it is first used: its parser needs Lark, which is slow to load.
"""

from collections.abc import Iterable

from ..base import Hook, guess_encoding, loading
from ..core import Limits, Program, Source, Span, TaglessError, Term
from ..runtime import kinds_of, using
from ..terms import language_of
from ..textbook import Full
from ._decoding import decoded, refuse_wxme
from ._own import print_own, read_own
from ._reifying import reify
from ._sexp import print_sexp, read_sexp
from ._syntaxes import INFIX_BY_LINE, Syntax, SyntaxChoice, syntax_of

ADVISE: "Hook[[TaglessError, type, SyntaxChoice], None]" = Hook()
"""Filled by `tagless`, which loads the advice only when it is needed."""

_USUAL_LIMITS = Limits()
_EXCERPT_SIZE = 80
"""How many bytes of a file that is too long are shown in the error."""


def parse(
    text: str,
    language: type = Full,
    *,
    syntax: Syntax | str | None = None,
    name: str = "<string>",
    bound: Iterable[str] = (),
    limits: Limits | None = None,
) -> Term:
    """Read the text of a program as a `Term`.

    ``syntax`` is ``"sexp"``, ``"infix"`` or one of the language's own; by default the language's.
    ``name`` is what errors call the text. The names in ``bound`` are variables even if they spell
    a keyword. Of the ``limits``, only ``max_source`` applies.

    Bad syntax is a `ParseError`, and a form that ``language`` lacks an `UnsupportedFeature`.

    >>> parse("(+ x 1)")
    add(var('x'), num(1))
    """
    source = checked_source(text, name, limits)
    syntax = syntax_of(language, syntax)
    try:
        with using(kinds_of(language)), loading(source):
            return read(source, language, syntax, bound)
    except TaglessError as error:
        if error._about:
            ADVISE.call(error, language, syntax)
        raise


def read(source: Source, language: type, syntax: SyntaxChoice, bound: Iterable[str]) -> Term:
    if isinstance(syntax, Syntax):
        return read_own(syntax, source, language, bound)
    if syntax in ("infix", INFIX_BY_LINE):
        from ._infix import read_infix

        return read_infix(source, language, bound, by_line=syntax == INFIX_BY_LINE)
    return read_sexp(source, language, bound)


def parse_bytes(
    data: bytes,
    language: type = Full,
    *,
    syntax: Syntax | str | None = None,
    name: str = "<bytes>",
    bound: Iterable[str] = (),
    limits: Limits | None = None,
) -> Term:
    """Read a program from the contents of a file, in UTF-8, UTF-16, UTF-32 or Windows-1252.

    The encoding is guessed. A stray byte in UTF-8 is read as Windows-1252, with a `ProgramWarning`.
    The other parameters are those of `parse`.

    >>> parse_bytes("(+ x 1)".encode("utf-16"))
    add(var('x'), num(1))
    """
    text = text_of_file(data, name, limits)
    return parse(text, language, syntax=syntax, name=name, bound=bound, limits=limits)


def checked_source(text: str, name: str, limits: Limits | None) -> Source:
    source = Source(text, name)
    refuse_wxme(text, name)
    _check_size(len(text), source, limits)
    return source


def text_of_file(data: bytes, name: str, limits: Limits | None) -> str:
    excerpt = data[:_EXCERPT_SIZE].decode("ascii", "replace")
    refuse_wxme(excerpt, name)
    _check_size(len(data), Source(excerpt, name), limits)
    return decoded(data, guess_encoding(data), name)


def _check_size(size: int, source: Source, limits: Limits | None) -> None:
    limits = limits or _USUAL_LIMITS
    if limits.max_source is not None and size > limits.max_source:
        raise limits.exceeded("max_source", Span(source, 0, 0))


def show(
    program: Program,
    language: type | None = None,
    *,
    syntax: Syntax | str | None = None,
    width: int | None = 80,
) -> str:
    """A program as text that `parse` reads back, in lines of at most ``width`` where possible.

    With ``width=None`` it is one line. ``language`` defaults to the one that the program was read
    or built in, and ``syntax`` to that language's.

    If a language's own syntax has no printer, or that lacks a form, the text is an s-expression.

    >>> show(lambda g: g.app(g.fun("x", g.var("x")), g.num(1)))
    '((lambda (x) x) 1)'
    """
    term = reify(program, language)
    language = language or language_of(term) or Full
    syntax = syntax_of(language, syntax)
    with using(kinds_of(language)):
        if isinstance(syntax, Syntax) and (text := print_own(syntax, term, width)) is not None:
            return text
    with using(kinds_of(language).for_source):
        return _printed(term, language, syntax, width)


def _printed(term: Term, language: type, syntax: SyntaxChoice, width: int | None) -> str:
    if syntax == "infix":
        from ._infix import print_infix

        return print_infix(term, language, width)
    return print_sexp(term, language, width)
