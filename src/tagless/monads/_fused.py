"""One monad that behaves as ReaderT over ExceptT over ContT over State, several times faster.

A computation is a small tuple, and `_fused_loop` runs it. The constructors here also fuse: parts
that only read the environment become one Python function, which the loop calls in one step.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, Never, TypeAlias, cast, final

from returns.primitives.hkt import Kind1

from . import _fused_loop as loop
from ._capabilities.cont import MonadCont, MonadDelimited
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._capabilities.state import MonadState, S
from ._fused_loop import BIND, BIND2, LOCAL, MAP2, READ, STEP, UNIT
from ._monad import A, B, C

if TYPE_CHECKING:
    from returns.result import Result

Node: TypeAlias = Any
"""A computation as the loop sees it. A call to ``cast`` would cost time on every step."""

_MAX_HEIGHT = 12  # fused functions call each other on Python's stack
_ASK = (READ, lambda env: env, 1)


@final
class FusedK(Generic[R, S, E]):
    """The brand of `Fused`."""


def _height(node: Node) -> int:
    """How deeply fused functions nest in ``node``; too high if it cannot be fused."""
    kind = node[0]
    return 0 if kind == UNIT else node[2] if kind == READ else _MAX_HEIGHT


def _applied(function: Callable[..., object], *nodes: Node) -> Callable[[Any], object]:
    """``function`` on the results of fusable nodes, as a function of the environment."""
    if len(nodes) == 1:
        kind, operand = nodes[0][:2]
        if nodes[0] is _ASK:
            return function
        if kind == READ:
            return lambda env: function(operand(env))
    elif len(nodes) == 2:
        (left_kind, left), (right_kind, right) = nodes[0][:2], nodes[1][:2]
        if left_kind == READ and right_kind == READ:
            return lambda env: function(left(env), right(env))
        if left_kind == READ:
            return lambda env: function(left(env), right)
        if right_kind == READ:
            return lambda env: function(left, right(env))
    return lambda env: function(*[n[1](env) if n[0] == READ else n[1] for n in nodes])


class Fused(
    MonadReader[FusedK[R, S, E], R],
    MonadState[FusedK[R, S, E], S],
    MonadError[FusedK[R, S, E], E],
    MonadCont[FusedK[R, S, E]],
    MonadDelimited[FusedK[R, S, E], Any],
    Generic[R, S, E],
):
    """An environment ``R``, a state ``S``, errors ``E`` and continuations, in one monad.

    Jumps and errors keep the state. `fail` raises, so ``catch`` sees only what was thrown.

    >>> m = Fused[str, int, str]()
    >>> m.run(m.catch(m.then(m.put(1), m.throw("no")), lambda _: m.ask()), "env", 0)
    (<Success: env>, 1)
    """

    def _node(self, *parts: object) -> Kind1[FusedK[R, S, E], Any]:
        return cast("Kind1[FusedK[R, S, E], Any]", parts)

    def unit(self, value: A, /) -> Kind1[FusedK[R, S, E], A]:
        node: Node = (UNIT, value)
        computation: Kind1[FusedK[R, S, E], A] = node
        return computation

    def bind(
        self, first: Kind1[FusedK[R, S, E], A], rest: Callable[[A], Kind1[FusedK[R, S, E], B]], /
    ) -> Kind1[FusedK[R, S, E], B]:
        node: Node = first
        if node[0] == READ:
            read = node[1]
            return self._node(STEP, lambda env: rest(read(env)))
        return self._node(BIND, first, rest)

    def bind2(
        self,
        left: Kind1[FusedK[R, S, E], A],
        right: Kind1[FusedK[R, S, E], B],
        rest: Callable[[A, B], Kind1[FusedK[R, S, E], C]],
        /,
    ) -> Kind1[FusedK[R, S, E], C]:
        if max(_height(left), _height(right)) < _MAX_HEIGHT:
            return self._node(STEP, _applied(rest, left, right))
        return self._node(BIND2, left, right, rest)

    def fmap(
        self, function: Callable[[A], B], computation: Kind1[FusedK[R, S, E], A], /
    ) -> Kind1[FusedK[R, S, E], B]:
        return self.try_map(function, computation)

    def try_map(
        self, function: Callable[..., B], /, *operands: Kind1[FusedK[R, S, E], object]
    ) -> Kind1[FusedK[R, S, E], B]:
        height = max(map(_height, operands), default=0)
        if height < _MAX_HEIGHT:
            return self._node(READ, _applied(function, *operands), height + 1)
        if len(operands) == 1:
            return self._node(BIND, operands[0], lambda value: (UNIT, function(value)))
        if len(operands) == 2:
            return self._node(MAP2, *operands, function)
        return self.fmap(lambda values: function(*values), self.sequence(operands))

    def ask(self) -> Kind1[FusedK[R, S, E], R]:
        return cast("Kind1[FusedK[R, S, E], R]", _ASK)

    def local(
        self, change: Callable[[R], R], body: Kind1[FusedK[R, S, E], A], /
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._node(LOCAL, change, body)

    def get(self) -> Kind1[FusedK[R, S, E], S]:
        return self._node(loop.GET)

    def put(self, state: S, /) -> Kind1[FusedK[R, S, E], None]:
        return self.modify(lambda _: state)

    def modify(self, change: Callable[[S], S], /) -> Kind1[FusedK[R, S, E], None]:
        return self._node(loop.MODIFY, change)

    def throw(self, error: E, /) -> Kind1[FusedK[R, S, E], Never]:
        return self._node(loop.THROW, error)

    def catch(
        self, body: Kind1[FusedK[R, S, E], A], handler: Callable[[E], Kind1[FusedK[R, S, E], A]], /
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._node(loop.CATCH, body, handler)

    def callcc(
        self,
        body: Callable[[Callable[[A], Kind1[FusedK[R, S, E], Never]]], Kind1[FusedK[R, S, E], A]],
        /,
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._node(loop.CALLCC, body)

    def reset(self, body: Kind1[FusedK[R, S, E], Any], /) -> Kind1[FusedK[R, S, E], Any]:
        return self._node(loop.RESET, body)

    def shift(
        self,
        body: Callable[[Callable[[A], Kind1[FusedK[R, S, E], Any]]], Kind1[FusedK[R, S, E], Any]],
        /,
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._node(loop.SHIFT, body)

    def run(
        self, computation: Kind1[FusedK[R, S, E], A], environment: R, state: S, /
    ) -> "tuple[Result[A, E], S]":
        from returns.result import Failure, Success  # slow to import, and rarely needed

        outcome, value, state = loop.run(computation, environment, state)
        return (Failure(value) if outcome == loop.THROW else Success(value)), state
