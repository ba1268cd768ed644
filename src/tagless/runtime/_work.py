"""Work that is no call: walking a list, multiplying long numbers, printing, converting.

An *operation* is one use of a primitive, or the printing or conversion of one value. While it
runs, the functions that do its work `charge` for the cells that they touch. A cell has a weight,
since making a pair costs more than passing one, and a hundred units of weight are a step.
"""

from collections.abc import Callable
from contextvars import ContextVar

# The weights. A unit stands for at most 0.3 microseconds, or 8 bytes that stay in use.
VISITED = 12
"""A cell that is compared, hashed, printed or converted."""
MADE = 25
"""A new pair, or the like, with what the SECDH machine's heap keeps about it."""

FEW_CELLS = 8
"""So many are always free in an operation, so an engine may leave a small one unwatched."""
_FREE_IN_AN_OPERATION = 500  # enough to go over a list of a hundred items a few times
_FREE_IN_A_RUN = 200_000  # or a loop could do any amount of work in small portions

UNITS_IN_A_STEP = 100
_CHARACTERS_IN_A_CELL = 4
_BITS_IN_A_CELL = 64
_BIT_PRODUCTS_IN_A_CELL = 32 * _BITS_IN_A_CELL**2

PAYER: ContextVar[Callable[[int, int], None] | None] = ContextVar("payer", default=None)
"""Takes cells and their weight. It is set during an operation, if steps or time are limited."""


def charge(cells: int, weight: int = 1) -> None:
    """Count a primitive's work against the limits on steps and time, which may raise.

    Call it before the work, or as the work goes on. A hundred ``cells`` are a step, and each
    counts ``weight`` times. The first few hundred in one use of a primitive are free. Outside a
    primitive, or in a run with neither limit, it does nothing.

    >>> from tagless.core import NUMBER, Primitive
    >>> def triangle(n: int) -> int:
    ...     charge(n)
    ...     return sum(range(n + 1))
    >>> TRIANGLE = Primitive("triangle", [NUMBER], triangle)
    """
    pay = PAYER.get()
    if pay is not None and cells > 0:
        pay(cells, weight)


def charge_for_text(length: int) -> None:
    charge(length // _CHARACTERS_IN_A_CELL, weight=2)


def charge_for_digits(bits: int) -> None:
    charge(bits // _BITS_IN_A_CELL)


def charge_for_product(bits: int, other_bits: int) -> None:
    """Multiplying, dividing and reducing a fraction take each digit of one to each of the other."""
    charge(bits * other_bits // _BIT_PRODUCTS_IN_A_CELL)


class Bill:
    """Turns the work of one run into steps."""

    def __init__(self) -> None:
        self._free_cells = _FREE_IN_A_RUN
        self._unpaid_units = 0

    def steps_for(self, cells: int, weight: int, earlier: int) -> int:
        """The steps that are due for ``cells``, after ``earlier`` ones in the same operation."""
        if earlier < _FREE_IN_AN_OPERATION:
            few = min(max(FEW_CELLS - earlier, 0), cells)
            free = min(cells - few, _FREE_IN_AN_OPERATION - earlier - few, self._free_cells)
            self._free_cells -= free
            cells -= few + free
        steps, self._unpaid_units = divmod(self._unpaid_units + cells * weight, UNITS_IN_A_STEP)
        return steps
