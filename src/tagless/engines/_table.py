"""The engines by name. To add one, give it a row in `ENGINES` and a function that imports it.

`evaluate`, the commands, the REPL and the benchmarks all read this table.
"""

from collections.abc import Callable
from enum import Enum
from functools import cache
from typing import NamedTuple

from ..core import Engine


class Option(Enum):
    """What only some engines can do, as the command line spells it.

    Beside each is the keyword argument that the class of such an engine must take.
    """

    BY_NAME = "--strategy name"  # strategy="name"
    BY_NEED = "--strategy need"  # strategy="need"
    DYNAMIC_SCOPE = "--scope dynamic"  # scope="dynamic"
    NO_TAIL_CALLS = "--no-tail-calls"  # tail_calls=False
    HEAP_SIZE = "--heap-size"  # heap_size, a number of cells
    COLLECTOR = "--collector"  # collector, a `Collector`
    TEXTBOOK = "--textbook"  # textbook=True
    MACHINE_CODE = "--syntax secd"  # none: the engine is a `SECD`
    STATES_IN_SYNTAX = "--syntax"  # syntax, in which a trace shows terms


class Entry(NamedTuple):
    """What is known of an engine before it is imported."""

    load: Callable[[], Callable[..., Engine]]
    """Imports the engine's class, so that a run pays only for the engine that it uses."""
    options: tuple[Option, ...] = ()
    traceable: bool = False
    """Whether it is a `Stepper`."""


@cache  # `evaluate` asks each time, and an import statement is slow
def _monadic() -> type[Engine]:
    from ..interpreters import Monadic

    return Monadic


def _secd() -> type[Engine]:
    from ..machines import SECD

    return SECD


def _secdh() -> type[Engine]:
    from ..machines import SECDH

    return SECDH


def _cek() -> type[Engine]:
    from ..machines import CEK

    return CEK


def _subst() -> type[Engine]:
    from ..calculus import Substitution

    return Substitution


def _compiled() -> type[Engine]:
    from ..compiler import Compiled

    return Compiled


# The order matters: when no engine is named, the first that has all the options is taken.
ENGINES = {
    "monadic": Entry(_monadic, (Option.BY_NAME, Option.BY_NEED, Option.DYNAMIC_SCOPE)),
    "secd": Entry(_secd, (Option.NO_TAIL_CALLS, Option.MACHINE_CODE), traceable=True),
    "secdh": Entry(
        _secdh,
        (
            Option.NO_TAIL_CALLS,
            Option.MACHINE_CODE,
            Option.HEAP_SIZE,
            Option.COLLECTOR,
            Option.TEXTBOOK,
        ),
        traceable=True,
    ),
    "cek": Entry(_cek, (Option.BY_NAME, Option.BY_NEED, Option.DYNAMIC_SCOPE), traceable=True),
    "subst": Entry(_subst, (Option.BY_NAME, Option.STATES_IN_SYNTAX), traceable=True),
    "compiled": Entry(_compiled),
}

DEFAULT_ENGINE = next(iter(ENGINES))
TRACEABLE_ENGINES = [name for name, entry in ENGINES.items() if entry.traceable]


def engines_with(option: Option) -> list[str]:
    return [name for name, entry in ENGINES.items() if option in entry.options]


def engine_named(name: str, **options: object) -> Engine:
    """A new engine. The options go to its class."""
    if name not in ENGINES:
        raise ValueError(f"there is no engine {name!r}: choose from {', '.join(ENGINES)}")
    engine_class = ENGINES[name].load()
    return engine_class(**options)
