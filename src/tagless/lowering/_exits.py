"""Removing ``escape``, ``exit`` and ``forever``, for an engine that has only the core forms.

An expression with an exit inside is rewritten with a destination for its own value, and one for
each label. An exit then sends its value to another destination than its neighbours do:

    (begin (escape out (begin (if a (exit out 1) (f)) (g))) (h))

    (let ((next (lambda (_) (h))))
      (if a (next) (begin (f) (g) (next))))

A loop is a function that calls itself. Only an exit from a form that must see its subterm end,
such as ``try``, takes ``let/cc``.
"""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from ..base import each
from ..core import Steps, Term, UnsupportedFeature, fresh, query, trampoline
from ..terms import word_of
from ._destinations import Destination, Detour, JoinPoints, Jump, Rest, Result, drops_value, void
from ._flow import BRANCHING, EXITS, PLAIN, Flow, flow_of
from ._terms import build, is_inert, literal_value

_STRICT = frozenset(
    {"prim", "app", "assign", "raise_", "add", "sub", "mul", "div", "box", "unbox", "setbox"}
)
"""These evaluate each of their subterms once, from left to right, before they do anything."""

Labels: TypeAlias = Mapping[str, Destination]


def without_exits(term: Term, lacking_letcc: str = "") -> Term:
    """A lowered term with core forms in the place of ``escape``, ``exit`` and ``forever``.

    ``lacking_letcc`` names the engine, if it must refuse an exit that takes ``let/cc``.
    """
    return trampoline(_Removal(term, lacking_letcc).value_of(term, {}))


class _Removal:
    def __init__(self, root: Term, lacking_letcc: str) -> None:
        self._lacking_letcc = lacking_letcc
        self._flows: dict[int, tuple[Term, Flow]] = {}
        """By the ``id`` of each node that has exits. Holding the node keeps its id its own."""
        query(root, self._noted)

    def _noted(self, node: Term, parts: list[Flow]) -> Flow:
        flow = flow_of(node, parts)
        if flow.has_exits:
            self._flows[id(node)] = node, flow
        return flow

    def _flow(self, node: Term) -> Flow:
        _, flow = self._flows.get(id(node), (node, PLAIN))
        return flow

    def _new(self, node: Term) -> Term:
        """A node that is made here, of parts that are known."""
        self._noted(node, [self._flow(child) for child in node.children])
        return node

    def value_of(self, node: Term, labels: Labels) -> Steps[Term]:
        """``node`` by itself. The destinations of its exits must work from anywhere."""
        flow = self._flow(node)
        if not flow.has_exits:
            return node
        if flow.labels or node.op.kind in EXITS:
            rewritten: Term = yield self._by_form(node, Result(), labels)
            return rewritten
        return (yield from self._with_values_of_children(node, {}))

    def _with_values_of_children(self, node: Term, labels: Labels) -> Steps[Term]:
        children = yield from each(self.value_of(child, labels) for child in node.children)
        return node.with_children(children)

    def _sent(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        """The code that evaluates ``node``, and sends its value ``to`` there unless it exits."""
        flow = self._flow(node)
        if flow.labels:
            rewritten: Term = yield self._by_form(node, to, labels)
            return rewritten
        value: Term = yield self.value_of(node, {})
        return to.given(value) if flow.completes else value

    def _by_form(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        kind = node.op.kind
        if kind in BRANCHING:
            return self._branch(node, to, labels)
        if kind in _STRICT:
            return self._operands(node, to, labels)
        return _RULES.get(kind, _Removal._by_letcc)(self, node, to, labels)

    # The three forms

    def _exit(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        label, value = node.args
        return self._sent(value, labels[label], labels)

    def _escape(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        label, body = node.args
        joins = JoinPoints(node.span)
        needed = self._flow(body).labels
        if label in needed:
            to = joins.shared(to)
            labels = {name: to if name == label else labels[name] for name in needed}
        return joins.around((yield self._sent(body, to, labels)))

    def _forever(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        (body,) = node.args
        span = node.span
        again = Jump(fresh("loop"), wants_value=False, span=span)
        loop = build("fun", "", (yield self._sent(body, again, labels)), span=span)
        return build("letrec", [again.function], [loop], again.given(void(span)), span=span)

    # The forms that an exit passes through

    def _seq(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        first, second = node.args
        if not self._flow(first).completes or (literal_value(second) and drops_value(to)):
            only: Term = yield self._sent(first, to, labels)
            return only
        rest: Term = yield self._sent(second, to, labels)
        whole: Term = yield self._sent(first, Rest("", rest), labels)
        return whole

    def _let(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        name, value, body = node.args
        joins = JoinPoints(node.span)
        rest: Term = yield self._under_binder(body, to, labels, joins)
        return joins.around((yield self._sent(value, Rest(name, rest), labels)))

    def _under_binder(
        self, body: Term, to: Destination, labels: Labels, joins: JoinPoints
    ) -> Steps[Term]:
        """The code that follows a binding form stays outside it, where it captures no name."""
        return self._sent(body, joins.shared(to) if self._flow(body).completes else to, labels)

    def _recursive(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        """A ``letrec`` or a ``declare``."""
        *values, body = node.children
        if any(self._flow(value).labels for value in values):
            assigning: Term = yield self._by_form(self._as_assignments(node), to, labels)
            return assigning
        joins = JoinPoints(node.span)
        values = yield from each(self.value_of(value, {}) for value in values)
        body = yield self._under_binder(body, to, labels, joins)
        return joins.around(node.with_children([*values, body]))

    def _as_assignments(self, letrec: Term) -> Term:
        names, values, body = letrec.args
        for name, value in zip(reversed(names), reversed(values), strict=True):
            if name:
                value = self._new(build("assign", name, value, span=value.span))
            body = self._new(build("seq", value, body, span=value.span))
        return self._new(build("declare", [name for name in names if name], body, span=letrec.span))

    def _branch(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        condition, *branches = node.args
        joins = JoinPoints(node.span)
        if all(self._flow(branch).completes for branch in branches):
            to = joins.shared(to)
        branches = yield from each(self._sent(branch, to, labels) for branch in branches)
        if not self._flow(condition).labels:
            return joins.around(
                node.with_children([(yield self.value_of(condition, {})), *branches])
            )
        name = fresh("condition")
        choice = node.with_children([build("var", name, span=condition.span), *branches])
        return joins.around((yield self._sent(condition, Rest(name, choice), labels)))

    def _operands(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        """Each operand gets a name, so that the form comes after all that may exit."""
        named: list[tuple[str, Term]] = []
        operands = []
        for operand in node.children:
            if self._flow(operand).has_exits or not is_inert(operand):
                named.append((fresh("operand"), operand))
                operand = build("var", named[-1][0], span=operand.span)
            operands.append(operand)
        code = to.given(node.with_children(operands))
        for name, operand in reversed(named):
            code = yield self._sent(operand, Rest(name, code), labels)
        return code

    # The forms that an exit must get out of

    def _detours(
        self, node: Term, labels: Labels, hand_over: Callable[[Term], Term], joins: JoinPoints
    ) -> Labels:
        needed = sorted(self._flow(node).labels)
        return {label: Detour(hand_over, joins.shared(labels[label])) for label in needed}

    def _by_letcc(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        """``((let/cc k …))``: with or without an exit, that gives a function for what is next."""
        span = node.span
        if self._lacking_letcc:
            raise self._needs_letcc(node)
        k = fresh("leave")
        joins = JoinPoints(span)

        def throw(later: Term) -> Term:
            return build("app", build("var", k, span=span), later, span=span)

        inside = self._detours(node, labels, throw, joins)
        value = yield from self._with_values_of_children(node, inside)
        normally = Detour(lambda later: later, joins.shared(to)).given(value)
        what_next = build("letcc", k, normally, span=span)
        return joins.around(build("app", what_next, void(span), span=span))

    def _needs_letcc(self, node: Term) -> UnsupportedFeature:
        while node.op.kind != "exit":
            node = next(child for child in node.children if self._flow(child).labels)
        word = word_of(node, "exit")
        message = f"{self._lacking_letcc} does not support `{word}` here, where it needs `let/cc`"
        return UnsupportedFeature(message, node.span)

    def _reset(self, node: Term, to: Destination, labels: Labels) -> Steps[Term]:
        """No continuation reaches past a ``reset``, so an exit notes its goal and ends the body."""
        span = node.span
        after, result = fresh("after"), fresh("result")
        joins = JoinPoints(span)

        def note(later: Term) -> Term:
            return build("assign", after, later, span=span)

        inside = self._detours(node, labels, note, joins)
        value = yield from self._with_values_of_children(node, inside)
        normally = build("fun", result, to.given(build("var", result, span=span)), span=span)
        going_on = Rest(result, Jump(after, True, span).given(build("var", result, span=span)))
        return joins.around(build("let", after, normally, going_on.given(value), span=span))


_RULES: dict[str, Callable[[_Removal, Term, Destination, Labels], Steps[Term]]] = {
    "exit": _Removal._exit,
    "escape": _Removal._escape,
    "forever": _Removal._forever,
    "seq": _Removal._seq,
    "let": _Removal._let,
    "letrec": _Removal._recursive,
    "declare": _Removal._recursive,
    "reset": _Removal._reset,
}
