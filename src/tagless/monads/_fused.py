"""One monad that behaves as ReaderT over ExceptT over ContT over State, several times faster.

A computation is a small tuple, and `_fused_loop` runs it. The constructors here also fuse: parts
that only read the environment become one Python function, which the loop calls in one step.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, final

from returns.primitives.hkt import Kind1

from ._capabilities.cont import MonadCont, MonadDelimited
from ._capabilities.error import E, MonadError
from ._capabilities.reader import MonadReader, R
from ._capabilities.state import MonadState, S
from ._fused_loop import (
    BIND,
    BIND2,
    CALLCC,
    CATCH,
    GET,
    LOCAL,
    MAP2,
    MODIFY,
    READ,
    RESET,
    SHIFT,
    STEP,
    THROW,
    UNIT,
    run_fused,
)
from ._monad import A, B, C
from ._nodes import not_a_computation
from ._untyped import AnyAnswer, Ignored, Intermediate, Node

if TYPE_CHECKING:
    from returns.result import Result

_MAX_HEIGHT = 12  # fused functions call each other on Python's stack
_ASK = (READ, lambda env: env, 1)


@final
class FusedK(Generic[R, S, E]):
    """The brand of `Fused`: its computations have the type ``Kind1[FusedK[R, S, E], A]``."""


def _height(node: Node) -> int:
    """How deeply fused functions nest in ``node``; too high if it cannot be fused."""
    try:
        kind = node[0]
    except (TypeError, LookupError):
        raise not_a_computation(node, "Fused") from None
    if kind is UNIT:
        return 0
    if kind is READ:
        read_node: tuple[object, object, int] = node
        _, _, height = read_node
        return height
    return _MAX_HEIGHT


def _fuse(function: Callable[..., object], *operands: Node) -> Callable[[object], object]:
    """``function`` on the results of ``operands``, as one function of the environment.

    Each operand is a READ, which holds a function of the environment, or a UNIT, which holds a
    value. The commonest cases get a function that has nothing left to decide.
    """
    if len(operands) == 1:
        (operand,) = operands
        if operand is _ASK:
            return function
        if operand[0] is READ:
            _, read, _ = operand
            return lambda env: function(read(env))
    elif len(operands) == 2:
        first, second = operands
        left_kind, left = first[:2]
        right_kind, right = second[:2]
        if left_kind is READ and right_kind is READ:
            return lambda env: function(left(env), right(env))
        if left_kind is READ:
            return lambda env: function(left(env), right)
        if right_kind is READ:
            return lambda env: function(left, right(env))

    def on_all(env: object) -> object:
        values = []
        for operand in operands:
            kind, held = operand[:2]
            values.append(held(env) if kind is READ else held)
        return function(*values)

    return on_all


class Fused(
    MonadReader[FusedK[R, S, E], R],
    MonadState[FusedK[R, S, E], S],
    MonadError[FusedK[R, S, E], E],
    MonadCont[FusedK[R, S, E]],
    MonadDelimited[FusedK[R, S, E], AnyAnswer],
    Generic[R, S, E],
):
    """An environment ``R``, a state ``S``, errors ``E`` and continuations, in one monad.

    Jumps and errors keep the state. `fail` raises, so ``catch`` sees only what was thrown.

    >>> m = Fused[str, int, str]()
    >>> m.run(m.catch(m.then(m.put(1), m.throw("no")), lambda _: m.ask()), "env", 0)
    (<Success: env>, 1)
    """

    def _wrap(self, node: Node) -> Kind1[FusedK[R, S, E], A]:
        computation: Kind1[FusedK[R, S, E], A] = node
        return computation

    def unit(self, value: A, /) -> Kind1[FusedK[R, S, E], A]:
        node: Node = (UNIT, value)  # too frequent for a call of `_wrap`
        computation: Kind1[FusedK[R, S, E], A] = node
        return computation

    def bind(
        self, first: Kind1[FusedK[R, S, E], A], rest: Callable[[A], Kind1[FusedK[R, S, E], B]], /
    ) -> Kind1[FusedK[R, S, E], B]:
        node: Node = first
        try:
            kind = node[0]
        except (TypeError, LookupError):
            raise not_a_computation(node, "Fused") from None
        if kind is READ:
            _, read, _ = node
            return self._wrap((STEP, lambda env: rest(read(env))))
        return self._wrap((BIND, first, rest))

    def bind2(
        self,
        left: Kind1[FusedK[R, S, E], A],
        right: Kind1[FusedK[R, S, E], B],
        rest: Callable[[A, B], Kind1[FusedK[R, S, E], C]],
        /,
    ) -> Kind1[FusedK[R, S, E], C]:
        if max(_height(left), _height(right)) < _MAX_HEIGHT:
            return self._wrap((STEP, _fuse(rest, left, right)))
        return self._wrap((BIND2, left, right, rest))

    def fmap(
        self, function: Callable[[A], B], computation: Kind1[FusedK[R, S, E], A], /
    ) -> Kind1[FusedK[R, S, E], B]:
        return self.try_map(function, computation)

    def try_map(
        self, function: Callable[..., B], /, *operands: Kind1[FusedK[R, S, E], Intermediate]
    ) -> Kind1[FusedK[R, S, E], B]:
        height = max(map(_height, operands), default=0)
        if height < _MAX_HEIGHT:
            return self._wrap((READ, _fuse(function, *operands), height + 1))
        if len(operands) == 1:
            return self._wrap((BIND, operands[0], lambda value: (UNIT, function(value))))
        if len(operands) == 2:
            left, right = operands
            return self._wrap((MAP2, left, right, function))
        return self.fmap(lambda values: function(*values), self.sequence(operands))

    def ask(self) -> Kind1[FusedK[R, S, E], R]:
        return self._wrap(_ASK)

    def local(
        self, change: Callable[[R], R], body: Kind1[FusedK[R, S, E], A], /
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._wrap((LOCAL, change, body))

    def get(self) -> Kind1[FusedK[R, S, E], S]:
        return self._wrap((GET,))

    def put(self, state: S, /) -> Kind1[FusedK[R, S, E], None]:
        return self.modify(lambda _: state)

    def modify(self, change: Callable[[S], S], /) -> Kind1[FusedK[R, S, E], None]:
        return self._wrap((MODIFY, change))

    def throw(self, error: E, /) -> Kind1[FusedK[R, S, E], A]:
        return self._wrap((THROW, error))

    def catch(
        self, body: Kind1[FusedK[R, S, E], A], handler: Callable[[E], Kind1[FusedK[R, S, E], A]], /
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._wrap((CATCH, body, handler))

    def callcc(
        self,
        body: Callable[[Callable[[A], Kind1[FusedK[R, S, E], Ignored]]], Kind1[FusedK[R, S, E], A]],
        /,
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._wrap((CALLCC, body))

    def reset(
        self, body: Kind1[FusedK[R, S, E], AnyAnswer], /
    ) -> Kind1[FusedK[R, S, E], AnyAnswer]:
        return self._wrap((RESET, body))

    def shift(
        self,
        body: Callable[
            [Callable[[A], Kind1[FusedK[R, S, E], AnyAnswer]]], Kind1[FusedK[R, S, E], AnyAnswer]
        ],
        /,
    ) -> Kind1[FusedK[R, S, E], A]:
        return self._wrap((SHIFT, body))

    def run(
        self, computation: Kind1[FusedK[R, S, E], A], environment: R, state: S, /
    ) -> tuple[Result[A, E], S]:
        """The result or the uncaught error, and the last state."""
        from returns.result import Failure, Success  # slow to import, and rarely needed

        ending, value, state = run_fused(computation, environment, state)
        if ending is THROW:
            return Failure(value), state
        return Success(value), state
