"""The core that every transformation starts from."""

from collections.abc import Iterable
from typing import NamedTuple

from ..base import NameSupply
from ..core import Program, Term, rewrite, subterms
from ..lowering import (
    CORE,
    Target,
    as_written,
    build,
    in_language,
    independent_rows,
    is_core,
    lower,
    may_capture,
    resolve,
)
from ..signatures import Leaf
from ..syntax import reify
from ..terms import Renamer, distinct_binders, free_keys, language_of


class Core(NamedTuple):
    """A resolved term in which no name is bound twice, so that moving code captures nothing."""

    term: Term
    names: NameSupply
    operations: frozenset[str]
    language: type | None

    @property
    def captures(self) -> bool:
        return not self.operations.isdisjoint(("letcc", "shift"))


def _split_letrec(node: Term) -> Term | None:
    """Only what is recursive stays a letrec. A continuation could tell the difference."""
    if node.name != "letrec":
        return None
    names, values, body = node.args
    result: Term = body
    for row in reversed(list(independent_rows(names, values))):
        name, value = names[row.start], values[row.start]
        if row.stop - row.start > 1 or name in free_keys(value):
            result = build("letrec", names[row], values[row], result, span=node.span)
        else:
            result = build("let", name, value, result) if name else build("seq", value, result)
    return result


def core_of(
    program: Program, who: str, lacks: Iterable[str] = (), reserved: Iterable[str] = ()
) -> Core:
    known, program = CORE.difference(lacks), reify(program)
    term = lower(program, Target(lambda op: is_core(op) and op.name in known, who), keep_file=True)
    term, names = distinct_binders(term, reserved)
    core = Core(term, names, frozenset(node.name for node in subterms(term)), language_of(program))
    return core._replace(term=resolve(term if core.captures else rewrite(term, _split_letrec)))


def finished(term: Term, core: Core) -> Term:
    """Without what `resolve` noted on the names, which no longer holds."""
    return in_language(as_written(_Plain()(term)), core.language)


class _Plain(Renamer):
    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return str(name)

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        return str(name)


def desugar(program: Program) -> Term:
    """Expand all sugar, a user's included. Functions then take one argument."""
    term = reify(program)
    core = lower(term, Target(is_core, "desugaring"), keep_file=True)
    return in_language(as_written(distinct_binders(core)[0]), language_of(term))


def as_assignments(names: Iterable[str], values: Iterable[Term], body: Term) -> Term:
    """What a letrec does once its names are declared."""
    for name, value in reversed(list(zip(names, values, strict=True))):
        body = build("seq", build("assign", name, value) if name else value, body)
    return body


def with_assigning_forms(core: Core) -> Term:
    """A continuation that is captured in a top-level definition includes the defining."""
    if core.term.name != "module" or not core.captures:
        return core.term
    names, values, body = core.term.args
    late = [name for name, value in zip(names, values, strict=True) if name and may_capture(value)]
    assigned = set(late)
    forms = [
        build("assign", n, v) if n in assigned else v for n, v in zip(names, values, strict=True)
    ]
    file = build("module", ["" if name in assigned else name for name in names], forms, body)
    return resolve(build("declare", late, file)) if late else core.term
