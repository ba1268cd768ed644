"""Engines whose runs can be watched."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import partial

from ..core import Engine, Limits, Program, Term
from ..lowering import checked
from ..syntax import parse, reify
from ..terms import using_kinds_of
from ._journal import Journal
from ._trace import Snapshot, Trace


def term_of(program: Program | str) -> Term:
    return parse(program) if isinstance(program, str) else reify(program)


class Stepper(Engine):
    """An engine whose runs can be watched."""

    @abstractmethod
    def _snapshots(self, program: Term, runtime: Journal, /) -> Iterator[Snapshot]:
        """Run ``program``, and report its first state and the state after each step."""

    def states(self, program: Program | str, limits: Limits | None = None) -> Trace:
        """The states that ``program`` goes through; by default 100,000 at most."""
        term = checked(term_of(program))
        with using_kinds_of(term):
            return Trace(partial(self._snapshots, term), limits)
