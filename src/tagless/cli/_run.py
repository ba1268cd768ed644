"""``tagless run``, and how it picks an engine."""

from contextlib import suppress
from itertools import islice

import click

from ..core import Engine, Runtime, UnsupportedFeature, engine_of, subterms
from ..engines import ENGINES, engine_named
from ..lowering import HasClauses
from ..signatures import composition, neighbours
from ._engines import Choice, heap_options, scope_option, strategy_option, textbook_option
from ._input import StandardInput
from ._machine_code import CodeRequest, run_machine_code
from ._options import Request, takes_program, values_option
from ._reporting import report

# Compiling a node takes as long as evaluating it some hundred times. So a large program is
# compiled only if it may loop, and a huge one never.
_LARGE_PROGRAM = 2_000
_HUGE_PROGRAM = 30_000
_USERS_FORM = ""
_KINDS_THAT_MAY_LOOP = {"module", "letrec", "rec", "fix", "fold", _USERS_FORM}
_KINDS_THAT_MAY_LOOP |= {"forever", "while_", "define_recursive", "script"}


def _is_worth_compiling(request: Request) -> bool:
    if neighbours(request.language, HasClauses):
        return False
    kinds = [node.op.kind for node in islice(subterms(request.term), _HUGE_PROGRAM)]
    if _KINDS_THAT_MAY_LOOP.intersection(kinds):
        return len(kinds) < _HUGE_PROGRAM
    return len(kinds) < _LARGE_PROGRAM


def _has_amb(language: type) -> bool:
    return any(op.kind == "amb" for op in composition(language).forms)


def _print_solutions(request: Request, runtime: Runtime) -> None:
    from ..interpreters import SearchSession

    for solution in SearchSession(runtime).solutions(request.term):
        runtime.print_result(solution)


def _run(request: Request, choice: Choice, runtime: Runtime) -> None:
    def run_on(engine: Engine) -> None:
        runtime.print_result(engine.open(runtime).run(request.term))

    is_left_to_us = choice == Choice()
    if is_left_to_us and (own := engine_of(request.language)):
        run_on(own)
        return
    if _has_amb(request.language) and (is_left_to_us or choice == Choice("monadic")):
        _print_solutions(request, runtime)
        return
    if is_left_to_us and _is_worth_compiling(request):
        with suppress(UnsupportedFeature):  # which is raised before anything runs
            run_on(engine_named("compiled"))
            return
    run_on(choice.make(choice.engine_among(ENGINES)))


@click.command("run")
@takes_program(runs_it=True, takes_code=True)
@click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    help="By default the fastest that supports the program and the options.",
)
@strategy_option("value", "name", "need")
@scope_option
@heap_options
@textbook_option
@values_option
@click.option("--stats", is_flag=True, help="Report forcings, allocations and collections.")
def run_command(
    request: Request | CodeRequest,
    engine: str | None,
    strategy: str,
    scope: str,
    heap_size: int | None,
    collector: str | None,
    textbook: bool,
    stats: bool,
) -> None:
    """Run a program, and print the value of each top-level form."""
    choice = Choice(
        engine, strategy, scope, heap_size=heap_size, collector=collector, textbook=textbook
    )
    runtime = Runtime(request.limits, ask=StandardInput().ask)
    if isinstance(request, CodeRequest):
        choice = choice._replace(is_machine_code=True)
        run_machine_code(request, choice.make(choice.engine_among(ENGINES)), runtime)
    else:
        _run(request.checked(), choice, runtime)
    if stats:
        report(str(runtime.statistics))
