"""Rules: one expression over a host's data. It is sugar and primitives, so any engine runs it."""

import json
import operator as op
from collections.abc import Callable, Mapping
from datetime import date
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, localcontext
from functools import partial
from typing import Annotated, Any, Protocol, TypeVar

from lark import Lark, Token, Tree

from tagless import core, syntax
from tagless.algebras import Booleans, Lists, Literals, Procedures, Records, Recursion
from tagless.core import ANY, Binds, DomainError, OperandError, Primitive, Span, Term, ValueKind

T = TypeVar("T")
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
PARSER = Lark(r"""
?start: expression{test}
// The value of a let ends at the first `in`, so there a test of membership needs parentheses.
?expression{t}: either{t} | either{t} "?" start ":" expression{t} -> choice
    | "let" NAME "=" expression{comparison} "in" expression{t} -> let
?either{t}: both{t} | either{t} "or" both{t} -> or
?both{t}: negation{t} | both{t} "and" negation{t} -> and
?negation{t}: t | "not" negation{t} -> not
!?test: comparison | sum "in" sum -> operator
!?comparison: sum | sum "!=" sum -> unequal
    | sum ("==" | "<" | "<=" | ">" | ">=") sum -> operator
!?sum: product | sum ("+" | "-") product -> operator
!?product: signed | product ("*" | "/") signed -> operator
?signed: atom | "-" signed -> negative
?atom: NAME -> name | (NUMBER | STRING | TRUE | FALSE) -> literal | "(" start ")"
    | atom "." NAME -> field | atom "[" start "]" -> item | atom "(" _row? ")" -> call
    | "[" _row? "]" -> list | "[" start "for" NAME "in" start ("if" start)? "]" -> comprehension
_row: start ("," start)* ","?
NAME: /[^\W\d]\w*/
NUMBER: /(0|[1-9][0-9]*)(\.[0-9]+)?/
STRING: /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
TRUE: "true"
FALSE: "false"
%ignore /\s+|#[^\n]*/
""", parser="lalr", lexer="basic", propagate_positions=True)  # fmt: skip


def build(g: "Rules[Term]", rule: str, word: str, parts: list[Term], span: Span) -> Term:
    """The term for one rule of the grammar. ``word`` is its name, literal or operator."""
    operators, yes, no = core.signature(Rules).primitives, g.boolean(True), g.boolean(False)
    decoder = json.JSONDecoder(parse_float=Decimal, parse_int=lambda digits: int(Decimal(digits)))
    meanings: dict[str, Callable[..., Term]] = {
        "name": lambda: g.var(word),
        "literal": lambda: g.literal(decoder.decode(word)),
        "list": lambda *items: g.prim(LIST["list"], items),
        "field": lambda a: g.field(a, word).at(span._replace(start=span.end - len(word))),
        "item": lambda a, i: g.prim(operators["[]"], [a, i]),
        "call": lambda f, *arguments: g.invoke(f, arguments),
        "negative": lambda a: g.prim(operators["-"], [g.literal(0), a]),
        "operator": lambda a, b: g.prim(operators[word], [a, b]),
        "unequal": lambda a, b: g.if_(g.prim(operators["=="], [a, b]), no, yes),
        "not": lambda a: g.if_(a, no, yes),
        "and": lambda a, b: g.if_(a, g.if_(b, yes, no).at(b.span or span), no),
        "or": lambda a, b: g.if_(a, yes, g.if_(b, yes, no).at(b.span or span)),
        "choice": g.if_,
        "let": lambda value, body: g.let(word, value, body),
        "comprehension": lambda element, items, test=yes: g.each(word, items, test, element),
    }
    return meanings[rule](*parts).at(span)


def read(source: core.Source, g: "Rules[Term]") -> Term:
    terms: dict[int, Term] = {}
    for tree in (root := PARSER.parse(source.text)).iter_subtrees():  # parts first: no recursion
        word = "".join(child for child in tree.children if isinstance(child, Token))
        parts = [terms[id(child)] for child in tree.children if isinstance(child, Tree)]
        span = Span(source, tree.meta.start_pos, tree.meta.end_pos)
        terms[id(tree)] = build(g, tree.data, word, parts, span)
    return terms[id(root)]


def bracketed(_: object, *texts: str) -> str:
    return f"[{', '.join(texts)}]"


@syntax.syntaxes(syntax.Syntax("rules", read))
@core.primitives(*PRIMITIVES)
@core.values(
    ValueKind(bool, "boolean", write=json.dumps),
    ValueKind(Decimal, "decimal", write="{:zf}".format, literal=(r"-?\d+\.\d+", Decimal)),
    ValueKind(date, "date", write=str),
    ValueKind(tuple, "list", write=bracketed, holds=iter),
    *(ValueKind(kind, "list", write=bracketed) for kind in (list, core.Product)),
)
class Rules(Procedures[T], Records[T], Recursion[T], Booleans[T], Literals[T], Protocol[T]):
    def each(self, name: Annotated[str, Binds("test", "result")], of: T, test: T, result: T) -> T:
        """A loop over the items that are left, which collects its results backwards."""
        loop, left, done, var = core.fresh("loop"), core.fresh("left"), core.fresh("done"), self.var
        head, tail, ends = (self.prim(LIST[f], [var(left)]) for f in ("first", "rest", "empty?"))
        more = self.prim(LIST["append"], [self.prim(LIST["list"], [result]), var(done)])
        again = self.apps(var(loop), [tail, self.let(name, head, self.if_(test, more, var(done)))])
        body = self.if_(ends, self.prim(LIST["reverse"], [var(done)]), again)
        start = self.apps(var(loop), [self.prim(ITEMS, [of]), self.prim(LIST["list"], [])])
        return self.letrec([loop], [self.funs([left, done], body)], start)
