"""The class `Term`, and the few walks that its own methods need."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from types import EllipsisType
from typing import Any, Never, TypeAlias, final

from ..base import Displayed, Hook, Span, Steps, qualified, trampoline
from ..runtime import Ratio, number_text
from ..signatures import Argument, Carrier, Convert, Leaf, Names, Operation, Role
from ._comparing import HOLE, comparable
from ._scopes import whole_scopes

Program: TypeAlias = Callable[[Never], object]
"""A function from an algebra to its carrier. A `Term` is one."""

FOLD: "Hook[[Term, object], Carrier]" = Hook()
"""Filled by `_folding`."""

REDUCE_TERM: "Hook[[Term], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""


@final
class Term(Displayed):
    """A program as data: an operation on its arguments, with its place in the source.

    Get one from `parse`, `reify` or a `TermAlgebra`, and never change it. Terms can be compared,
    hashed, pickled and matched. The span plays no part in equality.

    >>> from tagless import parse
    >>> term = parse("(+ 1 x)")
    >>> term
    add(num(1), var('x'))
    >>> match term:
    ...     case Term("add", (left, right)):
    ...         print(right)
    var('x')
    """

    __slots__ = ("_free", "_hash", "_language", "args", "op", "span")
    __match_args__ = ("name", "args")

    op: Operation
    """The method of a feature that this node is a call of."""
    args: tuple[Any, ...]  # their types depend on the operation
    """One for each parameter: subterms, names and data. Sequences among them are tuples."""
    span: Span | None
    """Where it was written, if it came from a text."""

    # These three are remembered by `__hash__`, `free_keys` and `language_of`.
    _hash: int | None
    _free: frozenset[str] | None
    _language: type | EllipsisType | None  # which is ``...`` until it is asked for

    def __init__(self, op: Operation, args: tuple[Any, ...], span: Span | None = None) -> None:
        self.op = op
        self.args = args
        self.span = span
        self._hash = None
        self._free = None
        self._language = ...

    @property
    def name(self) -> str:
        """The name of the operation's method, such as ``"add"``."""
        return self.op.name

    def __call__(self, algebra: object) -> Any:  # the carrier of the algebra
        """Interpret the term in ``algebra``, as `fold` does."""
        return FOLD.call(self, algebra)

    @property
    def children(self) -> list["Term"]:
        """The direct subterms from left to right, whatever containers they are in."""
        op, args = self.op, self.args
        if op.only_subterms:
            return list(args)
        children: list[Term] = []
        for i in op.subterms:
            if not op._is_flat:
                children += op.shapes[i].values(args[i], Role.TERM)
            elif op._is_sequence[i]:
                children += args[i]
            else:
                children.append(args[i])
        return children

    def args_with(self, children: Iterable[object]) -> list[Any]:
        """The arguments, with other things in place of the children."""
        op = self.op
        if op.only_subterms:
            return list(children)
        args = list(self.args)
        supply = iter(children)
        for i in op.subterms:
            if not op._is_flat:
                args[i] = op.shapes[i].filled(args[i], supply)
            elif op._is_sequence[i]:
                args[i] = tuple(islice(supply, len(args[i])))
            else:
                args[i] = next(supply)
        return args

    def _arguments(self, children: Iterable[object], reopen: Convert) -> list[Argument]:
        """As `args_with`, but each in the container that the method declares. For the engines."""
        args = self.args_with(children)
        if self.op.kind or not self.op.has_sequences:  # our own methods all take tuples
            return args
        return [shape.thawed(arg, reopen) for shape, arg in zip(self.op.shapes, args, strict=True)]

    def with_children(self, children: Iterable["Term"]) -> "Term":
        """The same node with other children, given in the order of `children`."""
        op = self.op
        if not op.subterms:
            return self
        return Term(
            op, tuple(children if op.only_subterms else self.args_with(children)), self.span
        )

    def at(self, span: Span) -> "Term":
        """This term, with ``span`` as the place of each part that has none yet."""
        return self if self.span else trampoline(_placed(self, span))

    def scopes(self, qualify: bool = True) -> Iterator[tuple[list[str], tuple["Term", ...]]]:
        """The children in order, in groups, each with the names that this node binds in it.

        The names that it binds for a pattern or a declaration are among them.
        With ``qualify``, a name that is no variable is prefixed with its namespace.

        >>> from tagless import parse
        >>> list(parse("(with (x 1) x)").scopes())
        [([], (num(1),)), (['x'], (var('x'),))]
        """
        for names, children in whole_scopes(self.op, self.args, _key if qualify else _name):
            yield names, tuple(children)

    def _label(self) -> tuple[object, ...]:
        """Everything that counts for equality, except the children."""
        holes = [HOLE] * len(self.children)
        return self.op.name, *map(comparable, self.args_with(holes))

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
        assert self._hash is not None
        return self._hash

    def __repr__(self) -> str:
        return "".join(_pieces_of_repr(self))

    def __reduce__(self) -> tuple[object, ...]:
        return REDUCE_TERM.call(self)


def _key(leaf: Leaf, name: str) -> str:
    return qualified(name, leaf.namespace)


def _name(_: Leaf, name: str) -> str:
    return name


def binding_groups(node: Term) -> Iterator[tuple[Names, Sequence[Argument]]]:
    """As `Term.scopes`, with the leaf of each name."""
    return whole_scopes(node.op, node.args, lambda leaf, name: (leaf, name))


def bottom_up(root: Term, skip: Callable[[Term], bool]) -> Iterator[Term]:
    """Every node after its children, leaving out the subtrees that ``skip`` picks."""
    pending = [(root, False)]
    while pending:
        node, children_done = pending.pop()
        if children_done:
            yield node
        elif not skip(node):
            pending.append((node, True))
            for child in reversed(node.children):
                pending.append((child, False))


def _placed(node: Term, span: Span) -> Steps[Term]:
    """The walk stops at nodes that have a place, so a reader visits each node only once."""
    children = []
    for child in node.children:
        if isinstance(child, Term) and child.span is None:
            child = yield _placed(child, span)
        children.append(child)
    return Term(node.op, node.args, span).with_children(children)


class _Text(str):
    """A finished piece of a ``repr``, unlike a string among the arguments, which needs quotes."""

    __slots__ = ()


_COMMA = _Text(", ")


def _pieces_of_repr(term: Term) -> Iterator[str]:
    """The text of the calls that would build ``term``."""
    pending: list[object] = [term]
    while pending:
        item = pending.pop()
        if type(item) is _Text:
            yield item
        elif isinstance(item, Term):
            pending += reversed(_listed(f"{item.name}(", [[arg] for arg in item.args], ")"))
        elif isinstance(item, tuple):
            pending += reversed(_listed("[", [[member] for member in item], "]"))
        elif type(item) is dict:
            entries = [[key, _Text(": "), value] for key, value in item.items()]
            pending += reversed(_listed("{", entries, "}"))
        elif type(item) is int or type(item) is Ratio:
            yield number_text(item)  # Python refuses to write a very long integer
        else:
            yield repr(item)


def _listed(opening: str, entries: list[list[object]], closing: str) -> list[object]:
    """The pieces of the entries, in brackets and with commas between them."""
    pieces: list[object] = [_Text(opening)]
    for index, entry in enumerate(entries):
        if index > 0:
            pieces.append(_COMMA)
        pieces += entry
    pieces.append(_Text(closing))
    return pieces
