"""What lowering must know of an engine."""

from collections.abc import Callable
from functools import cache, partial
from typing import Literal, NamedTuple, TypeAlias

from ..base import is_users
from ..signatures import Operation, method_for
from ._terms import OPERATIONS
from ._via_primitives import ViaPrimitives

Implements: TypeAlias = Callable[[Operation], bool]

Clauses: TypeAlias = Literal["all", "missing", "ignored", "refused"]
"""What to do with the monadic clauses that a language carries.

- ``all``: use them, also where they override sugar or one of our forms.
- ``missing``: use them only for the forms that have no other meaning.
- ``ignored``: do without them, and refuse a form that has no other meaning.
- ``refused``: refuse every form that has one.
"""


class Target(NamedTuple):
    """What a program is lowered for."""

    implements: Implements
    """Which operations may stay in the program."""
    who: str
    """What an error calls it, such as ``"the monadic engine"``."""
    algebra: type | None = None
    """If the user wrote a method of this class, it comes before sugar and clauses."""
    clauses: Clauses = "all"
    by_name: bool = False
    """Whether an argument may be evaluated anew at each use."""
    has_thunks: bool = False
    """Whether values may hold thunks, so that a clause must have the engine make and force them."""
    dynamic_scope: bool = False
    """Whether there are no closures, and a function sees the bindings of its caller."""

    @property
    def checks_types(self) -> bool:
        """Only a type system can do without a clause that changes a meaning."""
        return self.clauses == "ignored"

    @property
    def runs_the_program(self) -> bool:
        """Whether it is an engine or a transformation, and no tool that reasons about terms."""
        return self.clauses in ("all", "missing")


CORE = frozenset(
    {"quote", "prim", "if_", "var", "let", "fun", "app", "letrec", "declare", "assign", "seq"}
    | {"letcc", "shift", "reset", "raise_", "try_"}
)
"""The operations that are left when everything that can be expanded is."""


def is_core(op: Operation) -> bool:
    return op.name in CORE and OPERATIONS[op.name] is op.declaration


def implemented_by(algebra: type) -> Implements:
    """An algebra implements the operations that it has its own method for."""
    if _is_all_ours(algebra):
        return lambda op: _remembered(algebra, op) if op is op.declaration else _has(algebra, op)
    return partial(_has, algebra)  # a user's class may gain a method at any time


def _has(algebra: type, op: Operation) -> bool:
    method = method_for(algebra, op)
    return method is not None and method not in (op.sugar, vars(ViaPrimitives).get(op.name))


_remembered = cache(_has)


@cache
def _is_all_ours(algebra: type) -> bool:
    return not any(map(is_users, algebra.__mro__))
