"""The big-step semantics as inference systems."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, Literal

from ..algebras import Functions
from ..core import (
    EvaluationError,
    Limits,
    Program,
    Runtime,
    Steps,
    Term,
    TermAlgebra,
    rewrite,
    trampoline,
)
from ..derivations import Derivation, Legend, Rule, System
from ..lowering import Bundled, build, is_bundled, is_pure, pure_core
from ..signatures import Operation
from ..syntax import reify
from ._big_step_rules import FIX, Rules, primitive_of
from ._judgements import Binding, Closure, Evaluates, closure_text
from ._letrec import letrec_to_rec

MAX_DERIVATION_STEPS = 10_000
_KEPT = frozenset({"rec", "fix", "builtin"})


def _in_calculus(term: Term) -> Term:
    """A term in the forms that the rules know."""

    def spelled_out(node: Term) -> Term | None:
        if node.op.kind != "builtin" or node.args[0] is FIX:
            return None
        if isinstance(node.args[0], Operation) and node.args[0].declaration is FIX:
            return build("builtin", FIX, span=node.span)
        procedure = node.args[0]
        if isinstance(procedure, Operation) and not is_bundled(procedure):
            return None  # lowering spells it out
        primitive, algebra = primitive_of(procedure), TermAlgebra(Bundled)
        algebra.span = node.span
        terms: Any = algebra
        return None if primitive and is_pure(primitive) else Functions.builtin(terms, procedure)

    def simplified(node: Term) -> Term | None:
        return build("let", "", *node.args, span=node.span) if node.name == "seq" else None

    core = pure_core(rewrite(term, spelled_out), "the big-step semantics", _KEPT)
    return letrec_to_rec(rewrite(core, simplified))


def _normalised(closure: Closure) -> Closure:
    """A closure that somebody wrote, in the forms that the rules know."""

    def convert(entry: Closure | Binding) -> Steps[tuple[Term, Any]]:
        env: Any = entry.env
        if not isinstance(env, str):
            bindings = []
            for binding in env:
                bindings.append(Binding(binding.name, *(yield convert(binding))))
            env = tuple(bindings)
        return _in_calculus(entry.term), env

    return Closure(*trampoline(convert(closure)))


class _BigStepRule(Rule[Evaluates]):
    def __init__(self, name: str, semantics: "Semantics") -> None:
        super().__init__(name, partial(semantics._ways, name))
        self._rules = semantics._rules

    def objection(self, conclusion: Evaluates, premises: Sequence[Evaluates]) -> str | None:
        legend = Legend("sexp")
        rule = self._rules(Runtime(Limits(max_size=100_000))).premises(conclusion.subject)
        used = 0
        try:
            wanted = next(rule)
            for used, premise in enumerate(premises, 1):
                if premise.subject != wanted:
                    return f"premise {used} must be about {closure_text(wanted, legend)}"
                wanted = rule.send(premise.result)
            return f"a premise about {closure_text(wanted, legend)} is missing"
        except StopIteration as finished:
            name, result = finished.value
        except EvaluationError as error:
            return f"no rule applies: {error.message}"
        if name != self.name:
            return f"the rule for this step is {name}"
        if used < len(premises):
            return "it has too many premises"
        return (
            None if result == conclusion.result else f"the result is {closure_text(result, legend)}"
        )


class Semantics(System[Evaluates]):
    """Big-step rules by substitution or with environments, by value or by name.

    ``optimized`` environments use the markers ↗ and ⌢, and so do not nest for ``let`` and ``rec``.

    >>> from tagless import parse
    >>> print(Semantics(strategy="name").derive(parse("((lambda (x) 7) (/ 1 0))")))
    ((lambda (x) 7) (/ 1 0)) ⇓ 7  [BETA]
    ├─ (lambda (x) 7) ⇓ (lambda (x) 7)  [VAL]
    └─ 7 ⇓ 7  [VAL]
    """

    def __init__(
        self,
        kind: Literal["substitution", "environment", "optimized"] = "substitution",
        *,
        strategy: Literal["value", "name"] = "value",
    ) -> None:
        if kind not in ("substitution", "environment", "optimized") or strategy not in (
            "value",
            "name",
        ):
            raise ValueError(f"there is no semantics {kind!r} by {strategy!r}")
        by_name, marks = strategy == "name", kind == "optimized"
        self._rules = partial(
            Rules, by_name=by_name, environments=kind != "substitution", marks=marks
        )
        names = ["VAL", "OP", "OP-1", "OP-2", "COND-TRUE", "COND-FALSE"]
        names += ["BETA", "UNFOLD"] if by_name else ["BETA-V", "UNFOLD-V", "LET-V"]
        names += ["ID"] * (kind != "substitution") + (["REC-⌢", "ID-⌢"] if marks else ["REC"])
        names += (["LET-↗", "ID-↗"] if marks else ["LET"]) * by_name
        super().__init__(*(_BigStepRule(name, self) for name in names))

    def judgement(self, subject: Closure | Term, result: Closure | Term) -> Evaluates:
        """A judgement for a tree of your own, from terms as `parse` gives them."""
        written = Evaluates(subject, result)
        return Evaluates(_normalised(written.subject), _normalised(written.result))

    def derive(self, program: Program, limits: Limits | None = None) -> Derivation[Evaluates]:
        """The derivation for a pure program. By default it may have 10,000 steps."""
        return self._derive(Closure(_in_calculus(reify(program))), limits)

    def _derive(self, subject: Closure, limits: Limits | None = None) -> Derivation[Evaluates]:
        runtime = Runtime(limits or Limits(max_steps=MAX_DERIVATION_STEPS))
        rules = self._rules(runtime)

        def prove(goal: Closure, depth: int) -> Steps[Derivation[Evaluates]]:
            runtime.step(goal.term.span)
            runtime.descend(depth, goal.term.span)
            rule, premises = rules.premises(goal), list[Derivation[Evaluates]]()
            try:
                wanted = next(rule)
                while True:
                    premises.append((yield prove(wanted, depth + 1)))
                    wanted = rule.send(premises[-1].conclusion.result)
            except StopIteration as finished:
                name, result = finished.value
            return Derivation(name, Evaluates(goal, result), premises)

        return trampoline(prove(subject, 0))

    def _ways(self, name: str, conclusion: Evaluates) -> Iterator[list[Evaluates]]:
        try:
            found = self._derive(conclusion.subject)
        except EvaluationError:
            return
        if found.rule == name and found.conclusion == conclusion:
            yield [premise.conclusion for premise in found.premises]
