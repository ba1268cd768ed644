"""The reader and the printer of one language, which are made once."""

from ...base import once
from ...core import Source, Term
from ._conflicts import check_duplicates, settle
from ._declaring import NotationError
from ._gathering import Gathered
from ._grammar import Grammar
from ._lexer import Lexer
from ._printer import Printer
from ._reader import read
from ._table import Table


class Dialect:
    """Making one raises `NotationError` if the notation of the language is wrong."""

    def __init__(self, language: type) -> None:
        self._grammar = Grammar(Gathered(language))
        check_duplicates(self._grammar)
        self._lexer = Lexer(self._grammar)
        self._table = Table(self._grammar)
        settle(self._grammar, self._table)
        self.show = Printer(self._grammar, self._table, self._lexer).show

    def read(self, source: Source, _algebra: object) -> Term:
        return read(self._grammar, self._table, self._lexer, source)


@once
def made_once(language: type) -> Dialect:
    """A mistake is a plain `TypeError`, as other mistakes in a feature are."""
    try:
        return Dialect(language)
    except NotationError as error:
        raise TypeError(str(error)) from None
