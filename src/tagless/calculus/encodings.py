"""Data as pure functions, after Church, and the fixed-point combinators.

>>> to_int(apply(POWER, numeral(2), apply(PRED, numeral(6))))
32
"""

from ..base import NameSupply
from ..core import DomainError, Limits, Term, fresh
from ..lowering import build
from ..syntax import parse
from ..terms import all_names, application_spine
from ._lambda_terms import apply, function_of, selector
from ._normalisation import normalize

__all__ = [
    "AND", "CONS", "FALSE", "HEAD", "IS_NIL", "IS_ZERO", "MINUS", "NIL", "NOT", "OMEGA", "OR",
    "PLUS", "POWER", "PRED", "SUCC", "TAIL", "TIMES", "TRUE", "TURING", "I", "K", "S", "Y", "Z",
    "apply", "list_of", "numeral", "projection", "to_bool", "to_int", "to_list", "to_tuple",
    "tuple_of",
]  # fmt: skip


def _term(parameters: str, body: str) -> Term:
    return function_of(parameters.split(), parse(body))


# The texts of the terms that others are written with.
_TRUE = "(lambda (t f) t)"
_FALSE = "(lambda (t f) f)"
_PRED = "(lambda (n f x) (n (lambda (g h) (h (g f))) (lambda (u) x) (lambda (u) u)))"

I = _term("x", "x")  # noqa: E741
"""The identity: ``I x`` is ``x``."""
K = _term("x y", "x")
"""The maker of constant functions: ``K x y`` is ``x``."""
S = _term("x y z", "(x z (y z))")
"""The combinator that shares an argument: ``S x y z`` is ``x z (y z)``."""
OMEGA = apply(_term("x", "(x x)"), _term("x", "(x x)"))
"""A term that reduces to itself, and so has no normal form."""

Y = _term("f", "((lambda (x) (f (x x))) (lambda (x) (f (x x))))")
"""Curry's fixed-point combinator: ``Y f`` equals ``f (Y f)``. By value it never returns."""
Z = _term("f", "((lambda (x) (f (lambda (v) (x x v)))) (lambda (x) (f (lambda (v) (x x v)))))")
"""The fixed-point combinator for call by value."""
TURING = apply(_term("x y", "(y (x x y))"), _term("x y", "(y (x x y))"))
"""Turing's fixed-point combinator: ``TURING f`` reduces to ``f (TURING f)``."""

TRUE = _term("t f", "t")
"""The boolean that chooses the first of two arguments."""
FALSE = _term("t f", "f")
"""The boolean that chooses the second of two arguments."""
AND = _term("p q", "(p q p)")
"""Whether both of two booleans are true."""
OR = _term("p q", "(p p q)")
"""Whether either of two booleans is true."""
NOT = _term("p t f", "(p f t)")
"""The opposite of a boolean."""

SUCC = _term("n f x", "(f (n f x))")
"""The numeral after a numeral."""
PLUS = _term("m n f x", "(m f (n f x))")
"""The sum of two numerals."""
TIMES = _term("m n f x", "(m (n f) x)")
"""The product of two numerals."""
POWER = _term("m n f x", "(n m f x)")
"""``POWER m n`` is ``m`` to the power of ``n``."""
PRED = parse(_PRED)
"""The numeral before a numeral. That of zero is zero."""
MINUS = _term("m n", f"(n {_PRED} m)")
"""``MINUS m n`` is ``m - n``, or zero if ``n`` is the greater."""
IS_ZERO = _term("n", f"(n (lambda (u) {_FALSE}) {_TRUE})")
"""Whether a numeral is zero."""

NIL = _term("c n", "n")
"""The empty list. A list is its own fold: it takes what to put for `CONS` and for `NIL`."""
CONS = _term("h t c n", "(c h (t c n))")
"""``CONS h t`` is the list ``t`` with ``h`` in front."""
IS_NIL = _term("l", f"(l (lambda (h t) {_FALSE}) {_TRUE})")
"""Whether a list is empty."""
HEAD = _term("l", f"(l (lambda (h t) h) {_FALSE})")
"""The first item of a list. That of the empty list is `FALSE`."""
TAIL = _term("l c n", "(l (lambda (h t g) (g h (t c))) (lambda (t) n) (lambda (h t) t))")
"""A list without its first item. That of the empty list is empty."""


def numeral(number: int) -> Term:
    """The Church numeral that calls a function ``number`` times: 2 is ``λf x. f (f x)``."""
    if number < 0:
        raise ValueError("a Church numeral cannot be negative")
    function = build("var", "f")
    body = build("var", "x")
    for _ in range(number):
        body = apply(function, body)
    return function_of(["f", "x"], body)


def tuple_of(*fields: Term) -> Term:
    """The tuple of some terms: a function that hands them to a selector."""
    supply = NameSupply(name for field in fields for name in all_names(field))
    select = supply("s")
    return function_of([select], apply(build("var", select), *fields))


def projection(index: int, size: int) -> Term:
    """The function that gives the field at ``index``, counted from 0, of a tuple of ``size``."""
    fields = [f"d{i}" for i in range(size)]
    return function_of(["t"], apply(build("var", "t"), selector(fields, index)))


def list_of(*items: Term) -> Term:
    """The list of some terms, made with `CONS` and `NIL`."""
    rest = NIL
    for item in reversed(items):
        rest = apply(CONS, item, rest)
    return rest


def _observed(term: Term, count: int, limits: Limits | None) -> tuple[Term, list[Term]]:
    """The normal form of ``term`` on some new variables, and those variables."""
    probes = [build("var", fresh("probe")) for _ in range(count)]
    return normalize(apply(term, *probes), limits), probes


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise DomainError(f"this term does not encode {what}")


def to_bool(term: Term, limits: Limits | None = None) -> bool:
    """The boolean that a term encodes, or a `DomainError`. ``limits`` are for `normalize`."""
    chosen, (true, false) = _observed(term, 2, limits)
    _require(chosen in (true, false), "a boolean")
    return chosen == true


def to_int(term: Term, limits: Limits | None = None) -> int:
    """The number that a term encodes, or a `DomainError`. ``limits`` are for `normalize`."""
    rest, (successor, zero) = _observed(term, 2, limits)
    count = 0
    while rest.name == "app" and rest.args[0] == successor:
        _, rest = rest.args
        count += 1
    _require(rest == zero, "a number")
    return count


def to_tuple(term: Term, limits: Limits | None = None) -> tuple[Term, ...]:
    """The fields, in normal form, of the tuple that a term encodes, or a `DomainError`."""
    selected, (select,) = _observed(term, 1, limits)
    head, fields = application_spine(selected)
    _require(head == select, "a tuple")
    return tuple(fields)


def to_list(term: Term, limits: Limits | None = None) -> list[Term]:
    """The items, in normal form, of the list that a term encodes, or a `DomainError`."""
    rest, (cons, nil) = _observed(term, 2, limits)
    items = []
    while rest != nil:
        head, fields = application_spine(rest)
        _require(head == cons and len(fields) == 2, "a list")
        item, rest = fields
        items.append(item)
    return items
