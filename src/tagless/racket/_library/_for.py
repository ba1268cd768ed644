"""``for/fold`` and ``for*/fold``, which `for.rkt` builds the other loops on.

Each group of sequences that are walked side by side becomes a named ``let``. When an inner one is
through, it calls the one around it. So all calls are tail calls, and ``#:break`` simply returns.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...core import make_list
from ...syntax import List, Sexp, Word
from .._expanding import RACKET, Form, keyword_in

_GUARDS = ("when", "unless", "break", "final")
_VARIANTS = """for for/list for/vector for/sum for/product for/and for/or for/first for/last
    for/hash for/hasheq for/hasheqv for/set"""


class _Walk(NamedTuple):
    """How to go through one sequence, as expressions about the variable ``position``."""

    names: list[Word]
    setup: list[Sexp]
    """Bindings that are made once, before the loop."""
    position: Word
    has_more: Sexp
    item: Sexp
    step: Sexp


class _Guard(NamedTuple):
    keyword: str
    test: Sexp


def _walk(form: Form, clause: Sexp) -> _Walk:
    """The usual sequences need no look at their sort in each round."""
    if type(clause) is not List or len(clause.items) != 2:
        raise form.mistake("[name sequence]", clause)
    target, sequence = clause.items
    names = [form.name_in(it) for it in (target.items if type(target) is List else [target])]
    make, at, end = form.make, form.fresh("position"), form.fresh("end")
    meaning = form.expander.meaning_of_head(sequence)
    arguments = sequence.items[1:] if type(sequence) is List else []
    if meaning is RACKET.words["in-list"]:
        setup: list[Sexp] = [form.group(at, sequence)]
        return _Walk(names, setup, at, make("pair?", at), make("car", at), make("cdr", at))
    if meaning is RACKET.words["in-range"] and len(arguments) in (1, 2):
        bounds = [form.constant(0), *arguments][-2:]
        start, stop = [make("#%range-bound", bound) for bound in bounds]
        setup = [form.group(at, start), form.group(end, stop)]
        return _Walk(names, setup, at, make("<", at, end), at, make("+", at, form.constant(1)))
    shown = form.constant(make_list([name.text for name in names]))
    setup = [form.group(at, make("#%start", sequence, shown))]
    return _Walk(
        names, setup, at, make("#%more?", at), make("#%next-item", at), make("#%after", at)
    )


def _guard(form: Form, sexp: Sexp, remaining: Iterator[Sexp], known: tuple[str, ...]) -> _Guard:
    keyword, test = keyword_in(sexp), next(remaining, None)
    if keyword not in known or test is None:
        raise form.mistake(" or ".join(f"#:{it} test" for it in known), sexp)
    return _Guard(keyword, test)


def _stages(form: Form, clauses: Sexp, is_nested: bool) -> list[list[_Walk] | _Guard]:
    """From the outside in: groups of sequences, and guards."""
    stages: list[list[_Walk] | _Guard] = []
    remaining = iter(form.items_in(clauses, "([name sequence] ...)"))
    for clause in remaining:
        if keyword_in(clause) is not None:
            stages.append(_guard(form, clause, remaining, _GUARDS))
        elif stages and isinstance(stages[-1], list) and not is_nested:
            stages[-1].append(_walk(form, clause))
        else:
            stages.append([_walk(form, clause)])
    return stages


class _Loops:
    """Writes one ``for/fold``. The stages are read from the outside in, and wrapped inside out."""

    def __init__(self, form: Form, names: list[Word]) -> None:
        self._form = form
        self._names = names
        self._carried: list[Sexp] = [form.fresh(name.text) for name in names]
        """The accumulators, under names that no clause can hide."""
        self._finish = self._carried[0] if len(names) == 1 else form.make("values", *self._carried)
        self._go_on: Sexp = self._finish
        """What to do when the stages further in are through."""
        self._finals: list[Sexp] = []
        self._wrappers: list[Callable[[Sexp], Sexp]] = []

    def _let(self, names: Sequence[Sexp], values: Sequence[Sexp], *body: Sexp) -> Sexp:
        return self._form.make("let", self._bindings(names, values), *body)

    def _bindings(self, names: Sequence[Sexp], values: Sequence[Sexp]) -> Sexp:
        return self._form.group(*map(self._form.group, names, values))

    def receive(self, names: Sequence[Sexp], value: Sexp, body: Sexp) -> Sexp:
        if len(names) == 1:
            return self._let(names, [value], body)
        return self._form.make(
            "let-values", self._bindings([self._form.group(*names)], [value]), body
        )

    def walk(self, walks: list[_Walk]) -> None:
        form, when_through = self._form, self._go_on
        loop = form.fresh("for-loop")
        self._go_on = form.make(loop, *[walk.step for walk in walks], *self._carried)
        variables = [*[walk.position for walk in walks], *self._carried]

        def wrap(inner: Sexp) -> Sexp:
            for walk in reversed(walks):
                inner = self.receive(walk.names, walk.item, inner)
            has_more = form.make("and", *[walk.has_more for walk in walks])
            round_ = form.make("if", has_more, self._with_accumulators(inner), when_through)
            whole = form.make("let", loop, self._bindings(variables, variables), round_)
            return form.make("let", form.group(*[it for walk in walks for it in walk.setup]), whole)

        self._wrappers.append(wrap)

    def _with_accumulators(self, inner: Sexp) -> Sexp:
        return self._let(self._names, self._carried, inner)

    def show_accumulators(self) -> None:
        """For what comes before the first sequence."""
        self._wrappers.append(self._with_accumulators)

    def guard(self, keyword: str, test: Sexp) -> None:
        make = self._form.make
        if keyword == "final":
            is_last = self._form.fresh("last?")
            self._finals.append(is_last)
            self._go_on = make("if", is_last, self._finish, self._go_on)
            self._wrappers.append(partial(self._let, [is_last], [test]))
            return
        instead = self._finish if keyword == "break" else self._go_on
        passes = test if keyword == "when" else make("not", test)
        self._wrappers.append(lambda inner: make("if", passes, inner, instead))

    def run(self, forms: list[Sexp]) -> None:
        """Forms of the body that come before a guard."""
        self._wrappers.append(partial(self._let, [], [], *forms))

    def whole(self, starts: list[Sexp], last_forms: list[Sexp]) -> Sexp:
        go_on = self._go_on
        if self._finals:
            go_on = self._form.make("if", self._form.make("or", *self._finals), self._finish, go_on)
        result = self.receive(self._carried, self._let([], [], *last_forms), go_on)
        for wrap in reversed(self._wrappers):
            result = wrap(result)
        return self._let(self._carried, starts, result)


@RACKET.rewrite("for/fold", "for*/fold")
def _fold(form: Form) -> Sexp:
    if len(form.parts) < 3:
        raise form.mistake("([accumulator start] ...), ([name sequence] ...) and a body")
    accumulators, clauses, *body = form.parts
    pairs = form.items_in(accumulators, "([accumulator start] ...)")
    result = None
    if len(pairs) >= 2 and keyword_in(pairs[-2]) == "result":
        *pairs, _, result = pairs
    names, starts = [], []
    for pair in pairs:
        if type(pair) is not List or len(pair.items) != 2:
            raise form.mistake("[accumulator start]", pair)
        names.append(form.name_in(pair.items[0]))
        starts.append(pair.items[1])
    loops = _Loops(form, names)
    stages = _stages(form, clauses, is_nested=form.head.text == "for*/fold")
    if not stages or isinstance(stages[0], _Guard):
        loops.show_accumulators()
    for stage in stages:
        if isinstance(stage, _Guard):
            loops.guard(*stage)
        else:
            loops.walk(stage)
    whole = loops.whole(starts, _after_guards(form, loops, body))
    return whole if result is None else loops.receive(names, whole, result)


def _after_guards(form: Form, loops: _Loops, body: list[Sexp]) -> list[Sexp]:
    """The forms of the body after its last guard. Those before it go to ``loops``."""
    forms: list[Sexp] = []
    remaining = iter(body)
    for sexp in remaining:
        if keyword_in(sexp) is None:
            forms.append(sexp)
            continue
        loops.run(forms)
        loops.guard(*_guard(form, sexp, remaining, ("break", "final")))
        forms = []
    if not forms:
        raise form.mistake("an expression at the end of the body")
    return forms


def _variant(name: str, fold: str, form: Form) -> Sexp:
    if len(form.parts) < 2 or any(map(keyword_in, form.parts[-2:])):
        raise form.mistake("([name sequence] ...) and a body")
    return form.make(f"#%{name}", form.word(fold), *form.parts)


for _name in _VARIANTS.split():
    RACKET.rewrite(_name)(partial(_variant, _name, "for/fold"))
    RACKET.rewrite(_name.replace("for", "for*"))(partial(_variant, _name, "for*/fold"))
