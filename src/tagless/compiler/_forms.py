"""The forms that a program has only inside the compiler."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeVar

from ..core import Binds, Primitive, Refers, Span, Term, signature
from ..lowering import EXITS, OPERATIONS
from ._facts import Routine
from ._sorts import is_our_builtin

T = TypeVar("T")


class Inner(Protocol[T]):
    """They stand among the core forms, in place of those for functions and control."""

    @abstractmethod
    def procedure(
        self, routine: Routine, parameters: Annotated[Sequence[str], Binds("body")], body: T, /
    ) -> T:
        """A function. In CPS its ``parameters`` are the routine's and then a continuation."""

    @abstractmethod
    def direct(
        self, routine: Routine, name: Annotated[str, Refers()], steps: int, operands: Sequence[T], /
    ) -> T:
        """A call of a known function with all its arguments. It counts as ``steps`` calls."""

    @abstractmethod
    def counted(self, count: int, name: str, entry: T, /) -> T:
        """A `Counted`, from a function of all its arguments."""

    @abstractmethod
    def at_once(self, spans: Sequence[Span | None], function: T, arguments: Sequence[T], /) -> T:
        """A call that gives several arguments to what may be a `Counted`. Each has a position."""

    @abstractmethod
    def escape(self, label: str, body: T, /) -> T:
        """As in `Exits`. No two labels are alike, and none counts as a variable."""

    @abstractmethod
    def exit(self, label: str, value: T, /) -> T:
        """As in `Exits`."""

    @abstractmethod
    def forever(self, body: T, /) -> T:
        """As in `Exits`."""

    @abstractmethod
    def step(self) -> T:
        """Count a call that the compiler has done away with."""

    @abstractmethod
    def define(self, name: Annotated[str, Refers()], value: T, /) -> T:
        """The first assignment to a declared variable."""

    @abstractmethod
    def defined(self, name: str, variable: T, /) -> T:
        """A variable that may have no value yet."""

    @abstractmethod
    def undefined(self, name: str, /) -> T:
        """A variable that nothing binds: an error, if the run gets here."""

    @abstractmethod
    def location(self, name: Annotated[str, Refers()], /) -> T:
        """A variable as it is stored, to be handed to an outlined part."""

    @abstractmethod
    def pack(self, variables: Sequence[T], /) -> T:
        """Their values, in a Python list that the program never sees."""

    @abstractmethod
    def unpacked(self, index: int, pack: T, /) -> T:
        """One of the values in a ``pack``."""

    @abstractmethod
    def attempt(self, body: T, name: Annotated[str, Binds("recovery")], recovery: T, /) -> T:
        """If ``body`` raises a value, go on with ``recovery``."""

    @abstractmethod
    def spread(self, primitive: Primitive, count: int, operands: T, /) -> T:
        """A primitive on a list of its operands."""

    @abstractmethod
    def continuation(self, name: Annotated[str, Binds("body")], body: T, /) -> T:
        """A function of one result, in CPS."""

    @abstractmethod
    def resume(self, k: T, value: T, /) -> T:
        """Give a value to a continuation."""

    @abstractmethod
    def transfer(self, is_tail: bool, steps: int | None, parts: Sequence[T], /) -> T:
        """A call in CPS: the function, its arguments and a continuation. A known one has steps."""

    @abstractmethod
    def control(self, method: str, operands: Sequence[T], /) -> T:
        """A call of a method of the running `Trampoline`."""


_INNER = signature(Inner).operations
_BY_NAME = {**OPERATIONS, **_INNER}
_KINDS = {op: op.name for op in (*OPERATIONS.values(), *_INNER.values())}

_TAIL_PARTS = {"if_": 2, "let": 1, "seq": 1, "declare": 1, "attempt": 1, "escape": 1}
"""How many of a form's last children give the value of the form itself."""


def form(name: str, *args: object, span: Span | None = None) -> Term:
    """A node of an inner or a bundled operation."""
    op = _BY_NAME[name]
    if op.has_sequences:
        args = tuple([tuple(arg) if type(arg) is list else arg for arg in args])
    return Term(op, args, span)


def kind_of(node: Term) -> str:
    """The name of a bundled or inner operation; ``"own"`` for a user's, whatever it is called."""
    return _KINDS.get(node.op) or (node.op.kind if node.op.kind in EXITS else "own")


def conses_onto_call(node: Term, routine: Routine) -> bool:
    """Whether it is ``(cons x (routine …))``."""
    if kind_of(node) != "prim":
        return False
    primitive, operands = node.args
    if primitive.name != "cons" or not is_our_builtin(primitive) or len(operands) != 2:
        return False
    _, rest = operands
    return kind_of(rest) == "direct" and rest.args[0] is routine


def first_in_tail(kind: str, child_count: int, is_tail: bool) -> int:
    """The index from which a node's children are in tail position. ``is_tail`` says if it is."""
    return child_count - _TAIL_PARTS.get(kind, 0) if is_tail else child_count
