"""A derivation, and the ways to write it down."""

from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar, final

from ..base import Displayed, Linked
from ..syntax import SyntaxChoice
from ._latex import ProofStep, bussproofs
from ._legend import Legend

J_co = TypeVar("J_co", covariant=True)

DEEPEST_INDENT = 30  # beyond it, lines give their depth as a number: text would grow quadratically
PROGRAM = "program"
"""What the legend calls the whole program."""


@final
class Derivation(Displayed, Linked, Generic[J_co]):
    """A judgement, the name of the rule that concludes it, and a derivation of each premise.

    Anything can be a judgement. Nothing is checked until the tree is given to `System.check`.

    >>> print(Derivation("STEP", "2 is even", [Derivation("ZERO", "0 is even")]))
    2 is even  [STEP]
    └─ 0 is even  [ZERO]
    """

    __slots__ = ("conclusion", "premises", "rule")

    def __init__(
        self, rule: str, conclusion: J_co, premises: "Sequence[Derivation[J_co]]" = ()
    ) -> None:
        self.rule = rule
        self.conclusion = conclusion
        self.premises = tuple(premises)

    def __iter__(self) -> "Iterator[Derivation[J_co]]":
        """Every step, each after its premises."""
        pending: list[tuple[Derivation[J_co], bool]] = [(self, False)]
        while pending:
            step, premises_are_done = pending.pop()
            if premises_are_done:
                yield step
            else:
                pending.append((step, True))
                pending += [(premise, False) for premise in reversed(step.premises)]

    def text(self, syntax: SyntaxChoice = "sexp") -> str:
        """An outline with the conclusion first. Environments are named, and listed below it."""
        return text_with_program(self, syntax, "")

    def latex(self, syntax: SyntaxChoice = "sexp") -> str:
        """A ``prooftree`` for the package bussproofs."""
        legend = Legend(syntax)
        for line in outline(self):  # so that names are numbered as in the text
            legend.judgement(line.step.conclusion)
        steps = [
            ProofStep(step.rule, legend.judgement(step.conclusion), len(step.premises))
            for step in self
        ]
        return bussproofs(steps, list(legend.definitions()))

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<derivation of {self.conclusion!r} by {self.rule}>"


class OutlineLine(NamedTuple):
    step: Derivation[object]
    depth: int
    is_last_premise: bool


def outline(root: Derivation[object]) -> Iterator[OutlineLine]:
    """Every step, each before its premises."""
    pending = [OutlineLine(root, 0, True)]
    while pending:
        line = pending.pop()
        yield line
        for from_end, premise in enumerate(reversed(line.step.premises)):
            pending.append(OutlineLine(premise, line.depth + 1, from_end == 0))


def text_with_program(root: Derivation[object], syntax: SyntaxChoice, program: str) -> str:
    """As `Derivation.text`. The legend ends with the ``program``, unless that is empty."""
    legend = Legend(syntax)
    rails: list[str] = []
    lines = []
    for line in outline(root):
        judgement = legend.judgement(line.step.conclusion)
        lines.append(f"{_indent(line, rails)}{judgement}  [{line.step.rule}]")
    definitions = list(legend.definitions())
    if program:
        definitions += [f"{PROGRAM} =", *(f"  {line}" for line in program.split("\n"))]
    if definitions:
        lines.append("where")
        lines += [f"  {definition}" for definition in definitions]
    return "\n".join(lines)


def _indent(line: OutlineLine, rails: list[str]) -> str:
    """What stands before a line. ``rails`` has a column for each ancestor, and is kept current."""
    if line.depth == 0:
        return ""
    if line.depth > DEEPEST_INDENT:
        return f"{''.join(rails)}({line.depth}) "
    del rails[line.depth - 1 :]
    branch, rail = ("└─ ", "   ") if line.is_last_premise else ("├─ ", "│  ")
    indent = "".join(rails) + branch
    rails.append(rail)
    return indent
