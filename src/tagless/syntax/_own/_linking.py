"""A reader writes every name as a variable. Here the free ones become the language's primitives."""

from collections.abc import Iterable

from ...core import Primitive, Term, UnsupportedFeature, query, signature
from ...signatures import Leaf
from ...terms import Renamer
from .._shared import check_operand_count, usual_forms


class _PrimitiveName(str):
    """A free name that spells a primitive."""


class _Marker(Renamer):
    """Other names become plain strings, since a reader may pass on its lexer's tokens."""

    def __init__(self, names: set[str]) -> None:
        super().__init__()
        self._names = names

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return str(name)

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        is_use = node.op.written_as in ("var", "call")
        if is_use and binder is None and name in self._names:
            return _PrimitiveName(name)
        return str(name)


def link(term: Term, language: type, bound: Iterable[str]) -> Term:
    """The names in ``bound`` stay variables."""
    return _Linker(language).link(term, bound)


class _Linker:
    def __init__(self, language: type) -> None:
        self._language = signature(language)
        self._forms = usual_forms(language)

    def link(self, term: Term, bound: Iterable[str]) -> Term:
        marked = _Marker(self._language.primitives.keys() - set(bound))(term)
        return self._as_value(query(marked, self._rebuild))

    def _primitive_named_by(self, node: Term) -> Primitive | None:
        if node.op.written_as in ("var", "call") and type(node.args[0]) is _PrimitiveName:
            return self._language.primitives[node.args[0]]
        return None

    def _rebuild(self, node: Term, children: list[Term]) -> Term:
        """A name is linked by its parent, which knows whether it is being called."""
        if node.op.written_as == "call" and (primitive := self._primitive_named_by(node)):
            return self._call(primitive, children, node)
        if node.op.written_as in ("app", "apps", "invoke"):
            function, *operands = children
            primitive = self._primitive_named_by(function)
            if primitive and self._is_whole_call(primitive, node, len(operands)):
                return self._call(primitive, operands, node)
        rebuilt = node.with_children(map(self._as_value, children))
        return Term(node.op, tuple(map(_plain, rebuilt.args)), node.span)

    def _is_whole_call(self, primitive: Primitive, node: Term, count: int) -> bool:
        """With curried functions, the other arguments may come later."""
        if node.op.written_as == "invoke":
            return True
        if primitive.rest and node.op.written_as == "apps":
            return count >= len(primitive.operands)
        return count == primitive.arity

    def _call(self, primitive: Primitive, operands: list[Term], node: Term) -> Term:
        check_operand_count(primitive, len(operands), node.span)
        linked = tuple(map(self._as_value, operands))
        return self._node("prim", f"`{primitive.name}`", node, primitive, linked)

    def _as_value(self, node: Term) -> Term:
        if primitive := self._primitive_named_by(node):
            return self._node("builtin", f"`{primitive.name}` as a value", node, primitive)
        return node

    def _node(self, name: str, what: str, replaced: Term, *args: object) -> Term:
        if name not in self._forms or "prim" not in self._forms:
            raise UnsupportedFeature(f"{what} is not part of {self._language.name}", replaced.span)
        return Term(self._forms[name], args, replaced.span)


def _plain(arg: object) -> object:
    """A lexer's token is a subclass of `str`, and must not stay in a term."""
    is_token = isinstance(arg, str) and type(arg) is not _PrimitiveName
    return str(arg) if is_token else arg
