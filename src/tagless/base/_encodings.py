"""Which encoding some bytes are in."""

import codecs
import re

# The mark of UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)

# In Windows-1252, a word's last letter and the signs after it can pass for UTF-8, as in „Gruß“.
# Â to Å, Î to Ñ and â are left out: in UTF-8 they begin accented letters, Greek, Russian and signs.
_ENDING_OF_A_WORD = "[A-Za-zÀ-ÿ][Æ-ÍÒ-áã-î][\u00a0‘’“”‹›«»…–—™®°²³]+"


def guess_encoding(data: bytes) -> str:
    """The encoding that a mark declares; else UTF-16 by its zero bytes, UTF-8 or Windows-1252.

    It is UTF-8 if any of it clearly is, even if there are stray bytes too.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, one of the two bytes of an ASCII character is zero. A quarter of such is enough.
    characters = len(data) / 2
    zeros_first = data[::2].count(0)
    zeros_second = data[1::2].count(0)
    if len(data) % 2 == 0 and max(zeros_first, zeros_second) > characters / 4:
        return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if _has_some_utf_8(data) else "cp1252"
    return "utf-8"


def _has_some_utf_8(data: bytes) -> bool:
    without_endings = re.sub(_ENDING_OF_A_WORD.encode("cp1252"), b" ", data)
    return not without_endings.decode("utf-8", "ignore").isascii()
