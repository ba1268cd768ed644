"""The substitution semantics as an engine, and its states as text."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from ..core import NIL, Pair, Procedure, Runtime, Session, Term, Value
from ..lowering import CORE, OPERATIONS, Target, as_written, build, lower, resolve
from ..runtime import Delayed, parts
from ..stepping import Registers, Snapshot, Stepper
from ..syntax import SyntaxChoice, abridged, show, verbatim
from ._small_steps import WHOLE, Frame, Location, Redex, Reducer
from ._values import Suspended, opened

_RULES = {OPERATIONS[name] for name in CORE - {"letcc", "shift", "reset", "raise_", "try_"}}
_SHOWN_FRAMES, _SHOWN_PARTS, _SHOWN_LOCATIONS = 30, 12, 40


class _Session(Reducer, Session):
    def core(self, term: Term) -> Term:
        target = Target(_RULES.__contains__, "the subst engine", by_name=self._by_name)
        return resolve(lower(term, target), positions=False)

    def run(self, term: Term) -> Value:
        return self.value_of(self.core(term))

    def call(self, function: Value, argument: Value) -> Value:
        return self.value_of(build("app", build("quote", function), build("quote", argument)))


def _readable(term: Term) -> Term:
    """A list of atoms stays a quotation. Other data, and functions, are written out."""
    rest = term.args[0] if term.name == "quote" else None
    for _ in range(_SHOWN_LOCATIONS):
        if type(rest) is not Pair:
            break
        if isinstance(rest.car, Procedure | Delayed) or parts(rest.car):
            return opened(term)
        rest = rest.cdr
    return term if rest is NIL or type(rest) is Pair else opened(term)


def _around(frame: Frame, inner: Term) -> Term:
    if len(frame.parts) > _SHOWN_PARTS:
        return build("app", verbatim("…"), inner)
    if frame.field:  # the redex is inside an operand's data, so put it there for a moment
        delayed = getattr(*frame.field)
        setattr(*frame.field, Suspended(inner))
        inner = abridged(frame.parts[frame.hole], 200, _readable)
        setattr(*frame.field, delayed)
    if frame.node.args[0] is WHOLE:
        return inner
    shown = [abridged(part, 60, _readable) for part in frame.parts]
    shown[frame.hole] = inner
    return frame.node.with_children(shown)


class Substitution(Stepper):
    """Runs a program without control operators by rewriting it. States are shown in ``syntax``.

    >>> [state["term"] for state in Substitution().states("((lambda (x) (* x x)) (+ 1 2))")]
    ['((lambda (x) (* x x)) ⟦(+ 1 2)⟧)', '⟦((lambda (x) (* x x)) 3)⟧', '⟦(* 3 3)⟧', '9']
    """

    def __init__(
        self, *, strategy: Literal["value", "name"] = "value", syntax: SyntaxChoice = "sexp"
    ) -> None:
        if strategy not in ("value", "name"):
            raise ValueError(f"substitution is by value or by name, not by {strategy!r}")
        self._by_name, self._syntax = strategy == "name", syntax

    def open(self, runtime: Runtime) -> _Session:
        return _Session(runtime, self._by_name)

    def _text(self, term: Term, nodes: int) -> str:
        return show(abridged(term, nodes, _readable), syntax=self._syntax, width=None)

    def _marked(self, redex: Redex) -> str:
        if redex.context is None:
            return self._text(redex.term, 400)
        whole = verbatim(marked := f"⟦{self._text(redex.term, 200)}⟧")
        for frame in reversed(redex.context[-_SHOWN_FRAMES:]):
            whole = _around(frame, whole)
        text = show(as_written(whole), syntax=self._syntax, width=None)
        if marked not in text:
            return f"… {marked} …"
        return f"… {text} …" if len(redex.context) > _SHOWN_FRAMES else text

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        session, rule = self.open(runtime), None
        session.store = store = list[Location]()
        for redex in session.redexes(session.completely(session.core(program))):
            if redex.term.name == "prim" and redex.term.args[0] is WHOLE:
                rule = redex.rule  # this step is only how the engine asks for the whole result
                continue
            contents = {
                str(location): self._text(location.cell.value or verbatim("?"), 40)
                for location in store[-_SHOWN_LOCATIONS:]
            }
            older = {"…": "…"} if len(store) > _SHOWN_LOCATIONS else {}
            registers: Registers = {"term": self._marked(redex), "store": older | contents}
            yield Snapshot(rule or redex.rule, partial(_fixed, registers), redex.term.span)


def _fixed(registers: Registers, items: int | None) -> Registers:
    """The reducer changes its context in place, so a state is written down at once."""
    return dict(registers)
