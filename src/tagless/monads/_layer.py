"""The loop that all our transformers share. It is what makes them stack-safe.

A computation is a tree, and the loop has three registers:

    node      the computation to run
    rests     the functions that wait for its result, the innermost first
    context   what the layer adds: an environment, a state, the handlers, the untried choices

``unit``, ``bind`` and ``lift`` mean the same in every layer. Each other operation is a function
from the rests and the context to the next three registers. These are immutable, so an operation or
an inner monad may come back to them any number of times.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Callable
from functools import cache
from typing import Generic, TypeAlias, TypeVar, final

from returns.primitives.hkt import Kind1

from ._chain import Chain
from ._monad import A, B, M, Monad, resumes_once
from ._nodes import Tag, not_a_computation
from ._transformer import Lifted, T, Transformer
from ._untyped import Intermediate, Node, Packed

Context = TypeVar("Context")

Rests: TypeAlias = "Chain[Callable[[Intermediate], Node]]"
Registers: TypeAlias = tuple[Node, Rests, Context]

# A node is a tuple of its layer's tag, its kind and two parts, None where it needs fewer.
_UNIT = 0  # value
_BIND = 1  # first, rest
_STEP = 2  # function, argument: an operation that needs only the context, which is quicker
_OPERATION = 3  # function
_LIFT = 4  # inner computation
_LEAVE = 5  # inner computation, which takes the place of all that was left to do


@cache
def tag_for(effect: str, level: int) -> Tag:
    """Two States may share computations, but not if one is built on the other."""
    return Tag(effect)


def _layers_of(effect: str, monad: object) -> int:
    count = 0
    while isinstance(monad, Transformer | Lifted):
        if isinstance(monad, Layer) and monad._tag.monad == effect:
            count += 1
        monad = monad.outer if isinstance(monad, Lifted) else monad._built_on()
    return count


class Layer(Transformer[T, M], Generic[T, M, Context]):
    """A transformer whose computations are run by the shared loop."""

    _tag: Tag
    """Each layer has its own, so that its loop notices a forgotten ``lift``."""

    _comes_back = False
    """Whether an operation of this layer can use the same rests twice."""

    def __init__(self, inner: Monad[M]) -> None:
        super().__init__(inner)
        level = _layers_of(self._tag.monad, inner)
        if level:
            self._tag = tag_for(self._tag.monad, level)
        has_our_bind = type(self).bind is Layer.bind
        self.resumes_once = has_our_bind and not self._comes_back and resumes_once(inner)

    def unit(self, value: A, /) -> Kind1[T, A]:
        node: Node = (self._tag, _UNIT, value, None)
        computation: Kind1[T, A] = node
        return computation

    def bind(self, first: Kind1[T, A], rest: Callable[[A], Kind1[T, B]], /) -> Kind1[T, B]:
        node: Node = (self._tag, _BIND, first, rest)
        computation: Kind1[T, B] = node
        return computation

    def lift(self, computation: Kind1[M, A], /) -> Kind1[T, A]:
        node: Node = (self._tag, _LIFT, computation, None)
        lifted: Kind1[T, A] = node
        return lifted

    def _step(
        self, function: Callable[[B, Context], tuple[A, Context]], argument: B
    ) -> Kind1[T, A]:
        """``function(argument, context)`` gives the result and the next context."""
        node: Node = (self._tag, _STEP, function, argument)
        computation: Kind1[T, A] = node
        return computation

    def _operation(self, function: Callable[[Rests, Context], Registers[Context]]) -> Kind1[T, A]:
        node: Node = (self._tag, _OPERATION, function, None)
        computation: Kind1[T, A] = node
        return computation

    def _lift_from(self, build: Callable[[Context], Kind1[M, A]]) -> Kind1[T, A]:
        """Lift an inner computation that depends on the context."""
        return self._operation(lambda rests, context: (self.lift(build(context)), rests, context))

    def _leave(self, answer: Kind1[M, Packed]) -> Node:
        return (self._tag, _LEAVE, answer, None)

    def _restoring(self, rests: Rests, context: Context) -> Rests:
        """The same rests, which first put ``context`` back."""
        if rests is None or type(rests[0]) is _Restore:
            return rests  # nobody would see it, and a loop of tail calls must not pile them up
        return (_Restore(self, context), rests)

    @abstractmethod
    def _finish(self, value: Intermediate, context: Context) -> Kind1[M, Packed]:
        """What the inner monad gets when nothing is left to do."""

    def _start(self, computation: Kind1[T, A], context: Context) -> Kind1[M, Packed]:
        """Run ``computation`` down to the inner monad."""
        return self._resume(computation, None, context)

    def _resume(self, node: Node, rests: Rests, context: Context) -> Kind1[M, Packed]:
        """Enter the loop from the inner monad's own, so that nested runs take no stack."""
        return self.inner.defer(lambda: self._loop(node, rests, context))

    def _after(self, effect: Kind1[M, A], rests: Rests, context: Context) -> Kind1[M, Packed]:
        """Have the inner monad run ``effect``, and go on with its result."""
        return self.inner.bind(effect, lambda value: self._loop(self._value(value), rests, context))

    def _value(self, value: object) -> Node:
        """Hand a value to the rests. A subclass's own ``unit`` might do more."""
        return (self._tag, _UNIT, value, None)

    def _loop(self, node: Node, rests: Rests, context: Context) -> Kind1[M, Packed]:
        own_tag = self._tag
        newest: list[Callable[[Intermediate], Node]] = []  # rests that no operation has seen yet
        source = None  # the function that gave the node, for the error message
        while True:
            try:
                tag, kind, first, second = node
            except Exception:  # another class may raise anything when it is unpacked
                tag = kind = first = second = None
            if tag is not own_tag:
                raise not_a_computation(node, own_tag.monad, source)
            source = None

            if kind == _BIND:
                node = first
                newest.append(second)
                continue
            if kind == _UNIT:
                value = first
            elif kind == _STEP:
                value, context = first(second, context)
            elif kind == _LEAVE:
                answer: Kind1[M, Packed] = first
                return answer
            else:
                for rest in newest:
                    rests = (rest, rests)
                newest.clear()
                if kind == _LIFT:
                    return self._after(first, rests, context)
                node, rests, context = first(rests, context)
                continue

            if newest:
                source = newest.pop()
            elif rests is not None:
                source, rests = rests
            else:
                return self._finish(value, context)
            node = source(value)


@final
class _Restore(Generic[T, M, Context]):
    """Waits for a result, and passes it on in the context that was saved."""

    __slots__ = ("_layer", "_saved")

    def __init__(self, layer: Layer[T, M, Context], saved: Context) -> None:
        self._layer = layer
        self._saved = saved

    def __call__(self, value: A) -> Kind1[T, A]:
        return self._layer._step(replace_context, (value, self._saved))


def replace_context(outcome: tuple[A, Context], _old: Context) -> tuple[A, Context]:
    """The step whose result and next context are both given."""
    return outcome


def read_context(_: None, context: Context) -> tuple[Context, Context]:
    """The step whose result is the context."""
    return context, context
