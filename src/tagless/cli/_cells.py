"""The variables of a REPL. Each is a box, which the programs that are typed later refer to."""

from collections.abc import Callable, Container, Iterator
from functools import partial

from ..algebras import ANY_SURFACE
from ..base import Reference, unbound
from ..core import Box, Runtime, Term, Value, rewrite
from ..lowering import build, resolve
from ..runtime import UNSET, Builtin, contents, is_procedure


def _contents(name: str, cell: Box) -> Value:
    if cell.value is UNSET:
        raise unbound(name)
    return cell.value


def _parts(root: Value) -> Iterator[Value]:
    """``root`` and all that it holds, without looking into functions."""
    pending = [root]
    seen: set[int] = set()
    while pending:
        value = pending.pop()
        if id(value) not in seen:
            seen.add(id(value))
            yield value
            if not is_procedure(value):
                pending += contents(value)


def holds_code(root: Value) -> bool:
    return any(map(is_procedure, _parts(root)))


def holds_state(root: Value) -> bool:
    return any(isinstance(part, Box) for part in _parts(root))


def filling(cell: Box, value: Term, afterwards: Callable[[], object]) -> Term:
    """An expression that puts the value of ``value`` in the cell."""

    def define(_: Runtime, cell: Box, result: Value) -> None:
        cell.value = result
        afterwards()

    definer = Builtin("#%define", [ANY_SURFACE, ANY_SURFACE], define, effect=True)
    return build("prim", definer, [build("quote", cell), value], span=value.span)


def linked(term: Term, cells: dict[str, Box], left_alone: Container[str] = ()) -> Term:
    """``term``, with each free variable read from its cell and assigned to it.

    A name that has no cell gets an empty one, which a later definition may fill.
    """

    def through_cell(node: Term) -> Term | None:
        if node.op.kind not in ("var", "assign"):
            return None
        name = node.args[0]
        if isinstance(name, Reference) or name in left_alone:  # a reference is bound in the term
            return None
        cell = build("quote", cells.setdefault(str(name), Box(UNSET)))
        look_up = Builtin(name, [ANY_SURFACE], partial(_contents, name))
        read = build("prim", look_up, [cell], span=node.span)
        if node.op.kind == "var":
            return read
        # Reading first makes it an error to assign to a name that is not defined.
        _, new_value = node.args
        return build("seq", read, build("set_box", cell, new_value))

    return rewrite(resolve(term, positions=False), through_cell)
