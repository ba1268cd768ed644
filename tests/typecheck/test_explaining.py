"""``tagless type --explain``."""

from contextlib import suppress

import pytest
from support import cli

from tagless import parse
from tagless.core import TypeCheckError
from tagless.typecheck import constraints, solve


def chain(length):
    later = (f"(define (f{n + 1} x) (f{n} x))\n" for n in range(length))
    return "(define (f0 x) x)\n" + "".join(later)


def doubling(length):
    """Each type is twice as long as the one before, but has only one part more."""
    lets = "".join(f"(let ((x{n + 1} (tuple x{n} x{n}))) " for n in range(length))
    return f"(let ((x0 1)) {lets}(begin (if #t x{length} x{length}) 1){')' * length})"


@pytest.mark.parametrize(
    "source",
    [
        chain(5),
        doubling(3),
        "(lambda (f x)\n  (f (f (car x))))",
        "(lambda (f) (f f))",
        "(if 1 2 3)",
        "(let ((b (box '()))) (set-box! b (list 1)) (unbox b))",
    ],
)
def test_it_shows_the_steps_of_solve(source):
    equations = constraints(parse(source, name="<expression>"))
    lines = ["constraints:", *(f"  {each.span}: {each}" for each in equations), "solving:"]
    with suppress(TypeCheckError):
        for step in solve(equations):
            lines.append(f"  {step}")
    printed = cli("type", "--explain", "-e", source).stdout.splitlines()
    assert [line for line in printed if line.startswith((" ", "constr", "solving"))] == lines


def test_the_work_grows_as_the_program_does():
    result = cli("type", "--explain", "--max-steps", "30000", "-e", chain(500))
    assert result.stdout.endswith("f500 : 'a -> 'a\n")


def test_a_type_that_shares_its_parts_is_not_spelled_out():
    lines = cli("type", "--explain", "-e", doubling(60)).stdout.splitlines()
    assert lines[-1] == "int"
    assert len(lines) < 2000 and max(map(len, lines)) < 700


@pytest.mark.parametrize(
    ("option", "source"),
    [("--max-steps", chain(50)), ("--max-size", doubling(9)), ("--max-depth", doubling(4))],
)
def test_it_obeys_the_limits(option, source):
    result = cli("type", "--explain", option, "3", "-e", source)
    assert result.exit_code == 1 and option in result.stderr
