"""Scheme, as R5RS, SICP, EOPL and PLT's older languages have it."""

import time
from functools import partial

from ...core import NIL, Pair, Runtime, Value
from ...runtime import Field
from ...syntax import Literal, Sexp, Word
from .._data import ANYTHING, PAIR, Keyword, LastList, Printer, Style, memory
from .._expanding import Constant, Form
from ._modules import EOPL, MZSCHEME, R5RS, SCHEME, SICP
from ._printers import MutableConsing, Writing, prints_with, starts_by

_FAILURE = "#%amb-failure"


def _start_silently(runtime: Runtime) -> None:
    style = memory(runtime, Style)
    style.printer = Writing
    style.prints_results = False


for _module in (R5RS, EOPL, MZSCHEME):
    starts_by(_module, _start_silently)
for _module in (SICP, SCHEME):
    prints_with(_module, Writing)


@R5RS.function("#%on-require", effect=True)
def _show_pairs_as_mutable(runtime: Runtime) -> None:
    style = memory(runtime, Style)
    if style.printer is Printer:
        style.printer = MutableConsing


@R5RS.rewrite("if")
def _if(form: Form) -> Sexp:
    if len(form.parts) not in (2, 3):
        raise form.mistake("(if test then) or (if test then else)")
    if len(form.parts) == 2:
        return form.make("if", *form.parts, form.constant(None))
    return form.make("if", *form.parts)


def _set_half(name: str, runtime: Runtime, pair: Pair, new: Value) -> None:
    memory(runtime, LastList).pair = None
    runtime.assign(Field(pair, name), new)


for _half in ("car", "cdr"):
    R5RS.function(f"set-{_half}!", PAIR, ANYTHING, effect=True)(partial(_set_half, _half))

for _name in ("nil", "the-empty-stream"):
    SICP.add(_name, Constant(NIL))
for _name, _original in {
    "inc": "add1",
    "dec": "sub1",
    "1+": "add1",
    "-1+": "sub1",
    "stream-null?": "null?",
    "stream-car": "car",
}.items():
    SICP.alias(_name, _original)
SICP.function("runtime", effect=True)(lambda _: time.time_ns() // 1000)


def _failure(form: Form) -> Word:
    """The variable for the function that goes back to the latest choice."""
    exhausted = form.make("error", form.constant("amb tree exhausted"))
    return form.shared(_FAILURE, form.make("lambda", form.group(), exhausted))


@SICP.rewrite("amb")
def _amb(form: Form) -> Sexp:
    return form.make(form.word("#%choose", SICP), _failure(form), *form.parts)


for _name, _original in {
    "eopl:error": "error",
    "eopl:printf": "printf",
    "eopl:pretty-print": "pretty-write",
}.items():
    EOPL.alias(_name, _original)
EOPL.refuse("tracing", "trace untrace")
EOPL.refuse(
    "parser generator",
    """sllgen:make-string-parser sllgen:make-string-scanner sllgen:make-stream-parser
    sllgen:make-define-datatypes sllgen:show-define-datatypes sllgen:list-define-datatypes
    sllgen:make-rep-loop""",
)


@MZSCHEME.rewrite("define-struct", defines=True)
def _define_struct(form: Form) -> Sexp:
    """A third part is its inspector."""
    options: list[Sexp] = [Literal(Keyword("mutable"), form.span)]
    if form.parts[2:]:
        options += [Literal(Keyword("inspector"), form.span), *form.parts[2:]]
    return form.make("define-struct", *form.parts[:2], *options)
