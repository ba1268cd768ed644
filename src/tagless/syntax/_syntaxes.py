"""The syntaxes that a language can be written in: our two, and those that it brings."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Never, TypeAlias

from ..base import Class, attached, attaching, settled
from ..core import Source, Term, TermAlgebra
from ._notation import dialect_of, has_notation

_BUNDLED = ("sexp", "infix")
INFIX_BY_LINE = "infix, a form on each line"
"""For ``--each-line``. It is only read."""
_NOTATION = "notation"
"""The name of the syntax that a language has from `notation`, unless it brings one of that name."""


class Syntax(NamedTuple):
    """A way to write the programs of a language.

    ``read(source, g)`` builds a term with ``g``, the language's algebra of terms, and gives each
    part its place with `Term.at`. It raises `ParseError` for text that is no program, and
    `IncompleteInput` if more lines could make it one. ``show`` writes a term as such text.
    """

    name: str
    """What ``syntax=`` and ``--syntax`` call it."""
    read: Callable[[Source, Never], Term]
    """It writes every name as a variable. The free ones that spell primitives are linked later."""
    show: Callable[[Term], str] | None = None
    """Without one, or if it raises `UnsupportedFeature`, a term is shown as an s-expression."""


@dataclass(frozen=True)
class Fitting:
    """A `Syntax.show` that can keep to a width. Asked for none, it writes one line."""

    within: Callable[[Term, int | None], str]

    def __call__(self, term: Term) -> str:
        return self.within(term, None)


@dataclass(frozen=True)
class Scoped:
    """A `Syntax.read` for a language with s-expressions of its own, which take the place of ours.

    It keeps track of scopes itself, so it is told which names are bound.
    """

    within: Callable[[Source, type, Iterable[str]], Term]

    def __call__(self, source: Source, g: TermAlgebra) -> Term:
        return self.within(source, g._language, ())


SyntaxChoice: TypeAlias = Syntax | str
"""A syntax, or the name that a language knows it by."""


def syntaxes(*own: Syntax, default: str | None = None) -> Callable[[Class], Class]:
    """Give a language syntaxes of its own. Its default is the first, unless one is named.

    >>> from typing import Protocol, TypeVar
    >>> from tagless import evaluate
    >>> from tagless.algebras import Numbers
    >>> T = TypeVar("T")
    >>> def read_tally(source: Source, g: Numbers[Term]) -> Term:
    ...     return g.num(source.text.count("|"))
    >>> @syntaxes(Syntax("tally", read_tally))
    ... class Tally(Numbers[T], Protocol[T]): ...
    >>> evaluate("|||", Tally)
    3
    """
    for syntax in own:
        if not isinstance(syntax, Syntax):
            raise TypeError(f"@syntaxes takes Syntax(name, read), not {syntax!r}")
        if syntax.name in _BUNDLED:
            raise ValueError(f"the name {syntax.name!r} belongs to a bundled syntax")
    if default is None and not own:
        raise TypeError("@syntaxes needs a syntax, or the name of a default")

    def decorate(language: Class) -> Class:
        attaching("syntaxes", *own)(language)
        attaching("default syntax", default or own[0].name)(language)
        names = [syntax.name for _, syntax in attached(language, "syntaxes")]
        names += _BUNDLED
        if default not in (None, _NOTATION, *names):
            raise _unknown(str(default), names)
        return language

    return decorate


@cache
def _own_syntaxes(language: type) -> dict[str, Syntax]:
    entries = [(feature, syntax.name, syntax) for feature, syntax in attached(language, "syntaxes")]
    return settled(language, "syntax", entries)


def syntax_names(language: type) -> list[str]:
    """Its own syntaxes, then ours."""
    notated = [_NOTATION] if has_notation(language) else []
    ours = ["sexp"] if _in_place_of_ours(language) else _BUNDLED
    return list(dict.fromkeys([*_own_syntaxes(language), *notated, *ours]))


def _in_place_of_ours(language: type) -> Syntax | None:
    """Such a reader has words and literals that ours know nothing of."""
    return next((it for it in _own_syntaxes(language).values() if type(it.read) is Scoped), None)


@cache
def declared_default(language: type) -> str | None:
    """The name of the default syntax, if `syntaxes` or `notation` gave the language one."""
    entries = [(feature, "default", name) for feature, name in attached(language, "default syntax")]
    notated = _NOTATION if has_notation(language) else None
    return settled(language, "syntax", entries).get("default", notated)


def syntax_of(language: type, choice: SyntaxChoice | None) -> SyntaxChoice:
    """The `Syntax` that is meant, or the name of a bundled one."""
    if choice is None:
        choice = declared_default(language) or "sexp"
    if isinstance(choice, str) and (own := _in_place_of_ours(language)):
        if choice not in syntax_names(language):
            raise _unknown(choice, syntax_names(language))
        choice = own.name if choice == "sexp" else choice
    if isinstance(choice, Syntax) or choice in (*_BUNDLED, INFIX_BY_LINE):
        return choice
    if choice in _own_syntaxes(language):
        return _own_syntaxes(language)[choice]
    if choice == _NOTATION and (notated := _notated_syntax(language)):
        return notated
    raise _unknown(choice, syntax_names(language))


@cache
def _notated_syntax(language: type) -> Syntax | None:
    if not has_notation(language):
        return None
    dialect = dialect_of(language)
    return Syntax(_NOTATION, dialect.read, Fitting(dialect.show))


def _unknown(name: str, names: list[str]) -> ValueError:
    *others, last = map(repr, names)
    return ValueError(f"syntax must be {', '.join(others)} or {last}, not {name!r}")


def name_of_syntax(choice: SyntaxChoice) -> str:
    return choice.name if isinstance(choice, Syntax) else choice
