import json
import shutil
from functools import partial
from typing import Any

import click

from ..stepping import DEFAULT_MAX_STEPS, Stepper, Trace
from ._engines import Choice, heap_options, make_engine, strategy_option
from ._options import Request, takes_program
from ._run import ask_terminal
from ._syntaxes import syntax_for_states

STEPPERS = ("secd", "secdh", "cek", "subst")


def trace_of(request: Request, choice: Choice) -> Trace:
    syntax = syntax_for_states(request.syntax)
    engine = make_engine(choice.implied(STEPPERS), choice, syntax)
    assert isinstance(engine, Stepper)
    return Trace(partial(engine._snapshots, request.term), request.limits, ask_terminal)


def print_table(trace: Trace) -> None:
    from ..views import table_lines

    for line in table_lines(trace, shutil.get_terminal_size((100, 24)).columns):
        print(line, flush=True)


@click.command("trace")
@takes_program(max_steps=DEFAULT_MAX_STEPS)
@click.option("--engine", type=click.Choice(STEPPERS), help="By default secd.")
@click.option("--format", type=click.Choice(["table", "jsonl", "html"]), default="table")
@click.option(
    "--no-tail-calls", "tail_calls", flag_value=False, default=True, help="Use ap for every call."
)
@strategy_option("value", "name")
@heap_options
@click.option(
    "--max-items",
    type=click.IntRange(1),
    default=1000,
    show_default=True,
    metavar="N",
    help="In jsonl, end a longer register with an ellipsis.",
)
def trace_command(request: Request, format: str, max_items: int, **options: Any) -> None:
    """Print each state that a machine goes through."""
    choice = Choice(**options)
    trace = trace_of(request, choice)
    if format == "table":
        print_table(trace)
    elif format == "jsonl":
        for state in trace:
            line = {"step": state.index, "rule": state.rule, **state.registers(max_items)}
            output = {"output": state.output} if state.output else {}
            print(json.dumps(line | output, ensure_ascii=False), flush=True)
    else:
        from ..views import trace_page

        page, error = trace_page(trace, f"{choice.implied(STEPPERS)}: {request.title}")
        print(page)
        if error:
            raise error
