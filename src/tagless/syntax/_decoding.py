"""How the bytes of a file become text."""

import re
import warnings

from ..core import ParseError, ProgramWarning, Source, Span

_WXME_HEADER = r'\ufeff?(#reader ?\(lib ?"read\.ss" ?"wxme"\))?WXME01[0-9]{2}'
_STRAY_BYTES = 0xDC00  # Python's "surrogateescape" adds this to a byte that it cannot decode


def refuse_wxme(text: str, name: str) -> None:
    """Raise if ``text`` is the start of a file that DrRacket did not save as text."""
    if "WXME" in text[:50] and re.match(_WXME_HEADER, text):
        message = (
            "this file is in DrRacket's binary WXME format, which it uses for a program with "
            "images or comment boxes: in DrRacket, choose File > Save Other > Save Definitions As "
            "Text"
        )
        raise ParseError(message, Span(Source(text[:80], name), 0, 0))


def decoded(data: bytes, encoding: str, name: str) -> str:
    """A byte that is not text is an error. In UTF-8 it is a warning: it is often in a comment."""
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        position = error.start
    problem = f"the byte 0x{data[position]:02X} is not text in {encoding}"
    start = len(Source(data[:position].decode(encoding)).text)
    if encoding != "utf-8":
        source = Source(data.decode(encoding, "replace"), name)
        raise ParseError(problem, Span(source, start, start))
    text = _with_stray_bytes(data)
    source = Source(text, name)
    message = (
        f"{problem}, which the rest is in: it is read as `{source.text[start]}`, "
        "as in Windows-1252, like any other such byte"
    )
    warnings.warn(ProgramWarning(message, Span(source, start, start + 1)), stacklevel=3)
    return text


def _with_stray_bytes(data: bytes) -> str:
    """UTF-8, into which somebody has pasted Windows-1252."""
    meanings = {
        _STRAY_BYTES + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
    }
    return data.decode("utf-8", "surrogateescape").translate(meanings)
