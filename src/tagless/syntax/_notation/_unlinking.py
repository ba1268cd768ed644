"""What has no notation of its own, but can be said with forms that have.

A primitive is written as its name, which is the reverse of linking. And the states of a run have
the forms that sugar stands for, which are written as that sugar.
"""

from collections.abc import Container
from decimal import Decimal

from ...core import Primitive, Term, UnsupportedFeature, query, signature, subterms
from ...signatures import Leaf, Operation
from ...terms import Renamer
from .._shared import usual_forms


class _PrimitiveName(str):
    """It must stay free, or it would be read back as a variable."""


class _CaptureCheck(Renamer):
    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        if binder is not None and type(name) is _PrimitiveName:
            raise UnsupportedFeature(f"a variable hides the primitive `{name}`", node.span)
        return name


def unlinked(term: Term, language: type, written: Container[object]) -> Term:
    """``written`` has the primitives, and the declarations of the forms, that have a notation."""

    def is_named(node: Term) -> bool:
        if node.op.written_as not in ("prim", "builtin") or node.op.declaration in written:
            return False
        return node.op.written_as == "builtin" or node.args[0] not in written

    if all(node.op.declaration in written for node in subterms(term)):
        return term
    forms = {name: op for name, op in usual_forms(language).items() if op.declaration in written}
    names: dict[object, str] = {each: name for name, each in signature(language).primitives.items()}

    def rebuild(node: Term, children: list[Term]) -> Term:
        if is_named(node) and isinstance(node.args[0], Primitive) and node.args[0] in names:
            return _by_name(node, _PrimitiveName(names[node.args[0]]), children, forms)
        node = node.with_children(children)
        return node if node.op.declaration in written else _as_sugar(node, forms)

    result = query(term, rebuild)
    _CaptureCheck()(result)
    return result


def _as_sugar(node: Term, forms: dict[str, Operation]) -> Term:
    """The node, or one that means exactly the same."""
    args: tuple[object, ...]
    match node.op.kind, node.args:
        case "fun", (parameter, body):
            name, args = "procedure", ((parameter,), body)
        case "app", (function, argument):
            name, args = "invoke", (function, (argument,))
        case "num" | "string" | "boolean" | "quote", (int() | float() | Decimal() | str(),):
            name, args = "literal", node.args
        case _:
            return node
    is_ours = name in forms and forms[name].kind == name
    return Term(forms[name], args, node.span) if is_ours else node


def _by_name(node: Term, name: str, operands: list[Term], forms: dict[str, Operation]) -> Term:
    is_call = node.op.written_as == "prim"
    if is_call and "call" in forms:
        return Term(forms["call"], (name, tuple(operands)))
    if "var" not in forms:
        return node
    function = Term(forms["var"], (name,))
    if not is_call:
        return function
    for form in "invoke", "apps":
        if form in forms:
            return Term(forms[form], (function, tuple(operands)))
    if "app" not in forms or not operands:
        return node
    for operand in operands:
        function = Term(forms["app"], (function, operand))
    return function
