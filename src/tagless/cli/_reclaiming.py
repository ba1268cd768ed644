"""At the REPL, a function may call a name that a later input defines, even a word of PLAI's.

Until then the call was read as PLAI's form. So such a function is read and defined again.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from ..core import Span, TaglessError, Term, free_variables, subterms
from ..lowering import build
from ..syntax import PLAI_SPELLINGS, is_named, parse
from ..terms import word_of


def definitions_to_repeat(
    program: Term, definitions: Mapping[str, Term | None], language: type
) -> Iterator[Term]:
    """Those of the earlier functions whose meaning changes with the names ``program`` defines."""
    if program.op.kind != "module" or not is_named(language):
        return
    names, _, _ = program.args
    words = {name for name in names if name in PLAI_SPELLINGS and name not in definitions}
    if not words:
        return
    for name, function in list(definitions.items()):
        if function and function.span and _took_for_plai(function, words):
            bound = words | free_variables(function)
            if again := _read_again(function, function.span, language, bound):
                yield build("module", [name], [again], build("void"), span=again.span)


def _took_for_plai(function: Term, words: set[str]) -> bool:
    """Only a function will do, since to define anything else again could have an effect."""
    if function.op.kind not in ("fun", "funs", "typed_fun"):
        return False
    unbound = words - free_variables(function)
    return any(not node.op.is_variable and word_of(node) in unbound for node in subterms(function))


def _read_again(function: Term, place: Span, language: type, bound: set[str]) -> Term | None:
    """Nothing, if it was not an s-expression."""
    with suppress(TaglessError):
        whole = parse(place.source.text, language, name=place.source.name, bound=bound)
        for node in subterms(whole):
            if node.op == function.op and node.span and node.span.start == place.start:
                return node
    return None
