"""``~a``, ``~s`` and ``~v``: values as text of a chosen width."""

from functools import partial

from ...core import Runtime, Symbol, Text, Value
from .._data import ANYTHING, NATURAL, STRING, Contract, Mode, text_of
from ._arguments import with_keywords
from ._numerals import PAD, padding
from ._strings import joined

_SIDE = Contract(
    "(or/c 'left 'center 'right)",
    lambda value: type(value) is Symbol and value.name in ("left", "center", "right"),
)
_OPTIONS = {
    "separator": STRING,
    "width": NATURAL,
    "min_width": NATURAL,
    "max_width": NATURAL,
    "limit_marker": STRING,
    "align": _SIDE,
    "pad_string": PAD,
    "left_pad_string": PAD,
    "right_pad_string": PAD,
}


def _fitted(
    mode: Mode,
    runtime: Runtime,
    *values: Value,
    separator: str,
    limit_marker: str,
    width: int | None = None,
    min_width: int | None = None,
    max_width: int | None = None,
    align: Symbol | None = None,
    pad_string: str = " ",
    left_pad_string: str = "",
    right_pad_string: str = "",
) -> Text:
    texts = [part for value in values for part in (separator, text_of(runtime, value, mode))]
    text: str = joined(runtime, *texts[1:])
    most = width if max_width is None else max_width
    if most is not None and len(text) > most:
        text = text[: max(most - len(limit_marker), 0)] + limit_marker[:most]
    missing = max((min_width or width or 0) - len(text), 0)
    before = {"left": 0, "center": missing // 2, "right": missing}[align.name if align else "left"]
    left = padding(runtime, left_pad_string or pad_string, before, is_before=True)
    right = padding(runtime, right_pad_string or pad_string, missing - before, is_before=False)
    return Text(left + text + right)


for _name, _function in (
    ("~a", partial(_fitted, Mode.DISPLAY, separator="", limit_marker="")),
    ("~s", partial(_fitted, Mode.WRITE, separator=" ", limit_marker="...")),
    ("~v", partial(_fitted, Mode.PRINT, separator=" ", limit_marker="...")),
):
    with_keywords(_name, rest=ANYTHING, optional=(), **_OPTIONS)(_function)
