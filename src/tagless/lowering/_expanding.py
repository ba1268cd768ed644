"""The first half of lowering: give a user's language its say, until only our forms are left.

It works from the top down, so sugar is given the subterms as they were written, and what it builds
is expanded in turn. Sugar may then call itself any number of times.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

from ..algebras import Functions, counted_builtin, has_procedures
from ..base import each
from ..core import LimitExceeded, Steps, TaglessError, Term, UnsupportedFeature, fresh, trampoline
from ..signatures import (
    Operation,
    composition,
    needs_a_method,
    positional,
    sugar_self,
    users_method_for,
)
from ..terms import free_keys, node_of, renamed, unsupported
from ._abstractions import by_substitution, with_delayed_parameters
from ._bridge import Bridge
from ._sites import HasClauses, clauses_of
from ._terms import OPERATIONS, build, is_bundled

Implements: TypeAlias = Callable[[Operation], bool]
Clauses: TypeAlias = Literal["all", "missing", "ignored", "refused"]
"""Which of a language's monadic clauses are used: ``missing`` only where nothing else is left."""

_DEEPEST_SUGAR, _MOST_NEW_NODES = 100_000, 1_000_000


class Target(NamedTuple):
    """What a program is lowered for."""

    implements: Implements
    who: str
    algebra: type | None = None
    """If the user wrote a method of this class, it comes before sugar and clauses."""
    clauses: Clauses = "all"
    by_name: bool = False


class Expansion:
    _bridge: Bridge

    def __init__(self, target: Target, size: int, compares: bool) -> None:
        self._target, self._compares = target, compares
        self._nodes_left = _MOST_NEW_NODES + 100 * size
        self._deepest = _DEEPEST_SUGAR + size
        self._rules: dict[Operation, Callable[[Term, str, int], Steps[Term]]] = {}
        self._carried: dict[type | None, type[HasClauses] | None] = {}
        self._changing: dict[type | None, bool] = {}
        self._shared: dict[object, tuple[str, Term]] = {}

    def is_needed(self, operations: set[Operation]) -> bool:
        """Our own languages, and those that only pick from them, have nothing to say."""
        return any(
            not is_bundled(op) or (op.language and self._rule_for(op) != self._kept)
            for op in operations
        )

    def result(self, term: Term) -> tuple[Term, list[tuple[str, Term]]]:
        """The expanded term, and definitions that must come before it."""
        target = self._target
        self._bridge = Bridge(
            lambda name: target.implements(OPERATIONS[name]), target.by_name, term
        )
        term = trampoline(self._expanded(term, self._bridge.outermost_scope, 0))
        definitions = [*self._bridge.definitions(self._target.who), *self._shared.values()]
        return self._bridge.with_handlers_for_raise_only(term), definitions

    def _expanded(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """``scope`` names what the clauses around it have bound. ``depth`` counts expansions."""
        self._nodes_left -= 1
        if self._nodes_left < 0 or depth > self._deepest:
            message = "size limit exceeded: the sugar here expands without end, or to too much"
            raise LimitExceeded(message, node.span)
        if node.op not in self._rules:
            self._rules[node.op] = self._rule_for(node.op)
        return self._rules[node.op](node, scope, depth)

    def _clauses_for(self, op: Operation) -> type[HasClauses] | None:
        if op.language not in self._carried:
            is_evaluator = issubclass(self._target.algebra or object, HasClauses)
            is_exempt = is_evaluator or self._target.clauses == "ignored"
            self._carried[op.language] = clauses_of(
                op.language, "" if is_exempt else self._target.who
            )
        clauses = self._carried[op.language]
        return clauses if users_method_for(clauses, op) and not op.is_final else None

    def _has_a_method(self, op: Operation) -> bool:
        if is_bundled(op):
            return users_method_for(self._target.algebra, op) is not None
        return self._target.implements(op)

    def _wants_a_clause(self, op: Operation) -> bool:
        if self._has_a_method(op) or self._clauses_for(op) is None:
            return False
        if self._target.clauses == "ignored":
            return not any(link.sugar or link.kind for link in op.lineage())
        return needs_a_method(op) or self._target.clauses != "missing"

    def _rule_for(self, op: Operation) -> Callable[[Term, str, int], Steps[Term]]:
        if self._wants_a_clause(op):
            return self._by_clause
        if self._has_a_method(op) or op.is_final:
            return self._kept
        if not is_bundled(op):
            return self._by_sugar
        if op.kind == "builtin":
            return self._builtin
        if op.sugar and op.name != "module" and self._changes_our_forms(op.language):
            return self._through_overrides
        return self._kept

    def _changes_our_forms(self, language: type | None) -> bool:
        if language not in self._changing:
            forms = composition(language).all_forms if language else []
            self._changing[language] = any(
                self._is_changed(op) for op in forms if any(map(is_bundled, op.lineage()))
            )
        return self._changing[language]

    def _is_changed(self, op: Operation) -> bool:
        uses_clauses = self._target.clauses in ("all", "refused")
        return not is_bundled(op) or (uses_clauses and self._clauses_for(op) is not None)

    def _children(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        for child in node.children:
            if type(child) is not Term:
                message = f"`{node.op.keyword}` was given {child!r} where it takes a term"
                raise TaglessError(message, node.span)
        children = yield from each(self._expanded(c, scope, depth) for c in node.children)
        node = node.with_children(children)
        must_delay = node.op.has_abstractions and self._target.clauses != "ignored"
        return with_delayed_parameters(node) if must_delay else node

    def _kept(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        node = yield from self._children(node, scope, depth)
        return Term(node.op.declaration, node.args, node.span) if is_bundled(node.op) else node

    def _by_clause(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        clauses = self._clauses_for(node.op)
        if clauses is None or self._target.clauses in ("ignored", "refused"):
            raise unsupported(node, self._target.who)
        inner = self._bridge.new_name("scope")
        ready = yield from self._children(node, inner, depth)
        return self._bridge.node_for(ready, clauses, scope, inner)

    def _by_sugar(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        op, namesake = node.op, OPERATIONS.get(node.name)
        if op.sugar:
            meaning = _sugar_result(node, op.sugar, partial(node_of, span=node.span))
        elif op.overrides:
            meaning = Term(op.overrides, node.args, node.span)
        elif namesake and namesake.outline == op.outline:  # one of ours, declared anew
            meaning = Term(namesake, node.args, node.span)
        else:
            raise self._meaningless(node)
        expanded: Term = yield self._expanded(meaning, scope, depth + 1)
        return expanded

    def _meaningless(self, node: Term) -> TaglessError:
        error = unsupported(node, self._target.who)
        if node.op.kind or self._target.clauses in ("ignored", "refused"):
            return error
        hint = "no clause for it that this engine can run is beside its feature or @carried_by it"
        return UnsupportedFeature(f"{error.message}: {hint}", node.span)

    def _through_overrides(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """Our sugar is expanded here only if it leads to a form that the language has changed."""
        changes = 0

        def make(op: Operation, args: tuple[Any, ...]) -> Term:
            nonlocal changes
            before, term = changes, node_of(op, args, node.span)
            if self._is_changed(op):
                changes += 1
            elif op.sugar:
                expansion = _sugar_result(
                    term, _let_all if op.kind == "let_all" else op.sugar, make
                )
                return expansion if changes > before else term
            return term

        meaning = make(node.op, node.args)
        expanded: Term = yield (self._expanded if changes else self._kept)(meaning, scope, depth)
        return expanded

    def _builtin(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        (procedure,) = node.args
        language = node.op.language
        is_changed = isinstance(procedure, Operation) and self._is_changed(procedure)
        if not (is_changed or has_procedures(language) or self._changes_our_forms(language)):
            return build("builtin", procedure, span=node.span)
        if procedure not in self._shared:
            sugar = counted_builtin if has_procedures(language) else Functions.builtin
            function = _sugar_result(node, sugar, partial(node_of, span=node.span))
            expanded: Term = yield self._expanded(function, self._bridge.outermost_scope, depth + 1)
            if not (self._compares and self._target.implements(OPERATIONS["letrec"])):
                return expanded
            self._shared[procedure] = fresh("builtin"), expanded  # so that eq? finds it the same
        return build("var", self._shared[procedure][0], span=node.span)


def _let_all(g: Any, names: Sequence[str], values: Sequence[Term], body: Term) -> Any:
    """Without temporaries, which an override of ``let`` would change as well."""
    used = frozenset[str]().union(*map(free_keys, values))
    new = {name: fresh(name) for name in names if name in used}
    body = renamed(body, new)
    for name, value in reversed(list(zip(names, values, strict=True))):
        body = g.let(new.get(name, name), value, body)
    return body


def changes_our_forms(language: type | None) -> bool:
    """Whether sugar or a clause of the language overrides one of our forms."""
    return Expansion(Target(lambda _: False, ""), 0, False)._changes_our_forms(language)


def _sugar_result(
    node: Term, sugar: Callable[..., Any], make: Callable[[Operation, tuple[Any, ...]], Term]
) -> Term:
    op = node.op

    def other(name: str) -> Callable[..., Term]:
        """Sugar may use any of our forms, though its language lacks them."""
        given = node.args[0] if op.kind == "builtin" else None
        found = given if isinstance(given, Operation) and given.name == name else None
        if (found := found or OPERATIONS.get(name)) is None:
            raise AttributeError(f"the sugar {op} uses `self.{name}`, which its language lacks")
        return lambda *args, **named: make(found, positional(found, args, named))

    algebra = sugar_self(op.language or op.feature, op.feature, make, other)
    try:
        result = sugar(algebra, *node._arguments(node.children, by_substitution))
    except TaglessError as error:
        raise error.at(node.span) from error.__cause__
    except RecursionError:
        message = f"depth limit exceeded: the sugar {op} recurses deeper than Python allows"
        raise LimitExceeded(message, node.span) from None
    if not isinstance(result, Term):
        raise TaglessError(f"the sugar {op} must return a term, not {result!r}", node.span)
    return result
