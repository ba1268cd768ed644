"""`resolve` and `interpret` in one walk, which never builds the resolved term."""

from collections.abc import Callable

from ..core import Span, Term
from ..signatures import Interpretation, Operation
from ._abstractions import Carrier, interpret
from ._resolve import Resolver


class _Interpreting(Resolver):
    def __init__(self, algebra: Interpretation) -> None:
        super().__init__(positions=True)
        self._algebra = algebra
        self._methods: dict[Operation, Callable[..., Carrier]] = {}

    def _result_for(self, op: Operation, args: tuple[object, ...], span: Span | None) -> Carrier:
        method = self._methods.get(op)
        if method is None:
            method = self._methods[op] = getattr(self._algebra, op.name)
        self._algebra.span = span
        return method(*args)

    def _result_of(self, renamed: Term) -> Carrier:
        return interpret(renamed, self._algebra)


def resolve_and_interpret(core: Term, algebra: Interpretation) -> Carrier:
    """``interpret(resolve(core), algebra)``, for an algebra of ours with a method for each node.

    No method may ask whether a variable is assigned, which is known only when the walk is over.
    """
    return _Interpreting(algebra)(core)
