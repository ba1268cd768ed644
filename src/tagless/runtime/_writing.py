"""Values as text, the way Racket's ``write`` and ``display`` print them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ._kinds import NO_KINDS, using
from ._numbers import Ratio, digit_count, is_number
from ._spelling import string_text
from ._values import WRITE_IN_PYTHON, Datum, Value, has_type, is_procedure, parts
from ._writer import Special, Writer

_writer_for_people = ContextVar("writer", default=Writer)
"""For results and messages. The data in the text of a program are always s-expressions."""


@contextmanager
def values_in_infix() -> Iterator[None]:
    from ._infix_writer import InfixWriter

    token = _writer_for_people.set(InfixWriter)
    try:
        yield
    finally:
        _writer_for_people.reset(token)


def are_values_in_infix() -> bool:
    return _writer_for_people.get() is not Writer


def pieces(
    root: Value,
    quoted: bool = True,
    *,
    label_cycles: bool = True,
    special: Special | None = None,
    fits: Callable[[int], bool] | None = None,
) -> Iterator[str]:
    """The text in small pieces, so that a caller can stop early. ``special`` has the first say.

    A value of a kind is one piece. Once its parts are too long for ``fits``, they are left out.
    """
    writer = _writer_for_people.get()(quoted, special, fits)
    if label_cycles:
        writer.find_cycles(root)
    return writer.pieces(root)


@WRITE_IN_PYTHON.fill
def _written_in_python(root: Value) -> str:
    """The ``repr`` of data. It is the host who asks, so its own objects are shown in full."""

    def shown(value: Value) -> str | None:
        is_ours = isinstance(value, Datum | int | Ratio | str | None) or is_procedure(value)
        return None if is_ours else repr(value)

    with using(NO_KINDS):
        writer = Writer(quoted=True, special=shown, look_into=parts)
        writer.find_cycles(root)
        return "".join(writer.pieces(root))


def write(value: Value) -> str:
    """A value as the command line prints it."""
    writer = Writer(quoted=True, special=None)
    writer.find_cycles(value)
    return "".join(writer.pieces(value))


def shorten(texts: Iterator[str], width: int) -> str:
    """The texts joined, and cut off with ``…`` where they pass ``width``."""
    text = ""
    for piece in texts:
        text += piece
        if len(text) > width:
            return text[: max(width - 1, 0)] + "…"
    return text


def brief(value: Value, width: int = 200, special: Special | None = None) -> str:
    """The start of a value's text, in a time that does not depend on its size."""

    def abridged(part: Value) -> str | None:
        if special and (text := special(part)):
            return text
        if is_number(part) and digit_count(part) > 10 * width:
            return f"#<number of about {digit_count(part)} digits>"
        if has_type(part, str) and len(part) > width:
            return string_text(part[: width + 1])
        return None

    texts = pieces(value, label_cycles=False, special=abridged, fits=lambda size: size < 8 * width)
    return shorten(texts, width)
