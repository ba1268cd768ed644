"""Terms of any language, generated from its signature alone."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from hypothesis import strategies as st

from ..algebras import FUNCTIONS
from ..base import VARIABLES, plain_name, qualified
from ..core import Primitive, Term
from ..languages import Full
from ..signatures import Leaf, Operation, Role, composition
from ..syntax import literal_operation, usual_forms
from ._arguments import drawn_argument
from ._leaves import NAMES, data_of, drawn, pick, public_primitives
from ._literals import constants_of, literals_of

# These make a term interesting, and would otherwise be few among many.
_WEIGHTS = {"var": 8, "fun": 4, "app": 5, "let": 4, "num": 4, "prim": 3, "if_": 3, "call": 12}


class _Generator:
    def __init__(self, language: type) -> None:
        self._primitives = public_primitives(language)
        self._constants = constants_of(language)
        whole = composition(language)
        operations = [op for op in whole.all_forms if op in whole.forms]
        if any(op.has_abstractions for op in operations):
            operations += {usual_forms(language)["var"]}.difference(operations)
        if literals_of(language):
            operations += {literal_operation(language)}.difference(operations)
        self._functions = [*self._primitives, *(op for op in operations if op.is_function)]
        lacking = {"prim"} if not self._primitives else set()
        lacking |= {"builtin"} if not self._functions else set()
        self._operations = sorted(
            (op for op in operations if op.written_as not in lacking),
            key=lambda op: (len(op.subterms), op.written_as != "num"),
        )

    def term(self, draw: st.DrawFn, size: int, scope: tuple[str, ...]) -> Term:
        usable = [op for op in self._operations if self._can_refer(op, scope)]
        if size <= 1:
            leaves = [op for op in usable if not op.subterms and op.written_as != "builtin"]
            usable = leaves or [op for op in usable if op.binders]
        if not usable or size < -10:
            raise ValueError("the language has no closed term")
        op = pick(draw, [op for op in usable for _ in range(_WEIGHTS.get(op.written_as, 1))])
        count = draw(st.integers(1, 3)) if op.has_sequences else 1
        args: list[Any] = []
        other = partial(self._leaf, draw, scope)
        for parameter in op.parameters:
            args.append(drawn_argument(draw, parameter.shape, count, other, size > 1))
            if isinstance(args[-1], Primitive):
                count = args[-1].arity
        shell = Term(op, tuple(args))
        share = (size - 1) // max(len(shell.children), 1)
        return shell.with_children(
            draw(drawn(partial(self.term, size=share, scope=(*scope, *bound))))
            for bound, group in shell.scopes()
            for _ in group
        )

    def _visible(self, namespace: str, scope: tuple[str, ...]) -> list[str]:
        return [plain_name(k) for k in reversed(scope) if k == qualified(plain_name(k), namespace)]

    def _can_refer(self, op: Operation, scope: tuple[str, ...]) -> bool:
        leaves = (leaf for i in op.references for leaf in op.shapes[i].shapes())
        return all(
            self._visible(leaf.namespace, scope)
            for leaf in leaves
            if isinstance(leaf, Leaf) and leaf.role is Role.REFERENCE
        )

    def _leaf(self, draw: st.DrawFn, scope: tuple[str, ...], leaf: Leaf) -> Any:
        if leaf.role is Role.REFERENCE:
            return pick(draw, self._visible(leaf.namespace, scope))
        if leaf.type in (Primitive, Primitive | Operation):
            options: list[Any] = self._primitives if leaf.type is Primitive else self._functions
            return pick(draw, options)
        return draw(self._constants if leaf.type is object else data_of(leaf.type))


def terms(
    language: type = Full, *, free: Iterable[str] = NAMES, size: int = 25
) -> st.SearchStrategy[Term]:
    """Any term of about ``size`` nodes at most, whose free variables are among ``free``."""
    scope = tuple(qualified(name, space) for name in free for space in (VARIABLES, FUNCTIONS))
    return drawn(partial(_Generator(language).term, size=size, scope=scope))


def closed_terms(language: type = Full, *, size: int = 25) -> st.SearchStrategy[Term]:
    """Terms without free variables. They may go wrong, or run for ever."""
    return terms(language, free=(), size=size)
