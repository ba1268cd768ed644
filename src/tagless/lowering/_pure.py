"""For the tools that work on programs without effects."""

from ..algebras import APPEND
from ..core import Primitive, Term, UnsupportedFeature, subterms
from ..runtime import Builtin
from ._expanding import Target
from ._lower import lower
from ._terms import OPERATIONS, build

_PURE = frozenset({"quote", "prim", "if_", "var", "let", "fun", "app", "letrec", "seq"})


def is_pure(primitive: Primitive) -> bool:
    return primitive is APPEND or not (isinstance(primitive, Builtin) and primitive.effect)


def expressions_of(program: Term) -> list[Term]:
    """Each expression of a file, inside the file's definitions."""
    if program.op.kind != "module":
        return [program]
    names, values, body = program.args
    forms = list(zip(names, values, strict=True))
    expressions = [value for name, value in forms if not name]
    if not (expressions and names[-1] and body.op.kind == "void"):
        expressions.append(body)
    defined = [name for name in names if name], [value for name, value in forms if name]
    return [build("letrec", *defined, e, span=e.span) if defined[0] else e for e in expressions]


def pure_core(program: Term, who: str, also: frozenset[str] = frozenset()) -> Term:
    """The last expression of a program, lowered. One with an effect is refused."""
    kept = {OPERATIONS[name] for name in _PURE | also}
    core = lower(expressions_of(program)[-1], Target(kept.__contains__, who, clauses="refused"))
    for node in subterms(core):
        if node.name == "prim" and not is_pure(node.args[0]):
            message = f"{who} does not support `{node.args[0].name}`, which has an effect"
            raise UnsupportedFeature(message, node.span)
    return core
