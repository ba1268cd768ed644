"""Mutual recursion from single recursion: the definitions become one recursive tuple."""

from collections.abc import Sequence
from functools import reduce

from ..base import NameSupply
from ..core import Program, Term, rewrite, substitute
from ..lowering import build, independent_rows, is_inert
from ..syntax import reify
from ..terms import all_names, free_keys


def _call(function: Term, *arguments: Term) -> Term:
    return reduce(lambda f, argument: build("app", f, argument), arguments, function)


def _define(names: Sequence[str], values: Sequence[Term], body: Term, supply: NameSupply) -> Term:
    if len(names) == 1:
        (name,), (value,) = names, values
        return build(
            "let", name, build("rec", name, value) if name in free_keys(value) else value, body
        )
    whole, select, ignored = supply("t"), supply("s"), supply("_")
    fields = [supply("d") for _ in names]

    def projection(index: int) -> Term:
        selector = build("var", fields[index])
        for field in reversed(fields):
            selector = build("fun", field, selector)
        chosen = _call(build("var", whole), selector)
        return chosen if is_inert(values[index]) else _call(chosen, build("void"))

    uses = {name: projection(index) for index, name in enumerate(names)}
    # By value a tuple evaluates all its fields, so one that is no function must wait for a call.
    waiting = [v if is_inert(v) else build("fun", ignored, v) for v in values]
    record = _call(build("var", select), *(substitute(value, uses) for value in waiting))
    for index, name in reversed(list(enumerate(names))):
        body = build("let", name, projection(index), body)
    return build("let", whole, build("rec", whole, build("fun", select, record)), body)


def letrec_to_rec(program: Program) -> Term:
    """Each ``letrec`` of a pure program, written with ``let``, ``rec`` and functions."""
    term = reify(program)
    supply = NameSupply(all_names(term))

    def translate(node: Term) -> Term | None:
        if node.op.kind != "letrec":
            return None
        names, values, body = node.args
        result: Term = body
        for group in reversed(list(independent_rows(names, values))):
            result = _define(names[group], values[group], result, supply)
        return result

    return rewrite(term, translate)
