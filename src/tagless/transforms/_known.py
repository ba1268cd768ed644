"""Known functions: those that a file defines and never assigns to, so a call shows what runs."""

from collections.abc import Iterator
from typing import NamedTuple

from ..base import Reference, Variable
from ..core import Term, rewrite
from ..lowering import build
from ..terms import application_spine
from ._core import Core

_FUNCTIONS = ("fun", "funs", "typed_fun")


class Known(NamedTuple):
    parameters: list[str]
    body: Term
    escapes: bool = False
    """Whether it is also used as a value, or called with too few arguments."""

    def while_waiting(self) -> "Known":
        """Cut after the first assigned parameter, which all calls of a partial call share."""
        count = next(
            (place for place, name in enumerate(self.parameters, 1) if _is_assigned(name)),
            len(self.parameters),
        )
        body = self.body
        for parameter in reversed(self.parameters[count:]):
            body = build("fun", parameter, body)
        return Known(self.parameters[:count], body, self.escapes)


def _is_assigned(binder: str) -> bool:
    return isinstance(binder, Variable) and binder.assigned


def _definitions(file: Term) -> dict[str, Term]:
    if file.op.kind != "module":
        return {}
    names, values, _ = file.args
    return {name: value for name, value in zip(names, values, strict=True) if name}


def _written_arity(function: Term) -> int:
    """Parameters with types are read as a row of functions, all at one place in the source."""
    count, node = 0, function
    while node.op.kind in _FUNCTIONS:
        count += len(node.args[0]) if node.op.kind == "funs" else 1
        (node,) = node.children
        if node.span is None or node.span != function.span:
            break
    return count


def _uses(term: Term) -> Iterator[tuple[str, int]]:
    """Each use of a variable, with the number of arguments that it is called on."""
    pending = [term]
    while pending:
        head, arguments = application_spine(pending.pop())
        if head.name == "var":
            yield head.args[0], len(arguments)
        pending += [*head.children, *arguments]


def known_functions(core: Core) -> dict[str, Known]:
    written = _definitions(core.written)
    known: dict[str, Known] = {}
    for name, value in _definitions(core.term).items():
        if value.name != "fun" or _is_assigned(name):
            continue
        arity = _written_arity(written.get(name, value))
        parameter, body = value.args
        parameters = [parameter]
        while body.name == "fun" and len(parameters) < arity:
            parameter, body = body.args
            parameters.append(parameter)
        known[name] = Known(parameters, body)
    for name, count in _uses(core.term):
        if name not in known or count >= len(known[name].parameters):
            continue
        if isinstance(name, Reference) and name.may_be_unset:
            del known[name]  # only the variable itself can say that it has no value yet
        else:
            known[name] = known[name]._replace(escapes=True)
    return known


def uncurried(core: Core) -> Term:
    """Each known function that only ever gets all its arguments now takes them in one call."""
    used = {name for name, _ in _uses(core.term)}
    whole = {
        name: function
        for name, function in known_functions(core).items()
        if name in used and len(function.parameters) > 1 and not function.escapes
        if function.while_waiting().parameters == function.parameters
    }

    def join(node: Term) -> Term | None:
        match node:
            case Term("app", (Term("var", (name,)) as head, argument)) if name in whole:
                return build("apps", head, [argument], span=node.span)
            case Term("app", (Term("apps", (head, arguments)), argument)):
                if len(arguments) < len(whole[head.args[0]].parameters):
                    return build("apps", head, [*arguments, argument], span=node.span)
            case Term("module", (names, values, body)):
                return build("module", names, list(map(header, names, values)), body)
        return None

    def header(name: str, value: Term) -> Term:
        if name not in whole:
            return value
        for _ in whole[name].parameters:
            (value,) = value.children
        return build("funs", whole[name].parameters, value)

    return rewrite(core.term, join) if whole else core.term
