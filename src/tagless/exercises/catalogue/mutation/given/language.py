"""The expressions, values and stores of a language with mutation."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from tagless import algebras, parse
from tagless.languages import FAE

T = TypeVar("T")


@dataclass(frozen=True)
class Num:
    """42"""

    value: int


@dataclass(frozen=True)
class Var:
    """x"""

    name: str


@dataclass(frozen=True)
class Add:
    """(+ left right)"""

    left: "Expr"
    right: "Expr"


@dataclass(frozen=True)
class With:
    """(with (name value) body)"""

    name: str
    value: "Expr"
    body: "Expr"


@dataclass(frozen=True)
class Fun:
    """(lambda (parameter) body)"""

    parameter: str
    body: "Expr"


@dataclass(frozen=True)
class App:
    """(function argument)"""

    function: "Expr"
    argument: "Expr"


@dataclass(frozen=True)
class Begin:
    """(begin first second)"""

    first: "Expr"
    second: "Expr"


@dataclass(frozen=True)
class NewBox:
    """(box contents)"""

    contents: "Expr"


@dataclass(frozen=True)
class Unbox:
    """(unbox box)"""

    box: "Expr"


@dataclass(frozen=True)
class SetBox:
    """(setbox box contents)"""

    box: "Expr"
    contents: "Expr"


@dataclass(frozen=True)
class Assign:
    """(set! name value)"""

    name: str
    value: "Expr"


@dataclass(frozen=True)
class Preview:
    """(preview body)"""

    body: "Expr"


Expr: TypeAlias = (
    Num | Var | Add | With | Fun | App | Begin | NewBox | Unbox | SetBox | Assign | Preview
)
Address: TypeAlias = int
Env: TypeAlias = Mapping[str, Address]


@dataclass(frozen=True)
class Closure:
    """A function as a value."""

    parameter: str
    body: Expr
    env: Env


@dataclass(frozen=True)
class Box:
    """A box as a value. Its contents are in the store."""

    address: Address


Value: TypeAlias = int | Closure | Box


@dataclass(frozen=True)
class Store:
    """The value at each address. ``Store()`` is empty."""

    cells: tuple[Value, ...] = ()

    def allocate(self, value: Value) -> tuple[Address, "Store"]:
        """A new address, and a store that has ``value`` there."""
        return len(self.cells), Store((*self.cells, value))

    def read(self, address: Address) -> Value:
        self._check(address)
        return self.cells[address]

    def write(self, address: Address, value: Value) -> "Store":
        """A store like this one, but with ``value`` at ``address``."""
        self._check(address)
        return Store((*self.cells[:address], value, *self.cells[address + 1 :]))

    def _check(self, address: Address) -> None:
        if not 0 <= address < len(self.cells):
            raise LookupError(f"this store has no address {address}: is it an old one?")


class Stuck(Exception):
    """No rule applies: the program is wrong."""


class Mutable(FAE[T], algebras.Boxes[T], algebras.Assignment[T], Protocol[T]):
    @abstractmethod
    def preview(self, body: T, /) -> T: ...


class _Trees:
    """The interpretation that builds the classes above."""

    num, var, add, let, fun, app, seq = Num, Var, Add, With, Fun, App, Begin
    box, unbox, setbox, assign, preview = NewBox, Unbox, SetBox, Assign, Preview


def read(text: str) -> Expr:
    expr: Expr = parse(text, Mutable)(_Trees())
    return expr
