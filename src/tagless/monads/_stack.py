"""A whole stack of transformers as one monad, with every capability already lifted."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Iterable
from enum import Enum
from typing import Generic, Never, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.choice import MonadChoice
from ._capabilities.cont import MonadCont, MonadDelimited
from ._capabilities.error import MonadError, MonadThrow
from ._capabilities.reader import MonadReader
from ._capabilities.state import MonadState
from ._capabilities.writer import MonadTell, MonadWriter
from ._cont import Cont
from ._ending import Ending, ending_of
from ._identity import IDENTITY, Identity, IdentityK
from ._layers import Layers
from ._list import List
from ._monad import A, B, Monad, resumes_once
from ._reader import Reader
from ._state import State
from ._transformer import Transformer
from ._untyped import AnyAnswer, Ignored, Intermediate, Node
from ._writer import Writer

# A layer that is absent has the type Never, so that a checker refuses to put, throw or tell.
R = TypeVar("R", default=Never)
S = TypeVar("S", default=Never)
E = TypeVar("E", default=Never)
W = TypeVar("W", default=Never)
Base = TypeVar("Base", default=IdentityK)


@final
class StackK(Generic[R, S, E, W, Base]):
    """The brand of a `Stack`: its environment, state, errors and entries, ``Never`` where absent.

    Its computations have the type ``Kind1[StackK[R, S, E, W], A]``.
    """


class _Absent(Enum):
    ABSENT = "not given"  # None may be an environment or a state


class Stack(
    Transformer[StackK[R, S, E, W, Base], Base],
    MonadReader[StackK[R, S, E, W, Base], R],
    MonadState[StackK[R, S, E, W, Base], S],
    MonadError[StackK[R, S, E, W, Base], E],
    MonadWriter[StackK[R, S, E, W, Base], W],
    MonadChoice[StackK[R, S, E, W, Base]],
    MonadCont[StackK[R, S, E, W, Base]],
    MonadDelimited[StackK[R, S, E, W, Base], AnyAnswer],
    Generic[R, S, E, W, Base],
):
    """The ``layers`` as transformers, each over the next, and the last over the monad ``over``.

    It has the operations of them all. `lift` is for the computations of ``over``.

    >>> from tagless.monads import Except
    >>> m = Stack(Except[str](), State[int]())
    >>> m.run(m.then(m.put(1), m.throw("no")), state=0)
    Ending(error='no', state=1)
    """

    def __init__(
        self,
        *layers: Reader[R]
        | State[S]
        | MonadError[Intermediate, E]
        | Writer[W]
        | List
        | Cont[AnyAnswer],
        over: Monad[Base] | None = None,
    ) -> None:
        base: Monad[Intermediate] = IDENTITY if over is None else over
        super().__init__(base)
        self._layers = Layers(layers, base)
        self._top: Monad[StackK[R, S, E, W, Base]] = self._layers.top
        self.resumes_once = type(self).bind is Stack.bind and resumes_once(self._top)

    def run(
        self: Stack[R, S, E, W, IdentityK],
        computation: Kind1[StackK[R, S, E, W, IdentityK], A],
        /,
        *,
        environment: R | _Absent = _Absent.ABSENT,
        state: S | _Absent = _Absent.ABSENT,
    ) -> Ending[A, S, E, W]:
        """Run every layer. A Reader needs an ``environment``, and a State a first ``state``."""
        if not isinstance(self.inner, Identity):
            name = type(self.inner).__name__
            raise TypeError(f"a Stack cannot run the {name} under it: use `lower`, and run that")
        return self.inner.run(self.lower(computation, environment=environment, state=state))

    def lower(
        self,
        computation: Kind1[StackK[R, S, E, W, Base], A],
        /,
        *,
        environment: R | _Absent = _Absent.ABSENT,
        state: S | _Absent = _Absent.ABSENT,
    ) -> Kind1[Base, Ending[A, S, E, W]]:
        """In place of `run`, over a monad of your own: its computation that runs every layer."""
        effects = self._layers.effects
        _check_argument("environment", environment, "Reader", effects)
        _check_argument("state", state, "State", effects)
        # A lifted shift needs a lifted reset. But a shift of `over` reaches past this stack.
        if "Cont" in effects and self._layers.has(MonadDelimited):
            computation = self.reset(computation)
        packed = self._layers.run(computation, environment, state)
        return self.inner.fmap(lambda result: ending_of(result, effects, {}), packed)

    def unit(self, value: A, /) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._top.unit(value)

    def bind(
        self,
        first: Kind1[StackK[R, S, E, W, Base], A],
        rest: Callable[[A], Kind1[StackK[R, S, E, W, Base], B]],
        /,
    ) -> Kind1[StackK[R, S, E, W, Base], B]:
        return self._top.bind(first, rest)

    def fail(self, error: Exception, /) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._top.fail(error)

    def lift(self, computation: Kind1[Base, A], /) -> Kind1[StackK[R, S, E, W, Base], A]:
        node: Node = computation
        for layer in self._layers.innermost_first:
            node = layer.lift(node)
        lifted: Kind1[StackK[R, S, E, W, Base], A] = node
        return lifted

    def ask(self) -> Kind1[StackK[R, S, E, W, Base], R]:
        return self._with(MonadReader, "ask").ask()

    def local(
        self, change: Callable[[R], R], body: Kind1[StackK[R, S, E, W, Base], A], /
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadReader, "local").local(change, body)

    def get(self) -> Kind1[StackK[R, S, E, W, Base], S]:
        return self._with(MonadState, "get").get()

    def put(self, state: S, /) -> Kind1[StackK[R, S, E, W, Base], None]:
        return self._with(MonadState, "put").put(state)

    def throw(self, error: E, /) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadThrow, "throw").throw(error)

    def nothing(self: Stack[R, S, None, W, Base]) -> Kind1[StackK[R, S, None, W, Base], A]:
        """With an Option among the layers, skip everything up to the nearest ``catch``."""
        return self.throw(None)

    def catch(
        self,
        body: Kind1[StackK[R, S, E, W, Base], A],
        handler: Callable[[E], Kind1[StackK[R, S, E, W, Base], A]],
        /,
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadError, "catch").catch(body, handler)

    def tell(self, entry: W, /) -> Kind1[StackK[R, S, E, W, Base], None]:
        return self._with(MonadTell, "tell").tell(entry)

    def listen(
        self, body: Kind1[StackK[R, S, E, W, Base], A], /
    ) -> Kind1[StackK[R, S, E, W, Base], tuple[A, list[W]]]:
        return self._with(MonadWriter, "listen").listen(body)

    def censor(
        self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[StackK[R, S, E, W, Base], A], /
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadWriter, "censor").censor(edit, body)

    def empty(self) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadChoice, "empty").empty()

    def plus(
        self,
        first: Kind1[StackK[R, S, E, W, Base], A],
        second: Kind1[StackK[R, S, E, W, Base], A],
        /,
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadChoice, "plus").plus(first, second)

    def callcc(
        self,
        body: Callable[
            [Callable[[A], Kind1[StackK[R, S, E, W, Base], Ignored]]],
            Kind1[StackK[R, S, E, W, Base], A],
        ],
        /,
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadCont, "callcc").callcc(body)

    def reset(
        self, body: Kind1[StackK[R, S, E, W, Base], AnyAnswer], /
    ) -> Kind1[StackK[R, S, E, W, Base], AnyAnswer]:
        return self._with(MonadDelimited, "reset").reset(body)

    def shift(
        self,
        body: Callable[
            [Callable[[A], Kind1[StackK[R, S, E, W, Base], AnyAnswer]]],
            Kind1[StackK[R, S, E, W, Base], AnyAnswer],
        ],
        /,
    ) -> Kind1[StackK[R, S, E, W, Base], A]:
        return self._with(MonadDelimited, "shift").shift(body)

    def _built_on(self) -> object:
        return self._top

    def _with(self, capability: type, operation: str) -> Stack[R, S, E, W, Base]:
        """The lifted capability. Its methods have the same types as those of the stack."""
        lifted: Stack[R, S, E, W, Base] = self._layers.capability(capability, operation)
        return lifted


def _check_argument(name: str, value: object, layer: str, effects: list[str]) -> None:
    if layer in effects and value is _Absent.ABSENT:
        raise TypeError(f"a Stack with a {layer} needs `run(computation, {name}=...)`")
    if layer not in effects and value is not _Absent.ABSENT:
        raise TypeError(f"`{name}=` is for a Stack with a {layer}")
