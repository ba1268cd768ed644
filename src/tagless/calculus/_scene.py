"""The steps of the substitution semantics as a student sees them."""

import re
from functools import partial

from ..core import Source, Span, Term
from ..stepping import Explanation, Names, Rewriting, Scene, Sort
from ..syntax import SyntaxChoice
from ._context import Hole
from ._small_steps import Location
from ._state_text import Marked, contents_text, marked_text, redex_text

_NEWEST_LOCATIONS = 6

_BY_VALUE = {
    "beta": "(λx. e) v → e[x := v]",
    "let": "let x = v in e → e[x := v]",
    "delta": "F v₁ … vₙ → the result of F",
    "if": "if true then e₁ else e₂ → e₁, and e₂ for false",
    "sequence": "v; e → e",
    "lookup": "σ → v, where σ holds v",
    "unfold": "σ → e, where σ holds e",
    "assign": "set! σ v → void, and σ holds v",
    "allocate": "letrec x = e₁ in e₂ → e₂[x := σ], with σ ↦ e₁[x := σ]",
}
_BY_NAME = {
    **_BY_VALUE,
    "beta": "(λx. e₁) e₂ → e₁[x := e₂]",
    "let": "let x = e₁ in e₂ → e₂[x := e₁]",
}
_INTO_THE_STORE = {  # if the program assigns to x
    "beta": "(λx. e₁) e₂ → e₁[x := σ], and the new σ holds e₂",
    "let": "let x = e₁ in e₂ → e₂[x := σ], and the new σ holds e₁",
}


class RewritingSketch:
    """Draws the scenes of one run. ``store`` is the list to which it adds its locations."""

    def __init__(
        self, source: Source | None, store: list[Location], by_name: bool, syntax: SyntaxChoice
    ) -> None:
        self._names = Names(source)
        self._store = store
        self._notations = _BY_NAME if by_name else _BY_VALUE
        self._syntax: SyntaxChoice = syntax
        # Of the scene before:
        self._marked = Marked("", "", "")
        self._place: Span | None = None
        self._locations = 0

    def _explain(self, location: Location) -> Explanation:
        return Explanation(contents_text(location, self._syntax))

    def _cells(self, text: str, locations: int) -> list[str]:
        """The newest locations, and those that ``text`` names."""
        numbers = set(range(max(locations - _NEWEST_LOCATIONS, 0) + 1, locations + 1))
        numbers.update(map(int, re.findall(r"@(\d{1,9})", text)))
        shown = [self._store[number - 1] for number in sorted(numbers) if 0 < number <= locations]
        return [self._names.at(one, one, Sort.CELL, partial(self._explain, one)) for one in shown]

    def scene(
        self, rule: str, contractum: Term | None, redex: Term, context: Hole | None, locations: int
    ) -> Scene:
        """``rule`` has just given ``contractum``, and the next step is to replace ``redex``."""
        marked = marked_text(redex, context, self._syntax)
        text = "".join(marked)
        scene = Scene(self._names, {"term": [text]}, cells=self._cells(text, locations))
        if contractum is not None:
            notation = self._notations[rule]
            if locations > self._locations:
                notation = _INTO_THE_STORE.get(rule, notation)
            before, replaced, after = self._marked
            rewriting = Rewriting(before, replaced, redex_text(contractum, self._syntax), after)
            scene = scene._replace(notation=notation, rewriting=rewriting, place=self._place)
        self._marked, self._place, self._locations = marked, redex.span, locations
        return scene
