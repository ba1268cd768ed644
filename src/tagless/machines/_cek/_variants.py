"""Which rule each node of a program gets, for a strategy and a kind of scope."""

from ...algebras import PRINT
from ...core import Demand, Environment, Term, query, subterms
from ...lowering import (
    CORE,
    DEMANDING,
    ClauseRun,
    Target,
    build,
    clauses_of,
    is_bundled,
    is_inert,
    is_loop_code,
    lower,
    resolve,
)
from ...terms import language_of
from ._dynamic_environment import bind
from ._dynamic_rules import LetAll, OpenApplication, OpenFix, OpenLambda, OpenRec, OpenTry
from ._first_order import Call, Definitions, OpenDefinitions
from ._fusion import fused
from ._lazy_rules import Delay, Demanded, LazyFix, LazyPrimitive, LazyShift, Variable
from ._machine import Machine
from ._rules import Atom, Expression, Letrec, expression
from ._thunks import LazyMachine

_FIRST_ORDER: dict[str, type[Expression]] = {"functions": Definitions, "call": Call}
_DYNAMIC: dict[str, type[Expression]] = {
    "fun": OpenLambda,
    "funs": OpenLambda,
    "app": OpenApplication,
    "try_": OpenTry,
    "let_all": LetAll,
    "rec": OpenRec,
    "fix": OpenFix,
    "functions": OpenDefinitions,
}
_LAZY: dict[str, type[Expression]] = {
    "var": Variable,
    "prim": LazyPrimitive,
    "shift": LazyShift,
    "fix": LazyFix,
    "module": Letrec,
}

_ARGUMENTS = {
    "app": slice(1, None),
    "let": slice(0, 1),
    "let_all": slice(0, -1),
    "call": slice(0, None),
}
"""Which parts of a form get bound to names."""


def loaded(machine: Machine, program: Term, is_dynamic: bool) -> Expression:
    """The control that runs ``program`` on ``machine``."""
    if isinstance(machine, LazyMachine):
        return _LazyLoader(machine, is_dynamic).load(program)
    if machine.is_watched:
        return _Loader(machine, is_dynamic).load(program)
    return _FusingLoader(machine, is_dynamic).load(program)


class _Loader:
    def __init__(self, machine: Machine, is_dynamic: bool) -> None:
        self.machine = machine
        self.is_dynamic = is_dynamic
        if is_dynamic:
            machine.extend = bind
        self.rules = _FIRST_ORDER | _DYNAMIC if is_dynamic else {}
        """Those that differ from `_rules`. Lowering leaves their forms alone."""

    def load(self, program: Term) -> Expression:
        return query(self.lowered(program), self.control)

    def lowered(self, program: Term) -> Term:
        forms = CORE | self.rules.keys()
        target = Target(
            lambda op: op.name in forms and is_bundled(op),
            "the cek engine",
            has_thunks=isinstance(self.machine, LazyMachine),
            dynamic_scope=self.is_dynamic,
        )
        return resolve(lower(program, target), positions=not self.is_dynamic)

    def control(self, term: Term, parts: list[Expression]) -> Expression:
        if term.name not in self.rules:
            return expression(self.machine, term, parts)
        if term.name == "rec":
            name, value = term.args
            result = self.made_up(term, "var", name, parts=[])
            parts = [
                self.made_up(term, "letrec", [name], [value], result.term, parts=[*parts, result])
            ]
        return self.rules[term.name](self.machine, term, parts)

    def made_up(
        self, origin: Term, form: str, *args: object, parts: list[Expression]
    ) -> Expression:
        return self.control(build(form, *args, span=origin.span), parts)


class _FusingLoader(_Loader):
    def control(self, term: Term, parts: list[Expression]) -> Expression:
        if term.name in self.rules:
            return super().control(term, parts)
        return fused(self.machine, term, parts)


class _LoopLoader(_Loader):
    """For the loop that runs a user's clauses. Even among thunks it runs by value."""

    def __init__(self, machine: LazyMachine, is_dynamic: bool) -> None:
        super().__init__(machine, is_dynamic)
        self.rules = self.rules | {"shift": LazyShift}

    def control(self, term: Term, parts: list[Expression]) -> Expression:
        match term:
            case Term("prim", (primitive, (operand,))) if primitive in DEMANDING.values():
                (demand,) = primitive.demands(1)
                if demand is Demand.NOTHING:
                    return Delay(self.machine, operand, parts)
                if demand is Demand.SURFACE:
                    return LazyPrimitive(self.machine, term, parts)
                return Demanded(parts[0], demand, term.span)
        return super().control(term, parts)


class _LazyLoader(_Loader):
    def __init__(self, machine: LazyMachine, is_dynamic: bool) -> None:
        super().__init__(machine, is_dynamic)
        self._loop_loader = _LoopLoader(machine, is_dynamic)
        ClauseRun.of(machine.runtime).has_thunks = True
        self.rules = _FIRST_ORDER | self.rules | _LAZY
        self._last_constant: Expression | None = None
        self._captures = False
        self._shares_thunks = True

    def lowered(self, program: Term) -> Term:
        core = super().lowered(program)
        self._captures = any(node.name in ("letcc", "shift") for node in subterms(core))
        self._shares_thunks = clauses_of(language_of(program), "") is None
        return core

    def control(self, term: Term, parts: list[Expression]) -> Expression:
        if term.name == "module":
            return self._module(term, parts)
        if term.name == "letrec":
            return self._letrec(term, parts)
        if term.name == "prim":
            parts = self._operands(term, parts)
        elif term.name in _ARGUMENTS:
            bound = _ARGUMENTS[term.name]
            parts[bound] = map(self._argument, parts[bound])
        control = super().control(term, parts)
        if type(control) is Variable and Environment.is_constant(control.name):
            self._last_constant = control
        return control

    def _definition(self, part: Expression) -> Expression:
        if is_loop_code(part.term):
            return query(part.term, self._loop_loader.control)
        return Delay(self.machine, part.term, [part])

    def _argument(self, part: Expression) -> Expression:
        """A thunk of a thunk would make a loop's chain grow, so a variable passes its own on.

        That is done just where the evaluator does it, so that the two count the same forcings.
        """
        if part is self._last_constant and self._shares_thunks:
            return Atom(self.machine, part.term, [])
        return part if is_loop_code(part.term) else Delay(self.machine, part.term, [part])

    def _operands(self, term: Term, parts: list[Expression]) -> list[Expression]:
        primitive, _ = term.args
        operands = []
        for part, demand in zip(parts, primitive.demands(len(parts), term.span), strict=True):
            if demand is Demand.NOTHING:
                operands.append(self._argument(part))
            elif demand is Demand.SURFACE:
                operands.append(part)
            else:
                operands.append(Demanded(part, demand, term.span))
        return operands

    def _letrec(self, term: Term, parts: list[Expression]) -> Expression:
        """Every name gets its thunk first, so the order of definitions does not matter."""
        names, _, _ = term.args
        *values, body = parts
        forms = list(zip(names, values, strict=True))
        definitions = [(name, self._definition(value)) for name, value in forms if name]
        effects = [(name, value) for name, value in forms if not name]
        names = [name for name, _ in definitions + effects]
        values = [value for _, value in definitions + effects]
        letrec = build("letrec", names, [part.term for part in values], body.term, span=term.span)
        return Letrec(self.machine, letrec, [*values, body])

    def _module(self, term: Term, parts: list[Expression]) -> Expression:
        """A file is a letrec. Each form has its own ``reset``, and one with no name is printed."""
        names, _, _ = term.args
        *values, body = parts
        forms = []
        for name, form in zip(names, values, strict=True):
            if self._captures and not (is_inert(form.term) or is_loop_code(form.term)):
                form = self.made_up(form.term, "reset", form.term, parts=[form])
            if not name:
                form = self.made_up(term, "prim", PRINT, [form.term], parts=[form])
            forms.append(form)
        return self._letrec(term, [*forms, body])
