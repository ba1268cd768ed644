"""The programs that two interpretations are compared on, the small and systematic ones first."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, cycle, islice

from ..core import Term, Type, size, subterms
from ..signatures import sort_of, sorts_of
from ..terms import free_keys
from ..typelang import INT
from ._dice import SeededDice, TooDeep
from ._leaves import forms_of, in_turns
from ._marks import Marks
from ._outcomes import Outcome
from ._phrases import Phrases, filled
from ._places import Places, with_parts
from ._probes import Probes, source_of
from ._rules import Rules
from ._settings import PROGRAMS_SEED
from ._site import Scope, Site
from ._sorts import Sort, sort_named
from ._stories import Stories
from ._typed_terms import recipes_for, typed_program
from ._untyped_terms import Generator

_LARGEST_TO_VARY = 60


class DefaultPrograms:
    """Whoever runs them puts each outcome into ``seen``. Later ones build on those that worked."""

    def __init__(
        self, language: type, sort: Sort | None, count: int, seed: int = PROGRAMS_SEED
    ) -> None:
        self.seen: dict[Term, Outcome] = {}
        self._language = language
        self._sort = sort_named(sort, language)
        self._count = count
        self._dice = dice = SeededDice(seed)
        self._offered: set[Term] = set()
        self._untyped = Generator(language)
        phrases = Phrases(language)
        self._stories = Stories(phrases, dice)
        self._marks = Marks(language, phrases, dice)
        self._probes = Probes(language, phrases, self._untyped, dice, self.seen)
        try:
            self._rules: Rules | None = Rules(language)
        except ValueError:  # it has no literal with a type
            self._rules = None

    def __iter__(self) -> Iterator[Term]:
        if self._sort == sorts_of(self._language)[0]:
            yield from self._systematic()
            if self._stories:
                yield from self._random(self._many(self._story))
        if self._rules:
            yield from self._random(self._many(partial(self._typed, self._rules)))
        yield from self._random(self._many(self._any))
        yield from self._random(self._variations())

    def _many(self, generate: Callable[[], Term]) -> Iterator[Term]:
        for _ in range(self._count):
            with suppress(TooDeep):
                yield generate()

    def _new(self, programs: Iterable[Term], share: float) -> Iterator[Term]:
        """Those that have not been offered, up to ``share`` times the count."""
        return islice(filter(self._is_new, programs), int(share * self._count) + 1)

    def _is_new(self, program: Term) -> bool:
        known = len(self._offered)
        self._offered.add(program)
        return len(self._offered) > known

    def _random(self, programs: Iterable[Term]) -> Iterator[Term]:
        explosive = self._probes.explosive
        for program in programs:
            is_tame = not explosive or explosive.isdisjoint(map(source_of, subterms(program)))
            if is_tame and self._is_new(program):
                yield program

    def _systematic(self) -> Iterator[Term]:
        probes, stories = self._probes, self._stories
        yield from filter(self._is_new, chain(probes.constants(), probes.survey()))
        situations = self._dice.shuffled(list(stories.plain()))
        yield from self._new(chain(situations, stories.with_round_trips()), 1)
        calls = [filter(self._is_unoffered, probes.of(call)) for call in probes.calls]
        own = [each for call, each in zip(probes.calls, calls, strict=True) if not call.is_bundled]
        yield from self._new(in_turns(own * 3 + calls), 12)
        values = probes.values()
        trips = (filled(trip, {"it": value}) for value in values for trip in stories.round_trips)
        yield from self._new(trips, 1.5)
        binding = list(self._binding_forms())
        yield from self._random(binding)
        ran = [term for term in binding if term in self.seen and self.seen[term].error is None]
        yield from self._new(in_turns([self._marks.variants(term) for term in ran]), 1)
        uses = probes.working.values()
        forms = [first for first, *_ in uses] + situations
        yield from self._new(in_turns([self._marks.variants(term) for term in forms]), 2)
        at_boundaries = in_turns([iter(others) for _, *others in uses])
        yield from self._new(chain.from_iterable(map(self._marks.traced, at_boundaries)), 1)
        yield from self._new(islice(probes.shared(), self._count), 1 if own else 0.3)

    def _binding_forms(self) -> Iterator[Term]:
        """Small uses of a user's forms that bind names, for which no situation is written."""
        forms = [
            op
            for op in forms_of(self._language)
            if op.binders and not op.written_as and sort_of(op, self._language) == self._sort
            if self._untyped.is_closed(op) and not op.declares
        ]
        for op in islice(cycle(forms), self._count // 2):
            with suppress(TooDeep, ValueError):  # a part of it may have no closed term
                yield self._untyped.use_of(self._dice, op, self._dice.between(2, 9))

    def _is_unoffered(self, program: Term) -> bool:
        return program not in self._offered

    def _site(self, rules: Rules, size: int) -> Site:
        dice = self._dice
        recipes = recipes_for(rules)
        needed = [recipe for recipe in recipes if recipe.like or not recipe.needs]
        recipes = needed + dice.some(recipes, 3)
        return Site(dice, rules.narrowed(dice), recipes, size, {}, False, self._sort)

    def _story(self) -> Term:
        site = self._site(self._rules, 0) if self._rules and self._dice.coin() else None

        def typed(wanted: Type | None, scope: Scope, size: int) -> Term:
            assert site is not None
            return site._replace(scope=scope, size=size).term(wanted or site.some_type(depth=1))

        size = self._dice.between(2, 4)
        counts = site is not None and INT in site.rules.atoms
        return self._marked(self._stories.random(size, typed if counts else None))

    def _typed(self, rules: Rules) -> Term:
        return self._marked(typed_program(self._site(rules, self._dice.between(5, 30))))

    def _any(self) -> Term:
        generator = self._untyped.narrowed(self._dice)
        size = self._dice.between(3, 15)
        return self._marked(generator.program(self._dice, self._sort, size, scope=()))

    def _marked(self, program: Term) -> Term:
        is_expression = self._sort == sorts_of(self._language)[0]
        return self._marks.at_random(program) if is_expression else program

    def _variations(self) -> Iterator[Term]:
        """Programs that worked, each with one part replaced. Many pass a language's checks."""
        dice = self._dice
        parents = [term for term, seen in self.seen.items() if seen.error is None]
        parents = [term for term in parents[-2 * self._count :] if size(term) <= _LARGEST_TO_VARY]
        for _ in range(self._count if parents else 0):
            parent = dice.pick(parents)
            places = Places(parent, self._language, self._sort)
            place = dice.between(0, len(places.nodes) - 1)
            sort, scope = places.sorts[place], places.scopes[place]
            try:
                part = self._untyped.program(dice, sort, dice.between(1, 5), scope)
            except (ValueError, TooDeep):  # no term of this sort can stand alone
                continue
            child = with_parts(parent, [place], lambda _: part)  # noqa: B023 (called now)
            if not free_keys(child):
                yield child
                if child in self.seen and self.seen[child].error is None:
                    parents.append(child)
