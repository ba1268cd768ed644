"""Self-contained pages. The program's text travels as JSON, and the page only shows it as text."""

import json
from collections.abc import Iterable
from importlib.resources import files
from typing import NotRequired, TypedDict

from ..core import TaglessError
from ..derivations import Derivation
from ..stepping import State, Trace
from ._proof_page import derivation_page
from ._readings import Register, readings

_SHOWN_ITEMS = 8
_SHOWN_ITEMS_AT_COLLECTION = 300


# What stepper.js reads. In a step, each text is given by its position in the page's ``texts``.


class _TraceStep(TypedDict):
    rule: int
    parts: list[list[int]]
    """The lines of each register."""
    place: NotRequired[list[int]]
    """The program's text, and the start and the end of the part that the rule worked on."""
    output: NotRequired[str]
    collection: NotRequired[list[list[int]]]
    """The lines of the heap before a collection, and after it."""


class _TraceData(TypedDict):
    title: str
    names: list[str]
    steps: list[_TraceStep]
    error: str | None
    texts: list[str]


class _Texts(dict[str, int]):
    """Most of a state is as in the state before, so each text is stored once."""

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]

    def of(self, register: Register) -> list[int]:
        return [self[line] for line in _lines_of(register)]


def _lines_of(register: Register) -> list[str]:
    if isinstance(register, str):
        return [register]
    if isinstance(register, dict):  # an ellipsis is its own key
        return [key if key == text else f"{key} ↦ {text}" for key, text in register.items()]
    return register


def _asset(name: str) -> str:
    return (files("tagless.views") / name).read_text("utf-8")


def _page(data: _TraceData) -> str:
    # The data goes in last, so that a program's text is never taken for a placeholder.
    before, after = _asset("stepper.html").split("/*data*/")
    before = before.replace("/*style*/", _asset("stepper.css"))
    after = after.replace("/*script*/", _asset("stepper.js"))
    payload = json.dumps(data, separators=(",", ":"))
    return before + payload.replace("<", "\\u003c") + after  # nor can it close the script


def _heap(state: State) -> Register:
    return state.registers(_SHOWN_ITEMS_AT_COLLECTION)["heap"]


def trace_page(states: Iterable[State], title: str) -> tuple[str, TaglessError | None]:
    """A run that goes wrong is shown up to there. Its error is on the page, and is returned."""
    texts = _Texts()
    names: list[str] = []
    steps: list[_TraceStep] = []
    previous: State | None = None
    error: TaglessError | None = None
    try:
        for state, registers, collected in readings(states, _SHOWN_ITEMS):
            names = list(registers)
            step = _TraceStep(
                rule=texts[state.rule],
                parts=[texts.of(register) for register in registers.values()],
            )
            if state.span:
                step["place"] = [texts[state.span.source.text], state.span.start, state.span.end]
            if state.output:
                step["output"] = state.output
            if collected and previous is not None:
                step["collection"] = [texts.of(_heap(previous)), texts.of(_heap(state))]
            steps.append(step)
            previous = state
    except TaglessError as raised:
        if not steps:
            raise
        error = raised
    message = None if error is None else str(error)
    data = _TraceData(title=title, names=names, steps=steps, error=message, texts=list(texts))
    return _page(data), error


def to_html(subject: Trace | Derivation[object], title: str = "tagless") -> str:
    """One page that needs no other file, on which to step through a trace or a derivation.

    A run that goes wrong is shown up to there, with its error.
    """
    if isinstance(subject, Derivation):
        return derivation_page(subject, title, "sexp")
    page, _ = trace_page(subject, title)
    return page
