"""Every primitive, and every form that binds no name, on boundary, equal and shared operands.

No table says what a form takes. It is tried on one value of each family, and then on all the
values of the families that it accepted.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from ..core import Kind, Primitive, Term
from ..runtime import Builtin
from ..signatures import Operation, sort_of, sorts_of
from ._dice import SeededDice
from ._leaves import forms_of, in_turns, is_bundled, public_primitives
from ._outcomes import Outcome, value_of
from ._phrases import Phrases, accepts, filled
from ._samples import FALSY, Family, families_of, large_numbers, lookalikes, numbers_of
from ._sorts import child_sorts
from ._untyped_terms import Generator

_Families: TypeAlias = tuple[Family, ...]

_SHELLS = 24
_MOST_MADE_FAMILIES = 8
_MOST_COMBINATIONS = 200
_TEST_OF_GROWTH = 30
_NAMED = "(with (x one) it)\n(with (x one) (begin it x))"
_SHARED = "(with (x one) (with (y other) it))"


class Call(NamedTuple):
    """A form with a fixed number of operands."""

    source: Operation | Primitive
    arity: int
    build: Callable[[Sequence[Term]], Term]

    @property
    def is_bundled(self) -> bool:
        return is_bundled(self.source)

    @property
    def takes_large_numbers(self) -> bool:
        """Any other might count up to its operand."""
        return self.is_bundled or (isinstance(self.source, Builtin) and bool(self.source.binary))


def source_of(node: Term) -> Operation | Primitive:
    is_primitive = node.op.written_as in ("prim", "builtin")
    source: Operation | Primitive = node.args[0] if is_primitive else node.op
    return source


def _applied(op: Operation, primitive: Primitive, operands: Sequence[Term]) -> Term:
    return Term(op, (primitive, tuple(operands)))


def _calls_of(language: type, generator: Generator, dice: SeededDice) -> Iterator[Call]:
    main = sorts_of(language)[0]
    for op in forms_of(language):
        if op.written_as == "prim":
            for primitive in public_primitives(language):
                least = len(primitive.operands)
                for count in range(least, max(least, 3) + 1 if primitive.rest else least + 1):
                    yield Call(primitive, count, partial(_applied, op, primitive))
        elif {sort_of(op, language), *child_sorts(op, language)} == {main}:
            is_plain = not (op.binders or op.references or op.declares)
            if is_plain and (op.subterms or not op.parameters) and generator.is_closed(op):
                shells = (generator.shell(dice, op) for _ in range(_SHELLS))
                for shell in {shell._label(): shell for shell in shells}.values():
                    yield Call(op, len(shell.children), shell.with_children)


class Probes:
    """``seen`` has the outcome of each program that this has yielded, unless it was left out."""

    def __init__(
        self,
        language: type,
        phrases: Phrases,
        generator: Generator,
        dice: SeededDice,
        seen: Mapping[Term, Outcome],
    ) -> None:
        self._dice = dice
        self._seen = seen
        self._phrases = phrases
        self._families = families_of(language, phrases)
        self._lookalikes = lookalikes(phrases)
        self._names = phrases.all_in("x\ny")
        self._named = phrases.all_in(_NAMED)
        self._large = large_numbers(phrases)
        calls = list(_calls_of(language, generator, dice)) if self._families else []
        self.calls = sorted(calls, key=lambda call: call.is_bundled)
        self._values = {family.name: value_of(family.members[0]) for family in self._families}
        self._accepted: list[tuple[Call, _Families]] = []
        self.working: dict[Call, list[Term]] = {}
        """For each call a use that gave a result, and then some with other values."""
        self.explosive: set[Operation | Primitive] = set()
        """Those that make huge numbers of small ones. Nested, they might never finish."""

    def _result(self, term: Term) -> str | None:
        return self._seen[term].result if term in self._seen else None

    def survey(self) -> Iterator[Term]:
        """Find the forms that explode, and those that make values of a further family."""
        thirty = numbers_of(self._phrases, [_TEST_OF_GROWTH])
        shapes = {_shape(self._result(family.members[0])) for family in self._families}
        most = len(self._families) + _MOST_MADE_FAMILIES
        usual = self._families[0].members if self._families else []
        for call in self.calls:
            if thirty and not call.takes_large_numbers:
                yield (term := call.build(thirty * call.arity))
                if re.match(r"-?\d{6}", self._result(term) or ""):
                    self.explosive.add(call.source)
                    continue
            if len(self._families) < most:
                members = [call.build(_turned(usual, turn, call.arity)) for turn in _TURNS]
                yield members[0]
                shape = _shape(self._result(members[0]))
                is_opaque = "#<" in shape and shape != "#<void>"
                if is_opaque and (isinstance(call.source, Primitive) or not call.is_bundled):
                    shape = f"{shape} of {call.source.name}"  # how it is written says nothing
                if shape and shape not in shapes:
                    shapes.add(shape)
                    self._values[shape] = value_of(members[0])
                    self._families.append(Family(shape, list(dict.fromkeys(members))))

    def constants(self) -> Iterator[Term]:
        yield from (family.members[0] for family in self._families)

    def values(self) -> list[Term]:
        """Those that Python takes for false, and then one of each family in turn."""
        members = in_turns([iter(family.members) for family in self._families])
        return [*self._phrases.all_in(FALSY), *members]

    def of(self, call: Call) -> Iterator[Term]:
        """The likeliest to show a mistake come first, since there may not be time for all."""
        likeliest = (self._families[0],) * call.arity
        if isinstance(call.source, Primitive):
            likeliest = tuple(map(self._family_for, call.source.kinds(call.arity)))
        yield from self._tried_on(call, likeliest)
        ordinary = self._within(call, likeliest)
        yield from islice(ordinary, 16)
        alike = [(family,) * call.arity for family in self._families]
        for families in alike:
            yield from self._tried_on(call, families)
        accepted = [families for families in alike if self._works(call, families)]
        takes_anything = call.arity == 2 and len(accepted) > 3
        pairs = map(call.build, self._lookalikes if takes_anything else [])
        yield from islice(pairs, 14)
        for families in accepted:
            yield from islice(self._on_a_variable(call, families), 1)
        others = in_turns([self._within(call, families) for families in accepted])
        yield from in_turns([ordinary, pairs, others, self._mixed(call, takes_anything)])

    def _works(self, call: Call, families: _Families) -> bool:
        return self._result(call.build([family.members[0] for family in families])) is not None

    def _tried_on(self, call: Call, families: _Families) -> Iterator[Term]:
        yield call.build([family.members[0] for family in families])
        if self._works(call, families):
            self.working.setdefault(call, list(map(call.build, _diagonal(families)[:5])))
            self._accepted.append((call, families))

    def _mixed(self, call: Call, takes_anything: bool) -> Iterator[Term]:
        """One operand of one family, beside others that are numbers or functions."""
        usual, *others = self._families
        fillers = [usual]
        if call.arity > 2 or not call.is_bundled:
            fillers += [family for family in others if family.name == "function"]
        accepted = []
        for filler, family in product(fillers, others if 1 < call.arity <= 4 else []):
            for position in range(call.arity):
                families = (
                    (filler,) * position + (family,) + (filler,) * (call.arity - position - 1)
                )
                yield from self._tried_on(call, families)
                if self._works(call, families) and not takes_anything:
                    yield from self._on_a_variable(call, families)
                    accepted.append(self._within(call, families))
                    yield from islice(accepted[-1], 3)
        yield from in_turns(accepted)

    def _family_for(self, kind: Kind) -> Family:
        fitting = (each for each in self._families if accepts(kind, self._values.get(each.name)))
        return next(fitting, self._families[0])

    def _within(self, call: Call, families: _Families) -> Iterator[Term]:
        columns = [family.members for family in families]
        rows = _diagonal(families)
        longest = len(rows)
        for width in range(2, longest + 1):
            if width**call.arity <= _MOST_COMBINATIONS:
                rows += map(list, product(*(column[:width] for column in columns)))
        rows += ([self._dice.pick(column) for column in columns] for _ in range(longest))
        if call.takes_large_numbers and families and families[-1] is self._families[0]:
            large = [[*(column[0] for column in columns[:-1]), n] for n in self._large]
            if families[0] is families[-1]:
                large += ([n] * call.arity for n in self._large)
                large += ([n, *(column[-1] for column in columns[1:])] for n in self._large)
            rows = list(in_turns([iter(rows)] * 3 + [iter(large)]))
        yield from map(call.build, rows)

    def _on_a_variable(self, call: Call, families: _Families) -> Iterator[Term]:
        """With one value for several operands. Then also what the call has done to that value."""
        if len(families) < 2 or not self._names:
            return
        subject = families[0]
        operands = [self._names[0] if each is subject else each.members[-1] for each in families]
        for frame in self._named:
            yield filled(frame, {"one": subject.members[0], "it": call.build(operands)})

    def shared(self) -> Iterator[Term]:
        """A few calls in a row on two variables, which may be one value. Any may change it."""
        frame, sequence = map(self._phrases.first_in, (_SHARED, "(begin one other)"))
        names = self._names
        uses: dict[str, list[tuple[Call, _Families]]] = {}
        for call, families in self._accepted:
            for name in dict.fromkeys(family.name for family in families):
                uses.setdefault(name, []).append((call, families))
        subjects = [family for family in self._families[1:] if family.name in uses]
        while frame and sequence and subjects:
            dice = self._dice
            family = dice.pick(subjects)
            own = [use for use in uses[family.name] if not use[0].is_bundled]
            steps = []
            for _ in range(dice.between(1, 4)):
                call, families = dice.pick(own if own and not dice.one_in(4) else uses[family.name])
                columns = [names if each is family else each.members[:5] for each in families]
                steps.append(call.build([dice.pick(column) for column in columns]))
            body = dice.pick(names) if dice.one_in(4) else steps.pop()
            for step in steps:
                body = filled(sequence, {"one": step, "other": body})
            first = dice.pick(family.members)
            second = dice.pick([names[0], first, dice.pick(family.members)])
            yield filled(frame, {"one": first, "other": second, "it": body})


_TURNS = ((0, 1), (0, 4), (1, 0), (2, 2))
"""Which numbers the members of a made family hold. They differ in one field, or in both."""


def _diagonal(families: _Families) -> list[list[Term]]:
    """The first member of each, then the second of each, and so on."""
    columns = [family.members for family in families]
    longest = max(map(len, columns), default=1)
    return [[column[i % len(column)] for column in columns] for i in range(longest)]


def _turned(members: list[Term], turn: tuple[int, int], count: int) -> list[Term]:
    return [members[turn[i % 2] % len(members)] for i in range(count)]


def _shape(result: str | None) -> str:
    """How a value is written, apart from the numbers and the text in it."""
    return re.sub(r'-?\d[\d/.]*( -?\d+)*|"[^"]*"|#[tf]$', "0", result or "")
