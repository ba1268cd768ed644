"""The core that every transformation starts from."""

from collections.abc import Iterable
from typing import NamedTuple

from ..base import NameSupply, attached
from ..core import Program, Term, UnsupportedFeature, rewrite, subterms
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
from ..runtime import NATIVE_PROCEDURES
from ..signatures import Leaf
from ..syntax import reify
from ..terms import Renamer, distinct_binders, free_keys, language_of


class Core(NamedTuple):
    """A resolved term in which no name is bound twice, so that moving code captures nothing."""

    term: Term
    names: NameSupply
    """Gives names that the term does not have."""
    operations: frozenset[str]
    language: type | None
    written: Term
    """The program as it was given."""
    own_names: dict[str, str]
    """For each binder, the name that it had there."""

    def uses(self, *operations: str) -> bool:
        """Whether the program has any of these."""
        return not self.operations.isdisjoint(operations)

    @property
    def captures(self) -> bool:
        return self.uses("letcc", "shift")


def core_of(
    program: Program,
    who: str,
    lacks: Iterable[str] = (),
    *,
    changes_calls: bool = False,
) -> Core:
    """The core of ``program`` for the pass called ``who``.

    The pass refuses the operations that it ``lacks``.
    One that ``changes_calls`` cannot change a procedure that is written in Python.
    """
    known = CORE.difference(lacks)
    target = Target(lambda op: is_core(op) and op.name in known, who)
    written = reify(program)
    term, names = distinct_binders(lower(written, target, keep_file=True))
    operations = frozenset(node.name for node in subterms(term))
    core = Core(term, names, operations, language_of(written), written, dict(names.stems))
    if changes_calls and core.language and attached(core.language, NATIVE_PROCEDURES):
        reason = "its library makes procedures and catches errors outside the program"
        message = f"{who} does not support the language {core.language.__name__}: {reason}"
        raise UnsupportedFeature(message, term.span)
    if not core.captures:  # a continuation could tell a split letrec from a whole one
        term = rewrite(term, _split_letrec)
    return core._replace(term=resolve(term))


def _split_letrec(node: Term) -> Term | None:
    """Only what is recursive stays a letrec."""
    if node.name != "letrec":
        return None
    names, values, body = node.args
    result: Term = body
    for row in reversed(list(independent_rows(names, values))):
        name, value = names[row.start], values[row.start]
        is_recursive = row.stop - row.start > 1 or name in free_keys(value)
        if is_recursive:
            result = build("letrec", names[row], values[row], result, span=node.span)
        elif name:
            result = build("let", name, value, result)
        else:
            result = build("seq", value, result)
    return result


def with_assigning_forms(core: Core) -> Term:
    """A continuation that is captured in a top-level definition includes the defining.

    So such a name is declared around the file, and its definition becomes an assignment.
    """
    if core.term.name != "module" or not core.captures:
        return core.term
    names, values, body = core.term.args
    declared: list[str] = []
    form_names: list[str] = []
    forms: list[Term] = []
    for name, value in zip(names, values, strict=True):
        if name and may_capture(value):
            declared.append(name)
            form_names.append("")
            forms.append(build("assign", name, value))
        else:
            form_names.append(name)
            forms.append(value)
    if not declared:
        return core.term
    return resolve(build("declare", declared, build("module", form_names, forms, body)))


def finished(term: Term, core: Core) -> Term:
    """The result of a pass, without what `resolve` noted on the names, which no longer holds."""
    return in_language(as_written(_PlainNames()(term)), core.language)


class _PlainNames(Renamer):
    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return str(name)

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        return str(name)


def desugar(program: Program) -> Term:
    """The same program with all sugar expanded, a user's included.

    Only the core forms are left, so each function takes one argument. No name is bound twice.

    >>> from tagless import parse, show
    >>> show(desugar(parse("(let* ((a 1) (a (+ a 1))) (f a a))")))
    '(let ((a 1)) (let ((a1 (+ a 1))) ((f a1) a1)))'
    """
    term = reify(program)
    core = lower(term, Target(is_core, "desugaring"), keep_file=True)
    renamed, _ = distinct_binders(core)
    return in_language(as_written(renamed), language_of(term))
