"""Which of a row of definitions depend on which."""

from collections.abc import Iterator, Sequence

from ..core import Steps, Term, trampoline
from ..terms import free_keys


def _uses(names: Sequence[str], values: Sequence[Term]) -> list[list[int]]:
    position = {name: index for index, name in enumerate(names) if name}
    return [sorted(position[n] for n in free_keys(value) if n in position) for value in values]


def independent_rows(names: Sequence[str], values: Sequence[Term]) -> Iterator[slice]:
    """The shortest rows of definitions, in their order, that use no later row."""
    start = reach = 0
    for index, used in enumerate(_uses(names, values)):
        reach = max(reach, index, *used[-1:])
        if reach == index:
            yield slice(start, index + 1)
            start = index + 1


def components(names: Sequence[str], values: Sequence[Term]) -> list[list[int]]:
    """The groups of mutually recursive definitions, each after those that it uses (Tarjan)."""
    uses, groups = _uses(names, values), list[list[int]]()
    reach: dict[int, int] = {}
    unfinished: list[int] = []

    def visit(index: int) -> Steps[None]:
        reach[index] = start = len(unfinished)
        unfinished.append(index)
        for used in uses[index]:
            if used not in reach:
                yield visit(used)
            reach[index] = min(reach[index], reach[used])
        if reach[index] == start:
            groups.append(sorted(unfinished[start:]))
            reach.update(dict.fromkeys(groups[-1], len(names)))
            del unfinished[start:]

    for index in range(len(names)):
        if index not in reach:
            trampoline(visit(index))
    return groups
