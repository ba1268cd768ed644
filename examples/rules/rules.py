"""Rules: one expression over a host's data. It is sugar and primitives, so any engine runs it."""

import json
import operator as op
from collections.abc import Callable, Mapping
from datetime import date
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, localcontext
from functools import partial
from typing import Annotated, Any, Protocol, TypeVar

from tagless import core
from tagless.algebras import Booleans, Lists, Literals, Procedures, Records, Recursion
from tagless.core import ANY, Binds, DomainError, OperandError, Primitive, Term, ValueKind
from tagless.syntax import Comment, Token, notation, notations

T = TypeVar("T")
Element = Annotated[str, Binds("test", "result")]
EXACT = Context(MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX)
ORDERED = "number or string or date or datetime"
SORTS = {"boolean": (bool,), "number": (int, Decimal), "string": (str,), "list": (list, tuple)}


def sort(value: object) -> str:
    found = [name for name, types in SORTS.items() if isinstance(value, types)]
    return found[0] if found else "mapping" if isinstance(value, Mapping) else type(value).__name__


def need(who: str, sorts: str, *values: object) -> None:
    """All the values must have one sort. Python would take True for 1, and repeat a string."""
    found = " and ".join(dict.fromkeys(map(sort, values)))
    if values and found not in sorts.split(" or "):
        raise OperandError(f"{who}: expected {sorts}, found {found}")


def checked(who: str, sorts: str, function: Callable[..., object], *values: object) -> object:
    need(who, sorts, *values)
    with localcontext(EXACT):
        return function(*values)


def divide(left: int | Decimal, right: int | Decimal) -> int | Decimal:
    """A quotient may never end, so it alone is rounded, to 28 digits."""
    if right == 0:
        raise DomainError("/: division by zero")
    is_whole = type(left) is type(right) is int and left % right == 0
    return left // right if is_whole else Context(prec=28).divide(left, right)


def same(left: Any, right: Any) -> bool:
    """Equality that tells true from 1, however deep the lists are and however much they share."""
    pending, seen = [(left, right)], set[tuple[int, int]]()
    while pending:
        a, b = pending.pop()
        if sort(a) != sort(b) or (len(a) != len(b) if sort(a) == "list" else a != b):
            return False
        if sort(a) in ("list", "mapping") and (id(a), id(b)) not in seen:
            seen.add((id(a), id(b)))
            pending += [(a[i], b[i]) for i in (range(len(a)) if sort(a) == "list" else a)]
    return True


def equal(left: object, right: object) -> bool:
    if None not in (left, right):  # the host may leave any field empty
        need("==", sort(left), left, right)
    return same(left, right)


def member(wanted: Any, whole: Any) -> bool:
    need("in", "list or mapping or string" if isinstance(wanted, str) else "list or mapping", whole)
    return wanted in whole if isinstance(whole, str) else any(same(wanted, x) for x in whole)


def item(whole: Any, key: Any) -> object:
    need("[]", "list or mapping", whole)
    if sort(key) in ("boolean", "list") or (sort(whole) == "list" and type(key) is not int):
        raise OperandError(f"[]: this {sort(key)} cannot be an index of a {sort(whole)}")
    keys = whole if isinstance(whole, Mapping) else range(-len(whole), len(whole))
    if key not in keys or (isinstance(key, str) and key.startswith("_")):
        raise DomainError(f"[]: there is no item {core.write(key)[:80]}")
    return whole[key]


def of_all(function: Callable[..., object], *values: Any) -> object:
    """``max(a, b)`` means ``max([a, b])``."""
    items = values[0] if len(values) == 1 and sort(values[0]) == "list" else values
    who, sorts = function.__name__, "number" if function is sum else ORDERED
    if not items and function is not sum:
        raise DomainError(f"{who}: the list is empty")
    return checked(who, sorts, lambda *_: function(items), *items)


def rounded(number: Any, *places: Any) -> object:
    if len(places) > 1 or any(type(count) is not int or abs(count) > 100 for count in places):
        raise DomainError("round: expected a number, and perhaps a count of places up to 100")
    return round(number, *places)


def strict(name: str, count: int, sorts: str, function: Callable[..., object]) -> Primitive:
    return Primitive(name, [ANY] * count, partial(checked, name, sorts, function))


LIST, ITEMS = core.signature(Lists).primitives, strict("for", 1, "list", list)
ARITHMETIC = {"-": op.sub, "*": op.mul, "/": divide}
ORDERINGS = {"<": op.lt, "<=": op.le, ">": op.gt, ">=": op.ge}
PRIMITIVES = [
    strict("+", 2, "number or string", op.add),
    *(strict(sign, 2, "number", function) for sign, function in ARITHMETIC.items()),
    *(strict(sign, 2, ORDERED, function) for sign, function in ORDERINGS.items()),
    *(Primitive(s, [ANY, ANY], f) for s, f in [("==", equal), ("in", member), ("[]", item)]),
    strict("len", 1, "list or mapping or string", len),
    Primitive("sum", [ANY], partial(of_all, sum)),
    *(Primitive(f.__name__, [ANY], partial(of_all, f), rest=ANY) for f in (min, max)),
    Primitive("round", [ANY], partial(checked, "round", "number", rounded), rest=ANY),
]
OPERATORS = {primitive.name: primitive for primitive in PRIMITIVES}

JSON = json.JSONDecoder(parse_float=Decimal, parse_int=lambda digits: int(Decimal(digits)))
NUMBER = Token("a number", r"(0|[1-9][0-9]*)(\.[0-9]+)?", JSON.decode, lambda n: f"{Decimal(n):f}")
QUOTED = r'"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"'
STRING = Token("a string", QUOTED, JSON.decode, partial(json.dumps, ensure_ascii=False))
CHOICE, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN = range(8)  # from loose to tight


def bracketed(_: object, *texts: str) -> str:
    return f"[{', '.join(texts)}]"


@notations(
    Comment("#"),
    *(notation(f"_ {s} _", COMPARISON, "none", primitive=s) for s in ["==", "in", *ORDERINGS]),
    *(notation(f"_ {sign} _", SUM, primitive=sign) for sign in "+-"),
    *(notation(f"_ {sign} _", PRODUCT, primitive=sign) for sign in "*/"),
    notation("_[_]", primitive="[]"),
    notation("[_, ... ,?]", primitive=LIST["list"]),
    var="name",
    literal=[notation("value", value=v) for v in (NUMBER, STRING, {"true": True, "false": False})],
    field=notation("record.name", points_at="name"),
    invoke="function(arguments, ... ,?)",
    if_=notation("condition ? then : otherwise", CHOICE, "right"),
    let=notation("let name = value in body", stops_at="in"),
)
@core.primitives(*PRIMITIVES)
@core.values(
    ValueKind(bool, "boolean", write=json.dumps),
    ValueKind(Decimal, "decimal", write="{:zf}".format, literal=(r"-?\d+\.\d+", Decimal)),
    ValueKind(date, "date", write=str),
    ValueKind(tuple, "list", write=bracketed, holds=iter),
    *(ValueKind(kind, "list", write=bracketed) for kind in (list, core.Product)),
)
class Rules(Procedures[T], Records[T], Recursion[T], Booleans[T], Literals[T], Protocol[T]):
    @notation("left or right", OR)
    def either(self, left: T, right: T) -> T: ...

    @notation("left and right", AND)
    def both(self, left: T, right: T) -> T: ...

    @notation("not operand", NOT)
    def opposite(self, operand: T) -> T:
        return self.if_(operand, self.boolean(False), self.boolean(True))

    @notation("left != right", COMPARISON, "none")
    def unequal(self, left: T, right: T) -> T:
        return self.opposite(self.prim(OPERATORS["=="], [left, right]))

    @notation("-operand", SIGN)
    def negative(self, operand: T) -> T:
        return self.prim(OPERATORS["-"], [self.literal(0), operand])

    @notation("[result for name in of (if test)?]")
    def each(self, name: Element, of: T, test: T | None, result: T) -> T:
        """A loop over the items that are left, which collects its results backwards."""
        loop, left, done, var = core.fresh("loop"), core.fresh("left"), core.fresh("done"), self.var
        head, tail, ends = (self.prim(LIST[f], [var(left)]) for f in ("first", "rest", "empty?"))
        more = self.prim(LIST["append"], [self.prim(LIST["list"], [result]), var(done)])
        kept = more if test is None else self.if_(test, more, var(done))
        again = self.apps(var(loop), [tail, self.let(name, head, kept)])
        body = self.if_(ends, self.prim(LIST["reverse"], [var(done)]), again)
        start = self.apps(var(loop), [self.prim(ITEMS, [of]), self.prim(LIST["list"], [])])
        return self.letrec([loop], [self.funs([left, done], body)], start)


def truth(g: Rules[Term], operand: Term) -> Term:
    """If it is no boolean, the error is at the operand. Sugar could not look at its place."""
    test = g.if_(operand, g.boolean(True), g.boolean(False))
    return Term(test.op, test.args, operand.span)


@core.expansion(Rules, "either")
def either(g: Rules[Term], left: Term, right: Term) -> Term:
    return g.if_(left, g.boolean(True), truth(g, right))


@core.expansion(Rules, "both")
def both(g: Rules[Term], left: Term, right: Term) -> Term:
    return g.if_(left, truth(g, right), g.boolean(False))
