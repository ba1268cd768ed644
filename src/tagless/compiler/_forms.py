"""The forms that a program has only inside the compiler, and what is known about it."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from enum import Enum
from itertools import count
from typing import Annotated, Any, Protocol, TypeVar

from ..base import plain_name, stem_of
from ..core import Binds, Primitive, Refers, Span, Term, signature
from ..lowering import OPERATIONS

T = TypeVar("T")


class Sort(Enum):
    """What is certain about a value."""

    NUMBER = "number"
    BOOLEAN = "boolean"
    UNKNOWN = "unknown"


class Routine:
    """A function of the program. One that ``escapes`` may be called from anywhere."""

    def __init__(self, name: str, parameters: Sequence[str], *, escapes: bool = False) -> None:
        self.name, self.parameters, self.escapes = name, parameters, escapes
        self.is_outlined = False
        self.is_serious = False
        """Whether it takes a continuation."""
        self.holds_closures = False
        """Whether a function that is made in it may outlive the call."""
        self.body: Term | None = None
        self.waits_for_itself = 0
        """How many of its calls of itself are not tail calls."""
        self.loops = False
        self.may_bounce = False
        """Whether it may return a tail call for its caller to make."""
        self.bounces_to: set[Routine] = set()


class Inner(Protocol[T]):
    @abstractmethod
    def procedure(
        self, routine: Routine, parameters: Annotated[Sequence[str], Binds("body")], body: T, /
    ) -> T: ...

    @abstractmethod
    def direct(
        self, routine: Routine, name: Annotated[str, Refers()], steps: int, operands: Sequence[T], /
    ) -> T:
        """A call of a known function with all its arguments. It counts as ``steps`` calls."""

    @abstractmethod
    def define(self, name: Annotated[str, Refers()], value: T, /) -> T:
        """The first assignment to a declared variable."""

    @abstractmethod
    def defined(self, name: str, variable: T, /) -> T:
        """A variable that may have no value yet."""

    @abstractmethod
    def undefined(self, name: str, /) -> T: ...

    @abstractmethod
    def location(self, name: Annotated[str, Refers()], /) -> T:
        """A variable as it is stored, to be handed to an outlined part."""

    @abstractmethod
    def attempt(self, body: T, name: Annotated[str, Binds("recovery")], recovery: T, /) -> T: ...

    @abstractmethod
    def spread(self, primitive: Primitive, count: int, operands: T, /) -> T:
        """A primitive on a list of its operands."""

    @abstractmethod
    def continuation(self, name: Annotated[str, Binds("body")], body: T, /) -> T: ...

    @abstractmethod
    def resume(self, k: T, value: T, /) -> T: ...

    @abstractmethod
    def transfer(self, is_tail: bool, steps: int | None, parts: Sequence[T], /) -> T:
        """A call in CPS: the function, its arguments and a continuation. A known one has steps."""

    @abstractmethod
    def control(self, method: str, operands: Sequence[T], /) -> T: ...


_INNER = signature(Inner).operations


def form(name: str, *args: Any, span: Span | None = None) -> Term:
    frozen = tuple([tuple(arg) if type(arg) is list else arg for arg in args])
    return Term(_INNER.get(name) or OPERATIONS[name], frozen, span)


def kind_of(node: Term) -> str:
    """The name of a bundled or inner operation; ``"own"`` for a user's, whatever it is called."""
    op = node.op
    return op.name if _INNER.get(op.name) is op or OPERATIONS.get(op.name) is op else "own"


def tail_parts(node: Term) -> int:
    """How many of the last children give the value of ``node`` itself."""
    kind = kind_of(node)
    return 2 if kind == "if_" else int(kind in ("let", "seq", "declare", "attempt"))


class Names:
    """Each name ends in a number of its own, so none is a keyword, a builtin or another."""

    def __init__(self) -> None:
        self._numbers = count(1)

    def __call__(self, hint: str) -> str:
        letters = re.sub(r"[^A-Za-z0-9]+", "_", stem_of(plain_name(hint))[:30]).strip("_")
        return f"{letters if letters[:1].isalpha() else 'v' + letters}_{next(self._numbers)}"


class Facts:
    """What the steps find out about one program."""

    def __init__(self, new: Names, uses_cps: bool) -> None:
        self.new, self.uses_cps = new, uses_cps
        self.globals: set[str] = set()
        """The variables that are bound at most once in a run."""
        self.declared: set[str] = set()
        self.assigned: set[str] = set()
        self.read_early: set[str] = set()
        self.boxed: set[str] = set()
        """The variables that an outlined part shares: each is a list of one item."""
        self.sorts: dict[str | Routine, Sort] = {}
        self.frames_per_call = 2

    def can_change(self, name: str) -> bool:
        return name in self.assigned or (self.uses_cps and name in self.declared)
