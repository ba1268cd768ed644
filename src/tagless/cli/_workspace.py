"""The definitions of a REPL. Each is a box, which the programs that are typed later refer to."""

import io
from contextlib import redirect_stdout, suppress
from functools import partial
from typing import NamedTuple

from ..algebras import ANY_SURFACE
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
from ..runtime import UNSET, Builtin, contents, is_procedure
from ..terms import language_of
from ..transforms import desugar


class _Form(NamedTuple):
    """A definition at the top of a program, or an expression if it has no name."""

    name: str
    value: Term


def _taken_apart(program: Term) -> tuple[list[_Form], Term]:
    """The forms of a program, and the expression that it ends in."""
    if program.op.kind != "module":
        return [], program
    names, values, last = program.args
    return [_Form(name, value) for name, value in zip(names, values, strict=True)], last


def _contents(name: str, cell: Box) -> Value:
    if cell.value is UNSET:
        raise unbound(name)
    return cell.value


def _holds_code(root: Value) -> bool:
    pending = [root]
    seen: set[int] = set()
    while pending:
        value = pending.pop()
        if is_procedure(value):
            return True
        if id(value) not in seen:
            seen.add(id(value))
            pending += contents(value)
    return False


def _with_our_variables(term: Term) -> Term:
    """A user's form that names a variable is expanded first, since only ours can be linked."""
    language = language_of(term)
    has_own_uses = any(node.op.references and not node.op.kind for node in subterms(term))
    if has_own_uses or changes_our_forms(language):
        with suppress(UnsupportedFeature):  # the engine may have a method for it
            return desugar(term)
    return term


class Workspace:
    """Runs one program after another on an engine, and keeps what they define."""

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
                self._define_again(name)
            left = [name for name in stale if self._cells[name].value is UNSET]
            if len(left) == len(stale):
                break
            stale = left

    def undefined(self) -> list[str]:
        """The definitions that failed when they were run again."""
        return [name for name in self.definitions if self._cells[name].value is UNSET]

    def run(self, term: Term) -> Value:
        forms, last = _taken_apart(term)
        steps = [self._step(form) for form in forms]
        program = self._linked(last)
        if steps:
            no_names = [""] * len(steps)
            program = build("module", no_names, steps, program)
        self._runtime.begin()
        return self._session.run(program)

    def with_definitions(self, term: Term) -> Term:
        """A program by itself: ``term`` after the definitions that it needs."""
        own_forms, last = _taken_apart(term)
        forms = self._definitions_needed_by(term) + own_forms
        if not forms:
            return last
        names = [form.name for form in forms]
        values = [form.value for form in forms]
        return build("module", names, values, last, span=term.span)

    def _definitions_needed_by(self, term: Term) -> list[_Form]:
        needed: set[str] = set()
        pending = [term]
        while pending:
            for name in free_variables(pending.pop()):
                if name in self.definitions and name not in needed:
                    needed.add(name)
                    pending.append(self.definitions[name])
        return [_Form(name, value) for name, value in self.definitions.items() if name in needed]

    def _define_again(self, name: str) -> None:
        with suppress(TaglessError), redirect_stdout(io.StringIO()):
            self.run(build("module", [name], [self.definitions[name]], build("void")))

    def _step(self, form: _Form) -> Term:
        """An expression that does what ``form`` does. A definition fills its cell."""
        linked = self._linked(form.value)
        if not form.name:
            return linked

        def define(_: Runtime, cell: Box, result: Value) -> None:
            cell.value = result
            self.definitions[form.name] = form.value

        definer = Builtin("#%define", [ANY_SURFACE, ANY_SURFACE], define, effect=True)
        return build("prim", definer, [self._cell(form.name), linked], span=form.value.span)

    def _linked(self, term: Term) -> Term:
        """``term``, with each free variable read from its cell and assigned to it."""
        resolved = resolve(_with_our_variables(term), positions=False)
        return rewrite(resolved, self._through_cell)

    def _through_cell(self, node: Term) -> Term | None:
        if node.op.kind not in ("var", "assign"):
            return None
        name = node.args[0]
        if isinstance(name, Reference):  # it is bound inside the term
            return None
        look_up = Builtin(name, [ANY_SURFACE], partial(_contents, name))
        read = build("prim", look_up, [self._cell(name)], span=node.span)
        if node.op.kind == "var":
            return read
        # Reading first makes it an error to assign to a name that is not defined.
        _, new_value = node.args
        return build("seq", read, build("set_box", self._cell(name), new_value))

    def _cell(self, name: str) -> Term:
        return build("quote", self._cells.setdefault(str(name), Box(UNSET)))
