"""One walk that knows which binder each name refers to. Analyses and renamings subclass it."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from ..base import ROOM, Span, Steps, qualified, trampoline
from ..signatures import Leaf, Names, Operation, Role, groups_in
from ._scopes import declarations, leaves_of_children, scope_changes
from ._term import Term

_NewNames: TypeAlias = dict[str, str]
"""For the key of each name that a subterm declares, what the form that binds it has chosen."""


class Renamer:
    """Rebuilds a term with a new name for each binder and each use.

    Call an instance on a term. The public methods are for a subclass to override. As they stand,
    they change nothing.

    A name that one pattern or declaration has twice is one binder. A declared name that no form
    around it takes is not renamed, since its uses may be anywhere.
    """

    _result_for: Callable[[Operation, tuple[object, ...], Span | None], Term] = Term
    """Makes a node from its finished arguments. A subclass may interpret it instead."""

    def __init__(self) -> None:
        self._in_scope: defaultdict[str, list[str]] = defaultdict(list)
        """For the key of each old name, the new names of its binders, the innermost last."""
        self.unclaimed: set[str] = set()
        """The declared names that no form has taken."""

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
        """A child of a binding node is next. ``renamed`` has the new binders and old children.

        It may not be called for a node that binds just one name, in its last child.
        """

    def __call__(self, term: Term) -> Term:
        return self._walk_within(ROOM, term)

    def _walk_within(self, room: int, node: Term) -> Term:
        """What `_walk` gives. The commonest shapes of node get it by plain recursion."""
        op = node.op
        if not (room and op._is_flat) or op.has_declarations:
            return self._result_of(trampoline(self._walk(node)))
        if op.is_variable:
            name = node.args[0]
            binders = self._in_scope.get(name)
            name = self.reference(name, binders[-1] if binders else None, op.leaves[0], node)
            return self._result_for(op, (name,), node.span)
        if not (op.subterms or op.binders or op.references):
            return self._result_for(op, node.args, node.span)
        room -= 1
        if op.only_subterms:
            children = []
            for child in node.args:
                children.append(self._walk_within(room, child))
            return self._result_for(op, tuple(children), node.span)
        if op.binders:
            if op._binds_one_name:
                return self._walk_one_binder(room, node)
            return self._walk_binding(room, node)
        if op.references:
            node = self._renamed(node)
        args = list(node.args)
        for i in op.subterms:
            if op._is_sequence[i]:
                children = []
                for child in args[i]:
                    children.append(self._walk_within(room, child))
                args[i] = tuple(children)
            else:
                args[i] = self._walk_within(room, args[i])
        return self._result_for(op, tuple(args), node.span)

    def _walk_one_binder(self, room: int, node: Term) -> Term:
        """For a node like a ``let``: a name, then subterms, with the name bound in the last."""
        op = node.op
        name = node.args[0]
        binder = self._binding(node, op.leaves[0], name)
        args: list[object] = [binder]
        for child in node.args[1:-1]:
            args.append(self._walk_within(room, child))
        binders = self._in_scope[name]
        binders.append(binder)
        entered = [binder]
        self.enter(entered, node)
        args.append(self._walk_within(room, node.args[-1]))
        self.leave(entered, node)
        binders.pop()
        return self._result_for(op, tuple(args), node.span)

    def _walk_binding(self, room: int, node: Term) -> Term:
        """For a node whose parameters are all leaves, or sequences of leaves."""
        op = node.op
        in_scope = self._in_scope
        renamed = self._renamed(node)
        args = list(renamed.args)
        index = 0
        for scope, positions in op.scoping:
            keys: list[str] = []
            binders: list[str] = []
            for i in positions:
                is_sequence = op._is_sequence[i]
                names = node.args[i] if is_sequence else (node.args[i],)
                namespace = op.parameters[i].namespace
                for name in names:
                    keys.append(qualified(name, namespace))
                binders += args[i] if is_sequence else (args[i],)
            for place, key in enumerate(keys):
                in_scope[key].append(binders[place])
            self.enter(binders, node)
            is_sequence = op._is_sequence[scope]
            children = []
            for child in args[scope] if is_sequence else (args[scope],):
                self.before_child(renamed, index)
                children.append(self._walk_within(room, child))
                index += 1
            args[scope] = tuple(children) if is_sequence else children[0]
            self.leave(binders, node)
            for key in keys:
                in_scope[key].pop()
        return self._result_for(op, tuple(args), node.span)

    def _result_of(self, renamed: Term) -> Term:
        """As `_result_for`, for a whole subterm."""
        return renamed

    def _renamed(self, node: Term, chosen: _NewNames | None = None) -> Term:
        """The node with its own uses and binders renamed. Its children are the old ones."""
        op = node.op
        args = list(node.args)
        for i in op.references:
            args[i] = op.shapes[i].mapped(args[i], Role.REFERENCE, partial(self._referring, node))
        for i in op.binders:
            shape = op.shapes[i]
            if op.declares:
                args[i] = shape.mapped(args[i], Role.BINDER, partial(self._declaring, node, chosen))
            elif type(shape) is Leaf:
                args[i] = self._binding(node, shape, args[i])
            else:
                args[i] = shape.mapped(args[i], Role.BINDER, partial(self._binding, node))
        return Term(op, tuple(args), node.span)

    def _referring(self, node: Term, leaf: Leaf, name: str) -> str:
        binders = self._in_scope.get(qualified(name, leaf.namespace))
        return self.reference(name, binders[-1] if binders else None, leaf, node)

    def _declaring(self, node: Term, chosen: _NewNames | None, leaf: Leaf, name: str) -> str:
        if leaf.declares:
            return self._new_name(chosen or {}, leaf, name)
        return self._binding(node, leaf, name)

    def _binding(self, node: Term, leaf: Leaf, name: str) -> str:
        return self.binder(name, leaf, node) if name else name

    def _new_name(self, chosen: _NewNames, leaf: Leaf, name: str) -> str:
        key = qualified(name, leaf.namespace)
        if key not in chosen:
            self.unclaimed.add(name)
        return chosen.get(key, name)

    def _walk(self, node: Term, chosen: _NewNames | None = None) -> Steps[Term]:
        if node.op.has_declarations:
            return self._walk_with_declarations(node, chosen or {})
        return self._walk_plain(node)

    def _walk_plain(self, node: Term) -> Steps[Term]:
        renamed = self._renamed(node) if node.op.binders or node.op.references else node
        children: list[Term] = []
        if not node.op.binders:
            for child in node.children:
                if child.op.subterms or child.op.declares:
                    children.append((yield self._walk(child)))
                elif child.op.references:  # a leaf is not worth a generator
                    children.append(self._renamed(child))
                else:
                    children.append(child)
            return renamed.with_children(children)
        old_groups = groups_in(node.op, node.args)
        new_groups = groups_in(renamed.op, renamed.args)
        for (old, group, _), (new, _, _) in zip(old_groups, new_groups, strict=True):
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

    def _walk_with_declarations(self, node: Term, chosen: _NewNames) -> Steps[Term]:
        renamed = self._renamed(node, chosen)
        old_children = node.children
        choices = self._choices_for_children(node, chosen)

        def new_names(index: int) -> Names:
            found = declarations(old_children[index])
            return [(leaf, self._new_name(choices[index], leaf, name)) for leaf, name, _ in found]

        numbered = renamed.args_with(range(len(old_children)))
        old_changes = scope_changes(node.op, node.args)
        new_changes = scope_changes(node.op, numbered, new_names)
        children: list[Term] = []
        for old, new in zip(old_changes, new_changes, strict=True):
            self.leave([name for _, name in new.left], node)
            for leaf, name in old.left:
                self._in_scope[qualified(name, leaf.namespace)].pop()
            for (leaf, name), (_, binder) in zip(old.entered, new.entered, strict=True):
                self._in_scope[qualified(name, leaf.namespace)].append(binder)
            self.enter([name for _, name in new.entered], node)
            for index in new.children:
                self.before_child(renamed, index)
                children.append((yield self._walk(old_children[index], choices[index])))
        return renamed.with_children(children)

    def _choices_for_children(self, node: Term, chosen: _NewNames) -> list[_NewNames]:
        """New names are chosen before any child is entered, since a use may come first."""
        op = node.op
        # Declarations that are all bound in each other share one scope, and so their names.
        shared: dict[Leaf, _NewNames] = {leaf: {} for leaf in op.recursive}
        choices: list[_NewNames] = []
        for leaf, child in zip(leaves_of_children(op, node.args), node.children, strict=True):
            if leaf.declares:
                choices.append(chosen)
            elif leaf.binds_declared:
                choices.append(self._choose(child, shared.get(leaf, {})))
            else:
                choices.append({})
        return choices

    def _choose(self, child: Term, chosen: _NewNames) -> _NewNames:
        for leaf, name, declaring in declarations(child):
            key = qualified(name, leaf.namespace)
            if key not in chosen:
                chosen[key] = self._binding(declaring, leaf, name)
        return chosen
