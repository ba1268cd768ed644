"""Running the sugar of one node, to get the term that it stands for."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ..algebras import Let
from ..core import LimitExceeded, TaglessError, Term, fresh
from ..signatures import Operation, positional, sugar_self
from ..terms import free_keys, renamed
from ._abstractions import by_substitution
from ._terms import OPERATIONS

Make: TypeAlias = Callable[[Operation, tuple[object, ...]], Term]
"""What to do when sugar calls an operation with these arguments."""


def sugar_result(node: Term, sugar: Callable[..., object], make: Make) -> Term:
    """Call ``sugar`` with the arguments of ``node``. What goes wrong is reported at that node."""
    op = node.op

    def missing_method(name: str) -> Callable[..., Term]:
        found = _operation_outside_language(name, node)
        return lambda *args, **named: make(found, positional(found, args, named))

    algebra = sugar_self(op.language or op.feature, op.feature, make, missing_method)
    try:
        result = sugar(algebra, *node._arguments(node.children, by_substitution))
    except TaglessError as error:
        raise error.at(node.span) from error.__cause__
    except RecursionError:
        message = f"depth limit exceeded: the sugar {op} recurses deeper than Python allows"
        raise LimitExceeded(message, node.span) from None
    if not isinstance(result, Term):
        raise TaglessError(f"the sugar {op} must return a term, not {result!r}", node.span)
    return result


def _operation_outside_language(name: str, node: Term) -> Operation:
    """Sugar may use any of our forms though its language lacks them, and a built-in its own."""
    if node.op.kind == "builtin":
        (procedure,) = node.args
        if isinstance(procedure, Operation) and procedure.name == name:
            return procedure
    if name not in OPERATIONS:
        raise AttributeError(f"the sugar {node.op} uses `self.{name}`, which its language lacks")
    return OPERATIONS[name]


def nested_lets(
    algebra: Let[Term], names: Sequence[str], values: Sequence[Term], body: Term
) -> Term:
    """Sugar for ``let_all`` without temporaries, which an override of ``let`` would change too."""
    used = {key for value in values for key in free_keys(value)}
    new_names = {name: fresh(name) for name in names if name in used}
    body = renamed(body, new_names)
    for name, value in zip(reversed(names), reversed(values), strict=True):
        body = algebra.let(new_names.get(name, name), value, body)
    return body
