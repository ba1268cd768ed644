"""Terms that hold objects whose modules have moved since the release."""

from fractions import Fraction

from tagless import reify
from tagless.core import NIL, NUMBER, Box, Kind, Pair, Primitive, Product, Sum, Symbol, Type, write
from tagless.languages import Full

A_NUMBER = Kind("a price", NUMBER.accepts)
SHOW = Primitive("show", [A_NUMBER], write)

DATA = {
    "product": Product(Symbol("a"), Pair(1, NIL)),
    "sum": Sum(True, Product(Fraction(1, 2), "text")),
    "box": Box(Pair(Symbol("b"), NIL)),
    "type": Product(Type.parse("int -> 'a list"), NIL),
}


def terms():
    made = {name: reify(lambda g, d=datum: g.quote(d), Full) for name, datum in DATA.items()}
    made["primitive"] = reify(lambda g: g.prim(SHOW, [g.num(3)]), Full)
    return made
