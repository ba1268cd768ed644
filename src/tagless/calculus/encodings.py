"""Data as pure functions, after Church, and the fixed-point combinators.

>>> to_int(apply(POWER, numeral(2), apply(PRED, numeral(6))))
32
"""

from functools import reduce

from ..base import NameSupply
from ..core import DomainError, Limits, Term, fresh
from ..lowering import build
from ..syntax import parse
from ..terms import all_names
from ._normalisation import normalize

__all__ = [
    "AND", "CONS", "FALSE", "HEAD", "IS_NIL", "IS_ZERO", "MINUS", "NIL", "NOT", "OMEGA", "OR",
    "PLUS", "POWER", "PRED", "SUCC", "TAIL", "TIMES", "TRUE", "TURING", "I", "K", "S", "Y", "Z",
    "apply", "list_of", "numeral", "projection", "to_bool", "to_int", "to_list", "to_tuple",
    "tuple_of",
]  # fmt: skip


def apply(function: Term, *arguments: Term) -> Term:
    return reduce(lambda applied, argument: build("app", applied, argument), arguments, function)


def _function(names: list[str], body: Term) -> Term:
    return reduce(lambda inner, name: build("fun", name, inner), reversed(names), body)


def _term(parameters: str, body: str) -> Term:
    return _function(parameters.split(), parse(body))


_T, _F = "(lambda (t f) t)", "(lambda (t f) f)"
_PRED = "(lambda (n f x) (n (lambda (g h) (h (g f))) (lambda (u) x) (lambda (u) u)))"

I = _term("x", "x")  # noqa: E741
K = _term("x y", "x")
S = _term("x y z", "(x z (y z))")
OMEGA = apply(_term("x", "(x x)"), _term("x", "(x x)"))

Y = _term("f", "((lambda (x) (f (x x))) (lambda (x) (f (x x))))")
Z = _term("f", "((lambda (x) (f (lambda (v) (x x v)))) (lambda (x) (f (lambda (v) (x x v)))))")
"""Y for call by value."""
TURING = apply(_term("x y", "(y (x x y))"), _term("x y", "(y (x x y))"))

TRUE, FALSE = _term("t f", "t"), _term("t f", "f")
AND, OR, NOT = _term("p q", "(p q p)"), _term("p q", "(p p q)"), _term("p t f", "(p f t)")

SUCC = _term("n f x", "(f (n f x))")
PLUS = _term("m n f x", "(m f (n f x))")
TIMES = _term("m n f x", "(m (n f) x)")
POWER = _term("m n f x", "(n m f x)")
PRED = parse(_PRED)
MINUS = _term("m n", f"(n {_PRED} m)")
IS_ZERO = _term("n", f"(n (lambda (u) {_F}) {_T})")

NIL = _term("c n", "n")
"""A list is its own fold."""
CONS = _term("h t c n", "(c h (t c n))")
IS_NIL = _term("l", f"(l (lambda (h t) {_F}) {_T})")
HEAD = _term("l", f"(l (lambda (h t) h) {_F})")
TAIL = _term("l c n", "(l (lambda (h t g) (g h (t c))) (lambda (t) n) (lambda (h t) t))")


def numeral(number: int) -> Term:
    if number < 0:
        raise ValueError("a Church numeral cannot be negative")
    f, body = build("var", "f"), build("var", "x")
    for _ in range(number):
        body = apply(f, body)
    return _function(["f", "x"], body)


def tuple_of(*fields: Term) -> Term:
    """A tuple hands its fields to a selector."""
    select = NameSupply(name for field in fields for name in all_names(field))("s")
    return _function([select], apply(build("var", select), *fields))


def projection(index: int, size: int) -> Term:
    """The function that gives a tuple's field at ``index``, counted from 0."""
    names = [f"d{i}" for i in range(size)]
    return _function(["t"], apply(build("var", "t"), _function(names, build("var", names[index]))))


def list_of(*items: Term) -> Term:
    return reduce(lambda rest, item: apply(CONS, item, rest), reversed(items), NIL)


def _observed(term: Term, count: int, limits: Limits | None) -> tuple[Term, list[Term]]:
    """The normal form of ``term`` on some new variables, and those variables."""
    probes = [build("var", fresh("probe")) for _ in range(count)]
    return normalize(apply(term, *probes), limits), probes


def _spine(term: Term) -> tuple[Term, list[Term]]:
    arguments: list[Term] = []
    while term.name == "app":
        term, argument = term.args
        arguments.append(argument)
    return term, arguments[::-1]


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise DomainError(f"this term does not encode {what}")


def to_bool(term: Term, limits: Limits | None = None) -> bool:
    chosen, probes = _observed(term, 2, limits)
    _require(chosen in probes, "a boolean")
    return chosen == probes[0]


def to_int(term: Term, limits: Limits | None = None) -> int:
    rest, (successor, zero) = _observed(term, 2, limits)
    count = 0
    while rest.name == "app" and rest.args[0] == successor:
        rest, count = rest.args[1], count + 1
    _require(rest == zero, "a number")
    return count


def to_tuple(term: Term, limits: Limits | None = None) -> tuple[Term, ...]:
    selected, (selector,) = _observed(term, 1, limits)
    head, fields = _spine(selected)
    _require(head == selector, "a tuple")
    return tuple(fields)


def to_list(term: Term, limits: Limits | None = None) -> list[Term]:
    rest, (cons, nil) = _observed(term, 2, limits)
    items = []
    while rest != nil:
        head, fields = _spine(rest)
        _require(head == cons and len(fields) == 2, "a list")
        item, rest = fields
        items.append(item)
    return items
