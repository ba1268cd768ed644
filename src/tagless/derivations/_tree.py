from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar, final

from ..base import Displayed
from ..syntax import SyntaxChoice
from ._latex import bussproofs
from ._legend import Legend

J = TypeVar("J")

_DEEPEST_INDENT = 30  # beyond it, lines give their depth as a number: text would grow quadratically


@final
class Derivation(Displayed, Generic[J]):
    """A judgement, the name of the rule that concludes it, and a derivation of each premise."""

    __slots__ = ("conclusion", "premises", "rule")

    def __init__(self, rule: str, conclusion: J, premises: "Sequence[Derivation[J]]" = ()) -> None:
        self.rule = rule
        self.conclusion = conclusion
        self.premises = tuple(premises)

    def __iter__(self) -> "Iterator[Derivation[J]]":
        """Every step, each after its premises."""
        pending = [(self, False)]
        while pending:
            step, is_ready = pending.pop()
            if is_ready:
                yield step
            else:
                pending += (step, True), *((premise, False) for premise in reversed(step.premises))

    def _outline(self) -> "Iterator[tuple[int, bool, Derivation[J]]]":
        """Each step before its premises, with its depth and whether it is a last premise."""
        pending = [(0, True, self)]
        while pending:
            yield (entry := pending.pop())
            depth, _, step = entry
            pending += ((depth + 1, not i, p) for i, p in enumerate(reversed(step.premises)))

    def text(self, syntax: SyntaxChoice = "sexp") -> str:
        """An outline with the conclusion first. Environments are named, and listed below it."""
        legend, lines, rails = Legend(syntax), [], list[str]()
        for depth, is_last, step in self._outline():
            if depth > _DEEPEST_INDENT:
                indent = f"{''.join(rails)}({depth}) "
            else:
                del rails[max(depth - 1, 0) :]
                indent = "".join(rails) + ("└─ " if is_last else "├─ ") * bool(depth)
                rails += ["   " if is_last else "│  "] * bool(depth)
            lines.append(f"{indent}{legend.judgement(step.conclusion)}  [{step.rule}]")
        definitions = [f"  {line}" for line in legend.definitions()]
        return "\n".join([*lines, *["where"] * bool(definitions), *definitions])

    def latex(self, syntax: SyntaxChoice = "sexp") -> str:
        """A ``prooftree`` for the package bussproofs."""
        legend = Legend(syntax)
        for _, _, step in self._outline():  # so that names are numbered as in the text
            legend.judgement(step.conclusion)
        steps = [(s.rule, legend.judgement(s.conclusion), len(s.premises)) for s in self]
        return bussproofs(steps, list(legend.definitions()))

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<derivation of {self.conclusion!r} by {self.rule}>"
