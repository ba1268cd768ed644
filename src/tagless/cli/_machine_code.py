"""``--syntax secd``: a program that is SECD code, and so has no term."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ..core import Engine, Limits, Runtime, Source

if TYPE_CHECKING:  # a plain run does not load the machines
    from ..machines import Code, Trace


class CodeRequest(NamedTuple):
    """SECD code as the command line gave it."""

    code: "Code"
    limits: Limits
    title: str


def read_machine_code(source: Source, language: type) -> "Code":
    from ..machines import read_program

    return read_program(source, language)


def run_machine_code(request: CodeRequest, engine: Engine, runtime: Runtime) -> None:
    from ..machines import SECD

    assert isinstance(engine, SECD)
    runtime.print_result(engine.open(runtime).run_written(request.code))


def trace_machine_code(request: CodeRequest, engine: Engine, ask: Callable[[str], str]) -> "Trace":
    from ..machines import SECD, Trace

    assert isinstance(engine, SECD)
    return Trace(partial(engine._snapshots, request.code), request.limits, ask)
