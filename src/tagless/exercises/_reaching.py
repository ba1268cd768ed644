"""What a file takes from other modules, under whatever name, found without running the file."""

import ast
import builtins
import symtable
from collections import defaultdict
from collections.abc import Collection, Iterator
from importlib import import_module
from types import ModuleType
from typing import NamedTuple


class Reached(NamedTuple):
    line: int
    path: str
    """Such as ``tagless.monads.StateT``."""
    value: object
    """None if it cannot be found."""
    is_passed_on: bool = False
    """Whether it is used as a value, so that we lose track of it."""


class _Finder:
    def __init__(self, unloadable: Collection[str]) -> None:
        self._unloadable = unloadable
        self.bound: dict[str, list[Reached]] = defaultdict(list)

    def module(self, path: str, line: int) -> Reached:
        try:
            is_loadable = path.partition(".")[0] not in self._unloadable
            return Reached(line, path, import_module(path) if is_loadable else None)
        except (Exception, SystemExit):  # mypy and the tests will report it
            return Reached(line, path, None)

    def member(self, owner: Reached, name: str, line: int) -> Reached:
        path = f"{owner.path}.{name}"
        value = getattr(owner.value, name, None)
        if value is None and isinstance(owner.value, ModuleType):
            return self.module(path, line)
        return Reached(line, path, value)

    def imports(self, node: ast.Import | ast.ImportFrom) -> Iterator[Reached]:
        for alias in node.names:
            if isinstance(node, ast.Import):
                reached = self.module(alias.name, alias.lineno)
                name = alias.asname or alias.name.partition(".")[0]
                self.bound[name].append(reached if alias.asname else self.module(name, node.lineno))
            elif alias.name == "*":
                reached = self.module(node.module or "", node.lineno)
                for name in _starred(reached.value):
                    self.bound[name].append(self.member(reached, name, node.lineno))
            else:
                module = self.module(node.module or "", node.lineno)
                reached = self.member(module, alias.name, alias.lineno)
                self.bound[alias.asname or alias.name].append(reached)
            yield reached

    def uses(self, name: ast.Name, owners: dict[ast.expr, ast.Attribute]) -> Iterator[Reached]:
        """What ``name`` stands for, and each step of a chain such as ``name.a.b``."""
        for reached in self.bound.get(name.id, []):
            node: ast.expr = name
            reached = reached._replace(line=name.lineno)
            while node in owners and reached.value is not None:
                yield reached
                node = attribute = owners[node]
                reached = self.member(reached, attribute.attr, attribute.lineno)
            yield reached._replace(is_passed_on=True)


def _starred(module: object) -> list[str]:
    public = [name for name in dir(module) if not name.startswith("_")]
    return list(getattr(module, "__all__", public))


def _builtins_used(tree: ast.Module, source: str) -> set[str]:
    """The names of builtins that some scope reads, and the file does not define for itself."""
    top = symtable.symtable(source, "answer", "exec")
    read, scopes = set(), [top]
    while scopes:
        scope = scopes.pop()
        scopes += scope.get_children()
        symbols = scope.get_symbols()
        read |= {each.get_name() for each in symbols if each.is_global() and each.is_referenced()}
    defined = {each.get_name() for each in top.get_symbols() if each.is_local()}
    for statement in tree.body:  # `eval = eval` defines nothing new
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
            written = {name.id for name in names if isinstance(name.ctx, ast.Store)}
            defined -= written & {name.id for name in names if isinstance(name.ctx, ast.Load)}
    return (read - defined) & vars(builtins).keys()


def reached_by(tree: ast.Module, source: str, unloadable: Collection[str]) -> Iterator[Reached]:
    """This imports what the file imports, but for the ``unloadable`` modules."""
    finder = _Finder(unloadable)
    nodes = list(ast.walk(tree))
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from finder.imports(node)
    for name in _builtins_used(tree, source) - finder.bound.keys():
        finder.bound[name].append(Reached(0, name, getattr(builtins, name)))
    owners = {node.value: node for node in nodes if isinstance(node, ast.Attribute)}
    for node in nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            yield from finder.uses(node, owners)
