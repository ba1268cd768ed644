"""The reduction rules of the substitution semantics.

    (λx. e) v  →  e[x := v]                              beta
    F v₁ … vₙ  →  the result of F                        delta
    (λx. e) v  →  e[x := σ], and the new σ holds v       beta, if the program assigns to x
    σ          →  what σ holds                           lookup
    set! σ v   →  void, and σ holds v                    assign

By name, v may be any term. The context of the redex is kept from one step to the next, so a step
does not search the whole term. A value is a quoted leaf, which substitution never enters.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ..base import Variable, stem_of, unbound, used_too_early
from ..core import ANY, Foreign, Primitive, Runtime, Span, Term, Value, substitute
from ..lowering import build, is_inert
from ..runtime import Builtin, Cell, not_a_condition, not_a_function
from ..terms import renamed
from ._context import Frame, LazyPrimitiveFrame, Redex
from ._values import Lambda, quoted, unquoted

_FORCE = Builtin("#%force", [ANY], lambda value: value, total=True)

# The parts of each form that must be values before it is a redex. A primitive says its own.
_STRICT_BY_NAME = {"app": (0,), "if_": (0,), "seq": (0,), "assign": (0,)}
_STRICT_BY_VALUE = {"app": (0, 1), "if_": (0,), "seq": (0,), "assign": (0,), "let": (0,)}

_CALLS = ("beta", "unfold")  # the rules that count against the limits

_Reduct: TypeAlias = tuple[str, Term]
"""The name of a rule, and the term that it gives."""


class Location(str):
    """The name of a cell in the store, such as ``x@1``. It also leads to that cell."""

    variable: str
    cell: Cell
    """It holds a term, or ``None`` until the variable is defined."""


def asks_for_whole_result(term: Term) -> bool:
    """Whether it is the call that `Reducer.completely` puts around a program."""
    return term.name == "prim" and term.args[0] is _FORCE


def _location(name: str, span: Span | None) -> Location:
    """A bound variable has been replaced by the time it is reached, so any other is unbound."""
    if not isinstance(name, Location):
        raise unbound(stem_of(name), span)
    return name


def _may_be_assigned(binder: str) -> bool:
    if isinstance(binder, Variable):
        return binder.assigned
    # A binder that substitution has renamed no longer knows. Nothing can use the empty name.
    return binder != ""


class Reducer:
    def __init__(self, runtime: Runtime, by_name: bool) -> None:
        self.runtime = runtime
        self.store: list[Location] | None = None
        """All locations, if somebody watches. Otherwise Python frees those that no term names."""
        self._by_name = by_name
        self._strict = _STRICT_BY_NAME if by_name else _STRICT_BY_VALUE
        self._locations = 0
        self._allowed_depth = 0

    def value_of(self, term: Term) -> Value:
        """Reduce to the end, the parts of data included."""
        (last,) = deque(self.redexes(self.completely(term)), maxlen=1)
        return unquoted(last.term)

    def completely(self, term: Term) -> Term:
        """A term with the same value, in which no part of that value is left delayed."""
        return build("prim", _FORCE, [term], span=term.span) if self._by_name else term

    def redexes(self, term: Term) -> Iterator[Redex]:
        """Each redex before it is contracted, and at last the value."""
        context: list[Frame] = []
        rule = "start"
        contractum = None
        depth = 0
        while True:
            if term.name == "fun":
                term = build("quote", Lambda(term))
            if term.name != "quote":
                context.append(self._frame(term, depth))
            elif context:
                context[-1].fill(term)
            else:
                yield Redex(rule, contractum, term, context)
                return

            frame = context[-1]
            depth = frame.depth
            part = frame.next_part()
            if part is not None:
                term = part
                continue

            context.pop()
            redex = frame.node.with_children(frame.parts)
            yield Redex(rule, contractum, redex, context)
            rule, term = _CONTRACTIONS[redex.name](self, redex, *redex.args)
            contractum = term
            if rule in _CALLS:
                self.runtime.step(redex.span)
                depth = context[-1].depth + 1 if context else 1
                if depth > self._allowed_depth:
                    self._allowed_depth = self.runtime.descend(depth, redex.span)

    def _frame(self, node: Term, depth: int) -> Frame:
        if node.name != "prim":
            return Frame(node, self._strict.get(node.name, ()), depth)
        if self._by_name:
            return LazyPrimitiveFrame(node, depth, self.runtime)
        primitive, operands = node.args
        primitive.kinds(len(operands), node.span)  # refuses a wrong number of operands
        return Frame(node, range(len(operands)), depth)

    def _allocate(self, name: str, contents: Term | None = None) -> Location:
        self._locations += 1
        location = Location(f"{stem_of(name)}@{self._locations}")
        location.variable = name
        location.cell = Cell()
        location.cell.value = contents
        if self.store is not None:
            self.store.append(location)
        return location

    def _bound(self, name: str, argument: Term, body: Term) -> Term:
        if _may_be_assigned(name):
            argument = build("var", self._allocate(name, argument))
        return substitute(body, {name: argument})

    # One method for each kind of redex.

    def _app(self, redex: Term, function: Term, argument: Term) -> _Reduct:
        (callee,) = function.args
        if type(callee) is Lambda:
            parameter, body = callee.term.args
            return "beta", self._bound(parameter, argument, body)
        if not isinstance(callee, Foreign):
            raise not_a_function(callee, redex.span)
        return "delta", build("quote", callee.call(self.value_of(argument), redex.span))

    def _let(self, redex: Term, name: str, value: Term, body: Term) -> _Reduct:
        return "let", self._bound(name, value, body)

    def _prim(self, redex: Term, primitive: Primitive, operands: Sequence[Term]) -> _Reduct:
        function = primitive.checked(self.runtime, len(operands), redex.span)
        return "delta", quoted(function(*map(unquoted, operands)))

    def _if(self, redex: Term, condition: Term, then: Term, otherwise: Term) -> _Reduct:
        (holds,) = condition.args
        if type(holds) is not bool:
            raise not_a_condition(holds, redex.span)
        return "if", then if holds else otherwise

    def _seq(self, redex: Term, first: Term, second: Term) -> _Reduct:
        return "sequence", second

    def _var(self, redex: Term, name: str) -> _Reduct:
        location = _location(name, redex.span)
        contents: Term | None = location.cell.value
        if contents is None:
            raise used_too_early(stem_of(location.variable), redex.span)
        rule = "lookup" if contents.name == "quote" else "unfold"
        return rule, contents

    def _assign(self, redex: Term, name: str, value: Term) -> _Reduct:
        self.runtime.assign(_location(name, redex.span).cell, value)
        return "assign", build("quote", None)

    def _declare(self, redex: Term, names: Sequence[str], body: Term) -> _Reduct:
        locations = {name: self._allocate(name) for name in names if name}
        return "allocate", renamed(body, locations)

    def _letrec(
        self, redex: Term, names: Sequence[str], values: Sequence[Term], body: Term
    ) -> _Reduct:
        locations = {name: self._allocate(name) for name in names if name}
        # Without its names the node binds nothing, so one renaming reaches all its parts.
        nameless = Term(redex.op, (("",) * len(names), values, body))
        _, values, body = renamed(nameless, locations).args

        before_body: list[Term] = []
        for name, value in zip(names, values, strict=True):
            # Until some code has run, nothing can tell that a function is defined early.
            is_ready = self._by_name or (is_inert(value) and not before_body)
            if not name:
                before_body.append(value)
            elif not is_ready:
                before_body.append(build("assign", locations[name], value))
            elif value.name == "fun":
                locations[name].cell.value = build("quote", Lambda(value))
            else:
                locations[name].cell.value = value
        for step in reversed(before_body):
            body = build("seq", step, body)
        return "allocate", body


_CONTRACTIONS: dict[str, Callable[..., _Reduct]] = {
    "app": Reducer._app,
    "let": Reducer._let,
    "prim": Reducer._prim,
    "if_": Reducer._if,
    "seq": Reducer._seq,
    "var": Reducer._var,
    "assign": Reducer._assign,
    "declare": Reducer._declare,
    "letrec": Reducer._letrec,
}

FORMS = frozenset({"quote", "fun", *_CONTRACTIONS})
"""The operations that the rules know: the two kinds of value, and the redexes."""
