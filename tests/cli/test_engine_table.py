import pytest
from support import cli, python

from tagless.engines import ENGINES, Option, engine_named
from tagless.stepping import Stepper

ARGUMENTS = {
    Option.HEAP_SIZE: ["--heap-size", "20"],
    Option.COLLECTOR: ["--collector", "copying"],
    Option.STATES_IN_SYNTAX: ["--syntax", "infix"],
}


@pytest.mark.parametrize("name", ENGINES)
def test_the_table_knows_which_engines_can_be_traced(name):
    assert isinstance(engine_named(name), Stepper) == ENGINES[name].traceable


@pytest.mark.parametrize(
    ("name", "option"), [(name, option) for name in ENGINES for option in ENGINES[name].options]
)
def test_an_engine_takes_each_option_that_the_table_gives_it(name, option):
    command = "trace" if ENGINES[name].traceable else "run"
    arguments = ARGUMENTS.get(option, option.value.split())
    assert cli(command, "--engine", name, *arguments, "-e", "1").exit_code == 0


def test_a_refusal_names_the_engines_that_have_the_option():
    result = cli("run", "--engine", "secd", "--strategy", "need", "-e", "1")
    assert result.exit_code == 2
    assert "secd engine does not support --strategy need: it needs monadic or cek" in result.stderr


def test_a_run_loads_only_its_own_command_and_engine():
    script = """
import sys
from tagless.cli._main import tagless
tagless(["run", "--engine", "compiled", "-e", "1"], standalone_mode=False)
print(*sys.modules)"""
    loaded = set(python("-c", script).stdout.split())
    assert "tagless.compiler" in loaded
    assert not loaded & {"tagless.machines", "tagless.calculus", "tagless.cli._trace"}
