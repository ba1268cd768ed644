"""The options that every command with a program takes, and how its errors are reported."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple

import click

from ..base import failure, is_ours
from ..core import HostError, Limits, Source, Span, TaglessError, Term
from ..runtime import kinds_of, out_of_memory, shorten, using
from ..syntax import SyntaxChoice, parse, parse_bytes
from ._adopting import adopt_algebras
from ._loading import LANGUAGE_NAMES, load_language
from ._syntaxes import syntax_named, syntax_of_file
from ._warnings import plain_warnings

Command = Callable[..., None]

_DEFAULTS = Limits()


class Request(NamedTuple):
    """A program as the command line gave it."""

    term: Term
    language: type
    syntax: SyntaxChoice
    limits: Limits

    @property
    def title(self) -> str:
        source = self.term.span and self.term.span.source
        if not source:
            return "an empty program"
        return shorten(iter(source.text), 100) if source.name.startswith("<") else source.name


def _limit(flag: str, default: int | None, help: str) -> Callable[[Command], Command]:
    shown = "off" if default is None else True
    return click.option(
        flag, type=click.IntRange(0), metavar="N", default=default, show_default=shown, help=help
    )


def language_options(
    max_steps: int | None, max_size: int | None = None
) -> Callable[[Command], Command]:
    """Adds the syntax, the language and the limits. The command gets the limits as one value."""
    options = [
        click.option(
            "--syntax",
            metavar="NAME",
            help="sexp, infix, or one of the language's own. By default the language's, "
            "or else infix for .lam files and sexp for others.",
        ),
        click.option(
            "--language",
            metavar="NAME",
            default="Full",
            help=f"{', '.join(LANGUAGE_NAMES)}, or your own as module:Name.",
        ),
        _limit("--max-steps", max_steps, "Stop after this many steps."),
        _limit("--max-depth", _DEFAULTS.max_depth, "Stop a recursion deeper than this."),
        _limit("--max-size", max_size, "Refuse numbers with more digits, and longer strings."),
        _limit("--max-source", _DEFAULTS.max_source, "Refuse a source of more bytes."),
    ]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_limits(language: str, syntax: str | None, **given: Any) -> None:
            limits = Limits(*(given.pop(name) for name in Limits._fields))
            with plain_warnings():
                loaded = load_language(language)
                adopt_algebras(loaded)
                chosen = None if syntax is None else syntax_named(syntax, loaded)
                with using(kinds_of(loaded)):
                    command(language=loaded, syntax=chosen, limits=limits, **given)

        decorated: Command = with_limits
        for option in reversed(options):
            decorated = option(decorated)
        return decorated

    return decorate


def fault_of(language: type, error: Exception) -> TaglessError:
    """Sugar, clauses and rules are a user's own code, which may fail in any way."""
    if is_ours(language) or isinstance(error, click.ClickException | BrokenPipeError | EOFError):
        raise error
    return HostError(failure(f"the language {language.__name__}", error))


def read_file(path: str, limits: Limits) -> bytes:
    """At most a little more than the limit: the file may be endless."""
    data = bytearray()
    try:
        with click.open_file(path, "rb") as file:
            while len(data) <= (limits.max_source or 0) and (block := file.read(1 << 20)):
                data += block
            return bytes(data)
    except OSError as error:
        raise click.UsageError(f"cannot read {path}: {error.strerror}") from None


def takes_program(
    max_steps: int | None = None, max_size: int | None = None
) -> Callable[[Command], Command]:
    """The command's first argument becomes a `Request`. A fault in the program exits with 1."""

    def decorate(command: Command) -> Command:
        @click.argument("file", required=False)
        @click.option("-e", "text", metavar="TEXT", help="The program, in place of FILE or -.")
        @language_options(max_steps, max_size)
        @wraps(command)
        def with_program(
            file: str | None,
            text: str | None,
            syntax: SyntaxChoice | None,
            language: type,
            limits: Limits,
            **options: Any,
        ) -> None:
            if (file is None) == (text is None):
                raise click.UsageError("give the program as FILE, as -e TEXT, or as - for stdin")
            name = "<expression>" if file is None else "<stdin>" if file == "-" else file
            syntax = syntax or syntax_of_file(name, language)
            whole: Span | None = Span(Source("", name), 0, 0)
            try:
                if file is None:
                    term = parse(text or "", language, syntax=syntax, name=name, limits=limits)
                else:
                    data = read_file(file, limits)
                    term = parse_bytes(data, language, syntax=syntax, name=name, limits=limits)
                whole = term.span or whole
                command(Request(term, language, syntax, limits), **options)
                sys.stdout.flush()  # here, a closed pipe is still Click's to handle
                return
            except TaglessError as error:
                report = error.at(whole).report()
            except MemoryError:
                report = out_of_memory().at(whole).report()
            except Exception as error:
                report = fault_of(language, error).at(whole).report()
            sys.stdout.flush()
            print(report, file=sys.stderr)
            sys.exit(1)

        return with_program

    return decorate
