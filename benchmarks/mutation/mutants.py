"""The mutants of a module, and how one takes the place of the real code for a while."""

import ast
import gc
import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

from .operators import Function, replacements

_NEVER_RUN = ("annotation", "returns", "decorator_list", "defaults", "kw_defaults")
"""The fields of a function that a call does not run."""


class Mutant(NamedTuple):
    path: str
    function: str
    """The qualified name of the outermost function around the change."""
    definition: Function
    old: ast.stmt | ast.expr
    new: ast.AST

    def __str__(self) -> str:
        old, new = (ast.unparse(node).splitlines()[0] for node in (self.old, self.new))
        return f"{Path(self.path).name}:{self.old.lineno} {self.function}: `{old}` as `{new}`"

    def patch(self) -> "Patch":
        """Make the changed code. Calls see it inside ``with patch.applied():``."""
        before = _compiled(self, self.old)
        after = _compiled(self, self.new)
        changes = []
        for function in _functions_of(self.path):
            if _place(function.__code__) == _place(before):
                changes.append((function, function.__code__, after))
        return Patch(changes)


class Patch(NamedTuple):
    """A function keeps its identity and gets other code, so every subclass and table sees it."""

    changes: list[tuple[FunctionType, CodeType, CodeType]]

    @contextmanager
    def applied(self) -> Iterator[None]:
        for function, _, changed in self.changes:
            function.__code__ = changed
        try:
            yield
        finally:
            for function, original, _ in self.changes:
                function.__code__ = original


def _place(code: CodeType) -> tuple[str, int, tuple[str, ...]]:
    return code.co_name, code.co_firstlineno, code.co_varnames[: code.co_argcount]


@cache
def _functions_of(path: str) -> list[FunctionType]:
    functions = (each for each in gc.get_objects() if type(each) is FunctionType)
    return [function for function in functions if function.__code__.co_filename == path]


def _copied(tree: object, old: ast.AST, new: ast.AST) -> object:
    if tree is old:
        return ast.copy_location(new, old) if not hasattr(new, "lineno") else new
    if isinstance(tree, list):
        return [_copied(item, old, new) for item in tree]
    if not isinstance(tree, ast.AST):
        return tree
    fields = {name: _copied(value, old, new) for name, value in ast.iter_fields(tree)}
    return ast.copy_location(type(tree)(**fields), tree)


def _compiled(mutant: Mutant, replacement: ast.AST) -> CodeType:
    """The code of the mutant's function, compiled inside a class for the sake of ``super()``."""
    definition = _copied(mutant.definition, mutant.old, replacement)
    assert isinstance(definition, ast.FunctionDef | ast.Lambda)
    module = ast.parse("from __future__ import annotations\nclass Around: pass")
    around = module.body[1]
    assert isinstance(around, ast.ClassDef)
    if isinstance(definition, ast.Lambda):
        around.body = [ast.Expr(definition)]
    else:
        if any(_is_name(node, "super") for node in ast.walk(mutant.definition)):
            # Code must have the cell of its function, even if the change drops the last use.
            definition.body += ast.parse("if False: super").body
        around.body = [definition]
    code = compile(ast.fix_missing_locations(module), mutant.path, "exec")
    for _ in ("the class", "the function"):
        code = [each for each in code.co_consts if isinstance(each, CodeType)][-1]
    return code


def _is_name(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Name) and node.id == name


def _definitions(node: ast.AST, prefix: str = "") -> Iterator[tuple[str, Function]]:
    """The functions that are inside no other."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef):
            yield prefix + child.name, child
        elif isinstance(child, ast.Lambda):
            yield prefix + "<lambda>", child
        elif isinstance(child, ast.ClassDef):
            yield from _definitions(child, f"{prefix}{child.name}.")
        else:
            yield from _definitions(child, prefix)


def _is_inert(node: ast.AST) -> bool:
    """A docstring, or ``...``."""
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _sites(node: ast.AST, variables: list[str]) -> Iterator[tuple[ast.AST, list[str]]]:
    """Each node that runs, with the parameters and the local variables that it can see."""
    yield node, variables
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        parameters = [each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)]
        variables = [*variables, *(name for name in parameters if name not in ("self", "cls"))]
    for field, value in ast.iter_fields(node):
        if field in _NEVER_RUN:
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and not _is_inert(child):
                yield from _sites(child, list(dict.fromkeys(variables)))
                if isinstance(child, ast.Assign | ast.AnnAssign) or field == "target":
                    variables = [*variables, *_assigned(child)]


def _assigned(node: ast.AST) -> list[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


def mutants_of(module: ModuleType) -> list[Mutant]:
    """Every mutant of the functions and methods of ``module``, in the order of the source."""
    path = inspect.getfile(module)
    live = {function.__code__.co_firstlineno for function in _functions_of(path)}
    mutants = []
    for name, definition in _definitions(ast.parse(Path(path).read_text(encoding="utf-8"))):
        decorators = definition.decorator_list if isinstance(definition, ast.FunctionDef) else []
        if min(node.lineno for node in [definition, *decorators]) not in live:
            continue  # such as an overload
        for node, variables in _sites(definition, []):
            if node is not definition and isinstance(node, ast.stmt | ast.expr):
                changes = {ast.dump(new): new for new in replacements(node, variables)}
                changes.pop(ast.dump(node), None)
                mutants += [Mutant(path, name, definition, node, new) for new in changes.values()]
    return mutants
