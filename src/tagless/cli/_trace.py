"""``tagless trace``."""

import json
import shutil
from functools import partial

import click

from ..base import visible
from ..engines import TRACEABLE_ENGINES
from ..stepping import DEFAULT_MAX_STEPS, Stepper, Trace
from ._engines import (
    Choice,
    heap_options,
    scope_option,
    strategy_option,
    tail_calls_option,
    textbook_option,
)
from ._input import StandardInput
from ._machine_code import CodeRequest, trace_machine_code
from ._options import Request, takes_program, values_option
from ._syntaxes import syntax_for_states

DEFAULT_MACHINE = TRACEABLE_ENGINES[0]
# Call by name is easier to follow by substitution than with thunks.
_BY_PREFERENCE = sorted(TRACEABLE_ENGINES, key=lambda name: name == "cek")
_SIZE_WITHOUT_A_TERMINAL = (100, 24)


def trace_of(
    request: Request | CodeRequest, machine: str, choice: Choice, answers: StandardInput
) -> Trace:
    if isinstance(request, CodeRequest):
        return trace_machine_code(request, choice.make(machine), answers.ask)
    engine = choice.make(machine, syntax_for_states(request.syntax))
    assert isinstance(engine, Stepper)
    snapshots = partial(engine._snapshots, request.checked().term)
    return Trace(snapshots, request.limits, answers.ask)


def print_table(trace: Trace) -> None:
    from ..views import table_lines

    width = shutil.get_terminal_size(_SIZE_WITHOUT_A_TERMINAL).columns
    for line in table_lines(trace, width):
        print(line, flush=True)


def _print_json_lines(trace: Trace, max_items: int) -> None:
    for state in trace:
        fields = {"step": state.index, "rule": state.rule, **state.registers(max_items)}
        if state.output:
            fields["output"] = state.output
        print(visible(json.dumps(fields, ensure_ascii=False)), flush=True)  # JSON has such escapes


def _print_page(trace: Trace, title: str) -> None:
    from ..views import StepperPage

    page = StepperPage(trace, title)
    for part in page:
        print(part, end="", flush=True)  # the program's text is in it only as JSON, in ASCII
    if page.error:
        raise page.error


@click.command("trace")
@takes_program(max_steps=DEFAULT_MAX_STEPS, runs_it=True, takes_code=True)
@click.option(
    "--engine",
    type=click.Choice(TRACEABLE_ENGINES),
    help=f"By default {DEFAULT_MACHINE}, or one that has the other options.",
)
@click.option("--format", type=click.Choice(["table", "jsonl", "html"]), default="table")
@tail_calls_option
@strategy_option("value", "name", "need")
@scope_option
@heap_options
@textbook_option
@values_option
@click.option(
    "--max-items",
    type=click.IntRange(1),
    default=1000,
    show_default=True,
    metavar="N",
    help="In jsonl, end a longer register with an ellipsis.",
)
def trace_command(
    request: Request | CodeRequest,
    engine: str | None,
    format: str,
    tail_calls: bool,
    strategy: str,
    scope: str,
    heap_size: int | None,
    collector: str | None,
    textbook: bool,
    max_items: int,
) -> None:
    """Print each state that a machine goes through."""
    choice = Choice(
        engine, strategy, scope, tail_calls=tail_calls, heap_size=heap_size, collector=collector
    )
    choice = choice._replace(textbook=textbook, is_machine_code=isinstance(request, CodeRequest))
    machine = choice.engine_among(_BY_PREFERENCE)
    trace = trace_of(request, machine, choice, StandardInput())
    if format == "table":
        print_table(trace)
    elif format == "jsonl":
        _print_json_lines(trace, max_items)
    else:
        _print_page(trace, f"{machine}: {request.title}")
