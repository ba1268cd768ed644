"""How the courses' languages print. Each is a small change to Racket's `Printer`."""

from collections.abc import Callable
from fractions import Fraction

from ...algebras import reals
from ...core import NIL, Box, Pair, Runtime, Value
from ...runtime import Native, is_procedure
from .._data import (
    Layout,
    Mode,
    Part,
    Printer,
    Promise,
    Struct,
    StructType,
    Style,
    Table,
    Unique,
    Vector,
    atom_text,
    entries_of_table,
    memory,
    spaced,
)
from .._expanding import Module
from .._library import arity_of_procedure

SET_RESULT = Unique("set!-result")
"""What ``set!`` gives in the advanced teaching language."""

_SHOWN_BY_NAME = ("+", "-", "*", "/", "=", "<", ">", "<=", ">=")


def starts_by(module: Module, function: Callable[[Runtime], None]) -> None:
    module.start = "#%start"
    module.function(module.start, effect=True)(function)


def prints_with(module: Module, printer: Callable[[Value], Printer]) -> None:
    def start(runtime: Runtime) -> None:
        memory(runtime, Style).printer = printer

    starts_by(module, start)


def decimal_text(number: Fraction) -> str:
    """With a point if its digits come to an end, and otherwise as a fraction."""
    places = number.denominator.bit_length()
    scaled, remainder = divmod(abs(number.numerator) * 10**places, number.denominator)
    if remainder:
        return reals.real_text(number)
    digits = reals.real_text(scaled).zfill(places + 1)
    sign = "-" if number < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def _template(procedure: Value) -> str:
    """A function is shown by its parameters, and one of the library's by its name."""
    if type(procedure) is Native and procedure.name in _SHOWN_BY_NAME:
        return procedure.name
    arity = arity_of_procedure(procedure)
    names = [f"a{index + 1}" for index in range(arity.least)]
    if arity.most > arity.least:
        return f"(lambda ({' '.join(names)} . args) ...)" if names else "(lambda args ...)"
    return f"(lambda ({' '.join(names)}) ...)"


class Writing(Printer):
    """Scheme's: a result is printed as ``write`` prints it."""

    def layout(self, value: Value, mode: Mode) -> Layout:
        return super().layout(value, Mode.WRITE if mode is Mode.PRINT else mode)


class MutableConsing(Printer):
    """Racket's, in a file that has taken Scheme's pairs in place of its own."""

    def layout(self, value: Value, mode: Mode) -> Layout:
        if type(value) is Pair and mode is Mode.PRINT:
            return spaced("(mcons", [value.car, value.cdr], mode)
        return super().layout(value, mode)


class _WithDecimals(Printer):
    """A result shows whether a number is exact: ``0.25``, but ``#i0.25``."""

    def layout(self, value: Value, mode: Mode) -> Layout:
        if mode in (Mode.DISPLAY, Mode.WRITE):
            return super().layout(value, mode)
        if type(value) is float:
            return [f"#i{reals.float_text(value)}"]
        if isinstance(value, Fraction):
            return [decimal_text(value)]
        return self.result(value, mode) or super().layout(value, mode)

    def result(self, value: Value, mode: Mode) -> Layout | None:
        """``None`` for a value that prints as in Racket."""
        return None


class Constructing(_WithDecimals):
    """The teaching languages': a result is printed as the calls that would make it."""

    def layout(self, value: Value, mode: Mode) -> Layout:
        if type(value) is bool:
            return ["#true" if value else "#false"]
        return super().layout(value, mode)

    def result(self, value: Value, mode: Mode) -> Layout | None:
        if mode is not Mode.PRINT:
            return None
        if value is None or value == SET_RESULT:
            return ["(void)"]
        if is_procedure(value):
            return [_template(value)]
        if type(value) is Struct:
            return spaced(f"(make-{value.type.name}", value.items, mode)
        if type(value) is Pair:
            return self.pair(value)
        if type(value) is Table and not value.sort.is_set:
            return _table(value)
        if type(value) is Promise:
            return ["(delay ...)"]
        return self.constructed(value) if type(value) in (Vector, Box) else None

    def pair(self, first: Pair) -> Layout:
        items, tail = self.split(first)
        return spaced("(list", items, Mode.PRINT) if tail is NIL else _conses(items, tail)


def _table(table: Table) -> Layout:
    maker = "make-hash" if table.sort.is_mutable else "make-immutable-hash"
    layout: list[str | Part] = [f"({maker}{table.sort.equality}"]
    gap = " (list "
    for entry in entries_of_table(table):
        layout += [gap, *_conses([entry.key], entry.value)]
        gap = " "
    return [*layout, "))" if len(layout) > 1 else ")"]


def _conses(items: list[Value], tail: Value) -> Layout:
    layout: list[str | Part] = []
    for item in items:
        layout += ["(cons ", Part(item, Mode.PRINT), " "]
    return [*layout, Part(tail, Mode.PRINT), ")" * len(items)]


class Consing(Constructing):
    """The first of them, which has no abbreviation for lists."""

    def pair(self, first: Pair) -> Layout:
        return _conses(*self.split(first))


def _record(record: Struct, mode: Mode) -> Layout:
    return spaced(f"#<record:{record.type.name}", record.items, mode, ">")


class Records(Writing):
    """DeinProgramm's: ``(1 #<record:point 2 3>)``."""

    def layout(self, value: Value, mode: Mode) -> Layout:
        if type(value) is Struct:
            return _record(value, mode)
        return super().layout(value, mode)


class RecordsWithDecimals(_WithDecimals):
    """DeinProgramm's advanced language."""

    def result(self, value: Value, mode: Mode) -> Layout | None:
        if type(value) is Struct:
            return _record(value, mode)
        return self.layout(value, Mode.QUOTED) if mode is Mode.PRINT else None


class Explicit(_WithDecimals):
    """DeinProgramm's first languages: no result looks like a program."""

    def result(self, value: Value, mode: Mode) -> Layout | None:
        if value is NIL:
            return ["#<empty-list>"]
        if type(value) is Pair and (whole := self.split(value))[1] is NIL:
            return spaced("#<list", whole[0], mode, ">")
        if type(value) is Struct:
            return _record(value, mode)
        return (
            [atom_text(value).replace("procedure", "function", 1)] if is_procedure(value) else None
        )


class Quasiquoting(_WithDecimals):
    """DeinProgramm's older languages: ``` `(1 ,(make-point 2 3)) ```."""

    def __init__(self, constructors: dict[StructType, str], root: Value) -> None:
        super().__init__(root)
        self._constructors = constructors

    def result(self, value: Value, mode: Mode) -> Layout | None:
        is_list = value is NIL or type(value) is Pair
        if mode is Mode.QUOTED:
            needs_unquote = type(value) is Struct or is_procedure(value)
            if needs_unquote:
                return [",", *self.layout(value, Mode.PRINT)]
            return None
        if type(value) is Struct:
            name = self._constructors.get(value.type, value.type.name)
            return spaced(f"({name}", value.items, mode)
        if is_list:
            return ["`", *self.layout(value, Mode.QUOTED)]
        return [_template(value)] if is_procedure(value) else None
