"""The loop that runs `Fused` computations.

Its registers are the computation, the environment, the state, the continuation ``k`` up to the
nearest reset, and ``outer``, the continuations beyond it. Both are linked, so capturing one
copies nothing. A frame is ``(kind, function, saved value, environment, depth, next frame)``.

``depth`` counts the unfinished CALLs since the nearest reset. A frame remembers the depth at
which it was pushed, so a CALL with no frame of its own, a tail call, is no deeper than its caller.
"""

import sys
from collections.abc import Callable
from typing import Any, Protocol

(
    STEP,  # (STEP, environment -> computation)
    CALL,  # (CALL, environment, body, site): a `local` that counts towards the depth
    READ,  # (READ, environment -> value, height)
    UNIT,  # (UNIT, value)
    MAP2,  # (MAP2, left, right, function)
    BIND2,  # (BIND2, left, right, rest)
    BIND,  # (BIND, first, rest)
    LOCAL,  # (LOCAL, change, body)
    GET,
    MODIFY,
    CATCH,
    THROW,
    CALLCC,
    JUMP,
    RESET,
    SHIFT,
    COMPOSE,
    SUSPEND,  # (SUSPEND, request): leave the loop
    RESUME,  # (RESUME, registers, value): come back
) = range(19)

_RIGHT, _DELIMITER = 19, 20  # kinds that only frames have
EMPTY: Any = (_DELIMITER, None, None, None, 0, None)


class DepthGuard(Protocol):
    def descend(self, depth: int, site: Any, /) -> int:
        """Raise if ``depth`` is too deep, or give the depth beyond which to ask again."""


def _invoker(kind: int, k: object) -> Callable[[object], object]:
    return lambda value: (kind, k, value)


def run(node: Any, env: Any, state: Any, guard: DepthGuard | None = None) -> tuple[int, Any, Any]:
    """Give ``(UNIT, result, state)``, ``(THROW, error, state)`` or a SUSPEND and its registers."""
    k = EMPTY
    outer: Any = None
    depth = base = 0
    checked = 0 if guard else sys.maxsize
    while True:  # the most frequent kinds come first
        kind = node[0]
        if kind == STEP:
            node = node[1](env)
            continue
        if kind == CALL:
            depth = k[4] + 1
            if base + depth > checked and guard:
                checked = guard.descend(base + depth, node[3])
            _, env, node, _ = node
            continue
        if kind == READ:
            value = node[1](env)
        elif kind == UNIT:
            value = node[1]
        elif kind <= BIND2:  # or MAP2
            left = node[1]
            if left[0] == READ:
                k, node = (kind, node[3], left[1](env), env, depth, k), node[2]
            else:
                k, node = (_RIGHT, node, None, env, depth, k), left
            continue
        elif kind == BIND:
            k, node = (BIND, node[2], None, env, depth, k), node[1]
            continue
        elif kind == LOCAL:
            env, node = node[1](env), node[2]
            continue
        elif kind == GET:
            value = state
        elif kind == MODIFY:
            state, value = node[1](state), None
        elif kind == CATCH:
            k, node = (CATCH, node[2], None, env, depth, k), node[1]
            continue
        elif kind == THROW:
            while k[0] != CATCH:
                if k is not EMPTY:
                    k = k[5]
                elif outer is not None:
                    k, base, outer = outer
                else:
                    return THROW, node[1], state
            _, handler, _, env, depth, k = k
            node = handler(node[1])
            continue
        elif kind == CALLCC:
            node = node[1](_invoker(JUMP, k))
            continue
        elif kind == JUMP:
            _, k, value = node
        elif kind == RESET:
            outer, k, node = (k, base, outer), EMPTY, node[1]
            base, depth = base + depth, 0
            continue
        elif kind == SHIFT:
            node, k, depth = node[1](_invoker(COMPOSE, k)), EMPTY, 0
            continue
        elif kind == COMPOSE:
            if k is not EMPTY:
                outer, base = (k, base, outer), base + depth
            _, k, value = node
        elif kind == SUSPEND:
            return SUSPEND, (node[1], (k, base, outer)), state
        else:
            _, (k, base, outer), value = node

        while True:  # return the value to the continuation
            kind, function, saved, env, depth, k = k
            if kind == MAP2:
                value = function(saved, value)
            elif kind == _RIGHT:
                k, node = (function[0], function[3], value, env, depth, k), function[2]
                break
            elif kind == BIND:
                node = function(value)
                break
            elif kind == BIND2:
                node = function(saved, value)
                break
            elif kind == _DELIMITER:
                if outer is None:
                    return UNIT, value, state
                k, base, outer = outer
