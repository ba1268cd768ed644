"""Mutual recursion from single recursion: the definitions become one recursive tuple."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import TypeAlias

from ..base import NameSupply
from ..core import Program, Term, rewrite, substitute, subterms
from ..lowering import build, independent_rows, is_inert
from ..syntax import reify
from ..terms import all_names, free_keys
from ._lambda_terms import apply, selector

_Define: TypeAlias = Callable[[Sequence[str], Sequence[Term], Term, NameSupply], Term]

_MOST_NESTED = 8
_LARGEST_NESTED = 1_000


def letrec_to_rec(program: Program) -> Term:
    """Each ``letrec`` of a pure program, written with ``let``, ``rec`` and functions.

    A program that has a value keeps it. One that uses a name before its definition may get one.

    >>> from tagless import parse, show
    >>> show(letrec_to_rec(parse("(letrec ((f (lambda (n) (f n)))) f)")))
    '(let ((f (rec f (lambda (n) (f n))))) f)'
    """
    return _translated(reify(program), _define)


def letrec_to_nested_rec(term: Term) -> Term:
    """The same with no new names, where that is short enough: see `_define_nested`."""
    return _translated(term, _define_nested)


def _translated(term: Term, define: _Define) -> Term:
    supply = NameSupply(all_names(term))

    def translate(node: Term) -> Term | None:
        if node.op.kind != "letrec":
            return None
        names, values, body = node.args
        result: Term = body
        for row in reversed(list(independent_rows(names, values))):
            result = define(names[row], values[row], result, supply)
        return result

    return rewrite(term, translate)


def _define(names: Sequence[str], values: Sequence[Term], body: Term, supply: NameSupply) -> Term:
    if len(names) == 1:
        return _define_one(names[0], values[0], body)
    return _define_tuple(names, values, body, supply)


def _define_one(name: str, value: Term, body: Term) -> Term:
    return build("let", name, _closed(name, value), body)


def _closed(name: str, value: Term) -> Term:
    return build("rec", name, value) if name in free_keys(value) else value


def _define_nested(
    names: Sequence[str], values: Sequence[Term], body: Term, supply: NameSupply
) -> Term:
    """Bekić's way: ``let f = rec f. F[rec g. G / g] in let g = rec g. G in body``.

    Each definition is copied into those before it, so a large group becomes a tuple instead.
    """
    if len(names) > _MOST_NESTED or "" in names:
        return _define(names, values, body, supply)
    earlier = list(values)
    result = body
    for name in reversed(names):
        value = _closed(name, earlier.pop())
        result = build("let", name, value, result)
        earlier = [substitute(other, {name: value}) for other in earlier]
        if any(next(islice(subterms(other), _LARGEST_NESTED, None), None) for other in earlier):
            return _define(names, values, body, supply)
    return result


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
