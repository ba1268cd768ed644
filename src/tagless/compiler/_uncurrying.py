"""From the core to the compiler's forms. A function with a name takes all its arguments at once.

Throughout, ``once`` says that the code at hand runs at most once. Its variables can be globals.
"""

from collections.abc import Sequence
from operator import is_

from ..algebras import CALLEE, CONS, COUNTED
from ..base import Reference, Variable, done, each, plain_name, stem_of
from ..core import NIL, Steps, Term, trampoline
from ..lowering import Resolver, is_inert
from ..signatures import Leaf
from ._facts import Facts, Routine
from ._forms import form, kind_of
from ._known_procedures import counting
from ._spines import Spine, called_in_place, spine_of

_MOST_PARAMETERS = 16
_FREE = "?"  # marks a name that nothing binds, so that it cannot equal one of the Python names


class _PythonNames(Resolver):
    """Resolves a term, and gives each binder a name of its own."""

    def __init__(self, facts: Facts) -> None:
        super().__init__(positions=True)
        self._new = facts.new
        self.originals: dict[str, str] = {}
        """For each Python name, the one to show in an error."""

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        python_name = self._new(name)
        self.originals[python_name] = stem_of(plain_name(name))
        return super().binder(python_name, leaf, node)

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        return super().reference(binder or _FREE + name, binder, leaf, node)


def _is_assigned(name: str) -> bool:
    return isinstance(name, Variable) and name.assigned


def _undefined(name: str, node: Term) -> Term:
    return form("undefined", name.removeprefix(_FREE), span=node.span)


class _Uncurrying:
    def __init__(self, facts: Facts, originals: dict[str, str], counts_steps: bool) -> None:
        self._facts = facts
        self._originals = originals
        self._counts_steps = counts_steps
        self._known: dict[str, Routine] = {}
        """The variables that always hold the same function."""
        self._curried: dict[str, str] = {}
        """For a known function that is also used as a value: the name of that value."""
        self._aliases: dict[str, Term] = {}
        """For a variable that is only another name for one that never changes: that one."""
        self._used_labels: set[str] = set()

    def convert(self, node: Term, once: bool = False) -> Steps[Term]:
        match kind_of(node):
            case "var":
                return done(self._var(node))
            case "prim":
                return self._prim(node)
            case "assign":
                return self._assign(node)
            case "fun":
                return self._fun(node)
            case "app":
                return self._app(node, once)
            case "let":
                name, value, body = node.args
                return self._let(name, value, body, once)
            case "letrec":
                return self._letrec(node, once)
            case "declare":
                return self._declare(node, once)
            case "try_":
                return self._try(node)
            case "reset":
                return self._reset(node)
            case "escape":
                return self._escape(node, once)
            case "exit":
                return self._exit(node, once)
            case "forever":
                return self._forever(node)
            case kind:
                # A user's form may be a loop, and in CPS a continuation may come back.
                return self._other(node, once and kind != "own" and not self._facts.uses_cps)

    def _other(self, node: Term, once: bool) -> Steps[Term]:
        if node.op.binders:
            for names, _ in node.scopes(qualify=False):
                for name in names:
                    self._bind(name, once)
        return node.with_children((yield from self._converted(node.children, once)))

    def _converted(self, nodes: Sequence[Term], once: bool = False) -> Steps[list[Term]]:
        terms = []
        for node in nodes:
            kind = kind_of(node)
            if kind == "var":  # a leaf is not worth a generator
                terms.append(self._var(node))
            else:
                terms.append(node if kind == "quote" else (yield self.convert(node, once)))
        return terms

    # Variables

    def _bind(self, name: str, once: bool = False) -> str:
        """Note what is known of a binder. One without a name gets one."""
        if _is_assigned(name):
            self._facts.assigned.add(name)
        name = name or self._facts.new("unused")
        if once:
            self._facts.globals.add(name)
        return name

    def _read(self, node: Term, name: Reference, stored_as: str) -> Term:
        variable = node if stored_as is name else form("var", stored_as)
        if not name.may_be_unset:
            return variable
        self._facts.read_early.add(stored_as)
        return form("defined", self._originals[name], variable, span=node.span)

    def _var(self, node: Term) -> Term:
        (name,) = node.args
        if not isinstance(name, Reference):
            return _undefined(name, node)
        if name in self._aliases:
            return self._var(self._aliases[name])
        routine = self._known.get(name)
        if routine is None:
            return self._read(node, name, name)
        if len(routine.parameters) == 1 and not self._facts.uses_cps:
            routine.escapes = True  # it is called just as an unknown function is
            return self._read(node, name, name)
        if name not in self._curried:
            self._curried[name] = self._facts.new(self._originals[name])
        return self._read(node, name, self._curried[name])

    def _assign(self, node: Term) -> Steps[Term]:
        name, value = node.args
        converted = yield self.convert(value)
        if isinstance(name, Reference):
            return form("assign", name, converted)
        return form("seq", converted, _undefined(name, node))

    # Definitions

    def _let(self, name: str, value: Term, body: Term, once: bool) -> Steps[Term]:
        if name and not _is_assigned(name) and self._never_changes(value):
            self._aliases[name] = self._aliases.get(value.args[0], value)
            aliased: Term = yield self.convert(body, once)
            return aliased
        if kind_of(value) in ("app", "let") and (call := called_in_place(name, value, body)):
            called: Term = yield self.convert(call, once)
            return called
        once = self._still_once(once, [value])
        self._recognise(name, value)
        bound = yield self._value(name, value, once)
        result: Term = yield self.convert(body, once)
        for variable, contents in reversed(self._bindings(self._bind(name, once), bound, once)):
            result = form("let", variable, contents, result)
        return result

    def _never_changes(self, term: Term) -> bool:
        if kind_of(term) != "var" or self._facts.uses_cps:  # CPS can run a definition again
            return False
        (name,) = term.args
        return isinstance(name, Reference) and not (name.may_be_unset or name.variable.assigned)

    def _letrec(self, node: Term, once: bool) -> Steps[Term]:
        names, values, body = node.args
        definitions = list(zip(names, values, strict=True))
        for name, value in definitions:
            self._recognise(name, value)
        bound = yield from each(self._value(name, value, once) for name, value in definitions)
        result: Term = yield self.convert(body, self._still_once(once, values))
        bindings: list[tuple[str, Term]] = []
        for name, value in zip(names, bound, strict=True):
            if name:  # a value without one is there for its effect
                self._bind(name, once)
            bindings += self._bindings(name, value, once)
        for name, value in reversed(bindings):
            step = form("define", name, value) if name else value
            result = form("seq", step, result)
        return self._declared([name for name, _ in bindings], result)

    def _declare(self, node: Term, once: bool) -> Steps[Term]:
        names, body = node.args
        bound = [self._bind(name, once) for name in names]
        return self._declared(bound, (yield self.convert(body, once)))

    def _declared(self, names: list[str], body: Term) -> Term:
        self._facts.declared.update(names)
        return form("declare", [name for name in names if name], body)

    def _still_once(self, once: bool, values: Sequence[Term]) -> bool:
        """The same for what follows ``values``, which may capture it and run it again."""
        return once and (not self._facts.uses_cps or all(map(is_inert, values)))

    def _recognise(self, name: str, value: Term) -> None:
        """Note a definition if it makes a known function."""
        if not name or _is_assigned(name) or kind_of(value) != "fun":
            return
        self._known[name] = Routine(name, self._parameters(value, _MOST_PARAMETERS))

    def _parameters(self, value: Term, most: int) -> list[str]:
        """Those that a curried function can take at once."""
        parameters: list[str] = []
        while kind_of(value) == "fun" and len(parameters) < most:
            parameter, value = value.args
            parameters.append(self._bind(parameter))
            if _is_assigned(parameter):  # all calls of a partial application would share it
                break
        return parameters

    def _value(self, name: str, value: Term, once: bool) -> Steps[Term]:
        """Convert the right side of a definition."""
        routine = self._known.get(name)
        if routine is None:
            return self.convert(value, once and not self._facts.uses_cps)
        return self._procedure(routine, value)

    def _bindings(self, name: str, value: Term, once: bool) -> list[tuple[str, Term]]:
        """A definition, and that of its curried form if one is used.

        Call this after all uses of the name were seen.
        """
        if name not in self._curried:
            return [(name, value)]
        routine = self._known[name]
        parameters = [self._facts.new("x") for _ in routine.parameters]
        arguments = [form("var", parameter) for parameter in parameters]
        steps = 0  # the calls of the curried function are counted already
        curried = form("direct", routine, name, steps, arguments)
        for parameter in reversed(parameters):
            stage = Routine(self._facts.new("function"), [parameter], escapes=True)
            curried = form("procedure", stage, stage.parameters, curried)
        return [(name, value), (self._bind(self._curried[name], once), curried)]

    # Functions and calls

    def _fun(self, node: Term) -> Steps[Term]:
        routine = Routine(self._facts.new("function"), self._parameters(node, 1), escapes=True)
        return self._procedure(routine, node)

    def _procedure(self, routine: Routine, function: Term) -> Steps[Term]:
        body = function
        for _ in routine.parameters:
            _, body = body.args
        return form("procedure", routine, routine.parameters, (yield self.convert(body)))

    def _app(self, node: Term, once: bool) -> Steps[Term]:
        function, argument = node.args
        if kind_of(function) == "fun" and not self._counts_steps:
            parameter, body = function.args
            return self._let(parameter, argument, body, once)
        spine = spine_of(node)
        if kind_of(spine.head) == "let" and spine.is_short:
            name, value, body = spine.head.args
            return self._let(name, value, spine.with_head(body), once)
        return self._calls(spine)

    def _calls(self, spine: Spine) -> Steps[Term]:
        """A known function takes as many arguments as it can."""
        head, calls = spine
        arguments = spine.arguments
        if kind_of(head) == "var":
            head = self._aliases.get(head.args[0], head)
        routine = self._known.get(head.args[0]) if kind_of(head) == "var" else None
        result: Term
        if routine and len(routine.parameters) <= len(calls):
            taken = len(routine.parameters)
            operands = yield from self._converted(arguments)
            result = self._direct(routine, head, operands[:taken], calls[taken - 1])
        elif (check := counting(head, CALLEE)) and self._is_at_once(check[0], len(calls)):
            taken = check.argument_count
            function = yield self.convert(check.function)
            operands = yield from self._converted(arguments)
            spans = [call.span for call in calls[:taken]]
            result = form("at_once", spans, function, operands[:taken], span=spans[-1])
        else:
            taken = 0
            result = yield self.convert(head)
            operands = yield from self._converted(arguments)
        for call, operand in zip(calls[taken:], operands[taken:], strict=True):
            result = form("app", result, operand, span=call.span)
        return result

    def _is_at_once(self, count: int, most: int = _MOST_PARAMETERS) -> bool:
        """Whether a procedure of ``count`` parameters has an entry."""
        return not self._facts.uses_cps and 2 <= count <= min(most, _MOST_PARAMETERS)

    def _entry(self, count: int, function: Term) -> Steps[Term | None]:
        """The curried ``function`` as one of ``count`` parameters, if it can be that."""
        if kind_of(function) == "var":
            (name,) = function.args
            routine = self._known.get(name)
            if routine is None or len(routine.parameters) != count:
                return None
            routine.escapes = True
            return self._read(function, name, name)
        parameters = self._parameters(function, count)
        if len(parameters) != count:
            return None
        routine = Routine(self._facts.new("function"), parameters, escapes=True)
        entry: Term = yield self._procedure(routine, function)
        return entry

    def _direct(self, routine: Routine, head: Term, operands: list[Term], call: Term) -> Term:
        (name,) = head.args
        direct = form("direct", routine, name, len(operands), operands, span=call.span)
        if name.may_be_unset:
            return form("seq", self._read(head, name, name), direct)
        return direct

    def _prim(self, node: Term) -> Steps[Term]:
        made = counting(node, COUNTED)
        if made and self._is_at_once(made.argument_count):
            entry = yield from self._entry(made.argument_count, made.function)
            if entry is not None:
                return form("counted", made.argument_count, made.name, entry)
        primitive, parts = node.args
        operands = yield from self._converted(parts)
        if not self._facts.uses_cps or len(operands) <= _MOST_PARAMETERS:
            is_unchanged = all(map(is_, operands, parts))
            return node if is_unchanged else Term(node.op, (primitive, tuple(operands)), node.span)
        listed = form("quote", NIL)  # a chain can be outlined, and a long row cannot
        for operand in reversed(operands):
            listed = form("prim", CONS, [operand, listed])
        return form("spread", primitive, len(operands), listed, span=node.span)

    # Control

    def _escape(self, node: Term, once: bool) -> Steps[Term]:
        label, body = node.args
        inside: Term = yield self.convert(body, once)
        return form("escape", str(label), inside) if label in self._used_labels else inside

    def _exit(self, node: Term, once: bool) -> Steps[Term]:
        label, value = node.args
        self._used_labels.add(label)
        return form("exit", label, (yield self.convert(value, once)), span=node.span)

    def _forever(self, node: Term) -> Steps[Term]:
        (body,) = node.args
        return form("forever", (yield self.convert(body)), span=node.span)

    def _try(self, node: Term) -> Steps[Term]:
        body, handler = node.args
        guarded = yield self.convert(body)
        if kind_of(handler) == "fun":  # it needs no function, so an exit can leave it
            parameter, recovery = handler.args
            name = self._bind(parameter)
            counted = form("seq", form("step", span=node.span), (yield self.convert(recovery)))
            return form("attempt", guarded, name, counted)
        raised = Reference(self._facts.new("raised"))
        raised.variable = Variable(raised)
        raised.may_be_unset = False
        recovery = form("app", handler, form("var", raised), span=node.span)
        return form("attempt", guarded, raised, (yield self.convert(recovery)))

    def _reset(self, node: Term) -> Steps[Term]:
        (body,) = node.args
        inside = yield self.convert(body)
        if self._facts.uses_cps:
            return form("reset", inside)
        result = self._facts.new("result")  # it captures nothing, but it is no tail position
        return form("let", result, inside, form("var", result))


def uncurried(core: Term, facts: Facts, counts_steps: bool) -> Term:
    """With ``counts_steps``, no call is optimised away, so that each engine counts the same."""
    renamer = _PythonNames(facts)
    term = renamer(core)
    uncurrying = _Uncurrying(facts, renamer.originals, counts_steps)
    return trampoline(uncurrying.convert(term, once=True))
