"""One walk that knows which binder each name refers to. Analyses and renamings subclass it."""

from collections import defaultdict
from functools import partial

from ..base import Steps, qualified, trampoline
from ..signatures import Leaf, Role
from ._term import Term, binding_groups


class Renamer:
    """Rebuilds a term with a new name for each binder and each use."""

    def __init__(self) -> None:
        self._in_scope: defaultdict[str, list[str]] = defaultdict(list)

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        return name

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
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

        def referring(leaf: Leaf, name: str) -> str:
            binders = self._in_scope.get(qualified(name, leaf.namespace))
            return self.reference(name, binders[-1] if binders else None, leaf, node)

        for i in op.references:
            args[i] = op.shapes[i].mapped(args[i], Role.REFERENCE, referring)
        for i in op.binders:
            args[i] = op.shapes[i].mapped(args[i], Role.BINDER, partial(self._binding, node))
        return Term(op, tuple(args), node.span)

    def _binding(self, node: Term, leaf: Leaf, name: str) -> str:
        return self.binder(name, leaf, node) if name else name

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
        old_and_new = zip(binding_groups(node), binding_groups(renamed), strict=True)
        for (old, group), (new, _) in old_and_new:
            keys = [qualified(name, leaf.namespace) for leaf, name in old]
            binders = [name for _, name in new]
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
