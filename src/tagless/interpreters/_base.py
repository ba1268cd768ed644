"""What all clauses share, and the capabilities that a clause can ask for.

A clause runs once for each node, before the program does, and builds a computation. So it must
read ``self.span`` at once, and leave all effects to the functions that it hands to the monad.
"""

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from ..core import Environment, Primitive, Runtime, Store, Value
from ..lowering import ClauseRun, HasClauses, Site, Step
from ..monads import (
    Kind1,
    Monad,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
)
from ..runtime import Demand
from ._metering import Metered

M = TypeVar("M")

Meaning: TypeAlias = Kind1[M, Value]
"""The evaluator's carrier: a computation that yields a value."""


class HasReader(Protocol[M]):
    reader: MonadReader[M, Environment]


class HasState(Protocol[M]):
    state: MonadState[M, Store]


class HasCont(Protocol[M]):
    cont: MonadCont[M]


class HasDelimited(Protocol[M]):
    delimited: MonadDelimited[M, Any]


class HasErrors(Protocol[M]):
    errors: MonadError[M, Exception]


class Evaluation(HasClauses, Generic[M]):
    """The base of every evaluator mixin. One instance serves one run at a time."""

    def __init__(self, monad: Monad[M], runtime: Runtime | None = None) -> None:
        self.runtime = runtime or Runtime()
        self._metered = Metered(monad, self.runtime)
        self.monad: Monad[M] = monad if self.runtime.limits.max_depth is None else self._metered

    def primitive(self, primitive: Primitive, *operands: Meaning[M]) -> Meaning[M]:
        """Evaluate the operands from left to right, check them, and apply ``primitive``."""
        function = primitive.checked(self.runtime, len(operands), self.span)
        if any(kind.demand is Demand.EVERYTHING for kind in primitive.kinds(len(operands))):
            return self._reading(function, *operands)
        return self.monad.try_map(function, *operands)

    def _reading(self, function: Callable[..., Value], *operands: Meaning[M]) -> Meaning[M]:
        """Apply a function that may look into cells. With a store, this consults it first."""
        return self.monad.try_map(function, *operands)

    def _not_tail(self, computation: Meaning[M]) -> Meaning[M]:
        """Let the depth limit see that something waits for the calls in ``computation``."""
        return self.monad.bind(computation, self.monad.unit)

    def _finished(self, computation: Meaning[M]) -> Meaning[M]:
        """A value that is ready to leave the evaluator. By value, every value is."""
        return computation

    @classmethod
    def _portable(cls, language: type, who: str) -> type[HasClauses] | None:
        from ._carried import portable_clauses

        return portable_clauses(language, who)

    @classmethod
    def _starter(cls, site: Site, run: ClauseRun) -> Callable[..., Step]:
        from ._carried import starter

        return starter(cls, site, run)


class OwnMonad(Evaluation[M]):
    """An evaluator that builds its own stack of monads, and says how to run it.

    Its constructor takes just the `Runtime`. A language that carries one runs on it.
    """

    @abstractmethod
    def run(self, computation: Meaning[M]) -> object:
        """The result of a whole program. It may hold the program's values in lists and pairs."""
