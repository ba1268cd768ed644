"""The functions that Racket has and this library lacks. Each is refused by name."""

from .._expanding import RACKET

RACKET.refuse("strings that can be changed", "string-set! string-fill! string-copy!")
RACKET.refuse("complex numbers", "make-rectangular make-polar real-part imag-part angle conjugate")
RACKET.refuse(
    "byte strings",
    """bytes bytes? make-bytes bytes-ref bytes-set! bytes-length bytes-append bytes->list
    list->bytes string->bytes/utf-8 bytes->string/utf-8""",
)
