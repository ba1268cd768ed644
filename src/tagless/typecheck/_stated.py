"""The typing rule that an operation states with ``@typed``."""

from collections.abc import Iterator, Sequence

from ..base import qualified
from ..core import Steps, Term, Type, UnsupportedFeature
from ..signatures import Argument, Leaf, Role, groups_in, leaf_types, typing_mistake
from ._base import Declared, TypingRules
from ._declarations import assume, declared_in, forget
from ._types import parsed
from ._typing import Typing
from ._unifier import monomorphic


def stated_rule(rules: TypingRules, node: Term, subterms: list[Typing]) -> Steps[Type]:
    """Each name that ``node`` uses, and each subterm, must have the type that is stated for it."""
    op = node.op
    assert op.typing is not None
    if mistake := typing_mistake(op):
        raise UnsupportedFeature(mistake, rules.span)
    result, stated = op.typing

    unknowns: dict[str, Type] = {}  # 'a is the same type throughout the rule
    types: dict[Leaf, Type] = {}
    for parameter in op.parameters:
        whole = None
        if parameter.name in stated:
            whole = rules._instance(parsed(stated[parameter.name]), unknowns)
        types |= leaf_types(parameter.shape, whole, rules.fresh)

    for leaf, name in _names_used(node):
        key = qualified(name, leaf.namespace)
        # A rule of the user's knows of no namespaces, and binds the plain name.
        found = rules._look_up(key if rules._scope[key] else name)
        rules._equate(types[leaf], found, rules.span, f"this form needs that type for {name}")

    yield from _Premises(rules, node, subterms, types).all()
    return rules._instance(parsed(result), unknowns)


class _Premises:
    """Each subterm has its stated type, in the scope that the signature gives it."""

    def __init__(
        self, rules: TypingRules, node: Term, subterms: list[Typing], types: dict[Leaf, Type]
    ) -> None:
        self._rules = rules
        self._node = node
        self._subterms = subterms
        self._types = types
        self._leaves = list(_subterm_leaves(node))
        self._declared: dict[int, list[Declared]] = {}
        """What each subterm declares, by its position, once it has been inferred."""

    def all(self) -> Steps[None]:
        rules, node = self._rules, self._node
        scopes: list[list[Declared]] = []
        numbered = node.args_with(range(len(self._subterms)))
        for binders, positions, kept in groups_in(node.op, numbered):
            while len(scopes) > kept:
                forget(rules, scopes.pop())
            for leaf, binder in binders:
                if leaf.role is Role.TERM:
                    scopes.append((yield from self._infer_once(binder)))
                else:
                    scopes.append([self._own(leaf, binder)])
                assume(rules, scopes[-1])
            for position in positions:
                yield from self._infer_once(position)
        while scopes:
            forget(rules, scopes.pop())
        self._offer(numbered)

    def _infer_once(self, position: int) -> Steps[list[Declared]]:
        if position not in self._declared:
            premise = self._rules.expect(
                self._subterms[position], self._types[self._leaves[position]]
            )
            self._declared[position] = yield from declared_in(self._rules, premise)
        return self._declared[position]

    def _own(self, leaf: Leaf, name: str) -> Declared:
        key = qualified(name, leaf.namespace)
        return Declared(key, monomorphic(self._types[leaf]), self._node.span)

    def _offer(self, numbered: Sequence[Argument]) -> None:
        op = self._node.op
        for index in op.declares:
            for leaf, value in op.shapes[index].all_leaves(numbered[index]):
                if leaf.declares and leaf.role is Role.TERM:
                    self._rules._offered += self._declared[value]
                elif leaf.declares:
                    self._rules._offered.append(self._own(leaf, value))


def _names_used(node: Term) -> Iterator[tuple[Leaf, str]]:
    for index in node.op.references:
        yield from node.op.shapes[index].leaves(node.args[index], Role.REFERENCE)


def _subterm_leaves(node: Term) -> Iterator[Leaf]:
    """For each child, the place in the signature that it fills."""
    for index in node.op.subterms:
        for leaf, _ in node.op.shapes[index].leaves(node.args[index], Role.TERM):
            yield leaf
