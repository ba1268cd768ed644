"""Which syntax the command line reads and writes."""

import click

from ..syntax import Syntax, SyntaxChoice, declared_default, for_states, syntax_names, syntax_of

MACHINE_CODE = "secd"
"""For ``--syntax``. It gives no term, so the library does not count it among the syntaxes."""


def syntax_named(name: str, language: type, *, takes_code: bool = False) -> SyntaxChoice:
    names = syntax_names(language)
    if name == MACHINE_CODE and name not in names:
        if not takes_code:
            raise click.UsageError("the syntax secd is machine code: only run and trace take it")
        return MACHINE_CODE
    if name not in names:
        *others, last = names
        raise click.UsageError(f"there is no syntax {name}: choose {', '.join(others)} or {last}")
    return syntax_of(language, name)


def syntax_of_file(name: str, language: type) -> SyntaxChoice:
    """The language's own default comes before the file's suffix."""
    by_suffix = "infix" if name.lower().endswith(".lam") else "sexp"
    return syntax_of(language, declared_default(language) or by_suffix)


def syntax_for_states(syntax: SyntaxChoice) -> SyntaxChoice:
    return for_states(syntax) if isinstance(syntax, Syntax) else syntax
