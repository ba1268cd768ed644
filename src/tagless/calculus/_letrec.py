"""Mutual recursion from single recursion: the definitions become one recursive tuple."""

from collections.abc import Sequence

from ..base import NameSupply
from ..core import Program, Term, rewrite, substitute
from ..lowering import build, independent_rows, is_inert
from ..syntax import reify
from ..terms import all_names, free_keys
from ._lambda_terms import apply, selector


def letrec_to_rec(program: Program) -> Term:
    """Each ``letrec`` of a pure program, written with ``let``, ``rec`` and functions.

    A program that has a value keeps it. One that uses a name before its definition may get one.

    >>> from tagless import parse, show
    >>> show(letrec_to_rec(parse("(letrec ((f (lambda (n) (f n)))) f)")))
    '(let ((f (rec f (lambda (n) (f n))))) f)'
    """
    term = reify(program)
    supply = NameSupply(all_names(term))

    def translate(node: Term) -> Term | None:
        if node.op.kind != "letrec":
            return None
        names, values, body = node.args
        result: Term = body
        for row in reversed(list(independent_rows(names, values))):
            result = _define(names[row], values[row], result, supply)
        return result

    return rewrite(term, translate)


def _define(names: Sequence[str], values: Sequence[Term], body: Term, supply: NameSupply) -> Term:
    if len(names) == 1:
        return _define_one(names[0], values[0], body)
    return _define_tuple(names, values, body, supply)


def _define_one(name: str, value: Term, body: Term) -> Term:
    if name in free_keys(value):
        value = build("rec", name, value)
    return build("let", name, value, body)


def _define_tuple(
    names: Sequence[str], values: Sequence[Term], body: Term, supply: NameSupply
) -> Term:
    """``let t = rec t. λs. s value₁ … valueₙ in body``, with each name for a field of ``t``."""
    whole = supply("t")
    select = supply("s")
    ignored = supply("_")
    field_names = [supply("d") for _ in names]

    fields = []
    uses = []
    for index, value in enumerate(values):
        use = apply(build("var", whole), selector(field_names, index))
        if not is_inert(value):
            # By value a tuple evaluates all its fields, so this one must wait for a call.
            value = build("fun", ignored, value)
            use = apply(use, build("void"))
        fields.append(value)
        uses.append(use)

    use_of = dict(zip(names, uses, strict=True))
    fields = [substitute(field, use_of) for field in fields]
    the_tuple = build("fun", select, apply(build("var", select), *fields))
    for name, use in zip(reversed(names), reversed(uses), strict=True):
        body = build("let", name, use, body)
    return build("let", whole, build("rec", whole, the_tuple), body)
