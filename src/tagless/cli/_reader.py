"""How the REPL turns what is typed into terms."""

import warnings
from collections.abc import Collection
from typing import NamedTuple

from ..core import IncompleteInput, Limits, ParseError, Term
from ..syntax import Syntax, SyntaxChoice, parse, parse_bytes
from ._input import read_file
from ._syntaxes import syntax_of_file


class _Attempt(NamedTuple):
    text: str
    outcome: Term | Exception
    warned: list[warnings.WarningMessage]

    def result(self) -> Term:
        for record in self.warned:
            warnings.showwarning(record.message, record.category, record.filename, record.lineno)
        if isinstance(self.outcome, Exception):
            raise self.outcome
        return self.outcome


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
        with warnings.catch_warnings(record=True) as warned:
            try:
                outcome = self._parse(text)
            except Exception as error:
                outcome = error
        self._attempt = _Attempt(text, outcome, warned)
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
                self._parse(text)
        except IncompleteInput:
            return None
        except Exception as error:  # a user's own reader may fail in any way
            return error if isinstance(error, ParseError) else ParseError(str(error))
        return None

    def read(self, text: str) -> Term:
        if attempt := self._attempt:
            # The argument of a command comes without the end of its line.
            lacks_line_end = isinstance(attempt.outcome, Term) and attempt.text == text + "\n"
            if attempt.text == text or lacks_line_end:
                return attempt.result()
        return self._parse(text)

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
