"""What a ``#lang`` line, DrRacket's saved header or a ``require`` can name.

In a file that names no language, a word that several of these have is that of the first.
"""

from .._expanding import RACKET, Module, Spelling

_EXACT = Spelling(exact_decimals=True)

PLAI_TYPES = Module(["plai/datatype"], RACKET)
PLAI = Module(["plai", "plai/test-harness"], RACKET)
EXPECTATIONS = Module(["test-engine/syntax"], RACKET)
TEST_ENGINE = Module(["test-engine/racket-tests"], RACKET)
RACKUNIT = Module(["rackunit", "rackunit/text-ui"], RACKET)

# These two have no names, so their words are in no other file: there a stray `e` is a mistake.
FOR_BEGINNERS = Module([], RACKET)
WITH_E = Module([], FOR_BEGINNERS)


def _teaching(base: Module, short_names: str, saved_names: str) -> Module:
    names = [f"htdp/{name}" for name in short_names.split()]
    for name in saved_names.split():
        names += [f"htdp-{name}", f"lang/htdp-{name}"]
    return Module(names, base, _EXACT)


POSN = Module(["lang/posn"], RACKET)
BEGINNER = _teaching(WITH_E, "bsl", "beginner")
INTERMEDIATE = _teaching(
    BEGINNER, "isl isl+ bsl+", "intermediate intermediate-lambda beginner-abbr"
)
ADVANCED = _teaching(BEGINNER, "asl", "advanced")
ABSTRACTION = Module(["2htdp/abstraction"], RACKET)

_DMDA_LEVELS = [f"DMdA-{level}" for level in ("beginner", "vanilla", "assignments", "advanced")]
DEINPROGRAMM = Module(["deinprogramm/DMdA"], FOR_BEGINNERS)
DMDA = Module([*(f"deinprogramm/{level}" for level in _DMDA_LEVELS), *_DMDA_LEVELS], DEINPROGRAMM)
SDP = Module(["deinprogramm/sdp", "deinprogramm/sdp/beginner"], DEINPROGRAMM, _EXACT)
ADVANCED_SDP = Module(["deinprogramm/sdp/advanced", "advanced"], DEINPROGRAMM, _EXACT)
SAVED_SDP = Module(["vanilla", "beginner"], DEINPROGRAMM)

R5RS = Module(["r5rs"], RACKET, Spelling(folds_case=True))
SICP = Module(["sicp", "planet neil/sicp", "(planet neil/sicp)"], R5RS)
EOPL = Module(["eopl", "eopl/eopl", '(lib "eopl.ss" "eopl")'], R5RS)
MZSCHEME = Module(["mzscheme"], R5RS)
SCHEME = Module(["scheme", "scheme/base"], RACKET)
MLIST = Module(["compatibility/mlist", "racket/mpair", "scheme/mpair"], RACKET)
MUTABLE_PAIRS = Module(["rnrs/mutable-pairs-6"], RACKET)
SRFI_1 = Module(["srfi/1"], RACKET)

# In a teaching language, this module brings back Racket's order of the arguments.
Module(["racket/string"], RACKET).alias("string-contains?", "string-contains?")

# Many files ask for it and then trace nothing.
Module(["racket/trace"], RACKET).refuse("tracing", "trace untrace trace-define trace-lambda")
