import sys
from contextlib import suppress
from itertools import islice
from typing import Any

import click

from ..core import Engine, Runtime, UnsupportedFeature, engine_of, subterms
from ..engines import ENGINES
from ..lowering import HasClauses
from ..signatures import composition, neighbours
from ._engines import Choice, heap_options, make_engine, strategy_option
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
    from ..interpreters import SearchSession

    for solution in SearchSession(runtime).solutions(request.term):
        runtime.print_result(solution)


def _is_worth_compiling(request: Request) -> bool:
    """Compiling a node takes as long as evaluating it some hundred times."""
    if neighbours(request.language, HasClauses):
        return False
    kinds = [node.op.kind for node in islice(subterms(request.term), 30_000)]
    has_loops = not {"module", "letrec", "rec", "fix", "fold", ""}.isdisjoint(kinds)
    return len(kinds) < (30_000 if has_loops else 2_000)


def _run(request: Request, choice: Choice, runtime: Runtime) -> None:
    def run_on(engine: Engine) -> None:
        runtime.print_result(engine.open(runtime).run(request.term))

    if choice == Choice() and (own := engine_of(request.language)):
        run_on(own)
        return
    has_choice = any(op.kind == "amb" for op in composition(request.language).forms)
    if has_choice and choice in (Choice(), Choice("monadic")):
        _print_solutions(request, runtime)
        return
    if choice == Choice() and _is_worth_compiling(request):
        with suppress(UnsupportedFeature):  # which is raised before anything runs
            run_on(make_engine("compiled", choice))
            return
    run_on(make_engine(choice.implied(), choice))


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
