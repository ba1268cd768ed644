"""The loop that runs `Fused` computations.

Its registers are:

    node    the computation to run
    env     the environment
    state   the state
    k       the continuation up to the nearest reset: a frame, which links to the next
    outer   the continuations beyond that reset, also linked, so capturing copies nothing
    depth   the number of unfinished CALLs since the nearest reset
    base    the number of those beyond it

A frame remembers the depth at which it was pushed. So a CALL with no frame of its own, a tail
call, is no deeper than its caller.

Every step of the evaluator comes through here. That is why nodes and frames are plain tuples,
and why the loop is one function.
"""

import sys
from collections.abc import Callable
from typing import Final, Never, Protocol, TypeAlias

from ._nodes import Tag, not_a_computation, tag_of
from ._untyped import Intermediate, Node

# The kinds of node, each with what follows the kind in its tuple.
STEP = Tag("Fused")  # build: from the environment to a computation
CALL = Tag("Fused")  # env, body, site: a `local` that counts towards the depth
SHORTCUT = Tag("Fused")  # enter, plain, notes: `enter` may give the body and the environment that
#                          the CALLs of `plain` come to, none of them more than one level deeper
READ = Tag("Fused")  # read, height: from the environment to a value, and how deeply it nests
UNIT = Tag("Fused")  # value
MAP2 = Tag("Fused")  # left, right, function: from two values to a value
BIND2 = Tag("Fused")  # left, right, rest: from two values to a computation
BIND = Tag("Fused")  # first, rest
LOCAL = Tag("Fused")  # change, body
GET = Tag("Fused")
MODIFY = Tag("Fused")  # change
CATCH = Tag("Fused")  # body, handler
THROW = Tag("Fused")  # error
CALLCC = Tag("Fused")  # body
JUMP = Tag("Fused")  # k, value: resume what CALLCC captured
RESET = Tag("Fused")  # body
SHIFT = Tag("Fused")  # body
COMPOSE = Tag("Fused")  # k, value: resume what SHIFT captured
SUSPEND = Tag("Fused")  # request: leave the loop
RESUME = Tag("Fused")  # registers, value: come back

# A frame has the kind of the node that pushed it, or one of these.
_RIGHT = Tag("Fused")  # a MAP2 or BIND2 whose right operand is still to run
_DELIMITER = Tag("Fused")  # the end of `k`

Frame: TypeAlias = "tuple[Tag, Intermediate, Intermediate, Intermediate, int, Intermediate]"
"""Its kind, a function, what is saved for that function, `env`, `depth` and the next frame."""

_DEPTH: Final = 4  # its place in a frame: to unpack the frame for each CALL would cost 1%

Registers: TypeAlias = "tuple[Frame, int, Registers | None]"
"""A whole continuation: `k`, `base` and `outer`."""

EMPTY: Frame = (_DELIMITER, None, None, None, 0, None)
"""The continuation with nothing left to do before the nearest reset."""


class DepthGuard(Protocol):
    def descend(self, depth: int, site: Never, /) -> int:
        """Raise if ``depth`` is too deep, or give the depth beyond which to ask again.

        ``site`` is what the CALL holds, so a guard may declare any type for it.
        """

    def _jump(self, leaving: int, landing: int, /) -> None:
        """A continuation is put in the place of another, which has another depth."""


def require_computation(node: Node) -> None:
    """To call only once something has gone wrong: checking each node would slow every step."""
    tag = tag_of(node)
    if tag is None or tag.monad != "Fused":
        raise not_a_computation(node, "Fused") from None


def _resumer(kind: Tag, k: Frame) -> Callable[[object], Node]:
    """A captured continuation, as the function that a user's code calls."""
    return lambda value: (kind, k, value)


def run_fused(
    node: Node,
    env: object,
    state: object,
    guard: DepthGuard | None = None,
    rescue: Callable[[Exception], object] | None = None,
) -> tuple[Tag, Intermediate, Intermediate]:
    """Run ``node`` until it stops, and give one of these:

    - ``(UNIT, result, state)``
    - ``(THROW, error, state)``
    - ``(SUSPEND, (request, registers), state)``. To go on, run ``(RESUME, registers, value)``.

    If a step raises an exception, ``rescue`` may give an error to throw there instead.
    """
    k = EMPTY
    outer: Registers | None = None
    depth = base = 0
    allowed_depth = 0 if guard else sys.maxsize
    while True:
        try:
            # Take the node apart until it gives a value. The most frequent kinds come first.
            kind = node[0]
            while kind is STEP:
                _, build = node
                node = build(env)
                kind = node[0]
            if kind is SHORTCUT:
                _, enter, node, _ = node
                if base + depth < allowed_depth and (entered := enter(env)):
                    node, env = entered
                    depth = k[_DEPTH] + 1
                continue
            if kind is READ:
                _, read, _ = node
                value = read(env)
            elif kind is UNIT:
                _, value = node
            elif kind is MAP2 or kind is BIND2:
                _, left, right, function = node
                if left[0] is READ:  # its value is at hand, so it needs no frame
                    _, read, _ = left
                    k = (kind, function, read(env), env, depth, k)
                    node = right
                else:
                    k = (_RIGHT, function, node, env, depth, k)
                    node = left
                continue
            elif kind is CALL:
                _, env, node, site = node
                depth = k[_DEPTH] + 1
                if base + depth > allowed_depth and guard:
                    allowed_depth = guard.descend(base + depth, site)
                continue
            elif kind is BIND:
                _, node, function = node
                k = (BIND, function, None, env, depth, k)
                continue
            elif kind is LOCAL:
                _, change, node = node
                env = change(env)
                continue
            elif kind is GET:
                value = state
            elif kind is MODIFY:
                _, change = node
                state = change(state)
                value = None
            elif kind is CATCH:
                _, node, function = node
                k = (CATCH, function, None, env, depth, k)
                continue
            elif kind is THROW:
                _, error = node
                while kind is not CATCH:  # drop frames up to the nearest handler
                    if k is not EMPTY:
                        kind, function, _, env, depth, k = k
                    elif outer is not None:
                        k, base, outer = outer
                    else:
                        return THROW, error, state
                node = function(error)
                continue
            elif kind is CALLCC:
                _, body = node
                node = body(_resumer(JUMP, k))
                continue
            elif kind is JUMP:
                leaving = base + k[_DEPTH]
                _, k, value = node
                if guard:
                    guard._jump(leaving, base + k[_DEPTH])
            elif kind is RESET:
                _, node = node
                outer = (k, base, outer)
                k = EMPTY
                base += depth
                depth = 0
                continue
            elif kind is SHIFT:
                _, body = node
                node = body(_resumer(COMPOSE, k))
                if guard:
                    guard._jump(base + k[_DEPTH], base)
                k = EMPTY
                depth = 0
                continue
            elif kind is COMPOSE:
                if k is not EMPTY:  # in tail position there is nothing to come back to
                    outer = (k, base, outer)
                    base += depth
                _, k, value = node
                if guard:
                    guard._jump(base, base + k[_DEPTH])
            elif kind is SUSPEND:
                _, request = node
                return SUSPEND, (request, (k, base, outer)), state
            elif kind is RESUME:
                _, (k, base, outer), value = node
            else:
                raise not_a_computation(node, "Fused")

            # Hand the value to the frames, until one gives a node. A CATCH lets it pass.
            while True:
                kind, function, saved, env, depth, k = k
                if kind is MAP2:
                    value = function(saved, value)
                elif kind is _RIGHT:
                    kind, _, node, _ = saved
                    k = (kind, function, value, env, depth, k)
                    break
                elif kind is BIND:
                    node = function(value)
                    break
                elif kind is BIND2:
                    node = function(saved, value)
                    break
                elif kind is _DELIMITER:
                    if outer is None:
                        return UNIT, value, state
                    k, base, outer = outer
        except Exception as exception:
            require_computation(node)
            error = rescue(exception) if rescue else None
            if error is None:
                raise
            node = (THROW, error)
