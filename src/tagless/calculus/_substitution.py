"""The substitution semantics as an engine."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from ..core import Runtime, Session, Term, Value
from ..lowering import OPERATIONS, Target, build, lower, resolve
from ..stepping import Registers, Snapshot, Stepper
from ..syntax import SyntaxChoice
from ..terms import source_of
from ._context import Hole, Redex, as_it_is
from ._scene import RewritingSketch
from ._small_steps import FORMS, Location, Reducer, asks_for_whole_result
from ._state_text import marked_text, store_texts

_KNOWN = {OPERATIONS[name] for name in FORMS}


class _Session(Reducer, Session):
    def core(self, term: Term) -> Term:
        target = Target(lambda op: op in _KNOWN, "the subst engine", by_name=self._by_name)
        return resolve(lower(term, target), positions=False)

    def run(self, term: Term) -> Value:
        return self.value_of(self.core(term))

    def call(self, function: Value, argument: Value) -> Value:
        return self.value_of(build("app", build("quote", function), build("quote", argument)))


class Substitution(Stepper):
    """The engine that runs a program by rewriting it, by value or by name.

    It refuses control operators. A state has the registers ``term``, with the redex marked, and
    ``store``, for the variables that are assigned or recursive. Both are written in ``syntax``.

    >>> [state["term"] for state in Substitution().states("((lambda (x) (* x x)) (+ 1 2))")]
    ['((lambda (x) (* x x)) ⟦(+ 1 2)⟧)', '⟦((lambda (x) (* x x)) 3)⟧', '⟦(* 3 3)⟧', '9']
    """

    def __init__(
        self, *, strategy: Literal["value", "name"] = "value", syntax: SyntaxChoice = "sexp"
    ) -> None:
        if strategy not in ("value", "name"):
            raise ValueError(f"substitution is by value or by name, not by {strategy!r}")
        self._by_name = strategy == "name"
        self._syntax: SyntaxChoice = syntax

    def open(self, runtime: Runtime) -> _Session:
        return _Session(runtime, self._by_name)

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        session = self.open(runtime)
        store: list[Location] = []
        session.store = store
        sketch = RewritingSketch(source_of(program), store, self._by_name, self._syntax)
        hidden: Redex | None = None
        for redex in session.redexes(session.completely(session.core(program))):
            if asks_for_whole_result(redex.term):
                hidden = redex  # this step is not the program's, so it is not shown
                continue
            rule, contractum, _, _ = hidden or redex
            context = as_it_is(redex.context)
            describe = partial(self._registers, redex.term, context, store, len(store))
            draw = partial(sketch.scene, rule, contractum, redex.term, context, len(store))
            yield Snapshot(rule, describe, redex.term.span, draw)

    def _registers(
        self, redex: Term, context: Hole | None, store: list[Location], count: int, _: int | None
    ) -> Registers:
        return {
            "term": "".join(marked_text(redex, context, self._syntax)),
            "store": store_texts(store, count, self._syntax),
        }
