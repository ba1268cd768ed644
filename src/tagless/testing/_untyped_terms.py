"""Terms of any language, generated from its signature alone."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from hypothesis import strategies as st

from ..algebras._first_order import FUNCTIONS
from ..core import Primitive, Term, signature
from ..core._names import VARIABLES, plain_name, qualified
from ..core._signature import Operation, Parameter, Role
from ..languages import Full
from ._leaves import NAMES, data_of, distinct_names, drawn, pick, public_primitives

# These make a term interesting, and would otherwise be few among many.
_WEIGHTS = {"var": 8, "fun": 4, "app": 5, "let": 4, "num": 4, "prim": 3, "if_": 3, "call": 12}


class _Generator:
    def __init__(self, language: type) -> None:
        self._primitives = public_primitives(language)
        operations = signature(language).operations.values()
        self._functions = [*self._primitives, *(op for op in operations if op.is_function)]
        lacking = {"prim"} if not self._primitives else set()
        lacking |= {"builtin"} if not self._functions else set()
        self._operations = sorted(
            (op for op in operations if op.name not in lacking),
            key=lambda op: (len(op.subterms), op.name != "num"),
        )

    def term(self, draw: st.DrawFn, size: int, scope: tuple[str, ...]) -> Term:
        usable = [op for op in self._operations if self._can_refer(op, scope)]
        if size <= 1:
            leaves = [op for op in usable if not op.subterms and op.name != "builtin"]
            usable = leaves or [op for op in usable if op.binders]
        if not usable or size < -10:
            raise ValueError("the language has no closed term")
        op = pick(draw, [op for op in usable for _ in range(_WEIGHTS.get(op.name, 1))])
        count = draw(st.integers(1, 3)) if op.has_sequences else 1
        args: list[Any] = []
        for parameter in op.parameters:
            args.append(self._argument(draw, parameter, count, scope))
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
        return all(self._visible(op.parameters[i].namespace, scope) for i in op.references)

    def _argument(
        self, draw: st.DrawFn, parameter: Parameter, count: int, scope: tuple[str, ...]
    ) -> Any:
        """All sequences of one node have the same length, since they may be paired."""
        if parameter.role is Role.REFERENCE:
            return pick(draw, self._visible(parameter.namespace, scope))
        if parameter.role is Role.BINDER and parameter.nesting < 2:
            names = distinct_names(draw, count)
            return names if parameter.nesting else names[0]
        if parameter.nesting:
            inner = parameter._replace(nesting=parameter.nesting - 1)
            return tuple(self._argument(draw, inner, count, scope) for _ in range(count))
        if parameter.role is Role.TERM:
            return None
        if parameter.type in (Primitive, Primitive | Operation):
            options: list[Any] = (
                self._primitives if parameter.type is Primitive else self._functions
            )
            return pick(draw, options)
        return draw(data_of(parameter.type))


def terms(
    language: type = Full, *, free: Iterable[str] = NAMES, size: int = 25
) -> st.SearchStrategy[Term]:
    """Any term of about ``size`` nodes at most, whose free variables are among ``free``."""
    scope = tuple(qualified(name, space) for name in free for space in (VARIABLES, FUNCTIONS))
    return drawn(partial(_Generator(language).term, size=size, scope=scope))


def closed_terms(language: type = Full, *, size: int = 25) -> st.SearchStrategy[Term]:
    """Terms without free variables. They may go wrong, or run for ever."""
    return terms(language, free=(), size=size)
