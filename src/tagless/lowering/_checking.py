"""Running a language's checks, once for each program."""

from contextvars import ContextVar
from copy import copy
from weakref import WeakSet

from ..core import Term, checks_of, subterms
from ..signatures import Operation
from ..terms import language_of, using_kinds_of
from ._expanding import Expansion
from ._survey import Survey
from ._target import Target
from ._terms import is_bundled

_PASSED: WeakSet[Operation] = WeakSet()
"""The root of a program that has passed has a copy of its operation, which is in here."""

_BEING_CHECKED: ContextVar[tuple[type, ...]] = ContextVar("being checked", default=())
"""A check may transform or run parts of its program, and those are not checked in turn."""


def checked(program: Term) -> Term:
    """Run the checks of its language. What it gives is the same program, known to have passed.

    `lower` calls it. So call it yourself only to lower a program twice, or not at all.
    """
    language = language_of(program)
    checks = checks_of(language)
    if language is None or not checks or language in _BEING_CHECKED.get():
        return program
    if program.op in _PASSED or _is_transformed(program):
        return program
    token = _BEING_CHECKED.set((*_BEING_CHECKED.get(), language))
    try:
        with using_kinds_of(program):
            desugared: Term | None = None
            for check in checks:
                if check.desugared:
                    desugared = desugared or without_sugar(program)
                    check.function(desugared)
                else:
                    check.function(program)
    finally:
        _BEING_CHECKED.reset(token)
    return as_checked(program)


def as_checked(program: Term) -> Term:
    """The same program, for which no check will run."""
    op = copy(program.op)
    _PASSED.add(op)
    return Term(op, program.args, program.span)


def _is_transformed(program: Term) -> bool:
    """A transformation checks what it is given. What it gives is no longer the user's writing."""
    return next(node.op.is_final for node in subterms(program) if node.op.language)


def without_sugar(program: Term) -> Term:
    """With the sugar of its language expanded, but none of ours, and no `expansion`."""

    def is_no_sugar(op: Operation) -> bool:
        return is_bundled(op) or not (op.sugar or op.overrides)

    target = Target(is_no_sugar, "a check", clauses="ignored")
    return Expansion(program, target, Survey(program)).unchecked_result()
