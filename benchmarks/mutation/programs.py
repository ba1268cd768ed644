"""The programs of the oracle, which says whether a mutant that `assert_agree` passed is wrong."""

import ast
import inspect
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from hypothesis import given, seed

from tagless import TaglessError, Term, parse
from tagless.core import UnsupportedFeature, free_variables
from tagless.testing import assert_agree, closed_terms, outcome, seeded, typed_terms
from tagless.testing._default_programs import DefaultPrograms

_TESTS = Path(__file__).parents[2] / "tests"
DEFAULT_COUNT: int = inspect.signature(assert_agree).parameters["max_examples"].default
_LARGE_TERMS = 300
_LONGEST_TEXT = 3_000


def _texts() -> Iterator[str]:
    """The conformance programs, and each string in the tests that looks like a program."""
    for path in sorted((_TESTS / "conformance").glob("*programs.toml")):
        yield from (case["source"] for case in tomllib.loads(path.read_text("utf-8"))["case"])
    for path in sorted(_TESTS.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node.value


@cache
def written(language: type) -> list[Term]:
    """Programs that were written for other tests, and owe nothing to the generators."""
    programs = []
    for text in dict.fromkeys(_texts()):
        if text.lstrip().startswith("(") and len(text) < _LONGEST_TEXT:
            with suppress(TaglessError):
                programs.append(parse(text, language))
    return [program for program in programs if not free_variables(program)]


@cache
def large(language: type) -> list[Term]:
    """From the public strategies, whose terms are larger than the default programs."""
    programs: list[Term] = []

    @seed(0)
    @seeded(_LARGE_TERMS)
    @given(typed_terms(language) | closed_terms(language))
    def collect(program: Term) -> None:
        programs.append(program)

    collect()
    return programs


@cache
def reseeded(language: type, seed: int) -> list[Term]:
    """The default programs as another seed makes them."""
    source = DefaultPrograms(language, None, DEFAULT_COUNT, seed)
    programs = []
    for program in source:
        with suppress(UnsupportedFeature):  # one with `amb`, which the oracle runs all the same
            source.seen[program] = outcome(program)
        programs.append(program)
    return programs
