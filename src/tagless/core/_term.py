"""Term: a program as data, and `fold`, which makes it a program again. Nothing here recurses."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Never, TypeAlias, TypeVar, final

from ._comparing import key_of
from ._display import Displayed
from ._errors import UnsupportedFeature
from ._names import VARIABLES, qualified
from ._signature import Operation, is_stub, signature
from ._source import Span
from ._values import Datum, Pair

A = TypeVar("A")

Program: TypeAlias = Callable[[Never], object]
"""A function from an algebra to its carrier. A `Term` is one."""

_CHILD = object()


@final
class Term(Displayed):
    """An operation on its arguments, with the place in the source that it came from.

    Sequences among the arguments are tuples. The span plays no part in equality.
    """

    __slots__ = ("_free", "_hash", "args", "op", "span")
    __match_args__ = ("name", "args")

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
        return fold(self, algebra)

    @property
    def children(self) -> list["Term"]:
        op, args = self.op, self.args
        if op.only_subterms:
            return list(args)
        if not op.has_sequences:
            return [args[i] for i in op.subterms]
        nested = (args[i] if op.parameters[i].nesting else (args[i],) for i in op.subterms)
        return [child for group in nested for child in group]

    def args_with(self, children: Iterable[object]) -> list[Any]:
        """The arguments, with other things in place of the children."""
        if self.op.only_subterms:
            return list(children)
        args, supply = list(self.args), iter(children)
        for i in self.op.subterms:
            is_sequence = type(args[i]) is tuple
            args[i] = tuple([next(supply) for _ in args[i]]) if is_sequence else next(supply)
        return args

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
        parameters = self.op.parameters
        for i, binders in self.op.scoping:
            children = self.args[i] if parameters[i].nesting else (self.args[i],)
            if not binders:
                yield [], children
            elif parameters[i].nesting and any(parameters[j].nesting == 2 for j in binders):
                for index, child in enumerate(children):
                    yield self._bound(binders, index, qualify), (child,)
            else:
                yield self._bound(binders, 0, qualify), children

    def _bound(self, binders: tuple[int, ...], index: int, qualify: bool) -> list[str]:
        names: list[str] = []
        for j in binders:
            parameter, arg = self.op.parameters[j], self.args[j]
            group = (arg,) if parameter.nesting == 0 else arg
            group = group[index] if parameter.nesting == 2 else group
            if qualify and parameter.namespace != VARIABLES:
                group = [qualified(name, parameter.namespace) for name in group]
            names += group
        return names

    def _label(self) -> tuple[object, ...]:
        """Everything but the children."""
        return self.op.name, *map(_comparable, self.args_with(_CHILD for _ in self.children))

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
        from ._pickling import reduce_term

        return reduce_term(self)


def _comparable(arg: object) -> object:
    if type(arg) is tuple:
        return tuple(map(_comparable, arg))
    if type(arg) is Operation:
        return arg.declaration
    if isinstance(arg, str | Datum) or arg is _CHILD:
        return ("list", repr(arg)) if type(arg) is Pair else arg
    return key_of(arg)


def subterms(root: Term) -> Iterator[Term]:
    """Every node, each before its children, from left to right."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(node.children)


def language_of(term: Term) -> type | None:
    """The user's language that ``term`` was read or built in, if any."""
    return next((node.op.language for node in subterms(term) if node.op.language), None)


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
    results: list[A] = []
    pending: list[tuple[Term, int]] = [(root, -1)]
    while pending:
        node, count = pending.pop()
        if count < 0 and node.op.subterms:
            children = node.children
            pending.append((node, len(children)))
            pending += [(child, -1) for child in reversed(children)]
        elif count <= 0:
            results.append(combine(node, []))
        else:
            results[-count:] = [combine(node, results[-count:])]
    return results[0]


class Located:
    """An algebra with this mixin is told by `fold` where the current node is in the source."""

    span: Span | None = None


def unsupported(node: Term, who: str) -> UnsupportedFeature:
    form = f"`{node.op.keyword}` (feature {node.op.feature.__name__})"
    return UnsupportedFeature(f"{who} does not support {form}", node.span)


def fold(term: Term, algebra: Any) -> Any:
    """Interpret ``term`` in ``algebra``. Sugar that the algebra lacks is expanded."""
    methods: dict[Operation, Callable[..., Any]] = {}
    located = isinstance(algebra, Located)

    def method_for(node: Term) -> Callable[..., Any]:
        method = getattr(algebra, node.op.name, None)
        if method is not None and not is_stub(getattr(method, "__func__", method)):
            found: Callable[..., Any] = method
            return found
        if (sugar := node.op.sugar) is None:
            raise unsupported(node, type(algebra).__name__)
        return lambda *args: sugar(_WithSugar(algebra, node), *args)

    def interpret(node: Term, results: list[Any]) -> Any:
        if node.op not in methods:
            methods[node.op] = method_for(node)
        if located:
            algebra.span = node.span
        return methods[node.op](*(node.args_with(results) if results else node.args))

    return query(term, interpret)


class _WithSugar:
    """An algebra, completed with the sugar that one feature inherits."""

    def __init__(self, algebra: object, node: Term) -> None:
        self._algebra = algebra
        self._node = node

    def __getattr__(self, name: str) -> Any:
        if hasattr(self._algebra, name):
            return getattr(self._algebra, name)
        method = getattr(self._node.op.feature, name)
        if is_stub(method):
            raise unsupported(self._node, type(self._algebra).__name__)
        return method.__get__(self)


class TermAlgebra(Located):
    """The algebra of a language whose carrier is `Term`: it only records what it is asked for."""

    def __init__(self, language: type, *, also: type | None = None) -> None:
        self._language = language
        self._operations = signature(also or language).operations | signature(language).operations

    def __getattr__(self, name: str) -> Any:
        op = self._operations.get(name)
        if op is None:
            return self._helper(name)

        def build(*args: Any, **named: Any) -> Term:
            if named or len(args) != len(op.parameters):
                args = positional(op, args, named)
            return Term(op, tuple(map(frozen, args)) if op.has_sequences else args, self.span)

        setattr(self, name, build)
        return build

    def _helper(self, name: str) -> Any:
        if name.startswith("__") or not hasattr(self._language, name):
            raise AttributeError(f"{signature(self._language).name} has no operation {name!r}")
        helper = getattr(self._language, name)
        return helper.__get__(self) if hasattr(helper, "__get__") else helper


def positional(op: Operation, args: tuple[Any, ...], named: dict[str, Any]) -> tuple[Any, ...]:
    method = vars(op.feature)[op.name]
    names = [parameter.name for parameter in op.parameters]
    given = dict(zip(reversed(names), reversed(method.__defaults__ or ()), strict=False)) | named
    missing = names[len(args) :]
    if len(args) > len(names) or not named.keys() <= set(missing) <= given.keys():
        raise TypeError(f"{op} takes the arguments ({', '.join(names)})")
    return (*args, *(given[name] for name in missing))


def frozen(arg: Any) -> Any:
    return tuple(map(frozen, arg)) if type(arg) in (list, tuple) else arg
