"""The states of a run as the views show them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from ..stepping import Registers, State

Register: TypeAlias = str | list[str] | dict[str, str]


class Reading(NamedTuple):
    state: State
    registers: Registers
    collected: bool
    """Whether garbage was collected on the way to this state."""


def readings(states: Iterable[State], items: int) -> Iterator[Reading]:
    """A machine with a heap counts its collections in a register. Views show them as events."""
    count_before: Register = "0"
    for state in states:
        registers = state.registers(items)
        count = registers.pop("collections", "0")
        yield Reading(state, registers, collected=count != count_before)
        count_before = count
