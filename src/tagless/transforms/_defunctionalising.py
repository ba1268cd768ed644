"""Defunctionalisation: a function becomes data, and one function ``apply`` interprets that."""

from collections import Counter
from collections.abc import Sequence

from ..algebras import CLOSURE, CLOSURE_REF, CLOSURE_TAG, SAME, has_procedures
from ..base import done, each
from ..core import Program, Steps, Term, UnsupportedFeature, subterms
from ..lowering import build, literal_value
from ..terms import application_spine
from ._building import applied, variable
from ._core import Core, core_of
from ._cps import cps
from ._hoisting import Hoisting, Moved
from ._known import Known, known_functions
from ._own_names import with_own_names

_WHO = "defunctionalisation"


def _record(tag: str, fields: Sequence[str]) -> Term:
    return build("prim", CLOSURE, [build("symbol", tag), *map(variable, fields)])


def _let(bindings: dict[str, Term], body: Term) -> Term:
    if len(bindings) > 1:
        return build("let_all", list(bindings), list(bindings.values()), body)
    for name, value in bindings.items():
        body = build("let", name, value, body)
    return body


class _Defunctionalising(Hoisting):
    """Each ``lambda`` leaves a constructor, and a case of ``apply`` that has its body."""

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self._own_names = core.own_names
        self._counts_arguments = has_procedures(core.language)
        self._known = {
            name: function.while_waiting() if function.escapes else function
            for name, function in known_functions(core).items()
        }
        is_taken = "apply" in self.globals or "apply" in core.own_names
        self._apply = self.new("apply-closure" if is_taken else "apply")
        self._is_apply_called = False
        self._closure, self._argument = self.new("closure"), self.new("argument")
        """The parameters of ``apply``."""
        self._cases: dict[str, Term] = {}
        """By the constructor, whose name is also its tag."""
        self._owner = ""
        """The innermost definition or named function around what is being converted."""
        self._owners: dict[str, str] = {}
        """For each constructor, the owner of its body."""
        self._unnamed: Counter[str] = Counter()
        self._values = {
            name: self.name_for(name) for name, function in self._known.items() if function.escapes
        }
        """The one record that stands for a known function, where that is used as a value."""

    def name_for(self, bound_to: str, *, is_recursive: bool = False) -> str:
        owner = self._own_names.get(bound_to, bound_to) or self._owner
        if bound_to:
            name = self.new(f"{owner}-closure")
        else:
            self._unnamed[owner] += 1
            name = self.new(f"{owner}-lambda{self._unnamed[owner]}")
        self._owners[name] = owner
        return name

    def closure(self, moved: Moved) -> Term:
        fields = [variable(name) for name in moved.captured] or [build("void")]
        return applied(variable(moved.name), *fields)

    def define(self, moved: Moved, function: Term) -> Steps[None]:
        outside, self._owner = self._owner, self._owners[moved.name]
        self._add_constructor(moved)
        parameter, body = function.args
        self._add_case(moved, parameter, (yield self.scope([parameter], body)))
        self._owner = outside

    def _add_constructor(self, moved: Moved) -> None:
        record = _record(moved.name, moved.captured)
        self.definitions[moved.name] = self._function(moved.captured or [""], record)

    def _add_case(self, moved: Moved, parameter: str, body: Term) -> None:
        bindings = {
            name: build("prim", CLOSURE_REF, [variable(self._closure), build("num", index)])
            for index, name in enumerate(moved.captured)
        }
        if parameter:
            bindings[parameter] = variable(self._argument)
        self._cases[moved.name] = _let(bindings, body)

    def _function(self, parameters: Sequence[str], body: Term) -> Term:
        if len(parameters) == 1:
            return build("fun", parameters[0], body)
        return build("funs", [name or self.new("_") for name in parameters], body)

    def convert(self, node: Term, bound_to: str = "") -> Steps[Term]:
        if node.name == "var" and node.args[0] in self._values:
            return done(variable(self._values[node.args[0]]))
        return super().convert(node, bound_to)

    def call(self, node: Term) -> Steps[Term]:
        head, arguments = application_spine(node)
        known = self._known.get(head.args[0]) if head.name == "var" else None
        is_direct = known is not None and len(arguments) >= len(known.parameters)
        count = len(known.parameters) if known and is_direct else 0
        result: Term = head if is_direct else (yield self.convert(head))
        operands = yield from each(map(self.convert, arguments))
        if count == 1 and self._counts_arguments and literal_value(operands[0]) == (None,):
            operands[0] = build("seq", operands[0], operands[0])  # or it is printed as (f)
        result = applied(result, *operands[:count])
        for operand in operands[count:]:
            self._is_apply_called = True
            result = applied(variable(self._apply), result, operand)
        return result

    def top_level(self, name: str, value: Term) -> Steps[Term]:
        self._owner = name or "main"
        if name not in self._known:
            converted: Term = yield self.convert(value, name)
            return converted
        known = self._known[name]
        if known.escapes:
            self._define_as_value(name, known)
        body = yield self.scope(known.parameters, known.body)
        return self._function(known.parameters, body)

    def _define_as_value(self, name: str, known: Known) -> None:
        """Its records collect one argument each, and the last calls the function."""
        *first, last = parameters = [parameter or self.new("_") for parameter in known.parameters]
        waiting = Moved(self._values[name], [])
        self.definitions[waiting.name] = _record(waiting.name, [])
        for parameter in first:
            own_name = self._own_names.get(parameter, "_")
            after = Moved(self.new(f"{name}-after-{own_name}"), [*waiting.captured, parameter])
            self._add_constructor(after)
            self._add_case(waiting, parameter, self.closure(after))
            waiting = after
        self._add_case(waiting, last, applied(variable(name), *map(variable, parameters)))

    def first_definitions(self) -> dict[str, Term]:
        if not (self._cases or self._is_apply_called):
            return {}
        tag = self.new("tag")
        cases = build("void")
        for constructor in reversed(self.definitions):
            matches = build("prim", SAME, [variable(tag), build("symbol", constructor)])
            cases = build("if_", matches, self._cases[constructor], cases)
        # Asking for the tag is what refuses a value that is no function.
        body = build("let", tag, build("prim", CLOSURE_TAG, [variable(self._closure)]), cases)
        apply = self._function([self._closure, self._argument], body)
        return {**self.definitions, self._apply: apply}


def defunctionalize(program: Program) -> Term:
    """The same program, in which no function is a value.

    Each ``lambda`` becomes a constructor of records that hold its free variables, and a case of
    one function ``apply``. A call of a top-level function with all its arguments stays as it is.
    A program with a control operator or a ``try`` goes through `cps` first. One that makes or reads
    such records itself is refused with `UnsupportedFeature`.

    >>> from tagless import parse, show
    >>> print(show(defunctionalize(parse("(let* ((n 1) (add (lambda (x) (+ x n)))) (add 2))"))))
    (define (add-closure n) (make-closure 'add-closure n))
    (define (apply closure argument)
      (let ((tag (closure-tag closure)))
        (cond
          ((eq? tag 'add-closure)
           (let ((n (closure-ref closure 0)) (x argument)) (+ x n))))))
    (let ((n 1)) (let ((add (add-closure n))) (apply add 2)))
    """
    core = core_of(program, _WHO, changes_calls=True)
    for node in subterms(core.term):
        if node.name == "prim" and node.args[0] in (CLOSURE, CLOSURE_TAG, CLOSURE_REF):
            message = f"{_WHO} does not support `{node.args[0].name}`, its own output"
            raise UnsupportedFeature(message, node.span)
    if core.uses("letcc", "shift", "reset", "try_"):
        core = core_of(cps(program), _WHO)
    return with_own_names(_Defunctionalising(core).program(), core)
