"""What all typing rules share.

A rule is a generator. It has a ``yield from`` for each premise, and returns its type.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import partial, wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from ..base import Topic, plain_name
from ..core import Runtime, Span, Steps, Term, Type, TypeCheckError
from ..derivations import Derivation
from ..signatures import Interpretation
from ._judgement import Context, HasType
from ._reasons import Explanation, Failure, as_written
from ._types import Letters, for_a_message, mapped, short
from ._typing import Typing
from ._unifier import Mismatch, Scheme, Unifier, monomorphic

P = ParamSpec("P")
R = TypeVar("R", bound="TypingRules")


def typing_rule(
    method: Callable[Concatenate[R, P], Steps[Type] | Type],
) -> Callable[Concatenate[R, P], Typing]:
    """Make an algebra's method out of a rule.

    The rule gets a `Typing` for each subterm, has a ``yield from`` for each premise, and returns
    its type. A rule without premises need not be a generator.
    """

    @wraps(method)
    def ready(self: R, /, *args: P.args, **kwargs: P.kwargs) -> Typing:
        return Typing(partial(method, self, *args, **kwargs), self.span)

    return ready


def _is_variable(key: str) -> bool:
    """A judgement's Γ shows no labels and no names of types."""
    return bool(key) and plain_name(key) == key


class Constraint(NamedTuple):
    """An equation between types: the subterm at ``span`` has ``found``, and needs ``expected``."""

    expected: Type
    found: Type
    span: Span | None

    def __str__(self) -> str:
        return f"{short(self.expected)} = {short(self.found)}"


class Declared(NamedTuple):
    """A name that a pattern or a declaration offers. ``key`` has its namespace too."""

    key: str
    scheme: Scheme
    span: Span | None


class TypingRules(Interpretation):
    """The base of every mixin of typing rules. One instance serves one program.

    To add rules, subclass `Inference` or `TypeChecker`, and write each with `typing_rule`.
    """

    def __init__(self, runtime: Runtime | None = None) -> None:
        self._unifier = Unifier(runtime or Runtime())
        # Γ is kept twice: by name to look things up, and as a chain that judgements can share.
        self._scope: defaultdict[str, list[Scheme]] = defaultdict(list)
        self._assumptions: Context | None = None
        self._letters = Letters()
        # A rule leaves here what its form declares, until the form that binds it takes it.
        self._offered: list[Declared] = []
        self._type_variables: dict[str, Type] = {}  # the parameters of the type being declared
        self._current: Typing | None = None  # the one whose rule is running
        # These two are recorded only for somebody who puts a list here.
        self._constraints: list[Constraint] | None = None
        self._premises: list[Derivation[HasType]] | None = None

    def fresh(self) -> Type:
        """A type that is not known yet."""
        return self._unifier.fresh()

    def infer(self, subterm: Typing) -> Steps[Type]:
        """The premise that ``subterm`` has some type. It gives that type."""
        outer_span = self.span
        siblings = self._premises
        self.span = subterm.span
        subterm._around, self._current = self._current, subterm
        if siblings is not None:
            self._premises = []
        offered_before = len(self._offered)
        steps = subterm.rule()
        type_: Type = steps if isinstance(steps, Type) else (yield steps)
        if subterm.term is not None and not subterm.term.op.declares:
            del self._offered[offered_before:]
        if siblings is not None and subterm.term is not None:
            siblings.append(self._concluded(subterm.term, type_))
        subterm._found = type_
        self._current = subterm._around
        self.span = outer_span
        self._premises = siblings
        return type_

    def expect(self, subterm: Typing, expected: Type) -> Steps[Type]:
        """The premise that ``subterm`` has the type ``expected``. It gives that type."""
        subterm._wanted = expected
        found = yield from self.infer(subterm)
        self._require(subterm, expected, found)
        return expected

    def binding(self, name: str, type_: Type, body: Steps[Type]) -> Steps[Type]:
        """The premise ``body``, with ``name`` in scope."""
        self._assume(name, monomorphic(type_))
        result: Type = yield body
        self._forget(name)
        return result

    def _concluded(self, term: Term, type_: Type) -> Derivation[HasType]:
        judgement = HasType(self._assumptions, term, type_, self._unifier, self._letters)
        return Derivation(judgement.rule, judgement, self._premises or [])

    def _assume(self, name: str, scheme: Scheme) -> None:
        self._scope[name].append(scheme)
        if _is_variable(name):
            self._assumptions = Context(name, scheme, self._assumptions)

    def _forget(self, name: str) -> None:
        self._scope[name].pop()
        if _is_variable(name) and self._assumptions is not None:
            self._assumptions = self._assumptions.older

    def _look_up(self, name: str) -> Type:
        if not self._scope[name]:
            raise self._error(f"unbound variable: {plain_name(name)}")._on(Topic.UNBOUND_NAME, name)
        scheme = self._scope[name][-1]
        if scheme.arity is not None:
            raise self._error(f"{name} is a constructor, and no value")
        return self._unifier.instantiate(scheme, self.span)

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

    def _unify(self, expected: Type, found: Type, span: Span | None) -> Mismatch | None:
        if self._constraints is not None:
            self._constraints.append(Constraint(expected, found, span))
        return self._unifier.unify(expected, found, span)

    def _equate(self, expected: Type, found: Type, span: Span | None, because: str) -> None:
        """For two types that are not those of a premise, which has its reason in its place."""
        if mismatch := self._unify(expected, found, span):
            complaint = _complaint(expected, found, mismatch, self._shower())
            raise self._error(f"{complaint}, because {because}", span)

    def _require(self, subterm: Typing, expected: Type, found: Type) -> None:
        mismatch = self._unify(expected, found, subterm.span)
        if mismatch is None:
            return
        failure = as_written(Failure(subterm, expected, found))
        show = self._shower()
        complaint = _complaint(failure.expected, failure.found, mismatch, show)
        reason = Explanation(failure, self._unifier, show).text()
        raise self._error(complaint + reason, failure.subterm.span)

    def _shower(self) -> Callable[[Type], str]:
        """Writes the types of one message, in which a letter stands for one unknown."""
        letters = Letters()
        return lambda type_: for_a_message(self._unifier.readable(type_, letters))


def _complaint(expected: Type, found: Type, mismatch: Mismatch, show: Callable[[Type], str]) -> str:
    complaint = f"expected {show(expected)}, found {show(found)}"
    if mismatch is Mismatch.CONTAINS_ITSELF:
        return f"{complaint}, and a type cannot contain itself"
    return complaint
