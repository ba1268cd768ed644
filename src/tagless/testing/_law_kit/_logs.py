"""Reading a log, or a list of results, out of what ``run`` gives.

No equation says that a log keeps all its entries: a sum or a set is a lawful log too. But one that
shows as a list of what was told must not lose an entry because it is falsy or repeated.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import TypeAlias

from .._aliases import Opaque
from .._stacks import Capability
from ._observer import Observer
from ._snapshots import parts, same, snapshot

_PROBES = [103, 101, 105, 102, 104]
"""They are not in order, and nothing else in an output will be one of them."""

_Path: TypeAlias = tuple[int, ...]


def _parts_of(output: Opaque) -> Iterator[tuple[_Path, Opaque]]:
    """All that a snapshot holds, from left to right, each with the way to it."""
    pending: list[tuple[_Path, Opaque]] = [((), output)]
    while pending:
        path, value = pending.pop()
        yield path, value
        if len(path) < 12:
            pending += reversed([((*path, i), part) for i, part in enumerate(parts(value))])


def _lists_in(output: Opaque) -> dict[_Path, list[Opaque]]:
    return {path: list(part) for path, part in _parts_of(output) if type(part) in (list, tuple)}


def _telling(capability: Capability, observer: Observer, entries: Sequence[object]) -> Opaque:
    m = observer.monad

    def tell_from(index: int) -> Opaque:
        if index == len(entries):
            return m.unit(0)
        return m.bind(capability.instance.tell(entries[index]), lambda _: tell_from(index + 1))

    return observer.attempt(lambda: tell_from(0))


def shows_entries(capability: Capability, observer: Observer) -> bool:
    """Whether the log collects its entries, in whichever order."""
    lists = _lists_in(_telling(capability, observer, _PROBES)).values()
    return any(all(probe in items for probe in _PROBES) for items in lists)


def lost_entry(
    capability: Capability,
    observer: Observer,
    odd: Sequence[object],
    wrap: Callable[[object], object],
) -> str | None:
    """What is wrong with the log, if it is a list. ``tell`` takes ``wrap(entry)``."""

    def logs_after(entries: Sequence[object]) -> dict[_Path, list[Opaque]]:
        return _lists_in(_telling(capability, observer, [wrap(entry) for entry in entries]))

    for path, probes in logs_after(_PROBES).items():
        if probes not in (_PROBES, _PROBES[::-1]):
            continue
        step = 1 if probes == _PROBES or _promises_order(capability, observer) else -1
        trials: list[list[object]] = [[1, 2], [0, 1], [1, 1], [1, 2, 1]]
        for entries in trials + [[1, each, each] for each in odd]:
            log = logs_after(entries).get(path)
            if log is not None and not same(log[::step], snapshot(entries)):
                return f"After `tell` of each of {entries}, the log is {log}."
    return None


def misplaced_result(capability: Capability, observer: Observer) -> str | None:
    """What is wrong with the order of the results, if they come out backwards."""
    if not _promises_order(capability, observer):
        return None
    m = capability.instance
    output = observer.attempt(lambda: reduce(m.plus, map(m.unit, _PROBES)))
    found = [part for _, part in _parts_of(output) if type(part) is int and part in _PROBES]
    if list(dict.fromkeys(found)) == _PROBES[::-1]:
        return f"`plus` of a `unit` for each of {_PROBES} gives {output}."
    return None


def _promises_order(capability: Capability, observer: Observer) -> bool:
    """Our protocols say what comes first, but a ``run=`` may show it as it likes."""
    return capability.declared and observer.has_own_run
