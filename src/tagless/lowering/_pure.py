"""For the tools that work on programs without effects."""

from ..algebras import APPEND
from ..core import Builtin, Primitive, Term, UnsupportedFeature, subterms
from ._lower import lower
from ._target import Target
from ._terms import OPERATIONS, build

_PURE = frozenset({"quote", "prim", "if_", "var", "let", "fun", "app", "letrec", "seq"})


def is_pure(primitive: Primitive) -> bool:
    """Whether it has no effect. ``append`` asks for the runtime only to check sizes."""
    has_effect = isinstance(primitive, Builtin) and primitive.effect
    return primitive is APPEND or not has_effect


def expressions_of(program: Term) -> list[Term]:
    """Each expression of a file, inside the file's definitions."""
    if program.op.kind != "module":
        return [program]
    names, values, body = program.args
    defined_names, defined_values, expressions = [], [], []
    for name, value in zip(names, values, strict=True):
        if name:
            defined_names.append(name)
            defined_values.append(value)
        else:
            expressions.append(value)
    # The reader makes up a void as the body of a file that ends with a definition.
    body_is_made_up = bool(names) and names[-1] != "" and body.op.kind == "void"
    if not (expressions and body_is_made_up):
        expressions.append(body)
    if not defined_names:
        return expressions
    return [
        build("letrec", defined_names, defined_values, expression, span=expression.span)
        for expression in expressions
    ]


def pure_core(program: Term, who: str, also: frozenset[str] = frozenset()) -> Term:
    """The last expression of a program, lowered. One with an effect is refused.

    ``also`` names further operations that may stay.
    """
    kept = {OPERATIONS[name] for name in _PURE | also}
    target = Target(lambda op: op in kept, who, clauses="refused")
    core = lower(expressions_of(program)[-1], target)
    for node in subterms(core):
        if node.op.kind != "prim":
            continue
        primitive, _ = node.args
        if not is_pure(primitive):
            message = f"{who} does not support `{primitive.name}`, which has an effect"
            raise UnsupportedFeature(message, node.span)
    return core
