"""Expressions for scenes. In one that is too long, the longest parts get short names."""

from collections.abc import Callable, Sequence
from functools import partial

from ...core import Term, Value
from ...derivations import term_text
from ...stepping import Explanation, Names, Sort
from ...syntax import verbatim
from ._picture import lambda_of
from ._rules import Definition
from ._state import Done, Waiting, form_of, values_of

_REGISTER_WIDTH = 40
_FRAME_WIDTH = 20
_EXPLANATION_WIDTH = 64
_WORTH_A_NAME = 12  # a part that is no longer stays as it is
_MOST_PARTS = 24

_HOLE = "□"
_VALUE = "\ufffc"  # stands for a value that a frame holds


class CodeSketch:
    """Each text is written once, and kept by the ``id`` of a term that lasts as long as the run."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._texts: dict[int, tuple[Term, str]] = {}  # which keeps made-up terms alive
        self._expressions: dict[int, str] = {}
        self._functions: dict[tuple[int, int], str] = {}
        self._frames: dict[tuple[int, int, int], list[str]] = {}
        self._is_wide: dict[int, bool] = {}

    def expression(self, term: Term) -> str:
        if id(term) not in self._expressions:
            self._expressions[id(term)] = self._fitted(term, _REGISTER_WIDTH)
        return self._expressions[id(term)]

    def function(self, parameters: Sequence[str], body: Term) -> str:
        key = id(body), len(parameters)
        if key not in self._functions:
            self._functions[key] = self._fitted(lambda_of(parameters, body), _EXPLANATION_WIDTH)
        return self._functions[key]

    def with_hole(self, waiting: Waiting, done: Done, show: Callable[[Value], str]) -> str:
        if isinstance(waiting, Definition):  # a whole letrec would push the hole out of sight
            return f"{self._names.readable(waiting.name) or '_'} = {_HOLE} in …"
        term = waiting.term
        if id(term) not in self._is_wide:
            self._is_wide[id(term)] = len(term.children) > _MOST_PARTS
        if self._is_wide[id(term)]:
            return f"({form_of(waiting)} … {_HOLE} …)"
        values = values_of(done)
        hole = waiting.hole(done)
        key = id(term), hole, len(values)
        if key not in self._frames:
            children = term.children
            children[: len(values)] = [verbatim(_VALUE)] * len(values)
            children[hole] = verbatim(_HOLE)
            text = self._fitted(term.with_children(children), _FRAME_WIDTH)
            self._frames[key] = text.split(_VALUE, len(values))
        first, *others = self._frames[key]
        return first + "".join(show(v) + text for v, text in zip(values, others, strict=False))

    def _fitted(self, term: Term, width: int) -> str:
        text = self._text(term)
        children = term.children
        if len(text) <= width or len(children) > _MOST_PARTS:
            return text
        lengths = [len(self._text(child)) for child in children]
        for index in sorted(range(len(children)), key=lambda index: -lengths[index]):
            if len(text) <= width or lengths[index] <= _WORTH_A_NAME:
                break
            children[index] = verbatim(self._name(children[index]))
            text = self._text(term.with_children(children))
        return text

    def _text(self, term: Term) -> str:
        if id(term) not in self._texts:
            self._texts[id(term)] = term, self._names.readable(term_text(term, "sexp"))
        _, text = self._texts[id(term)]
        return text

    def _name(self, term: Term) -> str:
        return self._names.of(term, Sort.CODE, partial(self._explain, term), term.span)

    def _explain(self, term: Term) -> Explanation:
        return Explanation(self._fitted(term, _EXPLANATION_WIDTH))
