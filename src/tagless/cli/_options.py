"""The options that every command with a language or a program takes."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from typing import NamedTuple

import click

from ..advice import Setting
from ..core import Limits, Source, Span, Term
from ..lowering import checked
from ..runtime import kinds_of, shorten, using, values_in_infix
from ..syntax import (
    INFIX_BY_LINE,
    PLAI_SPELLINGS,
    SyntaxChoice,
    checked_source,
    parse,
    rebound,
    text_of_file,
)
from ..terms import all_names
from ._adopting import adopt_algebras
from ._advising import advising
from ._input import read_file
from ._loading import LANGUAGE_NAMES, load_language
from ._machine_code import CodeRequest, read_machine_code
from ._reporting import (
    as_tagless_error,
    plain_warnings,
    report,
    warnings_on_success,
    with_its_notes,
)
from ._syntaxes import MACHINE_CODE, syntax_named, syntax_of_file

Command = Callable[..., None]
Decorator = Callable[[Command], Command]

_DEFAULTS = Limits()
_TITLE_WIDTH = 100


class Request(NamedTuple):
    """A program as the command line gave it."""

    term: Term
    language: type
    syntax: SyntaxChoice
    limits: Limits

    def checked(self) -> "Request":
        """The same, once the program has passed the checks of its language."""
        with warnings_on_success():
            return self._replace(term=checked(self.term))

    @property
    def title(self) -> str:
        return "an empty program" if self.term.span is None else _title(self.term.span.source)


def _title(source: Source) -> str:
    """For a page: the name of the file, or else the start of the text."""
    is_file = not source.name.startswith("<")
    return source.name if is_file else shorten(iter(source.text), _TITLE_WIDTH)


def stacked(*decorators: Decorator) -> Decorator:
    """One decorator that does what these do when they are written one above the other."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def _limit_option(flag: str, default: int | None, help: str) -> Decorator:
    shown = "off" if default is None else True
    return click.option(
        flag, type=click.IntRange(0), metavar="N", default=default, show_default=shown, help=help
    )


def _choose_values(context: click.Context, _option: click.Parameter, notation: str) -> None:
    if notation == "infix":
        context.with_resource(values_in_infix())


values_option: Decorator = click.option(
    "--values",
    type=click.Choice(["sexp", "infix"]),
    default="sexp",
    expose_value=False,
    callback=_choose_values,
    help="How results and errors show a value: (1 #t), or [1, true].",
)


def _checked_seconds(
    _context: click.Context, _option: click.Parameter, seconds: float | None
) -> float | None:
    if seconds is not None and not seconds >= 0:  # which refuses a NaN too
        raise click.BadParameter(f"{seconds:g} is not a time of 0 seconds or more.")
    return seconds


def takes_language(
    max_steps: int | None = None,
    max_size: int | None = None,
    max_seconds: float | None = None,
    *,
    takes_code: bool = False,
) -> Decorator:
    """The command gets a ``language``, ``limits``, and the ``syntax`` if one was named."""
    ours = "sexp, infix, secd (machine code)" if takes_code else "sexp, infix"
    return stacked(
        click.option(
            "--syntax",
            metavar="NAME",
            help=f"{ours}, or one of the language's own. By default the language's, "
            "or else infix for .lam files and sexp for others.",
        ),
        click.option(
            "--language",
            metavar="NAME",
            default="Full",
            help=f"{', '.join(LANGUAGE_NAMES)}, or your own as module:Name.",
        ),
        _limit_option("--max-steps", max_steps, "Stop after this many steps."),
        _limit_option("--max-depth", _DEFAULTS.max_depth, "Stop a recursion deeper than this."),
        _limit_option(
            "--max-size", max_size, "Refuse numbers with more digits, and longer strings."
        ),
        _limit_option("--max-source", _DEFAULTS.max_source, "Refuse a source of more bytes."),
        click.option(
            "--max-seconds",
            type=float,
            default=max_seconds,
            show_default=max_seconds is not None,
            callback=_checked_seconds,
            metavar="SECONDS",
            help="Stop after this much time. Waiting for input does not count.",
        ),
        partial(_loading_the_language, takes_code=takes_code),
    )


def _loading_the_language(command: Command, takes_code: bool) -> Command:
    @wraps(command)
    def with_language(
        language: str,
        syntax: str | None,
        max_steps: int | None,
        max_depth: int | None,
        max_size: int | None,
        max_source: int | None,
        max_seconds: float | None,
        **others: object,
    ) -> None:
        limits = Limits(max_steps, max_depth, max_size, max_source, max_seconds)
        with plain_warnings():
            loaded = load_language(language)
            adopt_algebras(loaded)
            chosen = None if syntax is None else syntax_named(syntax, loaded, takes_code=takes_code)
            with using(kinds_of(loaded)):
                command(language=loaded, syntax=chosen, limits=limits, **others)

    return with_language


def takes_program(
    max_steps: int | None = None,
    max_size: int | None = None,
    max_seconds: float | None = None,
    *,
    runs_it: bool = False,
    takes_code: bool = False,
    before_reading: Decorator = lambda command: command,
) -> Decorator:
    """The command's first argument becomes a `Request`. A fault in the program exits with 1.

    Only a command that ``runs_it`` warns of free variables. The others work on open terms too.
    One that ``takes_code`` gets a `CodeRequest` for ``--syntax secd``.
    """
    return stacked(
        click.argument("file", required=False),
        click.option("-e", "text", metavar="TEXT", help="The program, in place of FILE or -."),
        click.option("--each-line", is_flag=True, help="In infix, each line is a form of its own."),
        takes_language(max_steps, max_size, max_seconds, takes_code=takes_code),
        before_reading,
        partial(_reading_the_program, runs_it=runs_it),
    )


def source_name(file: str | None) -> str:
    if file is None:
        return "<expression>"
    return "<stdin>" if file == "-" else file


def _by_line(syntax: SyntaxChoice) -> SyntaxChoice:
    """S-expressions on two lines are two forms anyway."""
    if syntax not in ("infix", "sexp"):
        raise click.UsageError("--each-line is for --syntax infix")
    return INFIX_BY_LINE if syntax == "infix" else syntax


def _reading_the_program(command: Command, runs_it: bool) -> Command:
    @wraps(command)
    def with_program(
        file: str | None,
        text: str | None,
        each_line: bool,
        syntax: SyntaxChoice | None,
        language: type,
        limits: Limits,
        **others: object,
    ) -> None:
        if (file is None) == (text is None):
            raise click.UsageError("give the program as FILE, as -e TEXT, or as - for stdin")
        name = source_name(file)
        syntax = syntax or syntax_of_file(name, language)
        read_as = _by_line(syntax) if each_line else syntax
        whole = Span(Source("", name), 0, 0)  # blamed for an error that has no place of its own
        try:
            if file is not None:
                text = text_of_file(read_file(file, limits), name, limits)
            if syntax == MACHINE_CODE:
                source = checked_source(text or "", name, limits)
                code = read_machine_code(source, language)
                command(CodeRequest(code, limits, _title(source)), **others)
            else:
                term = parse(text or "", language, syntax=read_as, name=name, limits=limits)
                whole = term.span or whole
                is_dynamic = others.get("scope") == "dynamic"
                if is_dynamic:  # a name that is bound anywhere may then be bound everywhere
                    term = rebound(term, all_names(term).intersection(PLAI_SPELLINGS), language)
                setting = Setting(language, syntax, [term], has_dynamic_scope=is_dynamic)
                with advising(setting, warns=runs_it):
                    command(Request(term, language, syntax, limits), **others)
            sys.stdout.flush()  # here, a closed pipe is still Click's to handle
            return
        except Exception as error:
            message = with_its_notes(as_tagless_error(error, language).at(whole))
        report(message)
        sys.exit(1)

    return with_program
