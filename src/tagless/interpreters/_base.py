"""What all clauses share, and the capabilities that a clause can ask for."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from ..core import Demand, Environment, Primitive, Raised, Runtime, Span, Store, Value
from ..lowering import ClausePrimitive, HasClauses
from ..monads import (
    Kind1,
    Monad,
    MonadChoice,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
)
from ._metering import Metered
from ._nesting import sharing_the_store

M = TypeVar("M")

Meaning: TypeAlias = Kind1[M, Value]
"""The evaluator's carrier: a computation of the monad ``M`` that yields a value."""

Answer: TypeAlias = Any
"""What a ``reset`` gives. Each layer of a stack wraps it in its own way, so no one type fits."""


class HasReader(Protocol[M]):
    """A mixin inherits this to say that its clauses need the environment."""

    reader: MonadReader[M, Environment]


class HasState(Protocol[M]):
    """A mixin inherits this to say that its clauses need the store."""

    state: MonadState[M, Store]


class HasCont(Protocol[M]):
    """A mixin inherits this to say that its clauses need ``callcc``."""

    cont: MonadCont[M]


class HasDelimited(Protocol[M]):
    """A mixin inherits this to say that its clauses need ``shift`` and ``reset``."""

    delimited: MonadDelimited[M, Answer]


class HasErrors(Protocol[M]):
    """A mixin inherits this to say that its clauses need ``throw`` and ``catch``."""

    errors: MonadError[M, Exception]


class HasChoice(Protocol[M]):
    """A mixin inherits this to say that its clauses need to choose among alternatives."""

    choice: MonadChoice[M]


class Evaluation(HasClauses, Generic[M]):
    """The base of every evaluator mixin. One instance serves one run at a time.

    A clause is the method for one operation. It runs once for each node, before the program does,
    and builds a computation of ``self.monad``. So it must read ``self.span`` at once, and leave all
    effects to the functions that it hands to the monad. ``self.runtime`` has the run's limits and
    output.
    """

    def __init__(self, monad: Monad[M], runtime: Runtime | None = None) -> None:
        self.runtime = runtime or Runtime()
        self._metered = Metered(monad, self.runtime)
        self.monad: Monad[M] = monad if self.runtime.limits.max_depth is None else self._metered

    def primitive(self, primitive: Primitive, *operands: Meaning[M]) -> Meaning[M]:
        """Evaluate the operands from left to right, check them, and apply ``primitive``."""
        function = primitive.checked(self.runtime, len(operands), self.span)
        if isinstance(primitive, ClausePrimitive):
            state = self._keeper_of_store()
            if state is not None:
                return sharing_the_store(self.monad, state, self.runtime, function, operands)
        if any(kind.demand is Demand.EVERYTHING for kind in primitive.kinds(len(operands))):
            return self._reading(function, *operands)
        return self.monad.try_map(function, *operands)

    # The rest is private, since a public name could be that of a user's operation.

    def _keeper_of_store(self) -> MonadState[M, Store] | None:
        """The monad whose state is the store, if cells are written through one."""
        return None

    def _reading(self, function: Callable[..., Value], *operands: Meaning[M]) -> Meaning[M]:
        """Apply a function that may look into cells. With a store, this consults it first."""
        return self.monad.try_map(function, *operands)

    def _count_call(self, span: Span | None) -> None:
        """Hold a call that begins now to the limits on steps and on depth."""
        self.runtime.step(span)
        self._metered.call(span)

    def _as_raised(self, error: Exception) -> Raised | None:
        """A fault of the run as a raise of the program's, in a language that catches faults."""
        thrown = self.runtime._thrown(error)
        return None if thrown is None else Raised(thrown)

    def _not_tail(self, computation: Meaning[M]) -> Meaning[M]:
        """Let the depth limit see that something waits for the calls in ``computation``."""
        return self.monad.bind(computation, self.monad.unit)

    def _finished(self, computation: Meaning[M]) -> Meaning[M]:
        """A value that is ready to leave the evaluator. By value, every value is."""
        return computation


class OwnMonad(Evaluation[M]):
    """An evaluator that builds its own stack of monads, and says how to run it.

    Its constructor takes just the `Runtime`. A language that carries one runs on it.
    """

    @abstractmethod
    def run(self, computation: Meaning[M]) -> object:
        """The result of a whole program. It may hold the program's values in lists and pairs."""
