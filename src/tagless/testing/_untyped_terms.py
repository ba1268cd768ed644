"""Terms of any language, generated from its signature alone.

A change to what is drawn here, or to the order of the draws, changes the examples that exercises
are graded on.
"""

from collections.abc import Iterable
from functools import partial

from hypothesis import strategies as st

from ..algebras import FUNCTIONS
from ..base import VARIABLES, plain_name, qualified
from ..core import Primitive, Term
from ..languages import Full
from ..signatures import Leaf, Operation, Role
from ..syntax import literal_operation, usual_forms
from ._arguments import drawn_argument
from ._leaves import NAMES, data_of, drawn, forms_of, pick, public_primitives, weighted
from ._literals import constants_of, literals_of

# These make a term interesting, and would otherwise be few among many.
_WEIGHTS = {"var": 8, "fun": 4, "app": 5, "let": 4, "num": 4, "prim": 3, "if_": 3, "call": 12}

# With no leaf to end on, a term grows past its size. This far past it, none is coming.
_HOPELESS_SIZE = -10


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


class _Generator:
    def __init__(self, language: type) -> None:
        operations = _operations_of(language)
        self._constants = constants_of(language)
        self._primitives = public_primitives(language)
        self._functions: list[Primitive | Operation] = [*self._primitives]
        self._functions += [op for op in operations if op.is_function]
        if not self._primitives:
            operations = [op for op in operations if op.written_as != "prim"]
        if not self._functions:
            operations = [op for op in operations if op.written_as != "builtin"]
        self._operations = sorted(operations, key=_simplest_first)

    def term(self, draw: st.DrawFn, size: int, scope: tuple[str, ...]) -> Term:
        usable = self._usable(size, scope)
        op = pick(draw, weighted((op, _WEIGHTS.get(op.written_as, 1)) for op in usable))
        shell = self._shell(draw, op, scope, has_room=size > 1)
        share = (size - 1) // max(len(shell.children), 1)
        subterms = []
        for bound, holes in shell.scopes():
            for _ in holes:
                subterm = partial(self.term, size=share, scope=(*scope, *bound))
                subterms.append(draw(drawn(subterm)))
        return shell.with_children(subterms)

    def _usable(self, size: int, scope: tuple[str, ...]) -> list[Operation]:
        usable = [op for op in self._operations if _can_refer(op, scope)]
        if size <= 1:
            leaves = [op for op in usable if not op.subterms and op.written_as != "builtin"]
            usable = leaves or [op for op in usable if op.binders]  # then a variable can be a leaf
        if not usable or size < _HOPELESS_SIZE:
            raise ValueError("the language has no closed term")
        return usable

    def _shell(
        self, draw: st.DrawFn, op: Operation, scope: tuple[str, ...], has_room: bool
    ) -> Term:
        """A node with holes for its subterms."""
        count = draw(st.integers(1, 3)) if op.has_sequences else 1
        other = partial(self._leaf, draw, scope)
        args = []
        for parameter in op.parameters:
            argument = drawn_argument(draw, parameter.shape, count, other, has_room)
            if isinstance(argument, Primitive):  # its operands come next
                count = argument.arity
            args.append(argument)
        return Term(op, tuple(args))

    def _leaf(self, draw: st.DrawFn, scope: tuple[str, ...], leaf: Leaf) -> object:
        if leaf.role is Role.REFERENCE:
            return pick(draw, _visible(leaf.namespace, scope))
        if leaf.type is Primitive:
            return pick(draw, self._primitives)
        if leaf.type == Primitive | Operation:
            return pick(draw, self._functions)
        if leaf.type is object:
            return draw(self._constants)
        return draw(data_of(leaf.type))


def terms(
    language: type = Full, *, free: Iterable[str] = NAMES, size: int = 25
) -> st.SearchStrategy[Term]:
    """Any term of about ``size`` nodes at most, whose free variables are among ``free``.

    This is a Hypothesis strategy. It works from the signature alone, so your own forms appear too.
    """
    scope = tuple(qualified(name, space) for name in free for space in (VARIABLES, FUNCTIONS))
    return drawn(partial(_Generator(language).term, size=size, scope=scope))


def closed_terms(language: type = Full, *, size: int = 25) -> st.SearchStrategy[Term]:
    """A Hypothesis strategy for terms with no free variable. They may go wrong, or never end."""
    return terms(language, free=(), size=size)
