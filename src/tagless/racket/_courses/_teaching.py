"""The languages of How to Design Programs. No level is kept from using what a later one has."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ...algebras import reals
from ...core import OperandError, Runtime, Symbol, Text, Value, make_list
from ...runtime import shorten
from ...syntax import Literal, Sexp, Word
from .._data import (
    ANYTHING,
    BOOLEAN,
    LIST,
    NATURAL,
    REAL,
    Keyword,
    Mode,
    Slot,
    Struct,
    StructType,
    failure,
    is_equal,
    is_eqv,
    is_instance,
    items_of,
    reserve,
    text_of,
)
from .._expanding import RACKET, Constant, Form, Rewrite
from .._forms import checked_instance
from ._modules import ADVANCED, BEGINNER, DEINPROGRAMM, FOR_BEGINNERS, INTERMEDIATE, POSN, WITH_E
from ._outcomes import distance, is_within
from ._printers import SET_RESULT, Consing, Constructing, decimal_text, prints_with
from ._sharing import Sharing

prints_with(BEGINNER, Consing)
prints_with(INTERMEDIATE, Constructing)
prints_with(ADVANCED, Sharing)
BEGINNER.add("#%e", Constant(math.e))
WITH_E.add("e", BEGINNER.words["#%e"])
ADVANCED.add("#%set-result", Constant(SET_RESULT))
ADVANCED.alias("pretty-print", "pretty-write")
ADVANCED.refuse("`shared`", "shared")

# A saved header may name these teachpacks.
FOR_BEGINNERS.refuse(
    "images",
    """circle rectangle square triangle ellipse star text line add-line empty-scene empty-image
    place-image overlay overlay/xy underlay beside above image-width image-height bitmap""",
)
FOR_BEGINNERS.refuse("animations", "big-bang animate universe key=? mouse=?")
BEGINNER.function("image?", ANYTHING, total=True)(lambda _: False)


def _template(form: Form) -> Sexp:
    """The parts of ``(... part ...)`` are only notes."""
    message = f"{form.head.text}: expected a finished expression, but found a template"
    return form.make("error", form.constant(message))


for _dots in ("..", "...", "....", ".....", "......"):
    for _module in (BEGINNER, DEINPROGRAMM):
        _module.add(_dots, Rewrite(_template, alone=_template))


@BEGINNER.rewrite("#%open-struct", defines=True)
def _open_struct(form: Form) -> Sexp:
    written, fields, *options = form.parts
    name = form.name_in(written)
    constructor = Word(f"make-{name.text}", name.span)
    transparent, called = (
        Literal(Keyword(it), form.span) for it in ("transparent", "constructor-name")
    )
    return form.make("struct", name, fields, transparent, called, constructor, *options)


_POSN = StructType("posn", None, ("x", "y"), is_transparent=True)


def _coordinate(name: str, index: int, posn: Value) -> Value:
    return checked_instance(name, _POSN, posn).items[index]


def _move(name: str, index: int, runtime: Runtime, posn: Value, new: Value) -> None:
    runtime.assign(Slot(checked_instance(name, _POSN, posn).items, index), new)


POSN.add("struct:posn", Constant(_POSN))
POSN.function("make-posn", ANYTHING, ANYTHING, effect=True)(lambda _, *both: Struct(_POSN, [*both]))
POSN.function("posn?", ANYTHING, total=True)(partial(is_instance, _POSN))
for _index, _field in enumerate(_POSN.fields):
    _get, _set = f"posn-{_field}", f"set-posn-{_field}!"
    POSN.function(_get, ANYTHING)(partial(_coordinate, _get, _index))
    POSN.function(_set, ANYTHING, ANYTHING, effect=True)(partial(_move, _set, _index))


@RACKET.function("#%answer", ANYTHING, ANYTHING)
def _answer(keyword: str, value: Value) -> Value:
    if type(value) is not bool:
        shown = shorten(Constructing(value).pieces(Mode.PRINT), 250)
        raise OperandError(f"{keyword}: question result is not true or false: {shown}")
    return value


@BEGINNER.function("error", rest=ANYTHING, effect=True)
def _error(runtime: Runtime, *parts: Value) -> Value:
    """It has no format: strings stand as they are, and other values are printed."""
    who = ""
    if parts and type(parts[0]) is Symbol:
        who, parts = f"{parts[0].name}: ", parts[1:]
    texts = [it if isinstance(it, str) else text_of(runtime, it, Mode.PRINT) for it in parts]
    raise failure(who + "".join(texts))


def _has(same: Callable[[Value, Value], bool], wanted: Value, whole: Value) -> bool:
    return any(same(wanted, item) for item in items_of(whole))


for _name, _same in {"member": is_equal, "memq": is_eqv}.items():
    BEGINNER.function(_name, ANYTHING, LIST)(partial(_has, _same))
    BEGINNER.function(f"{_name}?", ANYTHING, LIST)(partial(_has, _same))


@BEGINNER.function("remove-all", ANYTHING, LIST)
def _remove_all(unwanted: Value, whole: Value) -> Value:
    return make_list([item for item in items_of(whole) if not is_equal(unwanted, item)])


BEGINNER.function("struct?", ANYTHING, total=True)(lambda value: type(value) is Struct)
BEGINNER.function("boolean->string", BOOLEAN)(lambda truth: Text("#true" if truth else "#false"))
BEGINNER.function("=~", REAL, REAL, REAL)(lambda left, right, most: distance(left, right) <= most)
BEGINNER.function("equal~?", ANYTHING, ANYTHING, REAL)(is_within)


@BEGINNER.function("number->string-digits", REAL, NATURAL, effect=True)
def _with_digits(runtime: Runtime, number: reals.Real, places: int) -> Text:
    reserve(runtime, places)
    rounded = round(Fraction(reals.to_exact(number)), places)
    is_whole = rounded.denominator == 1
    return Text(reals.real_text(rounded.numerator) if is_whole else decimal_text(rounded))
