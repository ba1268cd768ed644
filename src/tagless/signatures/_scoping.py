"""Which of the names among an operation's arguments are bound in which of its subterms."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ._dynamic import Argument
from ._operation import Operation
from ._shapes import Leaf, Many, Role, Row, Shape

Names: TypeAlias = list[tuple[Leaf, str]]
"""Names that are bound, each with its leaf, which knows its namespace."""

Binders: TypeAlias = list[tuple[Leaf, Argument]]
"""As `Names`, but some may be subterms, which stand for the names that they declare."""

Group: TypeAlias = tuple[Binders, Sequence[Argument], int]
"""Some binders, neighbouring subterms in which they are bound, and a number.

So many binders, the first of those that are bound in the group before, are bound here as well. It
is 0 except under `BindsInRest`, where it saves listing them again for each item.
"""


def groups_in(op: Operation, args: Sequence[Argument]) -> Iterator[Group]:
    """All the subterms among ``args``, from left to right, in groups."""
    for scope, binders in op.scoping:
        if op.has_sequences:
            yield from _groups_in_parameter(op, args, scope, binders)
        else:  # the commonest case: each argument is a leaf, so there is nothing to search
            yield [(op.leaves[i], args[i]) for i in binders], (args[scope],), 0


def _groups_in_parameter(
    op: Operation, args: Sequence[Argument], scope: int, binders: tuple[int, ...]
) -> Iterator[Group]:
    """``scope`` is the position of the subterms, and ``binders`` are those of their names."""
    shape = op.shapes[scope]
    # Lists of names, in a list, go each with the matching item of a list of subterms.
    paired = [i for i in binders if i != scope and _is_list_of_lists(op.shapes[i])]
    if not (paired and isinstance(shape, Many)) or shape.binds_in_rest:
        names: Binders = []
        for i in binders:
            names += _bound_in(scope, op.shapes[i], args[i])
        yield from _groups(shape, args[scope], names)
        return
    for index, (item, part) in enumerate(shape.parts(args[scope])):
        names = []
        for i in binders:
            matching = args[i][index : index + 1] if i in paired else args[i]
            names += _bound_in(scope, op.shapes[i], matching)
        yield from _groups(item, part, names)


def _is_list_of_lists(shape: Shape) -> bool:
    return type(shape) is Many and isinstance(shape.item, Many)


def _bound_in(scope: int, shape: Shape, value: Argument) -> Binders:
    """The binders in ``value`` that are bound in the parameter at ``scope``."""
    return [(leaf, name) for leaf, name in shape.all_leaves(value) if scope in leaf.scopes]


def _groups(shape: Shape, value: Argument, names: Binders) -> Iterator[Group]:
    """The subterms in ``value``, with ``names`` and those that the rows around them bind."""
    if isinstance(shape, Many) and shape.binds_in_rest:
        yield from _groups_in_turn(shape, value, names)
    elif type(shape) is Leaf or (type(shape) is Many and type(shape.item) is Leaf):
        yield names, shape.values(value, Role.TERM), 0
    elif isinstance(shape, Row):
        own = shape.all_leaves(value)
        for (item, part), binders in zip(shape.parts(value), shape.bound_in, strict=True):
            if item.has(Role.TERM):
                inside = [(leaf, name) for leaf, name in own if leaf in binders]
                yield from _groups(item, part, names + inside)
    else:
        for item, part in shape.parts(value):
            yield from _groups(item, part, names)


def _groups_in_turn(shape: Many, value: Argument, names: Binders) -> Iterator[Group]:
    """Each item is in the scope of ``names``, and of what the items before it declare."""
    listed = 0
    waiting = list(names)
    for item, part in shape.parts(value):
        for inner, children, kept in _groups(item, part, []):
            yield waiting + inner, children, listed + kept
            listed += len(waiting)
            waiting = []
        waiting += [(leaf, found) for leaf, found in item.all_leaves(part) if leaf.binds_in_rest]
