"""A recursive function as the limit of ⊥, F(⊥), F(F(⊥)), …"""

from collections.abc import Iterable
from typing import NamedTuple

from ..core import Limits, Program, Runtime, UnboundVariable, Value, write
from ..lowering import build
from ..runtime import from_python
from ..syntax import reify
from ._substitution import Substitution

_BOTTOM = "⊥"


class Approximations(NamedTuple):
    """``rows[k]`` maps each argument on which Fᵏ(⊥) is defined to its result."""

    arguments: list[Value]
    rows: list[dict[Value, Value]]

    def __str__(self) -> str:
        table = [["", *map(write, self.arguments)]]
        for k, row in enumerate(self.rows):
            table.append(
                [f"F^{k}(⊥)", *(write(row[x]) if x in row else _BOTTOM for x in self.arguments)]
            )
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in table)


def approximations(
    functional: Program, arguments: Iterable[object], count: int, limits: Limits | None = None
) -> Approximations:
    """The first ``count`` approximations of the least fixed point of ``functional``.

    >>> from tagless import parse
    >>> print(approximations(parse("(lambda (g x) (if0 x 0 (+ 2 (g (- x 1)))))"), range(3), 3))
            0  1  2
    F^0(⊥)  ⊥  ⊥  ⊥
    F^1(⊥)  0  ⊥  ⊥
    F^2(⊥)  0  2  ⊥
    """
    table = Approximations([from_python(argument) for argument in arguments], [])
    step, function = reify(functional), build("fun", "", build("var", _BOTTOM))
    for _ in range(count):
        table.rows.append({})
        for argument in table.arguments:
            session = Substitution().open(Runtime(limits or Limits(max_steps=100_000)))
            try:
                table.rows[-1][argument] = session.run(
                    build("app", function, build("quote", argument))
                )
            except UnboundVariable as error:
                if not error.message.endswith(_BOTTOM):
                    raise
        function = build("app", step, function)
    return table
