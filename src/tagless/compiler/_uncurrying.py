"""From the core to the compiler's forms. A function with a name takes all its arguments at once."""

from collections.abc import Callable, Sequence

from ..algebras import CONS
from ..base import Reference, Variable, each, plain_name, result_of, stem_of
from ..core import NIL, Steps, Term, trampoline
from ..lowering import is_inert, resolve
from ..signatures import Leaf
from ..terms import Renamer
from ._forms import Facts, Routine, form, kind_of

_MOST_PARAMETERS = 16
_FREE = "?"


class _PythonNames(Renamer):
    def __init__(self, facts: Facts) -> None:
        super().__init__()
        self._new = facts.new
        self.originals: dict[str, str] = {}

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        self.originals[new := self._new(name)] = stem_of(plain_name(name))
        return new

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        return binder or _FREE + name


def _is_assigned(name: str) -> bool:
    return isinstance(name, Variable) and name.assigned


class _Uncurrying:
    def __init__(self, facts: Facts, originals: dict[str, str], counts_steps: bool) -> None:
        self._facts, self._originals, self._counts_steps = facts, originals, counts_steps
        self._known: dict[str, Routine] = {}
        self._curried: dict[str, str] = {}
        """For a known function that is also used as a value: the name of that value."""

    def _bind(self, name: str, once: bool) -> str:
        if _is_assigned(name):
            self._facts.assigned.add(name)
        name = name or self._facts.new("unused")
        if once:
            self._facts.globals.add(name)
        return name

    def convert(self, node: Term, once: bool) -> Steps[Term]:
        """``once`` says that this code runs at most once."""
        kind = kind_of(node)
        special: Callable[..., Steps[Term]] | None = getattr(self, f"_{kind}_form", None)
        if special:
            return (yield from result_of(special(node, once, *node.args)))
        once = once and kind != "own" and not self._facts.uses_cps
        for names, _ in node.scopes(qualify=False) if node.op.binders else ():
            for name in names:
                self._bind(name, once)
        return node.with_children((yield from each(self.convert(c, once) for c in node.children)))

    def _read(self, node: Term, name: str, stored_as: str) -> Term:
        variable = form("var", stored_as)
        if isinstance(name, Reference) and name.may_be_unset:
            self._facts.read_early.add(stored_as)
            return form("defined", self._originals[name], variable, span=node.span)
        return variable

    def _var_form(self, node: Term, once: bool, name: str) -> Steps[Term]:
        yield from ()
        if not isinstance(name, Reference):
            return form("undefined", name.removeprefix(_FREE), span=node.span)
        routine = self._known.get(name)
        if routine and (len(routine.parameters) > 1 or self._facts.uses_cps):
            if name not in self._curried:
                self._curried[name] = self._facts.new(self._originals[name])
            return self._read(node, name, self._curried[name])
        if routine:
            routine.escapes = True
        return self._read(node, name, name)

    def _assign_form(self, node: Term, once: bool, name: str, value: Term) -> Steps[Term]:
        new = yield self.convert(value, False)
        if isinstance(name, Reference):
            return form("assign", name, new)
        return form("seq", new, form("undefined", name.removeprefix(_FREE), span=node.span))

    def _fun_form(self, node: Term, once: bool, parameter: str, body: Term) -> Steps[Term]:
        routine = Routine(self._facts.new("function"), [self._bind(parameter, False)], escapes=True)
        return form("procedure", routine, routine.parameters, (yield self.convert(body, False)))

    def _recognise(self, name: str, value: Term) -> None:
        if not name or _is_assigned(name) or kind_of(value) != "fun":
            return
        parameters: list[str] = []
        while kind_of(value) == "fun" and len(parameters) < _MOST_PARAMETERS:
            parameter, value = value.args
            parameters.append(self._bind(parameter, False))
            if _is_assigned(parameter):  # all calls of a partial application would share it
                break
        self._known[name] = Routine(name, parameters)

    def _value(self, name: str, value: Term, once: bool) -> Steps[Term]:
        if name not in self._known:
            return (yield from result_of(self.convert(value, once and not self._facts.uses_cps)))
        routine = self._known[name]
        for _ in routine.parameters:
            value = value.args[1]
        return form("procedure", routine, routine.parameters, (yield self.convert(value, False)))

    def _bindings(self, name: str, value: Term, once: bool) -> list[tuple[str, Term]]:
        """Call this after all uses of the name were seen."""
        if name not in self._curried:
            return [(name, value)]
        routine, new = self._known[name], self._facts.new
        parameters = [new("x") for _ in routine.parameters]
        curried = form("direct", routine, name, 0, [form("var", p) for p in parameters])
        for parameter in reversed(parameters):
            stage = Routine(new("function"), [parameter], escapes=True)
            curried = form("procedure", stage, stage.parameters, curried)
        return [(name, value), (self._bind(self._curried[name], once), curried)]

    def _still_once(self, once: bool, values: Sequence[Term]) -> bool:
        return once and (not self._facts.uses_cps or all(map(is_inert, values)))

    def _let_form(self, node: Term, once: bool, name: str, value: Term, body: Term) -> Steps[Term]:
        once = self._still_once(once, [value])
        self._recognise(name, value)
        bound = yield self._value(name, value, once)
        result: Term = yield self.convert(body, once)
        for binding in reversed(self._bindings(self._bind(name, once), bound, once)):
            result = form("let", *binding, result)
        return result

    def _letrec_form(
        self, node: Term, once: bool, names: Sequence[str], values: Sequence[Term], body: Term
    ) -> Steps[Term]:
        for name, value in zip(names, values, strict=True):
            self._recognise(name, value)
        bound = yield from each(self._value(n, v, once) for n, v in zip(names, values, strict=True))
        result: Term = yield self.convert(body, self._still_once(once, values))
        steps = [
            binding
            for name, value in zip(names, bound, strict=True)
            for binding in self._bindings(name and self._bind(name, once), value, once)
        ]
        for name, value in reversed(steps):
            result = form("seq", form("define", name, value) if name else value, result)
        return self._declared([name for name, _ in steps], result)

    def _declare_form(
        self, node: Term, once: bool, names: Sequence[str], body: Term
    ) -> Steps[Term]:
        bound = [self._bind(name, once) for name in names]
        return self._declared(bound, (yield self.convert(body, once)))

    def _declared(self, names: list[str], body: Term) -> Term:
        self._facts.declared.update(names)
        return form("declare", [name for name in names if name], body)

    def _app_form(self, node: Term, once: bool, function: Term, argument: Term) -> Steps[Term]:
        if kind_of(function) == "fun" and not self._counts_steps:
            parameter, body = function.args
            return (yield from self._let_form(node, once, parameter, argument, body))
        calls = [node]
        while kind_of(function) == "app":
            calls.append(function)
            function = function.args[0]
        calls.reverse()
        routine = self._known.get(function.args[0]) if kind_of(function) == "var" else None
        taken = len(routine.parameters) if routine and len(routine.parameters) <= len(calls) else 0
        head = None if taken else (yield self.convert(function, False))
        operands = yield from each(self.convert(call.args[1], False) for call in calls)
        if routine and taken:
            name = function.args[0]
            head = form(
                "direct", routine, name, taken, operands[:taken], span=calls[taken - 1].span
            )
            if name.may_be_unset:
                head = form("seq", self._read(function, name, name), head)
        result: Term = head or function
        for call, operand in zip(calls[taken:], operands[taken:], strict=True):
            result = form("app", result, operand, span=call.span)
        return result

    def _try__form(self, node: Term, once: bool, body: Term, handler: Term) -> Steps[Term]:
        guarded, raised = (yield self.convert(body, False)), Reference(self._facts.new("raised"))
        raised.may_be_unset = False
        call = form("app", handler, form("var", raised), span=node.span)
        return form("attempt", guarded, raised, (yield self.convert(call, False)))

    def _reset_form(self, node: Term, once: bool, body: Term) -> Steps[Term]:
        inside = yield self.convert(body, False)
        if self._facts.uses_cps:
            return form("reset", inside)
        result = self._facts.new("result")  # it captures nothing, but it is no tail position
        return form("let", result, inside, form("var", result))

    def _prim_form(
        self, node: Term, once: bool, primitive: object, parts: Sequence[Term]
    ) -> Steps[Term]:
        operands = yield from each(self.convert(part, False) for part in parts)
        if not (self._facts.uses_cps and len(operands) > _MOST_PARAMETERS):
            return node.with_children(operands)
        listed = form("quote", NIL)  # a chain can be outlined, and a long row cannot
        for operand in reversed(operands):
            listed = form("prim", CONS, [operand, listed])
        return form("spread", primitive, len(operands), listed, span=node.span)


def uncurried(core: Term, facts: Facts, counts_steps: bool) -> Term:
    renamer = _PythonNames(facts)
    term = resolve(renamer(core))
    return trampoline(_Uncurrying(facts, renamer.originals, counts_steps).convert(term, True))
