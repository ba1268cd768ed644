"""A recursive function as the limit of ⊥, F(⊥), F(F(⊥)), …"""

from collections.abc import Iterable
from typing import NamedTuple

from ..base import unbound
from ..core import Limits, Program, Runtime, Term, UnboundVariable, Value, write
from ..lowering import build
from ..runtime import from_python
from ..syntax import reify
from ._lambda_terms import apply
from ._substitution import Substitution

_BOTTOM = "⊥"
_DEFAULT_LIMITS = Limits(max_steps=100_000)


class Approximations(NamedTuple):
    """What `approximations` gives. It prints as a table, with ⊥ where there is no result."""

    arguments: list[Value]
    """The arguments that were tried."""
    rows: list[dict[Value, Value]]
    """``rows[k]`` maps each argument on which Fᵏ(⊥) is defined to its result."""

    def __str__(self) -> str:
        table = [["", *map(write, self.arguments)]]
        for k, row in enumerate(self.rows):
            results = [write(row[x]) if x in row else _BOTTOM for x in self.arguments]
            table.append([f"F^{k}(⊥)", *results])
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in table)


def approximations(
    functional: Program, arguments: Iterable[object], count: int, limits: Limits | None = None
) -> Approximations:
    """The first ``count`` approximations of the least fixed point of ``functional``.

    Each is tried on each of the ``arguments``, by default for 100,000 steps at most.

    >>> from tagless import parse
    >>> print(approximations(parse("(lambda (g x) (if0 x 0 (+ 2 (g (- x 1)))))"), range(3), 3))
            0  1  2
    F^0(⊥)  ⊥  ⊥  ⊥
    F^1(⊥)  0  ⊥  ⊥
    F^2(⊥)  0  2  ⊥
    """
    values = [from_python(argument) for argument in arguments]
    improve = reify(functional)
    function = build("fun", "", build("var", _BOTTOM))  # a call of it meets an unbound variable
    rows = []
    for _ in range(count):
        rows.append(_results(function, values, limits or _DEFAULT_LIMITS))
        function = apply(improve, function)
    return Approximations(values, rows)


def _results(function: Term, arguments: list[Value], limits: Limits) -> dict[Value, Value]:
    results = {}
    for argument in arguments:
        session = Substitution().open(Runtime(limits))
        try:
            results[argument] = session.run(apply(function, build("quote", argument)))
        except UnboundVariable as error:
            if error.message != unbound(_BOTTOM).message:
                raise
    return results
