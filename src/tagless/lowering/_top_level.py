"""A ``program`` or a ``script`` taken apart, for a REPL, which keeps what it declares."""

from typing import NamedTuple

from ..algebras import spliced
from ..core import Steps, Term, expansion_of, trampoline
from ..signatures import Operation, composition, users_method_for
from ..terms import language_of
from ._flow import EXITS
from ._lower import lower
from ._misplaced import DECLARATIONS
from ._sites import clauses_of
from ._target import Target, is_core
from ._terms import in_language, is_bundled

_TOP_LEVELS = frozenset({"program", "script"})


class _Place(NamedTuple):
    """A child of a node, and the names that the node binds in it."""

    parent: Term
    position: int
    bound: list[str]


class TopLevel(NamedTuple):
    """The statements, lowered as far as the declarations, and what sugar has put around them."""

    statements: list[Term]
    is_lexical: bool
    around: list[_Place]
    """The innermost is first."""
    language: type

    @property
    def bound_outside(self) -> set[str]:
        return {name for place in self.around for name in place.bound}

    def replaced_by(self, term: Term) -> Term:
        """The whole program, with ``term`` in the place of the statements."""
        for parent, position, _ in self.around:
            children = parent.children
            children[position] = term
            term = parent.with_children(children)
        return in_language(term, self.language) if is_bundled(term.op) else term


def top_level_of(term: Term) -> TopLevel | None:
    """The first ``program`` or ``script`` in a term. A bare declaration is a script by itself."""
    language = language_of(term)
    if language is None or term.op.kind == "module" or not _has_blocks(language):
        return None
    core = lower(term, Target(_is_kept, "the repl"))
    if core.op.kind in DECLARATIONS:
        return TopLevel(list(spliced([core])), False, [], language)
    return trampoline(_search(core, language))


def _has_blocks(language: type) -> bool:
    forms = composition(language).all_forms
    return any(op.kind in _TOP_LEVELS for form in forms for op in form.lineage())


def _is_kept(op: Operation) -> bool:
    """A form with no meaning stays too, since the engine may have a method for it."""
    if is_bundled(op):
        return is_core(op)
    if op.kind in _TOP_LEVELS:
        return True
    has_a_clause = users_method_for(clauses_of(op.language), op) is not None
    return not (op.sugar or op.overrides or expansion_of(op) or op.kind in EXITS or has_a_clause)


def _search(node: Term, language: type) -> Steps[TopLevel | None]:
    if node.op.kind in _TOP_LEVELS:
        return TopLevel(list(spliced(node.children)), node.op.kind == "program", [], language)
    position = 0
    for bound, group in node.scopes():
        for child in group:
            found: TopLevel | None = yield _search(child, language)
            if found:
                found.around.append(_Place(node, position, bound))
                return found
            position += 1
    return None
