"""The state of the SECD machine.

S  the stack of values that were computed and not yet used
E  the environment
C  the code that is left to run in this function
D  the dump of callers that wait

All four are linked and never changed in place, so a step costs the same however large they are.
Nearly every step makes a link, so links are plain tuples: no other record is as quick to make.
"""

from collections.abc import Callable, Iterator
from typing import Any, Final, Never, TypeAlias, cast, final

from ...core import Environment, OperandError, Procedure, Span
from ...runtime import Nest
from ._notation import Written

Operand: TypeAlias = Any
"""A value on the stack. Only an instruction's author knows what the code before it leaves there."""

Stack: TypeAlias = tuple[Operand, "Stack"]
"""The S register of the SECD machine: a pair ``(top, rest)``.

Pop with ``w, s = s`` and push with ``(w, s)``. Popping the empty stack raises `OperandError`.
"""

Loaded: TypeAlias = tuple["Rule", "Loaded", Written | None]
"""The C register of the SECD machine: code that is ready to run, as ``(rule, rest, instruction)``.

A rule passes on the code that it was given, or one of the blocks that `Instruction.rule` got. The
return, with which all code ends, has no instruction.
"""

Dump: TypeAlias = tuple[Stack, Environment, Loaded, "Dump", int, Loaded | None]
"""The D register of the SECD machine: the newest frame, as ``(s, e, c, d, depth, handler)``.

The first four are the registers to return to. ``depth`` counts the unfinished calls, and
``handler`` is the code for a raised value if ``try`` made the frame. Most rules just pass it on.
"""

Registers: TypeAlias = tuple[Stack, Environment, Loaded, Dump]
"""A state of the SECD machine, ``(s, e, c, d)``, as a `Rule` returns it."""

Rule: TypeAlias = Callable[[Stack, Environment, Loaded, Dump], Registers]
"""One transition of the SECD machine. The code that it gets is what follows its instruction."""


class _EmptyStack:
    def __iter__(self) -> Never:
        raise OperandError("the code takes a value from an empty stack")


# The end of each list passes for one of its links, so that a rule need not test for it.

NO_VALUES: Final = cast(Stack, _EmptyStack())

NO_FRAMES: Final = cast(Dump, (NO_VALUES, None, None, None, 0, None))
"""It has a depth, and nothing to return to."""

STOPPED: Final = cast(Loaded, None)
"""What is in C after the last return."""


def values_on(stack: Stack) -> Iterator[Operand]:
    """The top first."""
    while stack is not NO_VALUES:
        value, stack = stack
        yield value


def instructions_of(code: Loaded) -> Iterator[Written]:
    _, rest, instruction = code
    while instruction is not None:
        yield instruction
        _, rest, instruction = rest


def count_of(stack: Stack) -> int:
    return sum(1 for _ in values_on(stack))


def no_result(span: Span | None) -> OperandError:
    return OperandError("the code ends with an empty stack, so it has no result", span)


@final
class Closure(Procedure):
    __slots__ = ("code", "env", "nest", "parameter")

    def __init__(
        self, parameter: str, code: Loaded, env: Environment, nest: Nest | None = None
    ) -> None:
        self.parameter = parameter
        self.code = code
        self.env = env
        self.nest = nest
        """Only for speed: it lets a call pass several arguments in one go."""


@final
class Continuation(Procedure):
    """Saved registers. One from ``shift`` returns to its caller; one from ``let/cc`` does not."""

    __slots__ = ("registers", "returns")

    def __init__(self, registers: Registers, returns: bool) -> None:
        self.registers = registers
        self.returns = returns
