"""The definitions of a REPL: the forms of a file, or the declarations of a program or a script."""

import io
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from functools import partial
from typing import NamedTuple

from ..algebras import Blocks, definitions_in
from ..base import stem_of
from ..core import (
    Box,
    Engine,
    Runtime,
    TaglessError,
    Term,
    UnsupportedFeature,
    Value,
    checks_of,
    free_variables,
    signature,
    subterms,
)
from ..lowering import TopLevel, as_checked, build, changes_our_forms, checked, top_level_of
from ..runtime import UNSET
from ..terms import language_of
from ..transforms import desugar
from ._cells import filling, holds_code, holds_state, linked
from ._history import History, statements_position, with_statements


class _Form(NamedTuple):
    """A definition at the top of a program, or an expression if it has no name."""

    name: str
    value: Term


class _Origin(NamedTuple):
    """How a cell got its value."""

    name: str
    cell: Box
    define_again: Callable[[], object]


def _taken_apart(program: Term) -> tuple[list[_Form], Term]:
    """The forms of a program, and the expression that it ends in."""
    if program.op.kind != "module":
        return [], program
    names, values, last = program.args
    return [_Form(name, value) for name, value in zip(names, values, strict=True)], last


def _with_our_variables(term: Term) -> Term:
    """A user's form that names a variable is expanded first, since only ours can be linked."""
    language = language_of(term)
    has_own_uses = any(node.op.references and not node.op.kind for node in subterms(term))
    if has_own_uses or changes_our_forms(language):
        with suppress(UnsupportedFeature):  # the engine may have a method for it
            return desugar(as_checked(term))
    return term


def _is_from_the_language(statement: Term, written: Term) -> bool:
    """Whether the sugar of the top level has added it, as it may a library."""
    if statement.span is not written.span or statements_position(written) is None:
        return False
    return not any(child.span is written.span for child in written.children)


def _ends_in_a_bare_expression(top_level: TopLevel, written: Term) -> bool:
    """Whether the last statement is a ``do`` with no word or sign of its own, as in OCaml."""
    if not (written.children and top_level.statements):
        return False
    last = written.children[-1]
    if last.op.written_as != "do" or last.span is None:
        return False
    (expression,) = last.children
    is_bare = expression.span and expression.span.text.strip("() ") == last.span.text.strip("() ")
    return bool(is_bare) and not _is_from_the_language(top_level.statements[-1], written)


class Workspace:
    """Runs one program after another on an engine, and keeps what they define."""

    def __init__(self, runtime: Runtime, engine: Engine) -> None:
        self._runtime = runtime
        self._cells: dict[str, Box] = {}
        self._origins: dict[int, _Origin] = {}
        """By the ``id`` of the cell. A cell that has lost its name to another is here too."""
        self._history = History()
        self.definitions: dict[str, Term | None] = {}
        """The names that are defined. One that a form of a file has defined has its value."""
        self.switch(engine)

    def switch(self, engine: Engine) -> list[str]:
        """Data stays. A function belongs to its engine, so its definition is run again.

        The result names the data that had to be made anew, because it holds functions.
        """
        self._session = engine.open(self._runtime)
        self._session.expect_continuations()
        stale = [origin for origin in self._origins.values() if holds_code(origin.cell.value)]
        data = {origin.name for origin in stale if holds_state(origin.cell.value)}
        for origin in stale:
            origin.cell.value = UNSET
        # One definition may use another that was made, or made again, later.
        while stale:
            for origin in stale:
                with suppress(TaglessError), redirect_stdout(io.StringIO()):
                    origin.define_again()
            left = [origin for origin in stale if origin.cell.value is UNSET]
            if len(left) == len(stale):
                break
            stale = left
        return [name for name in self.names() if name in data]

    def undefined(self) -> list[str]:
        """The definitions that failed when they were run again."""
        return [name for name in self.names() if self._cells[name].value is UNSET]

    def names(self) -> list[str]:
        """Those that are defined, without the ones that sugar has made up."""
        return [name for name in self.definitions if stem_of(name) == name]

    def run(self, term: Term) -> Value:
        if checks_of(language_of(term)):
            self.checked(self.with_definitions(term))
        top_level = top_level_of(as_checked(term))
        return self._run_statements(top_level, term) if top_level else self._run_forms(term)

    def way_back(self, term: Term) -> Callable[[], None]:
        """What will undo the definitions of ``term``, which is about to run."""
        forms, _ = _taken_apart(term)
        cells = {name: self._cells.setdefault(str(name), Box(UNSET)) for name, _ in forms if name}
        before = {
            name: (cell.value, self._origins[id(cell)], self.definitions[name])
            for name, cell in cells.items()
            if name in self.definitions
        }

        def undo() -> None:
            for name, cell in cells.items():
                if name in before:
                    cell.value, self._origins[id(cell)], self.definitions[name] = before[name]
                else:
                    cell.value = UNSET
                    self._origins.pop(id(cell), None)
                    self.definitions.pop(name, None)

        return undo

    def checked(self, whole: Term) -> Term:
        """For what `with_definitions` gave."""
        with self._history.only_new_warnings():
            return checked(whole)

    def with_definitions(self, term: Term, *, to_run: bool = False) -> Term:
        """A program by itself: ``term`` after what it needs of the earlier ones."""
        own_forms, last = _taken_apart(self._history.before(term, only_declarations=to_run))
        forms = self._definitions_needed_by(term) + own_forms
        if not forms:
            return last
        names = [form.name for form in forms]
        values = [form.value for form in forms]
        return build("module", names, values, last, span=term.span)

    def _definitions_needed_by(self, term: Term) -> list[_Form]:
        values = {name: value for name, value in self.definitions.items() if value}
        needed: set[str] = set()
        pending = [term] if values else []
        while pending:
            for name in free_variables(pending.pop()):
                if name in values and name not in needed:
                    needed.add(name)
                    pending.append(values[name])
        return [_Form(name, value) for name, value in values.items() if name in needed]

    def _execute(self, program: Term) -> Value:
        self._runtime.begin()
        return self._session.run(as_checked(program))

    # The forms of a file

    def _run_forms(self, term: Term) -> Value:
        forms, last = _taken_apart(term)
        steps = [self._step(form) for form in forms]
        program = linked(_with_our_variables(last), self._cells)
        if steps:
            no_names = [""] * len(steps)
            program = build("module", no_names, steps, program)
        return self._execute(program)

    def _step(self, form: _Form) -> Term:
        """An expression that does what ``form`` does. A definition fills its cell."""
        value = linked(_with_our_variables(form.value), self._cells)
        if not form.name:
            return value
        cell = self._cells.setdefault(str(form.name), Box(UNSET))
        alone = build("module", [form.name], [form.value], build("void"))
        origin = _Origin(form.name, cell, partial(self._run_forms, alone))
        return filling(cell, value, partial(self._note, origin, form.value))

    def _note(self, origin: _Origin, value: Term | None) -> None:
        self.definitions[origin.name] = value
        self._origins[id(origin.cell)] = origin

    # The statements of a program or a script

    def _run_statements(self, top_level: TopLevel, written: Term) -> Value:
        """An input of a ``program`` that fails declares nothing. A ``script`` keeps what ran."""
        cells_before, definitions_before = dict(self._cells), dict(self.definitions)
        declares = False
        steps: list[Term] = []
        of_the_language = top_level.bound_outside - self.definitions.keys()
        for statement in top_level.statements:
            names = [name for name, _ in definitions_in(statement) if name]
            if _is_from_the_language(statement, written):
                if names and all(name in definitions_before for name in names):
                    continue
            elif names:
                declares = True
            steps += self._steps_of(statement, top_level, of_the_language)
        shown = steps.pop() if _ends_in_a_bare_expression(top_level, written) else build("void")
        try:
            value = self._execute(_whole(top_level, steps, shown))
        except BaseException:
            if top_level.is_lexical:
                self._cells = cells_before
                self.definitions.clear()
                self.definitions.update(definitions_before)
                self._remember_effects_of(written)
            else:
                self._history.add(written, declares=False)
            raise
        self._history.add(written, declares)
        return value

    def _remember_effects_of(self, failed: Term) -> None:
        """What it stored in a box is still there, so a type check must know. Its names are gone."""
        if statements_position(failed) is None:
            return
        block = Term(signature(Blocks).operations["block"], (tuple(failed.children),), failed.span)
        enclosed = with_statements(failed, [block])
        with suppress(TaglessError), warnings.catch_warnings(action="ignore"):
            checked(self.with_definitions(enclosed))  # the language may refuse such a block
            self._history.add(enclosed, declares=False)

    def _steps_of(self, statement: Term, top_level: TopLevel, left_alone: set[str]) -> list[Term]:
        """The expressions that do what a statement does. Its names leave ``left_alone``."""
        forms = [_Form(name, value) for name, value in definitions_in(statement)]

        def declare() -> None:
            for name, _ in forms:
                left_alone.discard(name)
                if name and (top_level.is_lexical or name not in self._cells):
                    self._cells[name] = Box(UNSET)

        is_recursive = statement.op.kind == "define_recursive"
        if is_recursive:
            declare()
        values = [linked(form.value, self._cells, left_alone) for form in forms]
        if not is_recursive:
            declare()
        return [
            self._declaration(name, value, top_level) if name else value
            for (name, _), value in zip(forms, values, strict=True)
        ]

    def _declaration(self, name: str, value: Term, top_level: TopLevel) -> Term:
        def define_again() -> None:
            self._execute(_whole(top_level, [step], build("void")))

        def note() -> None:
            self._origins[id(cell)] = _Origin(name, cell, define_again)
            self.definitions[name] = None

        cell = self._cells[name]
        step = filling(cell, value, note)
        return step


def _whole(top_level: TopLevel, steps: list[Term], last: Term) -> Term:
    no_names = [""] * len(steps)
    return top_level.replaced_by(build("letrec", no_names, steps, last))
