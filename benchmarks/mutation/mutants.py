"""The mutants of a module, and how one takes the place of the real code for a while."""

import ast
import gc
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from symtable import symtable
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple, TypeAlias

from .operators import Function, replacements

_Changes: TypeAlias = Mapping[ast.AST, Callable[[ast.AST], ast.AST]]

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
        return _patch(self, {self.old: lambda _: self.new})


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


def _patch(mutant: Mutant, changes: _Changes) -> Patch:
    """For the mutant's function, and for those closures of it that exist already."""
    after = {_place(code): code for code in _nested(_compiled(mutant, changes))}
    swaps = []
    for function in _functions_of(mutant.path):
        old = function.__code__
        if new := after.get(_place(old)):
            if new.co_freevars != old.co_freevars:
                return Patch([])  # the change needs a variable that the closure did not capture
            swaps.append((function, old, new))
    return Patch(swaps)


def watching(mutants: Iterable[Mutant], reached: set[ast.AST]) -> Patch:
    """It changes no behaviour, but adds a mutant's ``old`` to ``reached`` whenever that runs."""
    by_function: dict[Function, list[Mutant]] = {}
    for mutant in mutants:
        by_function.setdefault(mutant.definition, []).append(mutant)
    swaps = []
    notes: list[Callable[[], None]] = []
    for group in by_function.values():
        changes: dict[ast.AST, Callable[[ast.AST], ast.AST]] = {}
        for mutant in group:
            changes[mutant.old] = partial(_after_note, len(notes))
            notes.append(partial(reached.add, mutant.old))
        swaps += _patch(group[0], changes).changes
    for function, _, _ in swaps:
        function.__globals__["NOTES"] = notes
    return Patch(swaps)


def _after_note(index: int, node: ast.AST) -> ast.AST:
    note = ast.parse(f"NOTES[{index}]()", mode="eval").body
    if isinstance(node, ast.stmt):
        return ast.If(ast.Constant(True), [ast.Expr(note), node], [])
    assert isinstance(node, ast.expr)
    return ast.BoolOp(ast.Or(), [note, node])


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _place(code: CodeType) -> tuple[str, int, tuple[str, ...]]:
    return code.co_name, code.co_firstlineno, code.co_varnames[: code.co_argcount]


@cache
def _functions_of(path: str) -> list[FunctionType]:
    functions = (each for each in gc.get_objects() if type(each) is FunctionType)
    return [function for function in functions if function.__code__.co_filename == path]


def _copied(tree: object, changes: _Changes) -> object:
    if isinstance(tree, list):
        return [_copied(item, changes) for item in tree]
    if not isinstance(tree, ast.AST):
        return tree
    fields = {name: _copied(value, changes) for name, value in ast.iter_fields(tree)}
    copy = ast.copy_location(type(tree)(**fields), tree)
    if isinstance(tree, ast.FunctionDef | ast.Lambda):
        _keep_cells(tree, copy)
    if tree not in changes:
        return copy
    new = changes[tree](copy)
    return new if hasattr(new, "lineno") else ast.copy_location(new, tree)


def _compiled(mutant: Mutant, changes: _Changes) -> CodeType:
    """The code of the mutant's function, compiled inside a class for the sake of ``super()``."""
    definition = _copied(mutant.definition, changes)
    assert isinstance(definition, ast.FunctionDef | ast.Lambda)
    module = ast.parse("from __future__ import annotations\nclass Around: pass")
    around = module.body[1]
    assert isinstance(around, ast.ClassDef)
    if isinstance(definition, ast.Lambda):
        around.body = [ast.Expr(definition)]
    else:
        around.body = [definition]
    code = compile(ast.fix_missing_locations(module), mutant.path, "exec")
    for _ in ("the class", "the function"):
        code = [each for each in code.co_consts if isinstance(each, CodeType)][-1]
    return code


def _keep_cells(original: Function, copy: ast.AST) -> None:
    """Code must have the cells of its function, so names that a change drops stay in dead code."""
    names = ast.Tuple([ast.Name(name, ast.Load()) for name in _outer_names(original)], ast.Load())
    if isinstance(copy, ast.Lambda):
        copy.body = ast.IfExp(ast.Constant(True), copy.body, names)
    elif isinstance(copy, ast.FunctionDef):
        copy.body = [*copy.body, ast.If(ast.Constant(False), [ast.Expr(names)], [])]


@cache
def _outer_names(function: Function) -> list[str]:
    """The names that a function takes from around it."""
    source = ast.unparse(function).replace("nonlocal ", "global ")
    table = symtable(source, "<mutant>", "exec").get_children()[-1]
    names = set()
    pending = [table]
    while pending:
        scope = pending.pop()
        names |= {symbol.get_name() for symbol in scope.get_symbols() if symbol.is_global()}
        pending += scope.get_children()
    return sorted(names - {"__class__"})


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
