"""The reduction rules of the substitution semantics.

    (λx. e) v  →  e[x := v]                              beta
    F v₁ … vₙ  →  the result of F                        delta
    (λx. e) v  →  e[x := σ], and the new σ holds v       beta, if the program assigns to x
    σ          →  what σ holds                           lookup
    set! σ v   →  void, and σ holds v                    assign

By name, v may be any term. The context of the redex is kept from one step to the next, so a step
does not search the whole term. A value is a quoted leaf, which substitution never enters.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..base import Variable, stem_of, unbound, used_too_early
from ..core import ANY, Foreign, Runtime, Span, Term, Value, substitute
from ..lowering import build, is_inert
from ..runtime import Builtin, Cell, Demand, demands, not_a_condition, not_a_function, unevaluated
from ._values import Lambda, Suspended, quoted

WHOLE = Builtin("#%force", [ANY], lambda value: value, total=True)


class Location(str):
    """The name of a cell in the store. The cell holds a term, or ``None`` before it is defined."""

    cell: Cell
    variable: str


class Frame:
    """A node of the context. Its parts at the indices ``left`` are still to be evaluated."""

    __slots__ = ("depth", "field", "fields", "hole", "left", "node", "parts")

    def __init__(self, node: Term, strict: Sequence[int], depth: int) -> None:
        self.node, self.parts, self.depth = node, node.children, depth
        self.left, self.hole = iter(strict), 0
        self.fields: Iterator[tuple[object, str]] | None = None
        self.field: tuple[object, str] | None = None
        """While a delayed part of an operand is evaluated: where its value goes."""


class Redex(NamedTuple):
    """``rule`` led here. At the end, ``term`` is the value and there is no context."""

    rule: str
    term: Term
    context: list[Frame] | None


class Reducer:
    def __init__(self, runtime: Runtime, by_name: bool) -> None:
        self.runtime, self._by_name = runtime, by_name
        self.store: list[Location] | None = None
        """All locations, if somebody watches. Otherwise Python frees those that no term names."""
        self._locations = self._checked = 0

    def _strict(self, node: Term) -> Sequence[int]:
        """The parts that must be values before ``node`` is a redex."""
        if node.name == "prim":
            wanted = demands(node.args[0], len(node.args[1]), node.span)
            return [i for i, d in enumerate(wanted) if not self._by_name or d is not Demand.NOTHING]
        if node.name == "app":
            return (0,) if self._by_name else (0, 1)
        is_strict = node.name in ("if_", "seq", "assign") or (
            node.name == "let" and not self._by_name
        )
        return (0,) if is_strict else ()

    def redexes(self, term: Term) -> Iterator[Redex]:
        context: list[Frame] = []
        rule, depth = "start", 0
        while True:
            if term.name == "fun":
                term = build("quote", Lambda(term))
            if term.name != "quote":
                context.append(Frame(term, self._strict(term), depth))
            elif context:
                self._fill(context[-1], term)
            else:
                yield Redex(rule, term, None)
                return
            if (part := self._next_part(frame := context[-1])) is not None:
                term, depth = part, frame.depth
                continue
            redex = context.pop().node.with_children(frame.parts)
            yield Redex(rule, redex, context)
            rule, term = getattr(self, f"_{redex.name}")(redex, *redex.args)
            depth = frame.depth
            if rule in ("beta", "unfold"):
                self.runtime.step(redex.span)
                depth = 1 + (context[-1].depth if context else 0)
                if depth > self._checked:
                    self._checked = self.runtime.descend(depth, redex.span)

    def _fill(self, frame: Frame, value: Term) -> None:
        if frame.field:
            setattr(*frame.field, value.args[0])
            return
        frame.parts[frame.hole] = value
        if self._by_name and frame.node.name == "prim":
            node = frame.node
            demand = demands(node.args[0], len(frame.parts), node.span)[frame.hole]
            frame.fields = unevaluated(value.args[0], demand, self.runtime, node.span)

    def _next_part(self, frame: Frame) -> Term | None:
        frame.field = next(frame.fields, None) if frame.fields else None
        if frame.field:
            delayed: Suspended = getattr(*frame.field)
            return delayed.term
        frame.fields = None
        for frame.hole in frame.left:  # noqa: B020
            return frame.parts[frame.hole]
        return None

    def _allocate(self, name: str, contents: Term | None) -> Term:
        self._locations += 1
        location = Location(f"{stem_of(name)}@{self._locations}")
        location.variable, location.cell = name, Cell()
        location.cell.value = contents
        if self.store is not None:
            self.store.append(location)
        return build("var", location)

    def _bound(self, name: str, argument: Term, body: Term) -> Term:
        # A binder that substitution has renamed no longer knows whether it is assigned.
        if name.assigned if isinstance(name, Variable) else name:
            argument = self._allocate(name, argument)
        return substitute(body, {name: argument})

    def _cell(self, name: str, span: Span | None) -> Cell:
        if not isinstance(name, Location):
            raise unbound(stem_of(name), span)
        return name.cell

    # One method for each kind of redex. It gives the name of its rule, and the new term.

    def _app(self, redex: Term, function: Term, argument: Term) -> tuple[str, Term]:
        (callee,) = function.args
        if type(callee) is Lambda:
            parameter, body = callee.term.args
            return "beta", self._bound(parameter, argument, body)
        if not isinstance(callee, Foreign):
            raise not_a_function(callee, redex.span)
        return "delta", build("quote", callee.call(self.value_of(argument), redex.span))

    def _let(self, redex: Term, name: str, value: Term, body: Term) -> tuple[str, Term]:
        return "let", self._bound(name, value, body)

    def _prim(self, redex: Term, primitive: Any, operands: Sequence[Term]) -> tuple[str, Term]:
        values = [o.args[0] if o.name == "quote" else Suspended(o) for o in operands]
        return "delta", quoted(primitive.checked(self.runtime, len(values), redex.span)(*values))

    def _if_(self, redex: Term, condition: Term, then: Term, otherwise: Term) -> tuple[str, Term]:
        if type(holds := condition.args[0]) is not bool:
            raise not_a_condition(holds, redex.span)
        return "if", then if holds else otherwise

    def _seq(self, redex: Term, first: Term, second: Term) -> tuple[str, Term]:
        return "sequence", second

    def _var(self, redex: Term, name: Any) -> tuple[str, Term]:
        contents: Term | None = self._cell(name, redex.span).value
        if contents is None:
            raise used_too_early(stem_of(name.variable), redex.span)
        return "lookup" if contents.name == "quote" else "unfold", contents

    def _assign(self, redex: Term, name: str, value: Term) -> tuple[str, Term]:
        self._cell(name, redex.span).value = value
        return "assign", build("quote", None)

    def _declare(self, redex: Term, names: Sequence[str], body: Term) -> tuple[str, Term]:
        return "allocate", substitute(body, {n: self._allocate(n, None) for n in names if n})

    def _letrec(
        self, redex: Term, names: Sequence[str], values: Sequence[Term], body: Term
    ) -> tuple[str, Term]:
        located = {name: self._allocate(name, None) for name in names if name}
        anonymous = Term(redex.op, (("",) * len(names), values, body))
        _, values, body = substitute(anonymous, located).args
        steps: list[Term] = []
        for name, value in zip(names, values, strict=True):
            if not name:
                steps.append(value)
            elif self._by_name or (is_inert(value) and not steps):
                stored = build("quote", Lambda(value)) if value.name == "fun" else value
                located[name].args[0].cell.value = stored
            else:
                steps.append(build("assign", located[name].args[0], value))
        for step in reversed(steps):
            body = build("seq", step, body)
        return "allocate", body

    def value_of(self, term: Term) -> Value:
        """Reduce to the end, the parts of data included."""
        for last in self.redexes(self.completely(term)):  # noqa: B007
            pass
        return last.term.args[0]

    def completely(self, term: Term) -> Term:
        return build("prim", WHOLE, [term], span=term.span) if self._by_name else term
