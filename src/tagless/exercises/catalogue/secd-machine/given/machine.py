"""What the machine is made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

Instruction: TypeAlias = "Push | Load | Subtract | Close | Apply | TailApply | Select"
Code: TypeAlias = tuple[Instruction, ...]
Value: TypeAlias = "int | Closure"
Env: TypeAlias = Mapping[str, Value]


@dataclass(frozen=True)
class Push:
    number: int


@dataclass(frozen=True)
class Load:
    name: str


@dataclass(frozen=True)
class Subtract:
    pass


@dataclass(frozen=True)
class Close:
    parameter: str
    body: Code
    own_name: str | None = None


@dataclass(frozen=True)
class Apply:
    pass


@dataclass(frozen=True)
class TailApply:
    pass


@dataclass(frozen=True)
class Select:
    zero: Code
    otherwise: Code


@dataclass(frozen=True)
class Closure:
    parameter: str
    body: Code
    env: Env
    own_name: str | None = None


@dataclass(frozen=True)
class Frame:
    stack: tuple[Value, ...]
    env: Env
    code: Code


@dataclass(frozen=True)
class State:
    stack: tuple[Value, ...]
    env: Env
    code: Code
    dump: tuple[Frame, ...]


class Stuck(Exception):
    """No rule fits the state."""


class OutOfFuel(Exception):
    """The run takes more steps than it may."""
