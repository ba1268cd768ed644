"""``tagless repl``."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import click

from ..core import Limits, ParseError
from ..engines import DEFAULT_ENGINE, ENGINES
from ..syntax import SyntaxChoice, syntax_of
from ._conversation import Conversation
from ._options import takes_language, values_option
from ._reporting import report


def _read_piped(conversation: Conversation) -> str:
    """Lines of standard input, until they make a whole input."""
    text = ""
    while line := conversation.input.read_line():
        text += line
        if not conversation.is_complete(text):
            continue
        if not conversation.is_continued(text, conversation.input.line_ahead()):
            break
    if not text:
        raise EOFError
    return text


@click.command("repl")
@takes_language()
@click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    help=f"By default the language's own, or {DEFAULT_ENGINE}.",
)
@values_option
def repl_command(
    language: type, limits: Limits, syntax: SyntaxChoice | None, engine: str | None
) -> None:
    """Read, evaluate and print, with definitions that persist."""
    conversation = Conversation(language, syntax_of(language, syntax), engine, limits)
    read: Callable[[], str] = partial(_read_piped, conversation)
    if sys.stdin.isatty():
        from ._prompt import line_editor, prompting

        print(f"tagless, with the language {language.__name__}. Type :help for the commands.")
        read = prompting(line_editor(conversation))
    try:
        while True:
            with suppress(KeyboardInterrupt):
                conversation.respond(read())
                sys.stdout.flush()
    except EOFError:
        return
    except ParseError as error:  # the input is not text at all
        report(error.report())
        sys.exit(1)
