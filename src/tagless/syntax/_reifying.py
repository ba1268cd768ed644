"""From a program that is a Python function to one that is data."""

from collections.abc import Callable
from typing import cast, get_origin

from ..core import Program, Term, TermAlgebra, signature
from ..lowering import Bundled
from ..textbook import Full


def reify(program: Program, language: type | None = None) -> Term:
    """A program as data: the `Term` that it builds. A term is returned as it is.

    The language defaults to the one that the program's parameter is annotated with, or to `Full`.

    >>> reify(lambda g: g.add(g.var("x"), g.num(1)))
    add(var('x'), num(1))
    """
    if isinstance(program, Term):
        return program
    if isinstance(program, str):
        raise TypeError("expected a program, found its text: parse it first")
    algebra = TermAlgebra(language or _annotated_language(program), also=Bundled)
    # Each program annotates its algebra as its own language, which `Program` cannot name.
    term = cast("Callable[[object], object]", program)(algebra)
    if not isinstance(term, Term):
        raise TypeError(f"a program must return what its algebra built, not {term!r}")
    return term


def _annotated_language(program: object) -> type:
    """A program can be any callable, and not all of those have annotations."""
    annotations = getattr(program, "__annotations__", {})
    hint = next(iter(annotations.values()), None)
    if isinstance(hint, str):  # under `from __future__ import annotations`
        name, _, _ = hint.partition("[")
        hint = getattr(program, "__globals__", {}).get(name)
    hint = get_origin(hint) or hint
    return hint if isinstance(hint, type) and signature(hint).operations else Full
