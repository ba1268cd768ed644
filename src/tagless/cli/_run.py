import sys
from contextlib import suppress
from itertools import islice
from typing import Any

import click

from .._engines import ENGINES
from ..core import Runtime, UnsupportedFeature, signature, subterms
from ._engines import Choice, heap_options, make_engine, own_algebra, strategy_option
from ._options import Request, takes_program


def ask_terminal(prompt: str) -> str:
    """The prompt goes to standard error, so that standard output is the program's alone."""
    sys.stdout.flush()
    print(prompt, end=" ", file=sys.stderr, flush=True)
    line = sys.stdin.buffer.readline()
    if not line:
        raise EOFError
    return line.decode("utf-8-sig", "replace")


def _print_solutions(request: Request, runtime: Runtime) -> None:
    from ..interpreters._choice import SearchSession

    for solution in SearchSession(runtime).solutions(request.term):
        runtime.print_result(solution)


def _is_worth_compiling(request: Request) -> bool:
    """Compiling a node takes as long as evaluating it some hundred times."""
    if own_algebra(request.language, "interpreters", "Evaluator"):
        return False
    names = [node.name for node in islice(subterms(request.term), 30_000)]
    has_loops = not {"module", "letrec", "rec", "fix", "fold"}.isdisjoint(names)
    return len(names) < (30_000 if has_loops else 2_000)


def _run(request: Request, choice: Choice, runtime: Runtime) -> None:
    if "amb" in signature(request.language).operations and choice in (Choice(), Choice("monadic")):
        _print_solutions(request, runtime)
        return

    def run_on(name: str) -> None:
        session = make_engine(name, choice, request.language)._open(runtime)
        runtime.print_result(session.run(request.term))

    if choice == Choice() and _is_worth_compiling(request):
        with suppress(UnsupportedFeature):  # which is raised before anything runs
            run_on("compiled")
            return
    run_on(choice.implied())


@click.command("run")
@takes_program()
@click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    help="By default the fastest that supports the program and the options.",
)
@strategy_option("value", "name", "need")
@click.option(
    "--scope",
    type=click.Choice(["lexical", "dynamic"]),
    default="lexical",
    help="Whose bindings a function's body sees: its definition's or its caller's.",
)
@heap_options
@click.option("--stats", is_flag=True, help="Report forcings, allocations and collections.")
def run_command(request: Request, stats: bool, **options: Any) -> None:
    """Run a program, and print the value of each top-level form."""
    runtime = Runtime(request.limits, ask=ask_terminal)
    _run(request, Choice(**options), runtime)
    if stats:
        sys.stdout.flush()
        print(runtime.statistics, file=sys.stderr)
