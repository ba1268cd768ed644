"""How the REPL turns what is typed into terms."""

import warnings
from collections.abc import Collection
from typing import NamedTuple

from ..core import IncompleteInput, Limits, ParseError, Term
from ..lowering import build
from ..syntax import Syntax, SyntaxChoice, parse, parse_bytes
from ._input import read_file
from ._syntaxes import syntax_of_file


class _Attempt(NamedTuple):
    text: str
    outcome: Term | Exception


class Reader:
    """Reads inputs and files, in which the names in ``defined`` are variables."""

    def __init__(
        self, language: type, syntax: SyntaxChoice, limits: Limits, defined: Collection[str]
    ) -> None:
        self.syntax = syntax
        self._language = language
        self._limits = limits
        self._defined = defined
        self._attempt: _Attempt | None = None

    def is_complete(self, text: str) -> bool:
        """Only parsing can tell. What comes of it is kept for `read`, even if it is an error."""
        outcome: Term | Exception
        try:
            outcome = self._parse_input(text)
        except Exception as error:
            outcome = error
        self._attempt = _Attempt(text, outcome)
        return not isinstance(outcome, IncompleteInput)

    def is_continued(self, text: str, line: str) -> bool:
        """No input begins as ``line`` does, as with ``else``, but it fits after ``text``."""
        if self.syntax == "sexp" or not line.strip():
            return False
        alone = self._error_in(line)
        indent = len(line) - len(line.lstrip())
        if not alone or not alone.span or alone.span.start != indent:
            return False
        return not self._error_in(text + line)

    def _error_in(self, text: str) -> ParseError | None:
        """One that more lines could not mend."""
        try:
            with warnings.catch_warnings(action="ignore"):
                self._parse_input(text)
        except IncompleteInput:
            return None
        except Exception as error:  # a user's own reader may fail in any way
            return error if isinstance(error, ParseError) else ParseError(str(error))
        return None

    def read(self, text: str) -> Term:
        if self._attempt:
            tried, outcome = self._attempt
            # The argument of a command comes without the end of its line.
            if isinstance(outcome, Term) and tried in (text, text + "\n"):
                return outcome
            if isinstance(outcome, Exception) and tried == text:
                raise outcome
        return self._parse_input(text)

    def forget(self) -> None:
        """After a definition or a change of syntax, the same text may read differently."""
        self._attempt = None

    def read_file(self, path: str) -> Term:
        is_own = isinstance(self.syntax, Syntax)
        syntax = self.syntax if is_own else syntax_of_file(path, self._language)
        data = read_file(path, self._limits)
        return parse_bytes(
            data, self._language, syntax=syntax, name=path, bound=self._defined, limits=self._limits
        )

    def _parse(self, text: str) -> Term:
        return parse(
            text,
            self._language,
            syntax=self.syntax,
            name="<input>",
            bound=self._defined,
            limits=self._limits,
        )

    def _parse_input(self, text: str) -> Term:
        try:
            return self._parse(text)
        except IncompleteInput:
            definitions = self._parse_definitions(text) if self.syntax == "infix" else None
            if definitions is None:
                raise
            return definitions

    def _parse_definitions(self, text: str) -> Term | None:
        """In infix, a ``let`` without ``in`` is a definition."""
        try:
            term = self._parse(text + "\nin ()")
        except ParseError:
            return None
        names: list[str] = []
        values: list[Term] = []
        while term.op.written_as in ("let", "letrec"):
            if term.op.written_as == "let":
                name, value, term = term.args
                names.append(name)
                values.append(value)
            else:
                recursive_names, recursive_values, term = term.args
                names += recursive_names
                values += recursive_values
        if term.op.written_as != "void":
            return None
        return build("module", names, values, term)
