"""Checking a big-step derivation that is written in a file.

As in `System.check`, premises come before their conclusion, and each step is judged by itself.
"""

from collections.abc import Callable

from ..core import LimitExceeded, Limits, Runtime, Steps, TaglessError, Term, subterms, trampoline
from ..derivations import (
    Abridged,
    TermReader,
    WrittenStep,
    WrittenTree,
    WrongLine,
    counted_premises,
    other_program,
)
from ..terms import free_keys
from ._big_step_rules import Premises, Rules, Variant
from ._judgements import Closure
from ._matching import Matcher, as_constant
from ._written import JudgementReader, WrittenClosure, WrittenEnvironment

_OF_OPERATORS = ("OP-1", "OP-2", "UNFOLD", "UNFOLD-V")
_LARGEST_VALUE = 1_000_000  # a few lines of squaring could fill the memory


def check_evaluation(
    tree: WrittenTree,
    variant: Variant,
    terms: TermReader,
    limits: Limits,
    on_step: Callable[[], None],
) -> None:
    """Raise `WrongLine` for the first wrong step. ``on_step`` is called for each right one."""
    if limits.max_size is None:
        limits = limits._replace(max_size=_LARGEST_VALUE)
    _Checker(tree, variant, terms, Runtime(limits), on_step).check()


class _Replay:
    """A rule at work. It waits for the result of the premise `wanted`, or else it has ended."""

    def __init__(self, rules: Rules, subject: Closure) -> None:
        self.wanted: Closure | None = None
        self.outcome: tuple[str, Closure] | None = None
        self.objection: str | None = None
        self._rules = rules
        self._subject = subject
        self._rule: Premises | None = None
        self.send(None)

    def send(self, result: Closure | None) -> None:
        self.wanted = None
        try:
            self._rule = self._rule or self._rules.premises(self._subject)
            self.wanted = next(self._rule) if result is None else self._rule.send(result)
        except StopIteration as finished:
            self.outcome = finished.value
        except LimitExceeded:
            raise
        except TaglessError as error:
            self.stop(f"no rule applies: {error.message}")

    def stop(self, objection: str) -> None:
        self.wanted = None
        self.objection = objection


class _Checker:
    def __init__(
        self,
        tree: WrittenTree,
        variant: Variant,
        terms: TermReader,
        runtime: Runtime,
        on_step: Callable[[], None],
    ) -> None:
        self._tree = tree
        self._variant = variant
        self._terms = terms
        self._runtime = runtime
        self._on_step = on_step
        self._rules = Rules(variant, runtime)
        self._judgements = JudgementReader(tree)
        self._matcher = Matcher(terms)
        rules = {step.rule for step in tree.steps()}
        self._calls_operators = terms.syntax != "infix" and not rules.isdisjoint(_OF_OPERATORS)
        self._hidden_primitives: set[str] = set()

    def check(self) -> None:
        root = self._tree.root
        written, result = self._sides(root)
        if self._tree.program is None:
            subject: Closure | None = self._matcher.read(written)
        else:
            subject = self._matcher.closure(written, Closure(self._terms.read(self._tree.program)))
        if subject is None:
            raise other_program(self._tree)
        primitives = (node.args[0] for node in subterms(subject.term) if node.op.kind == "prim")
        self._hidden_primitives = {each.name[2:] for each in primitives if each.name[:2] == "#%"}
        trampoline(self._step(root, subject, result, 0))

    def _sides(self, step: WrittenStep) -> tuple[WrittenClosure, WrittenClosure]:
        sides = self._judgements.sides(step.judgement)
        has_environment = any(isinstance(env, str) or env.bindings for _, env in sides)
        if has_environment and self._variant.kind == "substitution":
            raise WrongLine(step, "the substitution semantics has no environments")
        return sides

    def _step(
        self, step: WrittenStep, subject: Closure, result: WrittenClosure, depth: int
    ) -> Steps[Closure]:
        """Check a step and all above it, and give its result."""
        self._runtime.step(step.judgement)
        self._runtime.descend(depth, step.judgement)
        if step.rule == "VAL" and not step.premises:
            subject = Closure(self._as_value(subject.term), subject.env)
        try:
            replay = _Replay(self._rules, subject)
            used = yield from self._premises(step, replay, depth)
        except LimitExceeded as error:
            is_in_the_file = error.span and error.span.source is step.judgement.source
            error.span = error.span if is_in_the_file else step.judgement
            raise
        value = self._conclusion(step, replay, used, result)
        self._on_step()
        return value

    def _as_value(self, term: Term) -> Term:
        """``(tuple 1 2)`` is also how its value is written."""
        constant = as_constant(term) if term.op.kind == "prim" else None
        legend = self._terms.legend
        return constant if constant and legend.term(constant) == legend.term(term) else term

    def _premises(self, step: WrittenStep, replay: _Replay, depth: int) -> Steps[int]:
        """Check each premise, and give the number of those that the rule has used."""
        used = 0
        for number, premise in enumerate(step.premises, 1):
            written, result = self._sides(premise)
            subject = replay.wanted and self._matcher.closure(written, replay.wanted)
            if subject:
                used += 1
                replay.send((yield self._step(premise, subject, result, depth + 1)))
                continue
            if replay.wanted:
                place = f"premise {number} (line {premise.judgement.line})"
                replay.stop(f"{place} must {self._difference(written, replay.wanted)}")
            if subject := self._by_itself(written):  # or else this step is blamed, and is wrong too
                yield self._step(premise, subject, result, depth + 1)
        return used

    def _by_itself(self, written: WrittenClosure) -> Closure | None:
        """A subject that the rule did not ask for, unless its text may mean something else.

        It may if it is abridged, if a name in it may be a primitive that only sugar uses, or if
        ``(car x)`` may be a call of the operator ``car``.
        """
        try:
            subject = self._matcher.read(written)
        except Abridged:
            return None
        if self._calls_operators or not self._hidden_primitives.isdisjoint(free_keys(subject.term)):
            return None
        return subject

    def _difference(self, written: WrittenClosure, wanted: Closure) -> str:
        if not self._matcher.term(written.term, wanted.term, wanted.env):
            return f"be about {self._matcher.text(wanted)}, not {written.term.text}"
        if not wanted.env:
            return f"have no environment{_defined(written.env)}"
        bindings = self._matcher.environment_text(wanted.env)
        return f"have the environment {{{bindings}}}{_defined(written.env)}"

    def _conclusion(
        self, step: WrittenStep, replay: _Replay, used: int, written: WrittenClosure
    ) -> Closure:
        name, value = replay.outcome or (None, None)
        if name and name != step.rule:
            raise WrongLine(step, f"the rule for this step is {name}")
        if step.rule not in (names := self._variant.rule_names()):
            raise WrongLine(step, f"there is no such rule: the rules are {', '.join(names)}")
        if step.rule == "VAL" and replay.wanted:
            raise WrongLine(step, "the rule is only for values, and this term needs evaluating")
        if replay.wanted:
            reason = f"a premise about {self._matcher.text(replay.wanted)} is missing"
            if not step.premises:
                reason += ": premises go below their conclusion, and are indented further"
            raise WrongLine(step, reason)
        if value is None:
            raise WrongLine(step, replay.objection or "no rule applies")
        if used < len(step.premises):
            raise WrongLine(step, counted_premises(step, used))
        result = self._matcher.closure(written, value)
        if result:
            return result
        if self._matcher.term(written.term, value.term, value.env):
            raise WrongLine(step, f"the result must {self._difference(written, value)}")
        raise WrongLine(step, f"the result is {self._matcher.text(value)}, not {written.term.text}")


def _defined(env: WrittenEnvironment | str) -> str:
    """The mistake may be in the legend, so a message says where to look."""
    if isinstance(env, str) or not (env.name and env.text):
        return ""
    return f", but {env.name} (line {env.text.line}) is {{{env.text.text}}}"
