"""Mutants of the evaluator's clauses, sugar and primitives, against `assert_agree`.

The default programs of `assert_agree` run once on each of our evaluators, and their outcomes are
recorded. A mutant then runs those programs that reach its change. The others cannot differ.
"""

import ast
import inspect
import os
import pkgutil
import warnings
from collections.abc import Iterable, Iterator
from functools import partial
from importlib import import_module
from itertools import islice
from random import Random
from types import ModuleType
from typing import NamedTuple

from tagless import Limits, Term
from tagless.core import Engine, Runtime, Session, UnsupportedFeature, Value
from tagless.interpreters import Monadic, Search, _base, _clauses
from tagless.languages import Amb, Full
from tagless.testing import Outcome, outcome
from tagless.testing._agreement import compared
from tagless.testing._default_programs import DefaultPrograms
from tagless.testing._outcomes import is_cut_short

from . import programs
from .mutants import Mutant, Patch, mutants_of, watching
from .trials import Verdict, judge, report

SAMPLE = int(os.environ.get("MUTANTS", "300"))
SEED = int(os.environ.get("MUTANTS_SEED", "0"))

_ORACLE_LIMITS = Limits(max_steps=4_000, max_size=1_000)


class _Evaluator(NamedTuple):
    engine: Engine
    language: type = Full
    seeds: int = 1
    """How many further sets of default programs the oracle has."""


# A mutant is tried in the first of these that runs its changed code.
_EVALUATORS = [
    _Evaluator(Monadic(), seeds=3),
    _Evaluator(Search(), Amb),
    _Evaluator(Monadic(strategy="name")),
    _Evaluator(Monadic(strategy="need")),
    _Evaluator(Monadic(scope="dynamic")),
]


class Run(NamedTuple):
    program: Term
    expected: Outcome
    reached: frozenset[ast.AST]


class _Mutated(Engine, Session):
    """An engine that runs with a patch."""

    def __init__(self, engine: Engine, patch: Patch) -> None:
        self._engine = engine
        self._patch = patch

    def open(self, runtime: Runtime) -> Session:
        self._session = self._engine.open(runtime)
        return self

    def run(self, term: Term) -> Value:
        with self._patch.applied():
            return self._session.run(term)

    def call(self, function: Value, argument: Value) -> Value:
        return self._session.call(function, argument)


def _modules() -> list[ModuleType]:
    names = [f"{_clauses.__name__}.{each.name}" for each in pkgutil.iter_modules(_clauses.__path__)]
    features = {inspect.getmodule(feature) for feature in Full.__mro__}
    ours = [each for each in features if each and each.__name__.startswith("tagless.algebras")]
    return [_base, *map(import_module, names), *sorted(ours, key=lambda each: each.__name__)]


def _oracle_programs(evaluator: _Evaluator) -> list[Term]:
    _, language, seeds = evaluator
    found = [*programs.written(language), *programs.large(language)]
    for seed in range(seeds):
        found += programs.reseeded(language, seed)
    return list(dict.fromkeys(found))


def _recorded(
    engine: Engine, terms: Iterable[Term], limits: Limits | None, mutants: list[Mutant]
) -> list[Run]:
    runs = []
    reached: set[ast.AST] = set()
    with watching(mutants, reached).applied():
        for program in terms:
            reached.clear()
            try:
                expected = outcome(program, engine, limits)
            except UnsupportedFeature:
                continue
            if not is_cut_short(expected):
                runs.append(Run(program, expected, frozenset(reached)))
                if isinstance(terms, DefaultPrograms):
                    terms.seen[program] = expected
    return runs


def _kit(engine: Engine, runs: list[Run], mutant: Mutant, patch: Patch) -> None:
    """The kit's own comparison has the last word, since it leaves some programs out."""
    mutated = _Mutated(engine, patch)
    for program, expected, reached in runs:
        if mutant.old in reached and outcome(program, mutated) != expected:
            found = compared(engine, mutated, None, True, program)
            assert found is None or not found.differs


def _oracle(engine: Engine, runs: list[Run], mutant: Mutant, patch: Patch) -> None:
    with patch.applied():
        for program, expected, reached in runs:
            if mutant.old in reached:
                assert outcome(program, engine, _ORACLE_LIMITS) == expected


def _verdicts(mutants: list[Mutant]) -> Iterator[tuple[Mutant, Verdict]]:
    for evaluator in _EVALUATORS:
        engine, language, _ = evaluator
        kit = _recorded(
            engine, DefaultPrograms(language, None, programs.DEFAULT_COUNT), None, mutants
        )
        known = {run.program for run in kit}
        others = [program for program in _oracle_programs(evaluator) if program not in known]
        oracle = _recorded(engine, others, _ORACLE_LIMITS, mutants)
        reached = {node for run in kit + oracle for node in run.reached}
        for mutant in mutants:
            if mutant.old in reached:
                by_kit = partial(_kit, engine, kit, mutant)
                yield mutant, judge(mutant, by_kit, partial(_oracle, engine, oracle + kit, mutant))
        mutants = [mutant for mutant in mutants if mutant.old not in reached]
    print(f"No program reaches {len(mutants)} of them, which are left out.\n")


def main() -> None:
    warnings.simplefilter("ignore")
    everything = [mutant for module in _modules() for mutant in mutants_of(module)]
    Random(SEED).shuffle(everything)
    sample = list(islice((mutant for mutant in everything if mutant.patch().changes), SAMPLE))
    print(f"A sample of {len(sample)} of the {len(everything)} mutants.\n", flush=True)
    report(_verdicts(sample))
