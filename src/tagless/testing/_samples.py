"""Values to try as operands, in families. The boundaries of each family are among them."""

from collections.abc import Iterable, Iterator
from itertools import permutations
from typing import NamedTuple

from ..core import Primitive, Term
from ..signatures import Operation, Role, sort_of, sorts_of
from ..syntax import literal_operation
from ._dice import examples_of
from ._leaves import data_of, forms_of, in_turns
from ._literals import literals_of
from ._phrases import Phrases

_NUMBERS = (2, 3, 0, -1, 1, -7, 7, -2, 10)
_LARGE = (256, 1001, 2**31, -(2**31) - 1, 2**53 + 1, 2**64, -(10**20) - 1)

FALSY = '0\n#f\n\'()\n(#%unit)\n""'
_LOOKALIKES = (
    "1\n#t",
    FALSY,
    "(list 1 2 3)\n(list 1 2 4)",
    "(list (list 1))\n(list (list #t))",
    '"ab"\n\'ab',
    "(inl 1)\n(inr 1)",
    "(tuple 1 2)\n(cons 1 2)",
)
"""Groups of values that differ, though Python or a careless comparison takes them for the same."""

_FAMILIES = {
    "fraction": "1/2\n-7/2\n2/3",
    "boolean": "#t\n#f",
    "string": '"ab"\n"b"\n""\n"Ab"\n" a b "\n"1"\n"λ\\"\\\\\\n"\n"a text of 23 characters"',
    "list": (
        "(list 1 2 3)\n(list 1 2)\n'()\n(list 0)\n"
        '(list 2 1 1 5 4 9 8 7 6)\n(list (list #f) "a" \'b)'
    ),
    "function": "(lambda (x) (+ x 1))\n(lambda (x) x)\n(lambda (x) (lambda (y) (+ x (+ x y))))",
    "symbol": "'ab\n'b",
    "nothing": "(#%unit)",
    "box": "(box 1)\n(box 2)\n(box (box 1))",
    "continuation": "(reset (shift k k))",
}


class Family(NamedTuple):
    """Its first member is an ordinary one."""

    name: str
    members: list[Term]


def numbers_of(phrases: Phrases, values: Iterable[int]) -> list[Term]:
    return [term for value in values if (term := phrases.number(value))]


def large_numbers(phrases: Phrases) -> list[Term]:
    """Those at which a machine's integers, or floats, stop being exact."""
    return numbers_of(phrases, _LARGE)


def lookalikes(phrases: Phrases) -> list[tuple[Term, ...]]:
    groups = [permutations(phrases.all_in(group), 2) for group in _LOOKALIKES]
    return list(in_turns(groups))


def families_of(language: type, phrases: Phrases) -> list[Family]:
    """The first is the usual one: numbers, if the language has them."""
    families = [Family("number", numbers_of(phrases, _NUMBERS))]
    families += [Family(name, phrases.all_in(text)) for name, text in _FAMILIES.items()]
    for index, literals in enumerate(literals_of(language)):
        members = [Term(literal_operation(language), (value,)) for value in examples_of(literals)]
        families.append(Family(f"literal {index}", members))
    for op in forms_of(language):
        if not op.written_as and sort_of(op, language) == sorts_of(language)[0]:
            families.append(Family(op.name, list(_constants(op))))
    return [family for family in families if family.members]


def _constants(op: Operation) -> Iterator[Term]:
    """The terms that a user's form makes from one datum."""
    if len(op.parameters) == 1 and op.parameters[0].role is Role.DATA:
        (parameter,) = op.parameters
        is_plain_data = parameter.type not in (object, Primitive, Primitive | Operation)
        if is_plain_data and parameter.shape is op.leaves[0]:
            data = _NUMBERS if parameter.type is int else examples_of(data_of(parameter.type))
            yield from (Term(op, (datum,)) for datum in data)
