"""Checking a typing derivation that is written in a file.

Inference runs as usual, and reads along: each premise that a rule asks for must be the next one
written, and must have the written type. The student's type variables are rigid, so any valid
derivation passes, and not only that of the principal type.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ..base import stem_of
from ..core import (
    Limits,
    Runtime,
    Span,
    Steps,
    Term,
    Type,
    TypeCheckError,
    alpha_equivalent,
    trampoline,
)
from ..derivations import (
    Abridged,
    TermReader,
    WrittenStep,
    WrittenTree,
    WrongLine,
    counted_premises,
    other_program,
)
from ._blocks import top_level
from ._judgement import Context, rule_name, type_text
from ._program import is_top_level, rules_for, typings_of
from ._systems import Inference
from ._types import Letters, mapped
from ._typing import Typing
from ._unifier import Scheme
from ._written import JudgementReader, WrittenContext, WrittenJudgement, WrittenType


def check_typing(
    tree: WrittenTree, terms: TermReader, limits: Limits, on_step: Callable[[], None]
) -> None:
    """Raise `WrongLine` for the first wrong step. ``on_step`` is called for each right one."""
    judgements = JudgementReader(tree)
    root = judgements.read(tree.root.judgement)
    names = list(_by_name(root.context))
    term = terms.read(tree.program or root.term, names)
    languages_rules = type(rules_for(term, Inference))
    rules = type("Reading", (_ReadingAlong, languages_rules), {})(Runtime(limits))
    rules._begin(tree, judgements, terms, on_step)
    rules._check(root, term)


@dataclass
class _OpenStep:
    """A step whose rule is running."""

    step: WrittenStep
    judgement: WrittenJudgement
    used: int = 0
    objection: str | None = None
    """It waits until the premises are checked, since a mistake in those comes first."""


def _by_name(context: WrittenContext | None) -> dict[str, WrittenType]:
    schemes: dict[str, WrittenType] = {}
    while context:
        schemes.setdefault(context.name, context.scheme)
        context = context.older
    return schemes


class _ReadingAlong(Inference):
    def _begin(
        self,
        tree: WrittenTree,
        judgements: JudgementReader,
        terms: TermReader,
        on_step: Callable[[], None],
    ) -> None:
        self._tree = tree
        self._judgements = judgements
        self._terms = terms
        self._on_step = on_step
        self._open: list[_OpenStep] = []
        self._variables: dict[str, Type] = {}  # for each of the student's letters
        self._cut_off: list[tuple[WrittenStep, Span, Type]] = []
        # These go by id, so they keep alive what they are about.
        self._agreeing: dict[tuple[int, int], tuple[WrittenContext, Context]] = {}
        self._as_written: dict[int, tuple[Scheme, Scheme]] = {}

    def _check(self, root: WrittenJudgement, term: Term) -> None:
        for name, written in reversed(_by_name(root.context).items()):
            self._assume(name, self._scheme(written, frozenset()))
        (typing,) = typings_of([term], self)
        if not self._about(root, typing):
            raise other_program(self._tree)
        if is_top_level(term, self):
            trampoline(top_level(self, typing))
        else:
            self._unifier.level += 1  # as in any top-level form
            trampoline(self.infer(typing))
        for step, text, type_ in self._cut_off:
            found = self._shower()(type_)
            if not _begin_alike(text.text, found):
                raise WrongLine(step, f"the type is {found}")

    def infer(self, subterm: Typing) -> Steps[Type]:
        if subterm.term is None:  # a rule made it up, so it has no line
            return (yield from super().infer(subterm))
        if not self._open:
            root = self._tree.root
            return (yield from self._step(root, self._judgements.read(root.judgement), subterm))
        parent = self._open[-1]
        if parent.used == len(parent.step.premises):
            about = self._terms.legend.term(subterm.term)
            raise WrongLine(parent.step, f"a premise about {about} is missing")
        step = parent.step.premises[parent.used]
        parent.used += 1
        judgement = self._judgements.read(step.judgement)
        typing = self._about(judgement, subterm)
        if typing is None:
            place = f"premise {parent.used} (line {step.judgement.line})"
            about = self._terms.legend.term(subterm.term)
            raise WrongLine(
                parent.step, f"{place} must be about {about}, not {judgement.term.text}"
            )
        type_: Type = yield self._step(step, judgement, typing)
        return type_

    def _about(self, judgement: WrittenJudgement, wanted: Typing) -> Typing | None:
        """``wanted`` with the student's names for bound variables, if that is the subject."""
        assert wanted.term is not None
        if self._terms.is_printed(judgement.term, wanted.term):
            return wanted
        try:
            for term in self._terms.readings(judgement.term, _by_name(judgement.context)):
                if term == wanted.term:
                    return wanted
                if alpha_equivalent(term, wanted.term):
                    return typings_of([term], self)[0]
        except Abridged:
            return None
        return None

    def _step(self, step: WrittenStep, judgement: WrittenJudgement, typing: Typing) -> Steps[Type]:
        assert typing.term is not None
        self._unifier.runtime.step(step.judgement)
        self._unifier.runtime.descend(len(self._open), step.judgement)
        outside = self._open[-1].judgement.context if self._open else judgement.context
        if objection := self._compare_contexts(judgement.context, _letters_in(outside)):
            raise WrongLine(step, objection)
        this = _OpenStep(step, judgement)
        self._open.append(this)
        try:
            found = yield from super().infer(typing)
        except TypeCheckError as error:
            raise WrongLine(step, error.message.removeprefix("type error: ")) from None
        self._open.pop()
        if step.rule != rule_name(typing.term):
            raise WrongLine(step, f"the rule for this step is {rule_name(typing.term)}")
        if this.used < len(step.premises):
            raise WrongLine(step, counted_premises(step, this.used))
        if objection := this.objection or self._compare_types(this, found):
            raise WrongLine(step, objection)
        self._on_step()
        return found

    def _require(self, subterm: Typing, expected: Type, found: Type) -> None:
        this = self._open[-1]
        if self._unify(expected, found, None) and this.objection is None:
            show = self._shower()
            place = "a premise"
            if this.used:
                line = this.step.premises[this.used - 1].judgement.line
                place = f"premise {this.used} (line {line})"
            this.objection = f"{place} must have the type {show(expected)}, not {show(found)}"

    def _compare_types(self, this: _OpenStep, found: Type) -> str | None:
        written = this.judgement.type
        if written.type is None:
            self._cut_off.append((this.step, written.text, found))
            return None
        claimed = self._scheme(written, _letters_in(this.judgement.context)).type
        if self._unify(claimed, found, None):
            return f"the type is {self._shower()(found)}, not {written.text.text}"
        return None

    def _compare_contexts(
        self, written: WrittenContext | None, fixed: frozenset[str]
    ) -> str | None:
        """What is wrong with a Γ. The part that was compared before is not looked at again."""
        actual = self._assumptions
        pairs = []
        while written and actual and written.name == actual.name:
            if (id(written), id(actual)) in self._agreeing:
                written = actual = None
                break
            self._agreeing[id(written), id(actual)] = written, actual
            pairs.append((actual.name, written.scheme, actual.scheme))
            written, actual = written.older, actual.older
        # The rest is in another order, or leaves out what is hidden.
        remaining = _by_name(written)
        seen = {name for name, _, _ in pairs}
        while actual:
            name = stem_of(actual.name)
            if name not in seen:
                if name not in remaining:
                    return f"the context must give a type to {name}"
                pairs.append((name, remaining[name], actual.scheme))
                seen.add(name)
            actual = actual.older
        for name in remaining:
            if name not in seen:
                return f"{name} is not in scope here, so it cannot be in the context"
        for name, claimed, scheme in pairs:
            if objection := self._compare_schemes(name, claimed, scheme, fixed):
                return objection
        return None

    def _compare_schemes(
        self, name: str, written: WrittenType, actual: Scheme, fixed: frozenset[str]
    ) -> str | None:
        """A student may generalise less than inference does, but no more."""
        if written.type is None:
            return None
        unifier = self._unifier
        claimed = self._scheme(written, fixed)
        mismatch = self._unify(claimed.type, unifier.instantiate(actual, None), None)
        has_escaped = not claimed.variables.isdisjoint(unifier.variables(actual.type, None))
        if has_escaped or (mismatch and claimed.variables and not actual.variables):
            return f"the type of {name} cannot be generalised here, as it is in {_placed(written)}"
        if mismatch:
            wanted = self._shower()(actual.type)
            return f"in the context, {name} must have the type {wanted}, not {_placed(written)}"
        self._as_written[id(actual)] = claimed, actual
        return None

    def _look_up(self, name: str) -> Type:
        schemes = self._scope[name]
        if schemes and schemes[-1].arity is None and id(schemes[-1]) in self._as_written:
            claimed, _ = self._as_written[id(schemes[-1])]
            return self._unifier.instantiate(claimed, self.span)
        return super()._look_up(name)

    def _scheme(self, written: WrittenType, fixed: frozenset[str]) -> Scheme:
        """A letter that is not ``fixed`` by the context is new, even if it was used elsewhere."""
        unifier = self._unifier
        own = {letter: unifier.rigid() for letter in written.quantified}
        for letter in sorted(written.letters()):
            if letter not in self._variables:
                self._variables[letter] = unifier.rigid()
            elif letter not in fixed:
                unifier.renew(self._variables[letter])

        def constructed(name: str, *arguments: Type) -> Type:
            return Type(unifier.declared_as(name), *arguments)

        def leaf(part: Type) -> Type:
            return own.get(part.name) or self._variables.get(part.name) or constructed(part.name)

        type_ = mapped(written.type, leaf, rebuild=constructed) if written.type else self.fresh()
        return Scheme(frozenset(variable.name for variable in own.values()), type_)

    def _shower(self) -> Callable[[Type], str]:
        """The student's letters stay, and a part that may be any type is ``_``."""
        letters = _Blanks({variable.name: Type(name) for name, variable in self._variables.items()})
        return lambda type_: type_text(self._unifier.readable(type_, letters))


class _Blanks(Letters):
    def __missing__(self, variable: str) -> Type:
        return Type("_")


def _placed(written: WrittenType) -> str:
    return f"{written.text.text} (line {written.text.line})"


def _letters_in(context: WrittenContext | None) -> frozenset[str]:
    return context.letters if context else frozenset()


def _begin_alike(first: str, second: str) -> bool:
    """For types that are cut off. Their variables may have other names."""
    one, other = (re.sub(r"'\w*|_|\s|\w*….*", "", text) for text in (first, second))
    return one.startswith(other) or other.startswith(one)
