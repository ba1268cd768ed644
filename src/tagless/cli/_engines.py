"""From the options to an engine."""

from collections.abc import Collection
from typing import NamedTuple

import click

from ..core import Engine
from ..engines import ENGINES, Option, engine_named, engines_with
from ..syntax import SyntaxChoice
from ._options import Decorator, stacked


def _engines_in_words(option: Option) -> str:
    return " or ".join(engines_with(option))


def _collector_named(name: str) -> object:
    from ..machines import MarkAndSweep, NoCollection, SemiSpace

    collectors = {"mark-sweep": MarkAndSweep(), "copying": SemiSpace(), "none": NoCollection()}
    return collectors[name]


heap_options = stacked(
    click.option(
        "--heap-size",
        type=click.IntRange(1),
        metavar="N",
        help=f"Cells, for {_engines_in_words(Option.HEAP_SIZE)}.",
    ),
    click.option(
        "--collector",
        type=click.Choice(["mark-sweep", "copying", "none"]),
        help=f"For {_engines_in_words(Option.COLLECTOR)}.",
    ),
)

tail_calls_option: Decorator = click.option(
    "--no-tail-calls",
    "tail_calls",
    # Not flag_value=False with default=True: some versions of Click take that for "always on".
    is_flag=True,
    callback=lambda _context, _option, is_given: not is_given,
    help="Use ap for every call.",
)

textbook_option: Decorator = click.option(
    "--textbook", is_flag=True, help="The textbook's SECDH machine, whose stack holds addresses."
)


def strategy_option(*strategies: str) -> Decorator:
    kind = click.Choice(strategies)
    return click.option("--strategy", type=kind, default="value", help="How arguments are passed.")


scope_option: Decorator = click.option(
    "--scope",
    type=click.Choice(["lexical", "dynamic"]),
    default="lexical",
    help="Whose bindings a function's body sees: its definition's or its caller's.",
)


class Choice(NamedTuple):
    """What the user asked for. A field has its default if its option was not given."""

    engine: str | None = None
    strategy: str = "value"
    scope: str = "lexical"
    tail_calls: bool = True
    heap_size: int | None = None
    collector: str | None = None
    textbook: bool = False
    is_machine_code: bool = False

    def _needs(self) -> list[Option]:
        is_needed = {
            Option.TEXTBOOK: self.textbook,
            Option.MACHINE_CODE: self.is_machine_code,
            Option.BY_NAME: self.strategy == "name",
            Option.BY_NEED: self.strategy == "need",
            Option.DYNAMIC_SCOPE: self.scope == "dynamic",
            Option.NO_TAIL_CALLS: not self.tail_calls,
            Option.HEAP_SIZE: self.heap_size is not None,
            Option.COLLECTOR: self.collector is not None,
        }
        return [option for option in is_needed if is_needed[option]]

    def _missing_from(self, engine: str) -> list[Option]:
        return [option for option in self._needs() if option not in ENGINES[engine].options]

    def check(self, engine: str) -> None:
        """Refuse an option that ``engine`` does not have."""
        if missing := self._missing_from(engine):
            option = missing[0]
            raise click.UsageError(
                f"the {engine} engine does not support {option.value}: "
                f"it needs {_engines_in_words(option)}"
            )
        if self.textbook and (self.heap_size is not None or self.collector is not None):
            raise click.UsageError(
                "--textbook takes no --heap-size or --collector: that machine frees no cell"
            )

    def engine_among(self, candidates: Collection[str]) -> str:
        """The engine that was named, or else the first that has all the options, if any has."""
        if self.engine:
            return self.engine
        for name in candidates:
            if not self._missing_from(name):
                return name
        if self.textbook or self.is_machine_code:  # so that the refusal is of the other option
            return "secdh"
        return next(iter(candidates))

    def make(self, engine: str, syntax_of_states: SyntaxChoice = "sexp") -> Engine:
        """The engine of that name, with the options that were given."""
        self.check(engine)
        keywords: dict[str, object] = {}
        if self.strategy != "value":
            keywords["strategy"] = self.strategy
        if self.scope != "lexical":
            keywords["scope"] = self.scope
        if not self.tail_calls:
            keywords["tail_calls"] = False
        if self.heap_size is not None:
            keywords["heap_size"] = self.heap_size
        if self.collector is not None:
            keywords["collector"] = _collector_named(self.collector)
        if self.textbook:
            keywords["textbook"] = True
        if Option.STATES_IN_SYNTAX in ENGINES[engine].options:
            keywords["syntax"] = syntax_of_states
        return engine_named(engine, **keywords)
