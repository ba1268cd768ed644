"""Which of a row of definitions depend on which."""

from collections.abc import Iterator, Sequence

from ..core import Steps, Term, trampoline
from ..terms import free_keys


def _uses(names: Sequence[str], values: Sequence[Term]) -> list[list[int]]:
    """For each definition, the positions of those that it uses."""
    position = {name: index for index, name in enumerate(names) if name}
    uses = []
    for value in values:
        uses.append(sorted(position[name] for name in free_keys(value) if name in position))
    return uses


def independent_rows(names: Sequence[str], values: Sequence[Term]) -> Iterator[slice]:
    """The shortest rows of definitions, in their order, that use no later row."""
    start = 0
    last_used = 0
    for index, used in enumerate(_uses(names, values)):
        last_used = max(last_used, index, *used)
        if last_used == index:
            yield slice(start, index + 1)
            start = index + 1


def components(names: Sequence[str], values: Sequence[Term]) -> list[list[int]]:
    """The groups of mutually recursive definitions, each after those that it uses (Tarjan)."""
    uses = _uses(names, values)
    groups: list[list[int]] = []
    unfinished: list[int] = []  # the definitions that were visited, and are in no group yet
    reach: dict[int, int] = {}  # the earliest place in `unfinished` that each is known to lead to
    nowhere = len(names)

    def visit(index: int) -> Steps[None]:
        place = len(unfinished)
        unfinished.append(index)
        reach[index] = place
        for used in uses[index]:
            if used not in reach:
                yield visit(used)
            reach[index] = min(reach[index], reach[used])
        if reach[index] == place:
            group = sorted(unfinished[place:])
            del unfinished[place:]
            groups.append(group)
            for member in group:
                reach[member] = nowhere

    for index in range(len(names)):
        if index not in reach:
            trampoline(visit(index))
    return groups
