"""The page of a trace. It is written in parts, so that a browser can show the first at once."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NotRequired, TypeAlias, TypedDict

from ..core import LimitExceeded, Source, Span, TaglessError
from ..stepping import Collection, Names, State, Thing
from ._document import END, beginning, call

_STATES_IN_A_PART = 100
_FIRST_STATES = 500
_ENDLESS_AFTER = 20_000
"""A run that a limit stops after more states than this is taken to have no end."""

# What stepper.js reads. Most of a state is as in the state before, so each source, text and thing
# is sent once, and then given by its position among those that were sent.

_Place: TypeAlias = tuple[int, int, int]
"""A source, and a start and an end in it."""


class _Thing(TypedDict):
    name: str
    sort: str
    text: int
    rows: list[tuple[str, int]]
    origin: _Place | None


class _Collection(TypedDict):
    spaces: list[tuple[int, int]]
    """The first and the last address, before and after."""
    moves: list[tuple[int, str, int | None, str]]
    kept: int
    freed: int


class _Step(TypedDict):
    rule: int
    notation: int
    registers: list[list[int]]
    things: list[int]
    note: NotRequired[int]
    place: NotRequired[_Place]
    output: NotRequired[str]
    collection: NotRequired[_Collection]
    rewriting: NotRequired[list[int]]


class _Part(TypedDict):
    sources: list[str]
    texts: list[list[str]]
    """Each in pieces, of which those at odd positions are names."""
    things: list[_Thing]
    steps: list[_Step]


def _empty_part() -> _Part:
    return _Part(sources=[], texts=[], things=[], steps=[])


def _collection(collection: Collection) -> _Collection:
    old, new, moves, kept, freed = collection
    spaces = [(old.start, old.stop - 1), (new.start, new.stop - 1)]
    return _Collection(spaces=spaces, moves=list(moves), kept=kept, freed=freed)


class _Encoder:
    """Turns states into parts, and remembers what it has sent."""

    def __init__(self) -> None:
        self.register_names: list[str] = []
        self._part = _empty_part()
        self._sources: dict[Source, int] = {}
        self._texts: dict[str, int] = {}
        self._things: dict[tuple[str, Thing], int] = {}
        self._names = Names(None)

    def part(self, states: Iterable[State]) -> _Part:
        self._part = _empty_part()
        self._part["steps"] += map(self._step, states)
        return self._part

    def _source(self, source: Source) -> int:
        if source not in self._sources:
            self._sources[source] = len(self._sources)
            self._part["sources"].append(source.text)
        return self._sources[source]

    def _place(self, span: Span) -> _Place:
        return self._source(span.source), span.start, span.end

    def _text(self, text: str) -> int:
        if text not in self._texts:
            self._texts[text] = len(self._texts)
            self._part["texts"].append(self._names.split(text))
        return self._texts[text]

    def _thing(self, name: str, thing: Thing) -> int:
        number = self._things.get((name, thing))
        if number is None:
            number = self._things[name, thing] = len(self._things)
            sent = _Thing(
                name=name,
                sort=thing.sort.name.lower(),
                text=self._text(thing.explanation.text),
                rows=[(label, self._text(text)) for label, text in thing.explanation.rows],
                origin=thing.origin and self._place(thing.origin),
            )
            self._part["things"].append(sent)
        return number

    def _step(self, state: State) -> _Step:
        scene, things = state._scene()
        self._names = scene.names
        self.register_names = list(scene.registers)
        if scene.names.source is not None:  # the first source is the one that is shown at first
            self._source(scene.names.source)
        # The two terms of a rewriting say all that its register does.
        registers = [] if scene.rewriting else scene.registers.values()
        step = _Step(
            rule=self._text(state.rule),
            notation=self._text(scene.notation),
            registers=[list(map(self._text, register)) for register in registers],
            things=[self._thing(name, thing) for name, thing in things.items()],
        )
        if scene.note:
            step["note"] = self._text(scene.note)
        if place := scene.place or state.span:
            step["place"] = self._place(place)
        if state.output:
            step["output"] = state.output
        if scene.collection:
            step["collection"] = _collection(scene.collection)
        if scene.rewriting:
            step["rewriting"] = list(map(self._text, scene.rewriting))
        return step


class StepperPage:
    """Iterating runs the program, and gives the text of the page in parts."""

    def __init__(self, states: Iterable[State], title: str) -> None:
        self._states = states
        self._title = title
        self.error: TaglessError | None = None
        """What stopped the run. It is on the page too. An error before any state is raised."""

    def _until_error(self) -> Iterator[State]:
        states = iter(self._states)
        yield next(states)
        try:
            yield from states
        except TaglessError as error:
            self.error = error

    def __iter__(self) -> Iterator[str]:
        encoder = _Encoder()
        states = self._until_error()

        def parts(some: Iterator[State]) -> Iterator[str]:
            while batch := list(islice(some, _STATES_IN_A_PART)):
                yield call("addSteps", encoder.part(batch))

        first = encoder.part([next(states)])
        yield beginning("stepper.css", "source.js", "memory.js", "arrows.js", "stepper.js")
        yield call("beginTrace", {"title": self._title, "registers": encoder.register_names})
        yield call("addSteps", first)
        yield from parts(islice(states, _FIRST_STATES))
        # To run is much quicker than to draw, so we can see how the run ends before we go on.
        later = list(states)
        is_endless = isinstance(self.error, LimitExceeded) and (
            len(later) + _FIRST_STATES > _ENDLESS_AFTER
        )
        if not is_endless:
            yield from parts(iter(later))
        ending = {
            "error": self.error and str(self.error),
            "leftOut": len(later) if is_endless else 0,
            "mostSteps": _ENDLESS_AFTER,
        }
        yield call("endTrace", ending) + END
