"""Terms of any language, generated from its signature alone.

A change to what is drawn here, or to the order of the draws, changes the examples that exercises
are graded on.
"""

from collections.abc import Iterable
from copy import copy
from functools import partial
from typing import NamedTuple

from hypothesis import strategies as st

from ..algebras import FUNCTIONS
from ..base import VARIABLES, plain_name, qualified
from ..core import Primitive, Term
from ..signatures import (
    Abstraction,
    Leaf,
    Names,
    Operation,
    Role,
    composition,
    sort_at,
    sort_of,
    sorts_of,
)
from ..syntax import literal_operation, usual_forms
from ..terms import names_declared_by
from ..textbook import Full
from ._arguments import drawn_argument
from ._dice import Dice, SeededDice, as_strategy
from ._jumps import is_stray, with_targets
from ._leaves import NAMES, data_of, forms_of, public_primitives, spelled_data, weighted
from ._literals import constants_of, literals_of
from ._sorts import Heights, Sort, Taken, binders_at, child_sorts, holes_in_turn, sort_named

# These make a term interesting, and would otherwise be few among many.
_WEIGHTS = {"var": 8, "fun": 4, "app": 5, "let": 4, "num": 4, "prim": 3, "if_": 3, "call": 12}
_FAVOURITE_WEIGHT = 8

# With no leaf to end on, a term grows past its size. This far past it, none is coming.
_HOPELESS_SIZE = -10
_PAST_SIZE = -2  # from here on, no form is preferred, lest it be one that nests


class _Place(NamedTuple):
    """Where a term is wanted."""

    sort: str
    size: int
    scope: tuple[str, ...]
    taken: Taken | None
    """What has been declared beside it, or ``None`` if nothing here would bind a declaration."""


def _operations_of(language: type) -> list[Operation]:
    """Its forms, and those that it needs without listing them."""
    operations = forms_of(language)
    implied = []
    if any(op.has_abstractions for op in operations):
        implied.append(usual_forms(language)["var"])
    if literals_of(language):
        implied.append(literal_operation(language))
    return operations + [op for op in implied if op not in operations]


def _simplest_first(op: Operation) -> tuple[int, bool]:
    """A sort key. Hypothesis shrinks towards the first operation, which should be a number."""
    return len(op.subterms), op.written_as != "num"


def _visible(namespace: str, scope: tuple[str, ...]) -> list[str]:
    """The names that ``scope`` has in ``namespace``, the innermost first."""
    names = []
    for key in reversed(scope):
        name = plain_name(key)
        if key == qualified(name, namespace):
            names.append(name)
    return names


def _can_refer(op: Operation, scope: tuple[str, ...]) -> bool:
    """Whether there is a name for each of its references."""
    return all(_visible(leaf.namespace, scope) for leaf in op.leaves if leaf.role is Role.REFERENCE)


def _names_at(index: int, shell: Term, children: list[Term]) -> Names:
    """What a node binds in one child, as far as the children that are there declare it."""
    names: Names = []
    for leaf, binder in binders_at(index, shell):
        if leaf.role is Role.TERM:
            names += names_declared_by(children[binder])
        else:
            names.append((leaf, binder))
    return names


class Generator:
    def __init__(self, language: type) -> None:
        operations = _operations_of(language)
        self._language = composition(language).language
        self._sorts = sorts_of(language)
        self._constants = constants_of(language)
        self._primitives = public_primitives(language)
        self._functions: list[Primitive | Operation] = [*self._primitives]
        self._functions += [op for op in operations if op.is_function]
        if not self._primitives:
            operations = [op for op in operations if op.written_as != "prim"]
        if not self._functions:
            operations = [op for op in operations if op.written_as != "builtin"]
        self._operations = sorted(operations, key=_simplest_first)
        self._weights = {op: _WEIGHTS.get(op.written_as, 1) for op in operations}

    def program(self, dice: Dice, sort: str, size: int, scope: tuple[str, ...]) -> Term:
        taken = None if sort == self._sorts[0] else Taken()
        return self._term(dice, _Place(sort, size, scope, taken))

    def narrowed(self, dice: SeededDice) -> "Generator":
        """One that mostly uses a few forms, so that these meet each other often."""
        own = [op for op in self._operations if not op.written_as]
        favourites = dice.some(self._operations, 3) + dice.some(own, 3)
        basic = [op for op in self._operations if op.written_as in _WEIGHTS or not op.subterms]
        narrow = copy(self)
        narrow._weights = dict.fromkeys(self._operations, 0)
        narrow._weights |= {op: self._weights[op] for op in basic}
        narrow._weights |= dict.fromkeys(favourites, _FAVOURITE_WEIGHT)
        return narrow

    def is_closed(self, op: Operation) -> bool:
        """Whether it can stand where nothing is bound."""
        return _can_refer(op, ()) and not is_stray(op, ())

    def shell(self, dice: Dice, op: Operation) -> Term:
        """A node that refers to no name, with holes for its subterms."""
        return self._shell(dice, op, (), has_room=True, is_empty=False)

    def use_of(self, dice: Dice, op: Operation, size: int) -> Term:
        """A closed term with ``op`` at its root."""
        return self._node(dice, op, _Place(self._sorts[0], size, (), None), is_empty=False)

    def _term(self, dice: Dice, place: _Place) -> Term:
        usable, is_empty = self._usable(place)
        liked = weighted((op, self._weights[op]) for op in usable)
        op = dice.pick(liked if liked and place.size > _PAST_SIZE else usable)
        return self._node(dice, op, place, is_empty)

    def _node(self, dice: Dice, op: Operation, place: _Place, is_empty: bool) -> Term:
        shell = self._shell(dice, op, place.scope, place.size > 1, is_empty)
        taken = place.taken or Taken()
        shell = taken.renaming(shell)
        children = shell.children
        share = (place.size - 1) // max(len(children), 1)
        for index, leaf in holes_in_turn(shell):
            scope = self._scope_at(op, leaf, place.scope, _names_at(index, shell, children))
            beside = Taken() if leaf.binds_declared else None
            if leaf.declares:
                beside = taken
            inner = _Place(sort_at(op, leaf, self._language), share, scope, beside)
            children[index] = dice.apart(partial(self._term, place=inner))
        return shell.with_children(children)

    def _scope_at(
        self, op: Operation, leaf: Leaf, outside: tuple[str, ...], names: Names
    ) -> tuple[str, ...]:
        scope = with_targets(op, leaf, outside, self._language)
        stand_ins = self._stand_ins(op)
        for binder, name in names:
            key = qualified(name, binder.namespace)
            if binder in stand_ins:
                scope = [other for other in scope if other != key]
            else:
                scope.append(key)
        return tuple(scope)

    def _stand_ins(self, op: Operation) -> list[Leaf]:
        """The parameters of a ``Callable`` that are no expressions. They are left unused."""
        shapes = [inner for shape in op.shapes for inner in shape.shapes()]
        return [
            name
            for shape in shapes
            if isinstance(shape, Abstraction)
            for name, given in shape.stands_for.items()
            if sort_at(op, given, self._language) != self._sorts[0]
        ]

    def _usable(self, place: _Place) -> tuple[list[Operation], bool]:
        """The forms that may be there, and whether their sequences must be empty."""
        in_scope = [
            op
            for op in self._operations
            if _can_refer(op, place.scope) and not is_stray(op, place.scope)
        ]
        usable = self._fitting(in_scope, place)
        is_empty = False
        if place.size <= 1:
            leaves = [op for op in usable if not op.subterms and op.written_as != "builtin"]
            if not leaves and len(self._sorts) > 1:
                heights = Heights(self._language, in_scope, {})
                leaves = heights.lowest(usable)
                is_empty = any(map(heights.needs_empty_sequences, leaves))
            usable = leaves or [op for op in usable if op.binds]  # then a variable can be a leaf
        if not usable or place.size < _HOPELESS_SIZE:
            of_sort = f" of sort {place.sort}" if len(self._sorts) > 1 else ""
            raise ValueError(f"the language has no closed term{of_sort}")
        return usable, is_empty

    def _fitting(self, operations: list[Operation], place: _Place) -> list[Operation]:
        """Those of the right sort. A declaration goes where it is bound, if there is a choice."""
        if len(self._sorts) > 1:
            language = self._language
            offered = {self._sorts[0], *(sort_of(op, language) for op in operations)}
            operations = [
                op
                for op in operations
                if sort_of(op, language) == place.sort and child_sorts(op, language) <= offered
            ]
        if place.taken is None:
            return [op for op in operations if not op.declares] or operations
        return operations

    def _shell(
        self, dice: Dice, op: Operation, scope: tuple[str, ...], has_room: bool, is_empty: bool
    ) -> Term:
        """A node with holes for its subterms."""
        count = 0 if is_empty else 1
        if op.has_sequences and not is_empty:
            count = dice.between(1, 3)
        other = partial(self._leaf, dice, scope)
        args = []
        for parameter in op.parameters:
            if spelled := spelled_data(op, parameter.name):
                argument = dice.pick(spelled)
            else:
                argument = drawn_argument(dice, parameter.shape, count, other, has_room)
            if isinstance(argument, Primitive):  # its operands come next
                count = argument.arity
            args.append(argument)
        return Term(op, tuple(args))

    def _leaf(self, dice: Dice, scope: tuple[str, ...], leaf: Leaf) -> object:
        if leaf.role is Role.REFERENCE:
            return dice.pick(_visible(leaf.namespace, scope))
        if leaf.type is Primitive:
            return dice.pick(self._primitives)
        if leaf.type == Primitive | Operation:
            return dice.pick(self._functions)
        if leaf.type is object:
            return dice.example(self._constants)
        return dice.example(data_of(leaf.type))


def terms(
    language: type = Full, *, free: Iterable[str] = NAMES, size: int = 25, sort: Sort | None = None
) -> st.SearchStrategy[Term]:
    """Any term of about ``size`` nodes at most, whose free variables are among ``free``.

    This is a Hypothesis strategy. It works from the signature alone, so your own forms appear too.
    ``sort`` is one of the language's type variables, or its name; by default that of expressions.
    """
    scope = tuple(qualified(name, space) for name in free for space in (VARIABLES, FUNCTIONS))
    wanted = sort_named(sort, language)
    return as_strategy(partial(Generator(language).program, sort=wanted, size=size, scope=scope))


def closed_terms(
    language: type = Full, *, size: int = 25, sort: Sort | None = None
) -> st.SearchStrategy[Term]:
    """A Hypothesis strategy for terms with no free variable. They may go wrong, or never end."""
    return terms(language, free=(), size=size, sort=sort)
