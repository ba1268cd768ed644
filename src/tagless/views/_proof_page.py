"""The page of a derivation."""

from typing import TypedDict

from ..base import visible
from ..derivations import Derivation, Legend, outline
from ..syntax import SyntaxChoice
from ._document import END, Texts, beginning, call


class _Step(TypedDict):
    """Each comes before its premises, so the depths give the shape. Texts are by number."""

    depth: int
    rule: int
    conclusion: int


class _Proof(TypedDict):
    title: str
    steps: list[_Step]
    legend: list[str]
    texts: list[str]


def derivation_page(derivation: Derivation[object], title: str, syntax: SyntaxChoice) -> str:
    texts = Texts()
    legend = Legend(syntax)
    steps = [
        _Step(
            depth=depth,
            rule=texts[step.rule],
            conclusion=texts[visible(legend.judgement(step.conclusion))],
        )
        for step, depth, _ in outline(derivation)
    ]
    definitions = [visible(definition) for definition in legend.definitions()]
    data = _Proof(title=title, steps=steps, legend=definitions, texts=list(texts))
    assets = "proof.css", "proof_tree.js", "proof_legend.js", "proof.js"
    return beginning(*assets) + call("showProof", data) + END
