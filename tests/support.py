"""Helpers that tests share."""

import io
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from tagless import TaglessError, evaluate, parse
from tagless.cli._main import tagless
from tagless.core import Runtime
from tagless.embedding import Host

ROOT = Path(__file__).parent.parent


def cases(file, keep=lambda case: True):
    loaded = tomllib.loads((ROOT / "tests/conformance" / f"{file}.toml").read_text("utf-8"))
    return [pytest.param(case, id=case["id"]) for case in loaded["case"] if keep(case)]


def cli(*arguments, input=None):
    return CliRunner().invoke(tagless, arguments, input=input, catch_exceptions=False)


def check_case(case, *arguments):
    result = cli(*arguments, "-e", case["source"])
    if "error" in case:
        assert result.exit_code == 1
        assert case["error"] in result.stderr.splitlines()[0].lower()
    else:
        assert (result.stdout, result.stderr, result.exit_code) == (case["output"], "", 0)


def printed(program, engine="monadic", limits=None):
    """What `tagless run` would print."""
    output = io.StringIO()
    runtime = Runtime(limits, output)
    term = parse(program) if isinstance(program, str) else program
    runtime.print_result(Host(engine, runtime).session.run(term))
    return output.getvalue()


def error_of(program, **options):
    with pytest.raises(TaglessError) as caught:
        evaluate(program, **options)
    return caught.value


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, encoding="utf-8", **options
    )
