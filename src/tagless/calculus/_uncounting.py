"""Procedures that count their arguments, as the curried functions that they are inside.

In a run where every count is right, the counting does nothing but fill the derivation.
"""

from ..base import stem_of
from ..core import Term, rewrite, substitute, subterms
from ..lowering import build
from ..terms import free_keys, renamed

_WRAPPERS = ("#%counted", "#%named", "#%callee")
_SEE_COUNTS = ("#%make-variadic", "#%as-value", "procedure-", "object-name")
_QUESTIONS = ("=", "<", "<=", ">", ">=", "not")


def counts_arguments(core: Term) -> bool:
    return any(_primitive_name(node) in _WRAPPERS for node in subterms(core))


def uncounted(core: Term) -> Term:
    """``core`` without its counts, unless it has a use for them."""
    names = {_primitive_name(node) for node in subterms(core)}
    needs_counts = any(name.startswith(_SEE_COUNTS) for name in names)
    if needs_counts or names.isdisjoint([*_WRAPPERS, "#%true?"]):
        return core
    return rewrite(core, _without_counting)


def _primitive_name(node: Term) -> str:
    name: str = node.args[0].name if node.op.kind == "prim" else ""
    return name


def _is_question(node: Term) -> bool:
    name = _primitive_name(node)
    return name in _QUESTIONS or name.endswith("?")


def _without_counting(node: Term) -> Term | None:
    if _primitive_name(node) in _WRAPPERS:
        return node.children[-1]
    if _primitive_name(node) == "#%true?" and _is_question(node.children[0]):
        return node.children[0]
    if node.op.kind == "if_" and _primitive_name(node.children[0]) == "#%variadic?":
        return node.children[-1]
    return _without_copies(node)


def _without_copies(node: Term) -> Term | None:
    """A parameter is copied to a variable of its own, which only an assignment could notice."""
    if node.op.kind == "let" and node.args[1].op.kind == "var":
        name, value, body = node.args
        if name != value.args[0] and name == stem_of(value.args[0]):
            return renamed(body, {name: value.args[0]})
    if node.op.kind == "let" and node.args[0] != stem_of(node.args[0]) == "function":
        name, function, call = node.args  # the operator of a call has a variable too
        return substitute(call, {name: function})
    if node.op.kind == "fun":
        parameter, body = node.args
        name = stem_of(parameter)
        if name != parameter and name not in free_keys(body):
            return build("fun", name, renamed(body, {parameter: name}), span=node.span)
    return None
