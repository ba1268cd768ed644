"""The terms that the big-step rules know, and how any pure program becomes one.

e ::= constant | x | λx. e | e e | F e … e | if e e e | let x = e in e | rec x. e | fix e
    | (F) | (fix)

``F`` is a primitive. As a value, ``(F)``, it must take one operand or two.
"""

from ..algebras import Functions
from ..base import NameSupply
from ..core import (
    Limits,
    Operation,
    Primitive,
    Runtime,
    Steps,
    TaglessError,
    Term,
    TermAlgebra,
    UnboundVariable,
    rewrite,
    subterms,
    trampoline,
)
from ..derivations import with_readable_names
from ..lowering import OPERATIONS, Bundled, build, is_bundled, is_inert, is_pure, pure_core
from ..primitives import BUILTINS
from ..terms import free_keys
from ._judgements import Binding, Bindings, Closure
from ._letrec import letrec_to_nested_rec
from ._substitution import Substitution
from ._uncounting import uncounted

FIX = OPERATIONS["fix"]

_NOT_LOWERED = frozenset({"rec", "fix", "builtin"})


def primitive_of(procedure: Primitive | Operation) -> Primitive | None:
    """The primitive behind a prefix operator, if the rules can apply it."""
    if isinstance(procedure, Primitive):
        primitive: Primitive | None = procedure
    elif is_bundled(procedure):
        primitive = BUILTINS.get(procedure.declaration.keyword)
    else:
        return None
    if primitive is None or primitive.arity not in (1, 2) or not is_pure(primitive):
        return None
    return primitive


def has_rules(procedure: Primitive | Operation) -> bool:
    return procedure is FIX or primitive_of(procedure) is not None


def lowered(term: Term) -> Term:
    """A pure program in the core language, but with its ``rec``, ``fix`` and prefix operators."""
    core = _lowered_once(term)
    for node in subterms(core):
        if node.op.kind == "builtin" and not has_rules(node.args[0]):  # a user's sugar made it
            return _lowered_once(core)
    return core


def _lowered_once(term: Term) -> Term:
    return pure_core(rewrite(term, _spelled_out), "the big-step semantics", _NOT_LOWERED)


def _spelled_out(node: Term) -> Term | None:
    """A prefix operator that has no rules becomes a function."""
    if node.op.kind != "builtin":
        return None
    (procedure,) = node.args
    if has_rules(procedure):
        return None
    if isinstance(procedure, Operation):
        if procedure.declaration is FIX:
            return build("builtin", FIX, span=node.span)
        if not is_bundled(procedure):
            return None  # lowering spells it out
    terms = TermAlgebra(Bundled)
    terms.span = node.span
    return Functions[Term].builtin(terms, procedure)


def in_calculus(core: Term) -> Term:
    """A `lowered` term without the forms that have no rule."""
    return rewrite(letrec_to_nested_rec(with_readable_names(core)), _simplified)


def for_the_rules(term: Term) -> Term:
    """A pure program, as the rules know it."""
    return in_calculus(uncounted(lowered(term)))


def _simplified(node: Term) -> Term | None:
    match node:
        case Term("seq", (first, second)):
            unused = NameSupply(free_keys(second))("_")
            return build("let", unused, first, second, span=node.span)
        case Term("void"):  # which `letrec_to_rec` writes
            return build("quote", None, span=node.span)
    return None


def closure_in_calculus(closure: Closure) -> Closure:
    """A closure that somebody wrote, with each of its terms translated."""

    def translated(env: Bindings) -> Steps[Bindings]:
        bindings = []
        for name, term, own_env in env:
            if not isinstance(own_env, str):
                own_env = yield translated(own_env)
            bindings.append(Binding(name, for_the_rules(term), own_env))
        return tuple(bindings)

    env = trampoline(translated(closure.env))
    return Closure(for_the_rules(closure.term), env)


def check_order_of_definitions(core: Term, limits: Limits) -> None:
    """Raise the error of a `lowered` program that, by value, uses a name before its definition.

    ``rec`` has no order: it unfolds a definition whenever that is needed. So the rules cannot see
    this mistake, and only a run can tell whether a use is reached in time.
    """
    if not any(map(_may_use_too_early, subterms(core))):
        return
    try:
        Substitution().open(Runtime(limits)).run(core)
    except UnboundVariable:
        raise
    except TaglessError:
        return  # any other mistake is for the rules to find


def _may_use_too_early(node: Term) -> bool:
    """Whether it is a ``letrec`` that runs some code while a name in use has no value yet."""
    if node.op.kind != "letrec":
        return False
    names, values, _ = node.args
    undefined = set(names)
    awaited: set[str] = set()
    for name, value in zip(names, values, strict=True):
        awaited |= undefined & free_keys(value)
        if awaited and not is_inert(value):
            return True
        undefined.discard(name)
        awaited.discard(name)
    return False
