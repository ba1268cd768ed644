"""The page of a derivation."""

from typing import TypedDict

from ..derivations import Derivation, Legend, outline
from ..syntax import SyntaxChoice
from ._document import END, Texts, beginning, call


class _DerivationStep(TypedDict):
    rule: int
    depth: int
    conclusion: int
    premises: list[int]


class _DerivationData(TypedDict):
    title: str
    steps: list[_DerivationStep]
    legend: list[str]
    texts: list[str]


def derivation_page(derivation: Derivation[object], title: str, syntax: SyntaxChoice) -> str:
    texts = Texts()
    legend = Legend(syntax)
    steps = [
        _DerivationStep(
            rule=texts[step.rule],
            depth=depth,
            conclusion=texts[legend.judgement(step.conclusion)],
            premises=[texts[legend.judgement(premise.conclusion)] for premise in step.premises],
        )
        for step, depth, _ in outline(derivation)
    ]
    definitions = list(legend.definitions())
    data = _DerivationData(title=title, steps=steps, legend=definitions, texts=list(texts))
    return beginning("proof.css", "proof.js") + call("showProof", data) + END
