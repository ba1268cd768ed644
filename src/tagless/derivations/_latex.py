"""Derivations for LaTeX."""

from typing import NamedTuple

from ._latex_text import verbatim

_INFERENCES = {1: "Unary", 2: "Binary", 3: "Trinary", 4: "Quaternary", 5: "Quinary"}
_WIDEST = max(_INFERENCES)


class ProofStep(NamedTuple):
    rule: str
    conclusion: str
    premises: int


def _inference(step: ProofStep) -> list[str]:
    """The package keeps a stack of proofs. An inference replaces its premises with one proof."""
    lines = []
    premises = step.premises
    if premises == 0:  # an axiom is drawn with an empty premise, so that it gets its line
        lines.append(r"\AxiomC{}")
        premises = 1
    while premises > _WIDEST:  # the package has no wider rule, so some are gathered into one
        lines.append(r"\dottedLine\QuinaryInfC{$\cdots$}")
        premises -= _WIDEST - 1
    lines.append(rf"\RightLabel{{\scriptsize{verbatim(step.rule)}}}")
    lines.append(rf"\{_INFERENCES[premises]}InfC{{{verbatim(step.conclusion)}}}")
    return lines


def bussproofs(steps: list[ProofStep], definitions: list[str]) -> str:
    """Each step comes after its premises. The definitions go below the tree."""
    lines = [r"% Needs \usepackage{bussproofs}", r"\begin{prooftree}"]
    for step in steps:
        lines += _inference(step)
    lines.append(r"\end{prooftree}")
    for definition in definitions:
        lines.append(rf"\par\noindent{verbatim(definition)}")
    return "\n".join(lines)
