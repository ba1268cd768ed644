"""The first half of lowering: give a user's language its say, until only our forms are left.

It works from the top down, so sugar is given the subterms as they were written, and what it builds
is expanded in turn. Sugar may then call itself any number of times. An `expansion` is called on the
way back up, when its subterms are finished.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TypeAlias

from ..algebras import Exits, Functions, counted_builtin, has_procedures
from ..base import done, each
from ..core import (
    LimitExceeded,
    ParseError,
    Primitive,
    Steps,
    TaglessError,
    Term,
    UnsupportedFeature,
    expansion_of,
    fresh,
    subterms,
    trampoline,
)
from ..signatures import Operation, users_method_for
from ..terms import node_of, unsupported, word_of
from ._abstractions import with_delayed_parameters
from ._bridge import Bridge
from ._flow import EXITS
from ._misplaced import DECLARATIONS, has_free_labels, refuse_stray_exits
from ._overrides import Overrides
from ._sugar import nested_lets, sugar_result
from ._survey import Survey
from ._target import Target
from ._terms import OPERATIONS, Definition, after_definitions, build, is_bundled

# Sugar that goes beyond these is taken to be endless. A larger program is allowed more.
_DEEPEST_SUGAR = 100_000
_MOST_NEW_NODES = 1_000_000
_NEW_NODES_FOR_EACH = 100

Rule: TypeAlias = Callable[[Term, str, int], Steps[Term]]
"""Expands a node. It also gets the name of the variable that holds what the clauses around the node
have bound, and the number of expansions that led to it."""


class Expansion:
    """The first half of lowering, for one program."""

    def __init__(self, program: Term, target: Target, survey: Survey) -> None:
        self._program = program
        self._target = target
        self._survey = survey
        self._overrides = Overrides(target)
        self._nodes_left = _MOST_NEW_NODES + _NEW_NODES_FOR_EACH * survey.size
        self._deepest = _DEEPEST_SUGAR + survey.size
        self._rules: dict[Operation, Rule] = {}
        self._shared_builtins: dict[Primitive | Operation, Definition] = {}
        self._scopes: set[str] = set()
        """The variables for the scopes of clauses."""
        self._waiting_expansions = 0
        self._finished: dict[int, Term] = {}
        """What an expansion may be given, by ``id``. It must not be expanded a second time."""
        self._left_for_parents: set[Operation] = set()

    @cached_property
    def _bridge(self) -> Bridge:
        return Bridge(self._program, self._target)

    def is_needed(self) -> bool:
        """Our own languages, and those that only pick from them, have nothing to say."""
        return any(
            not is_bundled(op) or (op.language and self._rule_for(op) != self._kept)
            for op in self._survey.operations
        )

    def result(self) -> Term:
        term = self._expanded_program()
        self._refuse_leftovers(term)
        if any(op.kind == "exit" for op in self._rules):
            refuse_stray_exits(term, self._scopes)
        return self._with_definitions(term)

    def unchecked_result(self) -> Term:
        """For a target that keeps expansions, which may yet give an exit its ``escape``."""
        return self._with_definitions(self._expanded_program())

    def _expanded_program(self) -> Term:
        return trampoline(self._expanded(self._program, self._bridge.outermost_scope, 0))

    def _with_definitions(self, term: Term) -> Term:
        definitions = [*self._bridge.definitions(), *self._shared_builtins.values()]
        return after_definitions(definitions, self._bridge.with_handlers_for_raise_only(term))

    def _refuse_leftovers(self, term: Term) -> None:
        if self._left_for_parents:
            for node in subterms(term):
                if node.op in self._left_for_parents:
                    raise self._meaningless(node)

    def _expanded(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        if id(node) in self._finished:
            return done(node)
        self._nodes_left -= 1
        if self._nodes_left < 0 or depth > self._deepest:
            message = "size limit exceeded: the sugar here expands without end, or to too much"
            raise LimitExceeded(message, node.span)
        if node.op not in self._rules:
            self._rules[node.op] = self._rule_for(node.op)
        steps = self._rules[node.op](node, scope, depth)
        return self._remembered(steps) if self._waiting_expansions else steps

    def _remembered(self, steps: Steps[Term]) -> Steps[Term]:
        term = yield from steps
        self._finished[id(term)] = term
        return term

    def _rule_for(self, op: Operation) -> Rule:
        if self._overrides.wants_a_clause(op):
            return self._by_clause
        if self._has_only_a_stated_type(op):
            return self._by_sugar if op.declares else self._by_type_or_sugar
        if self._overrides.has_a_method(op) or op.is_final or op.kind in EXITS:
            return self._kept
        if not is_bundled(op):
            return self._by_expansion if expansion_of(op) else self._by_sugar
        if op.kind == "builtin":
            return self._builtin
        if op.sugar and op.name != "module" and self._overrides.changes_our_forms(op.language):
            return self._through_overrides
        return self._kept

    def _has_only_a_stated_type(self, op: Operation) -> bool:
        """Whether it is sugar whose ``@typed`` may hide an exit or a declaration from its block."""
        target = self._target
        if not (target.checks_types and target.algebra and op.sugar and op.typing) or op.kind:
            return False
        may_hide = bool(op.declares) or Exits in (op.language or op.feature).__mro__
        return may_hide and users_method_for(target.algebra, op) is None

    def _with_finished_children(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        for child in node.children:
            if type(child) is not Term:
                message = f"`{node.op.keyword}` was given {child!r} where it takes a term"
                raise TaglessError(message, node.span)
        children = yield from each(self._expanded(child, scope, depth) for child in node.children)
        return node.with_children(children)

    def _with_expanded_children(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """For a node that a method or a clause will get."""
        node = yield from self._with_finished_children(node, scope, depth)
        must_delay = node.op.has_abstractions and self._target.clauses != "ignored"
        return with_delayed_parameters(node) if must_delay else node

    # The rules

    def _kept(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        node = yield from self._with_expanded_children(node, scope, depth)
        return Term(node.op.declaration, node.args, node.span) if is_bundled(node.op) else node

    def _by_type_or_sugar(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """Only its sugar tells where an exit from one of its subterms goes."""
        self._waiting_expansions += 1
        ready = yield from self._with_finished_children(node, scope, depth)
        self._waiting_expansions -= 1
        has_exits = any(has_free_labels(child) for child in ready.children)
        rule = self._by_sugar if has_exits else self._kept
        return (yield from rule(ready, scope, depth))

    def _by_clause(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        clauses = self._overrides.clauses_for(node.op)
        if clauses is None or self._target.clauses in ("ignored", "refused"):
            raise unsupported(node, self._target.who)
        inner_scope = self._bridge.new_name("scope")
        self._scopes.add(inner_scope)
        ready = yield from self._with_expanded_children(node, inner_scope, depth)
        return self._bridge.code_for(ready, node, clauses, scope, inner_scope)

    def _by_sugar(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        op = node.op
        namesake = OPERATIONS.get(op.name)
        if op.sugar:
            meaning = sugar_result(node, op.sugar, partial(node_of, span=node.span))
        elif op.overrides:
            meaning = Term(op.overrides, node.args, node.span)
        elif namesake and namesake.outline == op.outline:  # one of ours, declared anew
            meaning = Term(namesake, node.args, node.span)
        elif self._waiting_expansions:  # an expansion may take it apart
            self._left_for_parents.add(op)
            return (yield from self._with_finished_children(node, scope, depth))
        else:
            raise self._meaningless(node)
        expanded: Term = yield self._expanded(meaning, scope, depth + 1)
        return expanded

    def _by_expansion(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        function = expansion_of(node.op)
        assert function is not None
        self._waiting_expansions += 1
        ready = yield from self._with_finished_children(node, scope, depth)
        self._waiting_expansions -= 1
        meaning = sugar_result(ready, function, partial(node_of, span=node.span))
        expanded: Term = yield self._expanded(meaning, scope, depth + 1)
        return expanded

    def _meaningless(self, node: Term) -> TaglessError:
        if node.op.kind in DECLARATIONS:
            word = word_of(node, "define")
            message = f"a declaration cannot stand here: put this `{word}` directly in a block"
            return ParseError(message, node.span)
        error = unsupported(node, self._target.who)
        if node.op.kind or self._target.clauses in ("ignored", "refused"):
            return error
        hint = "no clause for it that this engine can run is beside its feature or @carried_by it"
        return UnsupportedFeature(f"{error.message}: {hint}", node.span)

    def _through_overrides(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """Our sugar is expanded here only if it leads to a form that the language has changed."""
        changed_forms = 0

        def make(op: Operation, args: tuple[object, ...]) -> Term:
            nonlocal changed_forms
            term = node_of(op, args, node.span)
            if self._overrides.is_changed(op):
                changed_forms += 1
                return term
            if op.sugar is None:
                return term
            before = changed_forms
            expansion = sugar_result(term, nested_lets if op.kind == "let_all" else op.sugar, make)
            return expansion if changed_forms > before else term

        meaning = make(node.op, node.args)
        rule = self._expanded if changed_forms else self._kept
        expanded: Term = yield rule(meaning, scope, depth)
        return expanded

    def _builtin(self, node: Term, scope: str, depth: int) -> Steps[Term]:
        """A built-in as a value is a function, and the language may have changed those."""
        (procedure,) = node.args
        language = node.op.language
        counts_arguments = has_procedures(language)
        is_changed = isinstance(procedure, Operation) and self._overrides.is_changed(procedure)
        if not (is_changed or counts_arguments or self._overrides.changes_our_forms(language)):
            return build("builtin", procedure, span=node.span)
        if procedure not in self._shared_builtins:
            sugar = counted_builtin if counts_arguments else Functions.builtin
            function = sugar_result(node, sugar, partial(node_of, span=node.span))
            expanded: Term = yield self._expanded(function, self._bridge.outermost_scope, depth + 1)
            if not (self._survey.compares and self._target.implements(OPERATIONS["letrec"])):
                return expanded
            # It is defined once, so that eq? finds it the same.
            self._shared_builtins[procedure] = Definition(fresh("builtin"), expanded)
        return build("var", self._shared_builtins[procedure].name, span=node.span)
