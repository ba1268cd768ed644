"""The share of the mutants of our monads that `check_monad` catches with its default settings."""

import gc
import importlib
import pkgutil
import sys
from collections import Counter
from collections.abc import Callable
from functools import partial
from random import Random
from types import FrameType
from typing import Any, NamedTuple

from tagless import monads as m
from tagless.testing import check_monad
from tagless.testing._law_kit import _choices

from .monad_programs import Untyped, outputs
from .mutants import Mutant, Patch, mutants_of
from .trials import Verdict, judge, report

_SAMPLE = 300
_MONADS_PER_MUTANT = 3
_SECONDS = 12

_NOTATION = ("_do", "_cursors", "_unreplayable")
"""Do-notation is written on top of any monad, and is none itself."""


class _Many(m.Container["_Many", Untyped]):
    """A textbook list monad, for `ContainerMonad` to wrap."""

    def __init__(self, *results: object) -> None:
        self.results = results

    @staticmethod
    def unit(value: object, /) -> Untyped:
        return _Many(value)

    def bind(self, rest: Callable[[Untyped], Untyped], /) -> Untyped:
        return _Many(*(last for value in self.results for last in rest(value).results))

    def __repr__(self) -> str:
        return f"Many{self.results}"


class _Reflected(m.MonadChoice[Untyped]):
    """List's choice by way of `Reflection`."""

    def __init__(self) -> None:
        self._search: Untyped = m.List()
        self._direct: Untyped = m.Reflection(self._search)

    def unit(self, value: object, /) -> Untyped:
        return self._direct.unit(value)

    def bind(self, first: Untyped, rest: Untyped, /) -> Untyped:
        return self._direct.bind(first, rest)

    def empty(self) -> Untyped:
        return self._direct.reflect(self._search.empty())

    def plus(self, first: Untyped, second: Untyped) -> Untyped:
        return self.join(self._direct.reflect(self._search.choose([first, second])))

    def run(self, computation: Untyped) -> object:
        return self._search.run(self._direct.reify(computation))


class _Subject(NamedTuple):
    make: Callable[[], Untyped]
    """It is called under the patch, since a constructor may be what has changed."""
    effects: tuple[object, ...] = ()
    programs: int = 200


_PLAIN: list[Callable[[], Untyped]] = [
    *(m.Identity, m.Reader, m.State, m.Writer, m.Option, m.Except, m.List, m.Cont),
    *(m.MaybeMonad, m.ResultMonad, m.IOMonad, _Reflected),
    lambda: m.ReaderT(m.ExceptT(m.ContT(m.State()))),
    lambda: m.StateT(m.WriterT(m.List())),
    lambda: m.WriterT(m.OptionT(m.Reader())),
    lambda: m.ExceptT(m.StateT(m.Writer())),
    lambda: m.OptionT(m.ReaderT(m.Writer())),
    lambda: m.ListT(m.ReaderT(m.Except())),
    lambda: m.ContT(m.ReaderT(m.List())),
    lambda: m.StateT(m.ExceptT(m.Cont())),
    lambda: m.StateT(m.State()),
    lambda: m.StackSafe(m.WriterT(m.Except())),
    lambda: m.Stack(m.Reader(), m.Except(), m.Cont(), m.State()),
    lambda: m.Stack(m.State(), m.Option(), m.List(), m.Writer()),
]
_SUBJECTS = [
    *map(_Subject, _PLAIN),
    _Subject(m.Fused, programs=5000),  # it shares its code with no other
    _Subject(lambda: m.ContainerMonad(_Many), (_Many(), _Many(1, 2))),
]

_Lines = Counter[tuple[str, int]]


def _check(subject: _Subject, **settings: Any) -> None:
    check_monad(subject.make(), effects=subject.effects, **settings)


def _outputs(subject: _Subject) -> list[str]:
    return list(outputs(subject.make(), list(subject.effects), subject.programs))


def _lines_run_by(work: Callable[[], object]) -> _Lines:
    counts: _Lines = Counter()

    def count(frame: FrameType, event: str, _: object) -> Any:
        if not frame.f_globals.get("__name__", "").startswith("tagless.monads"):
            return None
        counts[frame.f_code.co_filename, frame.f_lineno] += 1
        return count

    sys.settrace(count)
    try:
        work()
    finally:
        sys.settrace(None)
    return counts


def _nearest(mutant: Mutant, lines: dict[_Subject, _Lines]) -> list[_Subject]:
    """The monads that use its file. Those that run its line or function most often come first."""
    function = range(mutant.definition.lineno, (mutant.definition.end_lineno or 0) + 1)

    def uses(subject: _Subject) -> tuple[int, int]:
        counts = lines[subject]
        in_function = sum(counts[mutant.path, line] for line in function)
        return counts[mutant.path, mutant.old.lineno], in_function

    users = [each for each in _SUBJECTS if any(path == mutant.path for path, _ in lines[each])]
    return sorted(users or _SUBJECTS, key=uses, reverse=True)


def _kit(subjects: list[_Subject], patch: Patch) -> None:
    with patch.applied():
        for subject in subjects[:_MONADS_PER_MUTANT]:
            _check(subject)


def _oracle(subjects: list[_Subject], original: dict[_Subject, list[str]], patch: Patch) -> None:
    with patch.applied():
        for subject in subjects:
            assert _outputs(subject) == original[subject]


def all_mutants() -> list[Mutant]:
    names = [each.name for each in pkgutil.walk_packages(m.__path__, "tagless.monads.")]
    modules = [importlib.import_module(name) for name in names if not name.endswith(_NOTATION)]
    return [mutant for module in modules for mutant in mutants_of(module)]


def main() -> None:
    everything = all_mutants()
    sample = Random(0).sample(everything, _SAMPLE)
    print(f"A sample of {len(sample)} of {len(everything)} mutants.\n", flush=True)
    original = {subject: _outputs(subject) for subject in _SUBJECTS}
    brief = partial(_check, max_examples=4, stack_safety=False)
    lines = {subject: _lines_run_by(partial(brief, subject)) for subject in _SUBJECTS}

    def verdict(mutant: Mutant) -> Verdict:
        subjects = _nearest(mutant, lines)
        kit, oracle = partial(_kit, subjects), partial(_oracle, subjects, original)
        return judge(mutant, kit, oracle, _SECONDS)

    # If the unchanged monads did not pass both, every mutant would count as caught or changed.
    for subject in _SUBJECTS:
        _check(subject)
    _oracle(_SUBJECTS, original, Patch([]))
    # Shrinking takes most of the time of a failing check, and cannot change its verdict.
    _choices._MAX_ATTEMPTS = 0
    gc.freeze()  # or each child would scan all the mutants again and again
    report((mutant, verdict(mutant)) for mutant in sample)
