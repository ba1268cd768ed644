"""One walk that knows which binder each name refers to. Analyses and renamings subclass it."""

from collections import defaultdict
from typing import Any

from ._names import qualified
from ._signature import Parameter
from ._term import Term
from ._trampoline import Steps, trampoline


class Renamer:
    """Rebuilds a term with a new name for each binder and each use."""

    def __init__(self) -> None:
        self._in_scope: defaultdict[str, list[str]] = defaultdict(list)

    def binder(self, name: str, parameter: Parameter, node: Term) -> str:
        return name

    def reference(self, name: str, binder: str | None, parameter: Parameter, node: Term) -> str:
        """``binder`` is what `binder` returned for this name, or ``None`` if it is free."""
        return name if binder is None else binder

    def enter(self, binders: list[str], node: Term) -> None:
        """These names come into scope."""

    def leave(self, binders: list[str], node: Term) -> None:
        """These names go out of scope."""

    def before_child(self, renamed: Term, index: int) -> None:
        """A child of a binding node is next. ``renamed`` has the new binders and old children."""

    def __call__(self, term: Term) -> Term:
        return trampoline(self._walk(term))

    def _renamed(self, node: Term) -> Term:
        op, args = node.op, list(node.args)
        for i in op.references:
            parameter = op.parameters[i]
            binders = self._in_scope.get(qualified(args[i], parameter.namespace))
            args[i] = self.reference(args[i], binders[-1] if binders else None, parameter, node)
        for i in op.binders:
            args[i] = self._binders(args[i], op.parameters[i], node)
        return Term(op, tuple(args), node.span)

    def _binders(self, names: Any, parameter: Parameter, node: Term) -> Any:
        if type(names) is tuple:
            return tuple([self._binders(name, parameter, node) for name in names])
        return self.binder(names, parameter, node) if names else names

    def _walk(self, node: Term) -> Steps[Term]:
        renamed = self._renamed(node) if node.op.binders or node.op.references else node
        children: list[Term] = []
        if not node.op.binders:
            for child in node.children:
                if child.op.subterms:
                    children.append((yield self._walk(child)))
                else:
                    children.append(self._renamed(child) if child.op.references else child)
            return renamed.with_children(children)
        for (keys, group), binders in zip(node.scopes(), _new_binders(renamed), strict=True):
            for key, binder in zip(keys, binders, strict=True):
                self._in_scope[key].append(binder)
            self.enter(binders, node)
            for child in group:
                self.before_child(renamed, len(children))
                children.append((yield self._walk(child)))
            self.leave(binders, node)
            for key in keys:
                self._in_scope[key].pop()
        return renamed.with_children(children)


def _new_binders(node: Term) -> list[list[str]]:
    return [names for names, _ in node.scopes(qualify=False)]
