"""What the REPL does with each input."""

import sys
from typing import Any

import click

from ..core import (
    IncompleteInput,
    Limits,
    ParseError,
    Runtime,
    TaglessError,
    Term,
    engine_of,
    signature,
)
from ..engines import ENGINES
from ..lowering import build
from ..runtime import out_of_memory
from ..stepping import DEFAULT_MAX_STEPS
from ..syntax import RESERVED, Syntax, SyntaxChoice, keywords, name_of_syntax, parse, parse_bytes
from ._engines import Choice, make_engine
from ._options import Request, fault_of, read_file
from ._run import ask_terminal
from ._syntaxes import syntax_named, syntax_of_file
from ._trace import STEPPERS, print_table, trace_of
from ._type import print_types
from ._workspace import Workspace

COMMANDS = {
    "type": "EXPRESSION  print its type",
    "trace": "EXPRESSION  print the states of the current machine, or else of secd",
    "engine": f"[NAME]  show or change the engine: {', '.join(ENGINES)}",
    "syntax": "[NAME]  show or change the syntax: sexp, infix, or one of the language's own",
    "load": "FILE  run a file, and keep its definitions",
    "help": " list these commands",
    "quit": " leave; so does Ctrl-D",
}


def _split(text: str) -> tuple[str, str]:
    """The command, if there is one, and the rest."""
    words = text.split(maxsplit=1)
    return (words[0], "".join(words[1:])) if text.lstrip().startswith(":") else ("", text)


class Conversation:
    def __init__(
        self, language: type, syntax: SyntaxChoice, engine: str | None, limits: Limits
    ) -> None:
        self._language, self._limits = language, limits
        own = None if engine else engine_of(language)
        self.syntax, self.engine = syntax, type(own).__name__ if own else engine or "monadic"
        self._runtime = Runtime(limits, ask=ask_terminal)
        self._workspace = Workspace(self._runtime, own or make_engine(self.engine, Choice()))

    def words(self) -> list[str]:
        if isinstance(self.syntax, Syntax):
            known = [*signature(self._language).primitives]
        else:
            known = [*keywords(self._language), *RESERVED]
        builtin = (word for word in known if word[0] != "#")
        commands = (f":{name}" for name in COMMANDS)
        return sorted({*builtin, *self._workspace.definitions, *commands, *ENGINES})

    def _parse(self, text: str) -> Term:
        options: dict[str, Any] = {"bound": self._workspace.definitions, "limits": self._limits}
        return parse(text, self._language, syntax=self.syntax, name="<input>", **options)

    def _read(self, text: str) -> Term:
        """In infix, a ``let`` without ``in`` is a definition."""
        try:
            return self._parse(text)
        except IncompleteInput as incomplete:
            if self.syntax != "infix":
                raise
            try:
                term, definitions = self._parse(text + "\nin ()"), list[tuple[str, Term]]()
            except ParseError:
                raise incomplete from None
            while term.op.written_as in ("let", "letrec"):
                names, values, rest = term.args
                definitions += (
                    zip(names, values, strict=True)
                    if term.op.written_as == "letrec"
                    else [(names, values)]
                )
                term = rest
            if term.op.written_as != "void":
                raise
            return build("module", [n for n, _ in definitions], [v for _, v in definitions], term)

    def is_complete(self, text: str) -> bool:
        command, rest = _split(text)
        try:
            if command in ("", ":type", ":trace") and rest.strip():
                self._read(rest)
        except TaglessError as error:
            return not isinstance(error, IncompleteInput)
        except TypeError:
            pass  # a mistake in the language's notation, which `respond` reports
        return True

    def respond(self, text: str) -> None:
        """Raises `EOFError` to end the conversation. Nothing else ends it."""
        if not text.strip():
            return
        command, rest = _split(text)
        try:
            if not command:
                self._runtime.print_result(self._workspace.run(self._read(text)))
            elif len(matches := [name for name in COMMANDS if name.startswith(command[1:])]) == 1:
                getattr(self, f"_{matches[0]}")(rest.strip())
            else:
                raise click.UsageError(f"there is no command {command}: try :help")
            return
        except TaglessError as error:
            report = error.report()
        except click.UsageError as error:
            report = error.message
        except MemoryError:
            report = out_of_memory().report()
        except Exception as error:
            report = fault_of(self._language, error).report()
        except KeyboardInterrupt:
            report = "interrupted"
        sys.stdout.flush()
        print(report, file=sys.stderr)

    def _request(self, text: str, limits: Limits) -> Request:
        term = self._workspace.with_definitions(self._read(text))
        return Request(term, self._language, self.syntax, limits)

    def _type(self, text: str) -> None:
        print_types(self._request(text, self._limits))

    def _trace(self, text: str) -> None:
        limits = self._limits._replace(max_steps=self._limits.max_steps or DEFAULT_MAX_STEPS)
        engine = self.engine if self.engine in STEPPERS else "secd"
        print_table(trace_of(self._request(text, limits), Choice(engine)))

    def _engine(self, name: str) -> None:
        if name and name not in ENGINES:
            raise click.UsageError(f"there is no engine {name}: choose from {', '.join(ENGINES)}")
        if name and name != self.engine:
            self.engine = name
            self._workspace.switch(make_engine(name, Choice()))
            if lost := self._workspace.undefined():
                print(f"this engine could not define {', '.join(lost)}", file=sys.stderr)
        print(f"engine: {self.engine}")

    def _syntax(self, name: str) -> None:
        if name:
            self.syntax = syntax_named(name, self._language)
        print(f"syntax: {name_of_syntax(self.syntax)}")

    def _load(self, path: str) -> None:
        is_own = isinstance(self.syntax, Syntax)
        syntax = self.syntax if is_own else syntax_of_file(path, self._language)
        options: dict[str, Any] = {"bound": self._workspace.definitions, "limits": self._limits}
        term = parse_bytes(
            read_file(path, self._limits), self._language, syntax=syntax, name=path, **options
        )
        self._runtime.print_result(self._workspace.run(term))

    def _help(self, _: str) -> None:
        print("\n".join(f":{name} {text}" for name, text in COMMANDS.items()))

    def _quit(self, _: str) -> None:
        raise EOFError
