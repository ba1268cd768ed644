"""The functions that Racket has and this library lacks. Each is refused by name."""

from .._expanding import RACKET

_LEFT_OUT = {
    "strings that can be changed": "string-set! string-fill! string-copy!",
    "complex numbers": "make-rectangular make-polar real-part imag-part angle conjugate",
    "byte strings": """bytes bytes? byte? make-bytes bytes-ref bytes-set! bytes-length bytes-append
        bytes->list list->bytes string->bytes/utf-8 bytes->string/utf-8 in-bytes""",
    "dictionaries but hash tables": """dict? dict-ref dict-set dict-set! dict-remove dict-remove!
        dict-update dict-update! dict-has-key? dict-keys dict-values dict-count dict-empty?
        dict-map dict-for-each dict->list in-dict in-dict-keys in-dict-values""",
    "positions in hash tables": """hash-iterate-first hash-iterate-next hash-iterate-key
        hash-iterate-value""",
    "sequences that are made from others": """in-cycle in-parallel in-sequences in-producer
        in-indexed in-slice stop-before stop-after make-do-sequence sequence-generate
        sequence-append sequence-map sequence-filter sequence-tail for/stream for*/stream""",
    "such loop": "for/lists for*/lists for/foldr for*/foldr",
    "access to the system": """getenv putenv system current-directory current-date seconds->date
        current-command-line-arguments command-line file-exists? build-path in-lines""",
    "settings for printing": """print-as-expression print-graph print-struct error-print-width
        print-mpair-curly-braces pretty-print-columns""",
    "generators of random numbers but its own": """make-pseudo-random-generator
        current-pseudo-random-generator""",
    "reflection": """object-name procedure-rename procedure-keywords keyword-apply
        make-keyword-procedure struct->vector struct-info make-struct-type
        eq-hash-code eqv-hash-code""",
    "handlers but those of `with-handlers`": "call-with-exception-handler",
}
for _what, _words in _LEFT_OUT.items():
    RACKET.refuse(_what, _words)
