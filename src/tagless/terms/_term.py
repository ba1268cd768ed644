"""Term: a program as data. Nothing here recurses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Never, TypeAlias, TypeVar, final

from ..base import Displayed, Hook, Span, UnsupportedFeature, qualified
from ..runtime import Datum, Pair
from ..signatures import Convert, Many, Names, Operation, Role, groups
from ._comparing import key_of

A = TypeVar("A")

Program: TypeAlias = Callable[[Never], object]
"""A function from an algebra to its carrier. A `Term` is one."""

REDUCE_TERM: "Hook[[Term], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""

HOLE = object()
"""Stands for a child that is not there yet."""


@final
class Term(Displayed):
    """An operation on its arguments, with the place in the source that it came from.

    Sequences among the arguments are tuples. The span plays no part in equality.
    """

    __slots__ = ("_free", "_hash", "_language", "args", "op", "span")
    __match_args__ = ("name", "args")
    _language: type | None

    def __init__(self, op: Operation, args: tuple[Any, ...], span: Span | None = None) -> None:
        self.op = op
        self.args = args
        self.span = span
        self._hash: int | None = None
        self._free: frozenset[str] | None = None

    @property
    def name(self) -> str:
        return self.op.name

    def __call__(self, algebra: Any) -> Any:
        from ._folding import fold

        return fold(self, algebra)

    @property
    def children(self) -> list["Term"]:
        op, args = self.op, self.args
        if op.only_subterms:
            return list(args)
        if not op.has_sequences:
            return [args[i] for i in op.subterms]
        return [child for i in op.subterms for child in op.shapes[i].values(args[i], Role.TERM)]

    def args_with(self, children: Iterable[object]) -> list[Any]:
        """The arguments, with other things in place of the children."""
        op = self.op
        if op.only_subterms:
            return list(children)
        args, supply = list(self.args), iter(children)
        for i in op.subterms:
            args[i] = op.shapes[i].filled(args[i], supply)
        return args

    def _arguments(self, children: Iterable[object], reopen: Convert) -> list[Any]:
        """The same, each in the container that the method declares."""
        args = self.args_with(children)
        if self.op.kind or not self.op.has_sequences:
            return args
        return [shape.thawed(arg, reopen) for shape, arg in zip(self.op.shapes, args, strict=True)]

    def with_children(self, children: Iterable["Term"]) -> "Term":
        return (
            Term(self.op, tuple(self.args_with(children)), self.span) if self.op.subterms else self
        )

    def at(self, span: Span) -> "Term":
        """This term, with ``span`` as the place of each part that has none yet."""
        from ._placing import placed

        return placed(self, span)

    def scopes(self, qualify: bool = True) -> Iterator[tuple[list[str], tuple["Term", ...]]]:
        """The children in order, in groups, each with the names that this node binds in it."""
        for names, children in binding_groups(self):
            if qualify:
                yield [qualified(name, leaf.namespace) for leaf, name in names], tuple(children)
            else:
                yield [name for _, name in names], tuple(children)

    def _label(self) -> tuple[object, ...]:
        """Everything but the children."""
        return self.op.name, *map(_comparable, self.args_with(HOLE for _ in self.children))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Term):
            return NotImplemented
        pending = [(self, other)]
        while pending:
            left, right = pending.pop()
            if left is not right:
                if left._label() != right._label():
                    return False
                pending += zip(left.children, right.children, strict=True)
        return True

    def __hash__(self) -> int:
        for node in bottom_up(self, skip=lambda node: node._hash is not None):
            node._hash = hash((node._label(), *[child._hash for child in node.children]))
        return self._hash or 0

    def __repr__(self) -> str:
        from ._describing import describe

        return describe(self)

    def __reduce__(self) -> tuple[object, ...]:
        return REDUCE_TERM.call(self)


def _comparable(arg: object) -> object:
    if type(arg) is tuple:
        return tuple(map(_comparable, arg))
    if type(arg) is dict:
        return "dict", _comparable(tuple(arg.items()))
    if type(arg) is Operation:
        return arg.declaration
    if isinstance(arg, str | Datum) or arg is HOLE:
        return ("list", repr(arg)) if type(arg) is Pair else arg
    return key_of(arg)


def _bound_in(node: Term, scope: int, binder: int, value: Any) -> Names:
    found = node.op.shapes[binder].leaves(value, Role.BINDER)
    return [(leaf, name) for leaf, name in found if scope in leaf.scopes]


def binding_groups(node: Term) -> Iterator[tuple[Names, Sequence[Any]]]:
    """As `Term.scopes`, with the leaf of each name."""
    op, args = node.op, node.args
    for i, binders in op.scoping:
        shape = op.shapes[i]
        if not op.has_sequences:  # the commonest case, without the search
            yield [(op.leaves[j], args[j]) for j in binders], (args[i],)
            continue
        # Lists of names, in a list, go each with the matching item of a list of subterms.
        paired = [
            j
            for j in binders
            if j != i and op.parameters[j].nesting > 1 and type(op.shapes[j]) is Many
        ]
        if not (paired and isinstance(shape, Many)):
            names = [found for j in binders for found in _bound_in(node, i, j, args[j])]
            yield from groups(shape, args[i], names)
            continue
        for index, (item, part) in enumerate(shape.parts(args[i])):
            own = {j: args[j][index : index + 1] if j in paired else args[j] for j in binders}
            names = [found for j, value in own.items() for found in _bound_in(node, i, j, value)]
            yield from groups(item, part, names)


def subterms(root: Term) -> Iterator[Term]:
    """Every node, each before its children, from left to right."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(node.children)


def language_of(term: Term) -> type | None:
    """The user's language that ``term`` was read or built in, if any."""
    if not hasattr(term, "_language"):  # set only here, since it is asked of few nodes
        term._language = next((n.op.language for n in subterms(term) if n.op.language), None)
    return term._language


def bottom_up(root: Term, skip: Callable[[Term], bool]) -> Iterator[Term]:
    """Every node after its children, leaving out the subtrees that ``skip`` picks."""
    pending = [(root, False)]
    while pending:
        node, children_done = pending.pop()
        if children_done:
            yield node
        elif not skip(node):
            pending.append((node, True))
            pending += [(child, False) for child in reversed(node.children)]


def query(root: Term, combine: Callable[[Term, list[A]], A]) -> A:
    """Compute a result for each node from the results of its children."""
    return query_until(root, combine, stops_at_abstractions=False)


def query_until(
    root: Term, combine: Callable[[Term, list[A]], A], stops_at_abstractions: bool
) -> A:
    results: list[A] = []
    pending: list[tuple[Term, int]] = [(root, -1)]
    while pending:
        node, count = pending.pop()
        op = node.op
        if count < 0 and op.subterms and not (op.has_abstractions and stops_at_abstractions):
            children = node.children
            pending.append((node, len(children)))
            pending += [(child, -1) for child in reversed(children)]
        elif count <= 0:
            results.append(combine(node, []))
        else:
            results[-count:] = [combine(node, results[-count:])]
    return results[0]


def unsupported(node: Term, who: str) -> UnsupportedFeature:
    form = f"`{node.op.keyword}` (feature {node.op.feature.__name__})"
    return UnsupportedFeature(f"{who} does not support {form}", node.span)
