"""A call of a procedure whose definition is in sight needs no check of its count.

Such a procedure gets a second name, for the curried function inside it. Calls use that name, so
they can become plain Python calls and loops.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ..algebras import CALLEE, COUNTED, NAMED
from ..base import Reference, Variable, stem_of
from ..core import Primitive, Term, fresh, rewrite, subterms
from ..lowering import build, resolve
from ..runtime import Variadic
from ..terms import all_nodes
from ._forms import kind_of


class _Counting(NamedTuple):
    """The operands of `COUNTED`, which makes a procedure, or of `CALLEE`, which checks one."""

    argument_count: int
    function: Term
    name: str = ""


def counting(term: Term, primitive: Primitive) -> _Counting | None:
    """The operands, if ``term`` calls ``primitive`` with a literal count.

    `NAMED` counts as `COUNTED`.
    """
    if kind_of(term) != "prim":
        return None
    called, operands = term.args
    name = ""
    if primitive is COUNTED and called is NAMED and kind_of(operands[1]) == "quote":
        (name,) = operands[1].args
        called, operands = COUNTED, (operands[0], operands[2])
    if called is not primitive or len(operands) != 2:
        return None
    count, function = operands
    if kind_of(count) == "quote" and type(count.args[0]) is int:
        return _Counting(count.args[0], function, name)
    return None


def definitions(node: Term) -> list[tuple[str, Term]]:
    kind = kind_of(node)
    if kind == "let":
        name, value, _ = node.args
        return [(name, value)]
    if kind == "letrec":
        names, values, _ = node.args
        return list(zip(names, values, strict=True))
    return []


def with_second_names(node: Term, second_names: Mapping[int, str]) -> Term | None:
    """For each binder whose ``id`` is listed, name the last operand of its value too."""
    if not any(id(name) in second_names for name, _ in definitions(node)):
        return None
    bindings: list[tuple[str, Term]] = []
    for name, value in definitions(node):
        if id(name) in second_names:
            *others, last = value.children
            bindings.append((second_names[id(name)], last))
            value = value.with_children([*others, build("var", second_names[id(name)])])
        bindings.append((name, value))
    body = node.children[-1]
    if kind_of(node) == "letrec":
        names, values = zip(*bindings, strict=True)
        return build("letrec", names, values, body, span=node.span)
    for name, value in reversed(bindings):
        body = build("let", name, value, body, span=node.span)
    return body


class _KnownProcedures:
    def __init__(self, resolved: Term) -> None:
        self._second_names: dict[int, str] = {}
        self._counts: dict[int, int] = {}
        """By the ``id`` of the binder, since two may be spelled alike."""
        for node in subterms(resolved):
            for name, value in definitions(node):
                made = counting(value, COUNTED)
                if made and name and isinstance(name, Variable) and not name.assigned:
                    self._second_names[id(name)] = fresh(stem_of(name))
                    self._counts[id(name)] = made.argument_count

    def simplify(self, node: Term) -> Term | None:
        check = counting(node, CALLEE)
        if check:
            return self._unchecked(check)
        if kind_of(node) == "if_" and self._asks_if_known_is_variadic(node.args[0]):
            return node.children[-1]
        return with_second_names(node, self._second_names)

    def _unchecked(self, check: _Counting) -> Term | None:
        """The second name of the function, if the check is certain to pass."""
        binder = _binder_of(check.function)
        if self._counts.get(id(binder)) != check.argument_count:
            return None
        return build("var", self._second_names[id(binder)], span=check.function.span)

    def _asks_if_known_is_variadic(self, test: Term) -> bool:
        if kind_of(test) != "prim" or test.args[0].function is not Variadic.takes:
            return False
        return id(_binder_of(test.children[-1])) in self._counts


def _binder_of(term: Term) -> Variable | None:
    name = term.args[0] if kind_of(term) == "var" else None
    return name.variable if isinstance(name, Reference) else None


def with_known_procedures(core: Term) -> Term:
    if not any(counting(node, COUNTED) for node in all_nodes(core) if node.op.kind == "prim"):
        return core
    resolved = resolve(core, positions=False)
    return rewrite(resolved, _KnownProcedures(resolved).simplify)
