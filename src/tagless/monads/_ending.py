"""How the run of a `Stack` ended, in one shape for every order of its layers."""

from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar, final

from ._untyped import Intermediate, Packed

A = TypeVar("A")
S = TypeVar("S")
E = TypeVar("E")
W = TypeVar("W")


@final
class Ending(Generic[A, S, E, W]):
    """The value or the error of a run, with its state and its log.

    The order of the layers decides what is left: an Except under a State loses the state with an
    error. Asking for what is not there raises ``LookupError``.
    """

    def __init__(self, parts: Mapping[str, Intermediate], /) -> None:
        self._parts = parts

    @property
    def failed(self) -> bool:
        """Whether an error ended it."""
        return "error" in self._parts

    @property
    def value(self) -> A:
        """The result, unless it failed or has branches."""
        value: A = self._part("value")
        return value

    @property
    def error(self) -> E:
        """The error that nothing caught. That of an Option is ``None``."""
        error: E = self._part("error")
        return error

    @property
    def state(self) -> S:
        """The last state."""
        state: S = self._part("state")
        return state

    @property
    def log(self) -> list[W]:
        """The entries, oldest first."""
        log: list[W] = self._part("log")
        return log

    @property
    def branches(self) -> "list[Ending[A, S, E, W]]":
        """With a List, how each branch ended. A layer under the List is shared by them all."""
        branches: list[Ending[A, S, E, W]] = self._part("branches")
        return branches

    @property
    def values(self) -> list[A]:
        """The results of the branches that did not fail. Without a List, one result or none."""
        endings = self._parts.get("branches", [self])
        return [ending.value for ending in endings if not ending.failed]

    def _part(self, name: str) -> Intermediate:
        if name in self._parts:
            return self._parts[name]
        if self.failed:
            error = self.error
            cause = error if isinstance(error, BaseException) else None
            raise LookupError(f"the run has no {name}: it failed with {error!r}") from cause
        if "branches" in self._parts and name != "error":
            raise LookupError(f"the run has no one {name}: look into its `branches`")
        raise LookupError(f"the run has no {name}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ending) and self._parts == other._parts

    def __hash__(self) -> int:
        """A set or a distribution under a Stack hashes its endings."""
        parts = dict(self._parts)
        for name in parts.keys() & {"log", "branches"}:
            parts[name] = tuple(parts[name])
        return hash(frozenset(parts.items()))

    def __repr__(self) -> str:
        parts = [f"{name}={part!r}" for name, part in self._parts.items()]
        return f"Ending({', '.join(reversed(parts))})"


def ending_of(
    packed: Packed, effects: Sequence[str], shared: Mapping[str, object]
) -> Ending[Intermediate, Intermediate, Intermediate, Intermediate]:
    """Take apart what the layers gave. ``effects`` names them, the innermost first."""
    parts = dict(shared)
    for index, effect in enumerate(effects):
        match effect:
            case "State":
                packed, parts["state"] = packed
            case "Writer":
                packed, parts["log"] = packed
            case "Except" | "Option":
                succeeded, packed = packed
                if not succeeded:
                    return Ending(parts | {"error": packed})
            case "List":
                branches = [ending_of(each, effects[index + 1 :], parts) for each in packed]
                return Ending(parts | {"branches": branches})
    return Ending(parts | {"value": packed})
