"""The definitions of a REPL. Each is a box, which the programs that are typed later refer to."""

import io
from collections.abc import Iterator
from contextlib import redirect_stdout, suppress
from functools import partial

from ..base import Reference, unbound
from ..core import (
    Box,
    Engine,
    Runtime,
    TaglessError,
    Term,
    UnsupportedFeature,
    Value,
    free_variables,
    rewrite,
    subterms,
)
from ..lowering import build, changes_our_forms, resolve
from ..runtime import ANY_SURFACE, UNSET, Builtin, contents, is_procedure
from ..terms import language_of
from ..transforms import desugar


def _contents(name: str, cell: Box) -> Value:
    if cell.value is UNSET:
        raise unbound(name)
    return cell.value


def _holds_code(root: Value) -> bool:
    pending, seen = [root], set[int]()
    while pending:
        if is_procedure(value := pending.pop()):
            return True
        if id(value) not in seen:
            seen.add(id(value))
            pending += contents(value)
    return False


def forms_of(term: Term) -> Iterator[tuple[str, Term]]:
    if term.op.kind == "module":
        yield from zip(*term.args[:2], strict=True)
        term = term.args[2]
    yield "", term


def _with_our_variables(term: Term) -> Term:
    """A user's form that names a variable is expanded first, since only ours can be linked."""
    language = language_of(term)
    has_own_uses = any(node.op.references and not node.op.kind for node in subterms(term))
    if has_own_uses or changes_our_forms(language):
        with suppress(UnsupportedFeature):  # the engine may have a method for it
            return desugar(term)
    return term


class Workspace:
    def __init__(self, runtime: Runtime, engine: Engine) -> None:
        self._runtime = runtime
        self._cells: dict[str, Box] = {}
        self.definitions: dict[str, Term] = {}
        self.switch(engine)

    def switch(self, engine: Engine) -> None:
        """Data stays. A function belongs to its engine, so its definition is run again."""
        self._session = engine.open(self._runtime)
        self._session.expect_continuations()
        stale = [name for name in self.definitions if _holds_code(self._cells[name].value)]
        for name in stale:
            self._cells[name].value = UNSET
        # One definition may use another that was made, or made again, later.
        while stale:
            for name in stale:
                with suppress(TaglessError), redirect_stdout(io.StringIO()):
                    self.run(build("module", [name], [self.definitions[name]], build("void")))
            left = [name for name in stale if self._cells[name].value is UNSET]
            stale = left if len(left) < len(stale) else []

    def undefined(self) -> list[str]:
        return [name for name in self.definitions if self._cells[name].value is UNSET]

    def _cell(self, name: str) -> Term:
        return build("quote", self._cells.setdefault(str(name), Box(UNSET)))

    def _through_cells(self, node: Term) -> Term | None:
        if node.op.kind not in ("var", "assign") or isinstance(name := node.args[0], Reference):
            return None
        look_up = Builtin(name, [ANY_SURFACE], partial(_contents, name))
        read = build("prim", look_up, [self._cell(name)], span=node.span)
        if node.op.kind == "var":
            return read
        return build("seq", read, build("set_box", self._cell(name), node.args[1]))

    def _form(self, name: str, value: Term) -> Term:
        def define(_: Runtime, cell: Box, result: Value) -> None:
            cell.value, self.definitions[name] = result, value

        linked = rewrite(resolve(_with_our_variables(value), positions=False), self._through_cells)
        if not name:
            return linked
        definer = Builtin("#%define", [ANY_SURFACE, ANY_SURFACE], define, effect=True)
        return build("prim", definer, [self._cell(name), linked], span=value.span)

    def run(self, term: Term) -> Value:
        *forms, last = (self._form(name, value) for name, value in forms_of(term))
        self._runtime.begin()
        return self._session.run(build("module", [""] * len(forms), forms, last) if forms else last)

    def with_definitions(self, term: Term) -> Term:
        """A program by itself: ``term`` after the definitions that it needs."""
        needed, pending = set[str](), [term]
        while pending:
            new = (free_variables(pending.pop()) & self.definitions.keys()) - needed
            needed |= new
            pending += [self.definitions[name] for name in new]
        earlier = [(name, value) for name, value in self.definitions.items() if name in needed]
        *forms, (_, last) = *earlier, *forms_of(term)
        names, values = [name for name, _ in forms], [value for _, value in forms]
        return build("module", names, values, last, span=term.span) if forms else last
