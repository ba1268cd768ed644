"""From the options to an engine."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

import click

from ..core import Engine
from ..engines import ENGINES, engine_named
from ..syntax import SyntaxChoice
from ._options import Command

_COLLECTORS = {"mark-sweep": "MarkAndSweep", "copying": "SemiSpace", "none": "NoCollection"}


class Choice(NamedTuple):
    """What the user asked for. ``None`` is an option that was not given."""

    engine: str | None = None
    strategy: str = "value"
    scope: str = "lexical"
    tail_calls: bool = True
    heap_size: int | None = None
    collector: str | None = None

    def needs(self) -> dict[str, tuple[str, ...]]:
        """For each option that was given, the engines that have it."""
        options = {
            "--strategy name": (self.strategy == "name", ("monadic", "subst")),
            "--strategy need": (self.strategy == "need", ("monadic",)),
            "--scope dynamic": (self.scope == "dynamic", ("monadic",)),
            "--no-tail-calls": (not self.tail_calls, ("secd", "secdh")),
            "--heap-size": (self.heap_size is not None, ("secdh",)),
            "--collector": (self.collector is not None, ("secdh",)),
        }
        return {option: engines for option, (given, engines) in options.items() if given}

    def implied(self, candidates: tuple[str, ...] = tuple(ENGINES)) -> str:
        """The engine that was named, or else the first that has all the options."""
        fitting = [e for e in candidates if all(e in has for has in self.needs().values())]
        name = self.engine or next(iter(fitting), candidates[0])
        for option, engines in self.needs().items():
            if name not in engines:
                raise click.UsageError(
                    f"the {name} engine does not support {option}: it needs {' or '.join(engines)}"
                )
        return name


def heap_options(command: Command) -> Command:
    size = click.option(
        "--heap-size", type=click.IntRange(1), metavar="N", help="Cells, for secdh."
    )
    collector = click.option("--collector", type=click.Choice(list(_COLLECTORS)), help="For secdh.")
    decorated: Command = size(collector(command))
    return decorated


def strategy_option(*strategies: str) -> Callable[[Command], Command]:
    kind = click.Choice(strategies)
    return click.option("--strategy", type=kind, default="value", help="How arguments are passed.")


def make_engine(name: str, choice: Choice, syntax: SyntaxChoice = "sexp") -> Engine:
    options: dict[str, Any] = {}
    if name == "monadic":
        options = {"strategy": choice.strategy, "scope": choice.scope}
    elif name == "subst":
        options = {"strategy": choice.strategy, "syntax": syntax}
    elif name in ("secd", "secdh"):
        options = {"tail_calls": choice.tail_calls}
    if name == "secdh":
        collector = _COLLECTORS[choice.collector or "mark-sweep"]
        options["collector"] = getattr(import_module("tagless.machines"), collector)()
        options["heap_size"] = choice.heap_size
    return engine_named(name, **options)
