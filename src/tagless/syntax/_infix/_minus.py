"""``(- a b)`` is the negation ``-(a b)``, unless all signs are that a difference is meant."""

from collections.abc import Iterator

from ...core import ProgramWarning, Span, Term, subterms
from ...terms import application_spine, distinct_binders
from .._shared import Body, Literal, Sexp, shortened
from ._notation import parameters_of
from ._tree import MinusFirst, Notated
from ._warnings import warn_of

_ARITHMETIC = ("num", "add", "sub", "mul", "div")


def is_no_function(sexp: Sexp) -> bool:
    while type(sexp) is Body:
        sexp = sexp.items[-1]
    if type(sexp) is Notated:
        return sexp.op.written_as in _ARITHMETIC
    return type(sexp) in (Literal, MinusFirst)


def differences_among(doubtful: list[MinusFirst], program: Term) -> set[MinusFirst]:
    """Those that start with a variable that gets a number. If nothing shows, there is a warning."""
    values = _values_of_variables(program)
    differences = set()
    unclear = []
    for form in doubtful:
        value = values.get(form.operands[0].span)
        if value and value.op.written_as in _ARITHMETIC:
            differences.add(form)
        elif not (value and parameters_of(value)):
            unclear.append(form)
    warn_of(map(_read_as_negation, unclear))
    return differences


def _read_as_negation(form: MinusFirst) -> ProgramWarning:
    operands = [shortened(operand.span.text) for operand in form.operands]
    call, difference = " ".join(operands), " - ".join(operands)
    message = f"this reads as -({call}): write {difference} for the difference"
    return ProgramWarning(message, form.span)


def _values_of_variables(program: Term) -> dict[Span | None, Term]:
    """For the places where a variable is used: what a definition or a call plainly gives it."""
    program, _ = distinct_binders(program)
    nodes = list(subterms(program))
    values = {name: value for node in nodes for name, value in _bindings(node)}
    inner_calls = {id(node.children[0]) for node in nodes if node.op.written_as == "app"}
    for node in nodes:
        if node.op.written_as == "app" and id(node) not in inner_calls:
            head, arguments = application_spine(node)
            function = values.get(head.args[0], head) if head.op.is_variable else head
            for name, argument in zip(_parameters(function), arguments, strict=False):
                values.setdefault(name, argument)
    for node in nodes:
        if node.op.written_as == "assign":
            values.pop(node.args[0], None)
    uses = (node for node in nodes if node.op.is_variable and node.args[0] in values)
    return {use.span: values[use.args[0]] for use in uses}


def _bindings(node: Term) -> list[tuple[str, Term]]:
    match node.op.written_as, node.args:
        case "let", (name, value, _):
            return [(name, value)]
        case "letrec" | "module", (names, values, _):
            return list(zip(names, values, strict=True))
    return []


def _parameters(function: Term) -> Iterator[str]:
    while names := parameters_of(function):
        yield from names
        (function,) = function.children
