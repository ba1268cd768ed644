"""One walk that knows which binder each name refers to. Analyses and renamings subclass it."""

from collections import defaultdict
from functools import partial

from ..base import Steps, qualified, trampoline
from ..signatures import Leaf, Role, groups_in
from ._term import Term


class Renamer:
    """Rebuilds a term with a new name for each binder and each use.

    Call an instance on a term. The public methods are for a subclass to override. As they stand,
    they change nothing.
    """

    def __init__(self) -> None:
        self._in_scope: defaultdict[str, list[str]] = defaultdict(list)
        """For the key of each old name, the new names of its binders, the innermost last."""

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        """The new name of a binder. The empty name binds nothing, and is not asked about."""
        return name

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        """The new name of a use. ``binder`` is that of its binder, or ``None`` if it is free."""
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
        """The node with its own uses and binders renamed. Its children are the old ones."""
        op = node.op
        args = list(node.args)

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
                elif child.op.references:  # a leaf is not worth a generator
                    children.append(self._renamed(child))
                else:
                    children.append(child)
            return renamed.with_children(children)
        old_groups = groups_in(node.op, node.args)
        new_groups = groups_in(renamed.op, renamed.args)
        for (old, group), (new, _) in zip(old_groups, new_groups, strict=True):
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
