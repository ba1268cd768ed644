"""What all typing rules share.

A rule is a generator. It has a ``yield from`` for each premise, and returns its type.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial, wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar, final

from ..core import Runtime, Span, Steps, Term, Type, TypeCheckError, UnsupportedFeature
from ..derivations import Derivation
from ..signatures import Interpretation, Leaf, Role, leaf_types, typing_mistake
from ..terms import binding_groups
from ._judgement import Assumptions, HasType
from ._types import Letters, mapped, short
from ._unifier import Scheme, Unifier

P = ParamSpec("P")
R = TypeVar("R", bound="TypingRules")

parsed = cache(Type.parse)


@final
class Typing:
    """The carrier: a rule that is ready to be used on its subterms."""

    __slots__ = ("is_value", "rule", "span", "term")

    def __init__(self, rule: Callable[[], Steps[Type] | Type], span: Span | None) -> None:
        self.rule, self.span = rule, span
        self.term: Term | None = None
        self.is_value = False
        """Whether evaluating it certainly makes no box, so that its type may be generalised."""


def typing_rule(
    method: Callable[Concatenate[R, P], Steps[Type] | Type],
) -> Callable[Concatenate[R, P], Typing]:
    """Make an algebra's method out of a rule. A rule without premises need not be a generator."""

    @wraps(method)
    def ready(self: R, /, *args: P.args, **kwargs: P.kwargs) -> Typing:
        return Typing(partial(method, self, *args, **kwargs), self.span)

    return ready


class Constraint(NamedTuple):
    """The subterm at ``span`` was found to have one type, and is expected to have another."""

    expected: Type
    found: Type
    span: Span | None

    def __str__(self) -> str:
        return f"{short(self.expected)} = {short(self.found)}"


class TypingRules(Interpretation):
    """The base of every mixin of typing rules. One instance serves one program."""

    def __init__(self, runtime: Runtime | None = None) -> None:
        self._unifier = Unifier(runtime or Runtime())
        self._scope: defaultdict[str, list[Scheme]] = defaultdict(list)
        self._assumptions: Assumptions = None
        self._letters = Letters()
        self._constraints: list[Constraint] | None = None
        self._premises: list[Derivation[HasType]] | None = None

    def fresh(self) -> Type:
        """A type that is not known yet."""
        return self._unifier.fresh()

    def infer(self, subterm: Typing) -> Steps[Type]:
        outer, siblings = self.span, self._premises
        self.span, self._premises = subterm.span, None if siblings is None else []
        steps = subterm.rule()
        type_: Type = steps if isinstance(steps, Type) else (yield steps)
        if siblings is not None and subterm.term:
            judgement = HasType(
                self._assumptions, subterm.term, type_, self._unifier, self._letters
            )
            siblings.append(Derivation(judgement.rule, judgement, self._premises or []))
        self.span, self._premises = outer, siblings
        return type_

    def expect(self, subterm: Typing, expected: Type) -> Steps[Type]:
        self._equate(expected, (yield from self.infer(subterm)), subterm.span)
        return expected

    def binding(self, name: str, type_: Type, body: Steps[Type]) -> Steps[Type]:
        """The premise ``body``, with ``name`` in scope."""
        self._assume(name, Scheme(frozenset(), type_))
        result: Type = yield body
        self._forget(name)
        return result

    def _assume(self, name: str, scheme: Scheme) -> None:
        self._scope[name].append(scheme)
        if name:
            self._assumptions = (name, scheme, self._assumptions)

    def _forget(self, name: str) -> None:
        self._scope[name].pop()
        if name and self._assumptions:
            self._assumptions = self._assumptions[2]

    def _look_up(self, name: str) -> Type:
        if not self._scope[name]:
            raise self._error(f"unbound variable: {name}")
        return self._unifier.instantiate(self._scope[name][-1], self.span)

    def _instance(
        self, pattern: Type, variables: dict[str, Type], level: int | None = None
    ) -> Type:
        """A type as somebody wrote it, with an unknown for each of its variables."""

        def unknown(leaf: Type) -> Type:
            if leaf.is_variable and leaf.name not in variables:
                variables[leaf.name] = self._unifier.fresh(level)
            return variables.get(leaf.name, leaf)

        return mapped(pattern, unknown) if pattern.arguments else unknown(pattern)

    def _error(self, message: str, span: Span | None = None) -> TypeCheckError:
        return TypeCheckError(f"type error: {message}", span or self.span)

    def _equate(self, expected: Type, found: Type, span: Span | None) -> None:
        if self._constraints is not None:
            self._constraints.append(Constraint(expected, found, span))
        if (reason := self._unifier.unify(expected, found, span)) is not None:
            letters = Letters()
            wanted, got = (short(self._unifier.readable(t, letters)) for t in (expected, found))
            raise self._error(f"expected {wanted}, found {got}{reason}", span)

    def _by_signature(self, node: Term, parts: list[Typing]) -> Steps[Type]:
        """The rule that an operation's ``@typed`` states."""
        op, variables = node.op, dict[str, Type]()
        assert op.typing is not None
        if mistake := typing_mistake(op):
            raise UnsupportedFeature(mistake, self.span)
        result, given = op.typing
        types: dict[Leaf, Type] = {}
        for p in op.parameters:
            whole = self._instance(parsed(given[p.name]), variables) if p.name in given else None
            types |= leaf_types(p.shape, whole, self.fresh)
        used = [
            pair
            for i in op.references
            for pair in op.shapes[i].leaves(node.args[i], Role.REFERENCE)
        ]
        for leaf, name in used:
            self._equate(types[leaf], self._look_up(name), self.span)
        leaves = [
            leaf for i in op.subterms for leaf, _ in op.shapes[i].leaves(node.args[i], Role.TERM)
        ]
        bound = [names for names, group in binding_groups(node) for _ in group]
        for part, leaf, names in zip(parts, leaves, bound, strict=True):
            premise = self.expect(part, types[leaf])
            for binder, name in reversed(names):
                premise = self.binding(name, types[binder], premise)
            yield premise
        return self._instance(parsed(result), variables)
