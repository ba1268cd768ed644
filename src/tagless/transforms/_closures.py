"""Lambda lifting and defunctionalisation. Both move each function to the top level.

A function that has moved gets copies of the variables that it used, so a variable that can change
is first put into a box.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ..algebras import CLOSURE, CLOSURE_REF, CLOSURE_TAG, EQUAL, NEW_CELL, READ_CELL, SAME
from ..base import each, result_of
from ..core import Program, Steps, Term, UnsupportedFeature, free_variables, subterms, trampoline
from ..lowering import build
from ..primitives import BUILTINS
from ..terms import free_keys
from ._core import Core, as_assignments, core_of, finished
from ._cps import cps


def _var(name: str) -> Term:
    return build("var", name)


class _Hoisting(ABC):
    def __init__(self, core: Core) -> None:
        self.new, self._term, self._core = core.names, core.term, core
        self.definitions: dict[str, Term] = {}
        top_level = core.term.args[0] if core.term.name == "module" else ()
        self._global = free_variables(core.term).union(top_level)
        self._cells: set[str] = set()
        self._boxed: set[str] = set()
        self._known: dict[str, tuple[str, list[str]]] = {}
        """For a function of a letrec: where it has moved, and what it needs."""
        nodes = list(subterms(core.term))
        self._assigned = {node.args[0] for node in nodes if node.name == "assign"} - self._global
        self.compares = any(node.name == "prim" and node.args[0] in (SAME, EQUAL) for node in nodes)

    @abstractmethod
    def closure(self, code: str, captured: list[str]) -> Term: ...

    @abstractmethod
    def define(self, code: str, captured: list[str], function: Term) -> Steps[None]: ...

    @abstractmethod
    def call(self, node: Term) -> Steps[Term]: ...

    def _captured(self, functions: Sequence[Term], own: Sequence[str] = ()) -> list[str]:
        used = {name for f in functions for name in free_keys(f)}.difference(own)
        local = (name for name in used if name not in self._global)
        return sorted({v for name in local for v in self._known.get(name, ("", [name]))[1]})

    def scope(self, name: str, body: Term) -> Steps[Term]:
        """``body``, just inside the binder of ``name``."""
        if name not in self._assigned:
            return (yield from result_of(self.convert(body)))
        self._boxed.add(name)
        return build("let", name, build("box", _var(name)), (yield self.convert(body)))

    def convert(self, node: Term, hint: str = "fn") -> Steps[Term]:
        match node:
            case Term("var", (name,)) if name in self._known:
                return self.closure(*self._known[name])
            case Term("var", (name,)) if name in self._cells:
                return build("prim", READ_CELL, [node, build("quote", str(name))], span=node.span)
            case Term("var", (name,)) if name in self._boxed:
                return build("unbox", node)
            case Term("assign", (name, value)) if name in self._boxed:
                return build("set_box", _var(name), (yield self.convert(value)))
            case Term("fun"):
                code, captured = self.new(hint), self._captured([node])
                yield self.define(code, captured, node)
                return self.closure(code, captured)
            case Term("app"):
                return (yield from result_of(self.call(node)))
            case Term("let", (name, value, body)):
                bound = yield self.convert(value, name or "fn")
                return build("let", name, bound, (yield self.scope(name, body)))
            case Term("letcc" | "shift", (name, body)):
                return build(node.name, name, (yield self.scope(name, body)))
            case Term("letrec", (names, values, body)):
                return (yield from result_of(self._letrec(names, values, body)))
            case Term("declare", (names, body)):
                return (yield from result_of(self._with_cells(names, body)))
        return node.with_children((yield from each(map(self.convert, node.children))))

    def _with_cells(self, names: Sequence[str], body: Term) -> Steps[Term]:
        self._cells.update(names)
        self._boxed.update(names)
        result: Term = yield self.convert(body)
        for name in filter(None, reversed(names)):
            result = build("let", name, build("prim", NEW_CELL, []), result)
        return result

    def _letrec(self, names: Sequence[str], values: Sequence[Term], body: Term) -> Steps[Term]:
        # Making a closure anew at each use is shorter (Johnsson), but eq? would see it.
        are_functions = all(value.name == "fun" for value in values) and all(names)
        if self.compares or not are_functions or not self._assigned.isdisjoint(names):
            return (
                yield from result_of(self._with_cells(names, as_assignments(names, values, body)))
            )
        captured = self._captured(values, names)
        self._known |= {name: (str(name), captured) for name in names}
        for name, value in zip(names, values, strict=True):
            yield self.define(name, captured, value)
        return (yield from result_of(self.convert(body)))

    def top_level(self, name: str, value: Term) -> Steps[Term]:
        return self.convert(value, f"{name}-code" if name else "fn")

    def first_definitions(self) -> dict[str, Term]:
        return self.definitions

    def program(self) -> Term:
        names, values, last = (
            self._term.args if self._term.name == "module" else ((), (), self._term)
        )
        *forms, last = trampoline(each(map(self.top_level, (*names, ""), (*values, last))))
        first = self.first_definitions()
        if not (first or names):
            return finished(last, self._core)
        return finished(
            build("module", [*first, *names], [*first.values(), *forms], last), self._core
        )


class _Lifting(_Hoisting):
    """Functions are curried, so a closure is a top-level function on its first arguments."""

    def _leading(self, captured: list[str]) -> bool:
        """Whether a closure needs a dummy argument, to be a new function that eq? can tell."""
        return self.compares and not captured

    def closure(self, code: str, captured: list[str]) -> Term:
        if self._leading(captured):
            return build("app", _var(code), build("void"))
        return _applied(_var(code), [*map(_var, captured)])

    def _function(self, first: list[str], function: Term) -> Steps[Term]:
        parameters = [*first, function.args[0]]
        while function.args[1].name == "fun" and parameters[-1] not in self._assigned:
            function = function.args[1]
            parameters.append(function.args[0])
        body = yield self.scope(parameters[-1], function.args[1])
        if len(parameters) == 1:
            return build("fun", parameters[0], body)
        return build("funs", [name or self.new("_") for name in parameters], body)

    def define(self, code: str, captured: list[str], function: Term) -> Steps[None]:
        first = [""] if self._leading(captured) else captured
        self.definitions[code] = yield self._function(first, function)

    def top_level(self, name: str, value: Term) -> Steps[Term]:
        return self._function([], value) if name and value.name == "fun" else self.convert(value)

    def call(self, node: Term) -> Steps[Term]:
        arguments = []
        while node.name == "app":
            node, argument = node.args
            arguments.append(argument)
        function, *operands = yield from each(map(self.convert, [node, *reversed(arguments)]))
        if function.name in ("app", "apps"):
            function, *operands = *function.children, *operands
        return _applied(function, operands)


def _applied(function: Term, arguments: list[Term]) -> Term:
    if len(arguments) > 1:
        return build("apps", function, arguments)
    return build("app", function, *arguments) if arguments else function


class _Defunctionalising(_Hoisting):
    """A closure is a record with a tag, and ``apply`` calls the code that the tag stands for."""

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self._tags: dict[str, int] = {}
        self._apply = self.new("apply") if "apply" in self._global else "apply"
        self._self = self.new("self")

    def closure(self, code: str, captured: list[str]) -> Term:
        tag = self._tags.setdefault(code, len(self._tags))
        return build("prim", CLOSURE, [build("num", tag), *map(_var, captured)])

    def define(self, code: str, captured: list[str], function: Term) -> Steps[None]:
        parameter, body = function.args
        body = yield self.scope(parameter, body)
        for index, name in reversed(list(enumerate(captured))):
            field = build("prim", CLOSURE_REF, [_var(self._self), build("num", index)])
            body = build("let", name, field, body)
        self.definitions[code] = build("funs", [self._self, parameter or self.new("_")], body)

    def call(self, node: Term) -> Steps[Term]:
        return build("apps", _var(self._apply), (yield from each(map(self.convert, node.args))))

    def first_definitions(self) -> dict[str, Term]:
        f, x, tag, codes = self.new("f"), self.new("x"), self.new("tag"), list(self._tags)

        def dispatch(low: int, high: int) -> Term:
            if high - low <= 1:
                return build("apps", _var(codes[low]), [_var(f), _var(x)]) if codes else _var(tag)
            middle = (low + high) // 2
            is_low = build("prim", BUILTINS["<"], [_var(tag), build("num", middle)])
            return build("if_", is_low, dispatch(low, middle), dispatch(middle, high))

        body = build("let", tag, build("prim", CLOSURE_TAG, [_var(f)]), dispatch(0, len(codes)))
        return {self._apply: build("funs", [f, x], body), **self.definitions}


def lambda_lift(program: Program) -> Term:
    """A program whose functions are all defined at the top level.

    >>> from tagless import parse, show
    >>> print(show(lambda_lift(parse("(define (adder n) (list (lambda (x) (+ x n))))"))))
    (define (fn n x) (+ x n))
    (define (adder n) (list (fn n)))
    """
    return _Lifting(core_of(program, "lambda lifting")).program()


def defunctionalize(program: Program) -> Term:
    """A program in which no function is a value. One with control goes through `cps` first."""
    core = core_of(program, "defunctionalisation", reserved=["apply"])
    for node in subterms(core.term):
        if node.name == "prim" and node.args[0] in (CLOSURE, CLOSURE_TAG, CLOSURE_REF):
            message = f"defunctionalisation does not support `{node.args[0].name}`, its own output"
            raise UnsupportedFeature(message, node.span)
    if not core.operations.isdisjoint(("letcc", "shift", "reset", "try_")):
        core = core_of(cps(program), "defunctionalisation", reserved=["apply"])
    return _Defunctionalising(core).program()
