"""Which of the names among an operation's arguments are bound in which of its subterms."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ._dynamic import Argument
from ._operation import Operation
from ._shapes import Leaf, Many, Role, Row, Shape

Names: TypeAlias = list[tuple[Leaf, str]]
"""Names that are bound, each with its leaf, which knows its namespace."""

Group: TypeAlias = tuple[Names, Sequence[Argument]]
"""Some names, and neighbouring subterms in which just these are bound."""


def groups_in(op: Operation, args: Sequence[Argument]) -> Iterator[Group]:
    """All the subterms among ``args``, from left to right, in groups."""
    for scope, binders in op.scoping:
        if op.has_sequences:
            yield from _groups_in_parameter(op, args, scope, binders)
        else:  # the commonest case: each argument is a leaf, so there is nothing to search
            yield [(op.leaves[i], args[i]) for i in binders], (args[scope],)


def _groups_in_parameter(
    op: Operation, args: Sequence[Argument], scope: int, binders: tuple[int, ...]
) -> Iterator[Group]:
    """``scope`` is the position of the subterms, and ``binders`` are those of their names."""
    shape = op.shapes[scope]
    # Lists of names, in a list, go each with the matching item of a list of subterms.
    paired = [i for i in binders if i != scope and _is_list_of_lists(op.shapes[i])]
    if not (paired and isinstance(shape, Many)):
        names: Names = []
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


def _bound_in(scope: int, shape: Shape, value: Argument) -> Names:
    """The names in ``value`` that are bound in the parameter at ``scope``."""
    found = shape.leaves(value, Role.BINDER)
    return [(leaf, name) for leaf, name in found if scope in leaf.scopes]


def _groups(shape: Shape, value: Argument, names: Names) -> Iterator[Group]:
    """The subterms in ``value``, with ``names`` and those that the rows around them bind."""
    if type(shape) is Leaf or (type(shape) is Many and type(shape.item) is Leaf):
        yield names, shape.values(value, Role.TERM)
    elif isinstance(shape, Row):
        own = shape.leaves(value, Role.BINDER)
        for (item, part), binders in zip(shape.parts(value), shape.bound_in, strict=True):
            if item.has(Role.TERM):
                inside = [(leaf, name) for leaf, name in own if leaf in binders]
                yield from _groups(item, part, names + inside)
    else:
        for item, part in shape.parts(value):
            yield from _groups(item, part, names)
