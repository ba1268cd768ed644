"""Self-contained pages. The program's text travels as JSON, and the page only shows it as text."""

import json
from collections.abc import Iterable
from importlib.resources import files
from typing import Any

from ..core import TaglessError
from ..derivations import Derivation, Legend
from ..stepping import State, Trace
from ..syntax import SyntaxChoice

_ITEMS, _ITEMS_AT_COLLECTION = 8, 300


def _page(data: dict[str, Any]) -> str:
    def asset(name: str) -> str:
        return (files(__package__) / name).read_text("utf-8")

    before, after = (
        asset("stepper.html").replace("/*style*/", asset("stepper.css")).split("/*data*/")
    )
    payload = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return before + payload + after.replace("/*script*/", asset("stepper.js"))


class _Texts(dict[str, int]):
    """Most of a state is as in the state before, so each text is stored once."""

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]

    def of(self, register: str | list[str] | dict[str, str]) -> list[int]:
        if isinstance(register, dict):
            register = [key if key == text else f"{key} ↦ {text}" for key, text in register.items()]
        return [self[text] for text in ([register] if isinstance(register, str) else register)]


def trace_page(states: Iterable[State], title: str) -> tuple[str, TaglessError | None]:
    """A run that goes wrong is shown up to there. Its error is on the page, and is returned."""
    texts, steps, names = _Texts(), [], list[str]()
    error = previous = None
    collections: object = "0"
    try:
        for state in states:
            registers = state.registers(_ITEMS)
            before, collections = collections, registers.pop("collections", "0")
            names = list(registers)
            step = {"rule": texts[state.rule], "parts": [*map(texts.of, registers.values())]}
            if state.output:
                step["output"] = state.output
            if previous and collections != before:
                heaps = (s.registers(_ITEMS_AT_COLLECTION)["heap"] for s in (previous, state))
                step["collection"] = [*map(texts.of, heaps)]
            steps.append(step)
            previous = state
    except TaglessError as raised:
        if not steps:
            raise
        error = raised
    data = {"title": title, "names": names, "steps": steps, "error": error and str(error)}
    return _page(data | {"texts": list(texts)}), error


def derivation_page(derivation: Derivation[Any], title: str, syntax: SyntaxChoice) -> str:
    texts, legend = _Texts(), Legend(syntax)
    steps = [
        {
            "rule": texts[step.rule],
            "depth": depth,
            "conclusion": texts[legend.judgement(step.conclusion)],
            "premises": texts.of([legend.judgement(p.conclusion) for p in step.premises]),
        }
        for depth, _, step in derivation._outline()
    ]
    data = {"title": title, "steps": steps, "legend": list(legend.definitions())}
    return _page(data | {"texts": list(texts)})


def to_html(subject: Trace | Derivation[Any], title: str = "tagless") -> str:
    """One page that needs no other file, on which to step through a trace or a derivation."""
    if isinstance(subject, Derivation):
        return derivation_page(subject, title, "sexp")
    return trace_page(subject, title)[0]
