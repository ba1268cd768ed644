"""What the REPL does with each input."""

import io
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, redirect_stdout, suppress
from typing import NamedTuple

import click

from ..advice import Setting
from ..base import visible
from ..core import Limits, Runtime, TaglessError, Term, Value, engine_of, signature, subterms
from ..engines import DEFAULT_ENGINE, ENGINES, TRACEABLE_ENGINES, engine_named
from ..lowering import as_checked, top_level_of
from ..stepping import DEFAULT_MAX_STEPS
from ..syntax import RESERVED, Syntax, SyntaxChoice, keywords, name_of_syntax
from ._advising import advising
from ._engines import Choice
from ._history import statements_position
from ._input import StandardInput
from ._options import Request
from ._reader import Reader
from ._reclaiming import definitions_to_repeat
from ._reporting import as_tagless_error, report, with_its_notes
from ._syntaxes import syntax_named
from ._trace import DEFAULT_MACHINE, print_table, trace_of
from ._type import print_types, print_types_of_statements
from ._workspace import Workspace

_EXPRESSION = "EXPRESSION"
_STARTS_WITH_IN = re.compile(r"\s*in(?![\w'?])")


class _Let(NamedTuple):
    """An infix input that was run as a definition, but whose ``in`` may be yet to come."""

    text: str
    take_back: Callable[[], None]


class _Command(NamedTuple):
    action: Callable[[str], None]
    argument: str
    help: str


class _Echoing(Runtime):
    """A value is the REPL's answer, and not the program's output. A symbol may hold anything."""

    def print_result(self, value: Value) -> None:
        with redirect_stdout(io.StringIO()) as echo:
            super().print_result(value)
        self.write(visible(echo.getvalue()))


def _split(text: str) -> tuple[str, str]:
    """The command, if there is one, and the rest."""
    if not text.lstrip().startswith(":"):
        return "", text
    command, *rest = text.split(maxsplit=1)
    return command, rest[0] if rest else ""


def _is_a_top_level(term: Term) -> bool:
    """Whether its subterms are the statements of a ``program`` or a ``script``."""
    if statements_position(term) is None:
        return False
    with suppress(TaglessError):  # which inference reports in its own way
        return top_level_of(as_checked(term)) is not None
    return False


class Conversation:
    """One sitting at the REPL: its definitions, and its current engine and syntax."""

    def __init__(
        self, language: type, syntax: SyntaxChoice, engine: str | None, limits: Limits
    ) -> None:
        self._language = language
        self._limits = limits
        self.input = StandardInput()
        self._runtime = _Echoing(limits, ask=self.input.ask)
        own_engine = None if engine else engine_of(language)
        if own_engine:
            self._engine_name = type(own_engine).__name__
            self._workspace = Workspace(self._runtime, own_engine)
        else:
            self._engine_name = engine or DEFAULT_ENGINE
            self._workspace = Workspace(self._runtime, engine_named(self._engine_name))
        self._reader = Reader(language, syntax, limits, self._workspace.definitions)
        self._last_let: _Let | None = None
        self._inputs: list[Term] = []
        """An error may be in any of them."""
        self._assigned: set[str] = set()
        self._commands = {
            ":type": _Command(self._type, _EXPRESSION, "print its type"),
            ":trace": _Command(
                self._trace,
                _EXPRESSION,
                f"print the states of the current machine, or else of {DEFAULT_MACHINE}",
            ),
            ":engine": _Command(
                self._engine, "[NAME]", f"show or change the engine: {', '.join(ENGINES)}"
            ),
            ":syntax": _Command(
                self._syntax,
                "[NAME]",
                "show or change the syntax: sexp, infix, or one of the language's own",
            ),
            ":load": _Command(self._load, "FILE", "run a file, and keep its definitions"),
            ":help": _Command(self._help, "", "list these commands"),
            ":quit": _Command(self._quit, "", "leave; so does Ctrl-D"),
        }

    def words(self) -> list[str]:
        """What the line editor may complete."""
        if isinstance(self._reader.syntax, Syntax):
            known = [*signature(self._language).primitives]
        else:
            known = [*keywords(self._language), *RESERVED]
        builtin = [word for word in known if not word.startswith("#")]
        return sorted({*builtin, *self._workspace.names(), *self._commands, *ENGINES})

    def is_complete(self, text: str) -> bool:
        """Whether to respond to ``text`` now, or to wait for another line."""
        name, rest = _split(self._with_its_let(text))
        command = self._commands.get(name)
        has_expression = command.argument == _EXPRESSION if command else not name
        if has_expression and rest.strip():
            return self._reader.is_complete(rest)
        return True

    def is_continued(self, text: str, line: str) -> bool:
        """Whether ``line`` can only be more of ``text``, which is complete without it."""
        if _split(text)[0] or _split(line)[0]:
            return False
        return self._reader.is_continued(self._with_its_let(text), line)

    def _with_its_let(self, text: str) -> str:
        if self._last_let and _STARTS_WITH_IN.match(text):
            return self._last_let.text.removesuffix("\n") + "\n" + text
        return text

    def respond(self, text: str) -> None:
        """Raises `EOFError` to end the conversation. Nothing else ends it."""
        if not text.strip():
            return
        name, rest = _split(text)
        try:
            if name:
                self._last_let = None
                self._command_named(name).action(rest.strip())
            else:
                self._run_input(text)
            return
        except click.UsageError as error:
            message = error.message
        except Exception as error:
            message = with_its_notes(as_tagless_error(error, self._language))
        except KeyboardInterrupt:
            message = "interrupted"
        finally:
            self._reader.forget()
        report(message)

    def _command_named(self, prefix: str) -> _Command:
        """Any beginning of a command's name will do, if no other name begins so."""
        matches = [name for name in self._commands if name.startswith(prefix)]
        if len(matches) != 1:
            raise click.UsageError(f"there is no command {prefix}: try :help")
        return self._commands[matches[0]]

    def _run_input(self, text: str) -> None:
        whole = self._with_its_let(text)
        if self._last_let and whole != text:
            self._last_let.take_back()
            self._reader.forget()
        term = self._reader.read(whole)
        if term.span:  # a comment changes nothing
            may_go_on = self._reader.syntax == "infix" and term.op.kind == "module"
            self._last_let = _Let(whole, self._workspace.way_back(term)) if may_go_on else None
        self._run(term)

    def _run(self, term: Term) -> None:
        for definition in definitions_to_repeat(term, self._workspace.definitions, self._language):
            with self._advising(definition):
                self._workspace.run(definition)
        with self._advising(term, warns=True):
            self._runtime.print_result(self._workspace.run(term))

    def _advising(self, term: Term, *, warns: bool = False) -> AbstractContextManager[None]:
        self._inputs.append(term)
        self._assigned |= {node.args[0] for node in subterms(term) if node.op.kind == "assign"}
        setting = Setting(
            self._language,
            self._reader.syntax,
            self._inputs,
            self._workspace.definitions,
            self._assigned,
            is_repl=True,
        )
        return advising(setting, warns=warns)

    def _request(self, term: Term, limits: Limits) -> Request:
        return Request(term, self._language, self._reader.syntax, limits)

    def _type(self, text: str) -> None:
        term = self._reader.read(text)
        request = self._request(self._workspace.with_definitions(term), self._limits)
        with self._advising(term):
            if request.term.op is term.op and term.children and _is_a_top_level(term):
                print_types_of_statements(request, term.children)
            else:
                print_types(request)

    def _trace(self, text: str) -> None:
        limits = self._limits._replace(max_steps=self._limits.max_steps or DEFAULT_MAX_STEPS)
        is_traceable = self._engine_name in TRACEABLE_ENGINES
        machine = self._engine_name if is_traceable else DEFAULT_MACHINE
        term = self._reader.read(text)
        whole = self._workspace.with_definitions(term, to_run=True)
        with self._advising(term):
            request = self._request(self._workspace.checked(whole), limits)
            print_table(trace_of(request, machine, Choice(), self.input))

    def _engine(self, name: str) -> None:
        if name and name not in ENGINES:
            raise click.UsageError(f"there is no engine {name}: choose from {', '.join(ENGINES)}")
        if name and name != self._engine_name:
            self._engine_name = name
            if remade := self._workspace.switch(engine_named(name)):
                report(f"defined again, so later changes to them are gone: {', '.join(remade)}")
            if lost := self._workspace.undefined():
                report(f"this engine could not define {', '.join(lost)}")
        print(f"engine: {self._engine_name}")

    def _syntax(self, name: str) -> None:
        if name:
            self._reader.syntax = syntax_named(name, self._language)
        print(f"syntax: {name_of_syntax(self._reader.syntax)}")

    def _load(self, path: str) -> None:
        self._run(self._reader.read_file(path))

    def _help(self, _: str) -> None:
        for name, command in self._commands.items():
            usage = f"{name} {command.argument}".rstrip()
            print(f"{usage}  {command.help}")

    def _quit(self, _: str) -> None:
        raise EOFError
