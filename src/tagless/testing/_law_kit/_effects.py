"""The computations that a user passes as ``effects``."""

from collections.abc import Iterable

from hypothesis import given, seed
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from ...monads import ContainerMonad
from .._aliases import Opaque
from .._settings import LAWS_SEED, seeded
from .._stacks import WORLDS, name_of
from ._code import Fuel, OutOfFuel
from ._observer import TRIAL_STEPS, Crash, Observer, Undecided
from ._samples import Value, named
from ._snapshots import Incomparable
from ._watchdog import unwatched

_DRAWS = 25  # from each strategy

_MISUSE = (TypeError, AttributeError, NameError)
"""What is raised by a mistake, and never by a ``run`` that reports a failure."""


def _drawn_from(strategy: st.SearchStrategy[object]) -> list[object]:
    drawn: list[object] = []

    @seed(LAWS_SEED)
    @seeded(_DRAWS)
    @given(strategy)
    def collect(computation: object) -> None:
        drawn.append(computation)

    try:
        with unwatched():
            collect()
    except Unsatisfiable:
        raise ValueError(f"the strategy {strategy} gives no computation") from None
    return drawn


def _labelled(label: str, computation: object) -> Value:
    text = repr(computation)
    is_readable = len(text) <= 60 and " at 0x" not in text
    return named(text if is_readable else label, computation)


def _measured(effect: Value, observer: Observer) -> Value:
    return effect._replace(width=len(observer.results(effect.make)))


def given_effects(effects: object, observer: Observer) -> list[list[Value]]:
    """The computations of each entry of ``effects``."""
    if isinstance(effects, st.SearchStrategy):
        effects = [effects]
    if not isinstance(effects, Iterable) or isinstance(effects, str):
        raise TypeError(f"effects must be a list of computations or strategies, not {effects!r}")
    groups = []
    for index, effect in enumerate(effects):
        label = f"effects[{index}]"
        if isinstance(effect, st.SearchStrategy):
            drawn = enumerate(_drawn_from(effect))
            group = [_labelled(f"{label}.draw({n})", computation) for n, computation in drawn]
        else:
            group = [_labelled(label, effect)]
        for value in group:
            if problem := unfit(value.make(), observer):
                raise TypeError(
                    f"{label} is no computation of {name_of(observer.monad)} that `run` can show: "
                    f"{problem}. Pass finished computations, such as m.put(1), or a strategy, "
                    "such as st.integers().map(m.put)"
                )
        groups.append([_measured(value, observer) for value in group])
    return groups


def note_failures(computation: object, observer: Observer) -> None:
    """If ``run`` raises for a computation without a result, then that is its output."""
    for world in WORLDS:
        output = observer.output(computation, world)
        if isinstance(output, Crash) and not isinstance(output.error, _MISUSE):
            observer.failures.add(type(output.error))


def _are_related(first: object, second: object) -> bool:
    """Whether the two could be computations of one monad, by their classes."""
    left, right = type(first), type(second)
    if left is right or left.__module__ == right.__module__ != "builtins":
        return True
    shared = set(left.__mro__) & set(right.__mro__)
    return any(base.__module__ not in ("builtins", "typing", "abc") for base in shared)


def unfit(computation: Opaque, observer: Observer) -> str | None:
    """Why this is no computation, if it is none. A mistake of ``bind`` is left to the laws."""
    m = observer.monad
    usual = m.run(m.unit(0)) if isinstance(m, ContainerMonad) else m.unit(0)
    is_related = _are_related(computation, usual) or _are_related(computation, m.unit(0))
    if not is_related and isinstance(computation, int | float | str):
        return f"it is the plain value {computation!r}"
    note_failures(computation, observer)
    for world in WORLDS:
        try:
            fuel = Fuel(TRIAL_STEPS)
            if problem := observer.difference(computation, computation, world, fuel, odd=False):
                return f"when it is run twice, {problem}"
        except (Incomparable, TypeError) as error:
            return str(error.__cause__ or error)
        except (Undecided, OutOfFuel):
            continue
    if not is_related and not _survives_bind(computation, observer):
        return f"it is a {type(computation).__name__}, and `unit` gives a {type(usual).__name__}"
    return None


def _survives_bind(computation: object, observer: Observer) -> bool:
    m = observer.monad
    try:
        bound = m.bind(computation, m.unit)
        return not observer.difference(bound, computation, WORLDS[1], Fuel(TRIAL_STEPS), odd=False)
    except (Undecided, OutOfFuel):
        return True
    except Exception:
        return False
