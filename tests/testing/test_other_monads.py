"""The kit passes lawful monads of any style, and catches one mistake in each."""

from collections import Counter

import pytest
import textbook_monads as t
from hypothesis import strategies as st
from returns import context, future, io, maybe, result
from sizes import sizes

from tagless import monads as m
from tagless.testing import LawViolated, check_monad

pytestmark = pytest.mark.filterwarnings("error")


def as_it_is(computation, world):
    return computation


STORE = t.KeyValueStore()
STORING = {
    "run": lambda c, world: c({"a": world.state}),
    "effects": [
        STORE.get("a"),
        STORE.get("b"),
        st.builds(STORE.put, st.sampled_from("ab"), st.integers()),
    ],
}
PARSING = {"run": t.parse, "effects": [t.item]}
TOSSING = {"run": as_it_is, "effects": t.COINS}
LISTING = {"run": as_it_is, "effects": t.LISTS}
STREAMING = {"run": t.first_five, "effects": [t.naturals, lambda: iter([]), lambda: iter("ab")]}
CONVERSING = {"run": t.converse, "effects": t.REQUESTS, "unit": t.Done}

LAWFUL = {
    "closures": (t.ClosureState(), {}),
    "only integers": (t.IntegerState(), {}),
    "a fail that raises": (t.RaisingState(), {}),
    "a run that adds": (t.ClosureState(), {"run": lambda c, w: sum(c(w.state))}),
    "a run that hashes": (t.ClosureState(), {"run": lambda c, w: hash(c(w.state))}),
    "a run that prints": (t.ClosureState(), {"run": lambda c, w: repr(c(w.state))}),
    "a stack as the state": (
        t.ClosureState(),
        {"run": lambda c, w: c([4, 5]), "effects": [t.push, t.pop]},
    ),
    "a record as the state": (
        t.ClosureState(),
        {"run": lambda c, w: c({"n": 1}), "effects": [lambda s: (s["n"], {"n": s["n"] + 1})]},
    ),
    "store": (STORE, STORING),
    "parser": (t.Parser(), PARSING),
    "ordered choice": (t.OrderedChoiceParser(), PARSING),
    "a run that sorts": (t.Parser(), PARSING | {"run": lambda p, w: sorted(p("ab"))}),
    "distribution": (t.Distribution(), TOSSING),
    "sets": (t.Sets(), {"run": as_it_is}),
    "sets, sorted": (t.Sets(), {"run": lambda c, w: sorted(c)}),
    "sets, sorted as text": (t.Sets(), {"run": lambda c, w: sorted(map(repr, c))}),
    "lists": (t.Lists(), LISTING),
    "long lists": (t.Lists(), LISTING | {"effects": [list(range(300))]}),
    "bags": (t.SortedLists(), LISTING),
    "streams": (t.Streams(), STREAMING),
    "a sum": (t.MonoidWriter(0), {}),
    "a text": (t.MonoidWriter(""), {}),
    "a list": (t.MonoidWriter([]), {}),
    "a tuple": (t.MonoidWriter(()), {}),
    "any": (t.AnyWriter(0), {}),
    "a set": (t.UnionWriter(frozenset()), {}),
    "log": (t.Log(), {}),
    "a set of entries": (t.SetLog(), {}),
    "a log shown backwards": (t.Log(), {"run": lambda c, w: (c[0], c[1][::-1])}),
    "a log shown alone": (t.Log(), {"run": lambda c, w: sum(c[1])}),
    "rws": (t.RWS(), {}),
    "either": (t.Either(), {}),
    "continuations": (t.Continuations(), {}),
    "optional": (t.Optional, {"effects": [t.Optional()]}),
    "logged": (t.Logged, {}),
    "stateful": (t.Stateful, {}),
    "free": (t.Free, CONVERSING),
}


@pytest.mark.parametrize("name", LAWFUL)
@sizes("examples", 15, 1000)
def test_a_lawful_monad_passes(name, examples):
    monad, options = LAWFUL[name]
    check_monad(monad, stack_safety=False, max_examples=examples, **options)


@pytest.mark.parametrize(
    "container",
    [
        *(maybe.Maybe, maybe.Maybe[int], result.Result, io.IO, io.IOResult),
        *(context.RequiresContext, context.RequiresContextResult, context.RequiresContextIOResult),
        *(future.Future, future.FutureResult, context.RequiresContextFutureResult),
    ],
)
def test_a_container_of_returns_passes_in_one_call(container):
    check_monad(container, max_examples=20)


BROKEN = {}


def broken(law, **options):
    """The class has a mistake, for which the first law to fail begins with ``law``."""

    def add(cls):
        is_container = issubclass(cls, t.Optional | t.Logged | t.Stateful)
        BROKEN[cls.__name__] = cls if is_container else cls(), law, options
        return cls

    return add


BASIC = "functor", "monad"


@broken(BASIC, **PARSING)
class ParserDoesNotAdvance(t.Parser):
    def bind(self, first, rest):
        return lambda text: [end for value, _ in first(text) for end in rest(value)(text)]


@broken(BASIC, **PARSING)
class ParserKeepsOneParse(t.Parser):
    def bind(self, first, rest):
        return super().bind(lambda text: first(text)[:1], rest)


@broken("choice", **PARSING)
class PlusConsumesOnFailure(t.Parser):
    def plus(self, first, second):
        return lambda text: first(text) or second(text[1:])


@broken(BASIC, **TOSSING)
class DistributionOverwrites(t.Distribution):
    def bind(self, first, rest):
        return {b: p * q for a, p in first.items() for b, q in rest(a).items()}


@broken(BASIC, **TOSSING)
class DistributionPrunes(t.Distribution):
    def bind(self, first, rest):
        return {value: p for value, p in super().bind(first, rest).items() if p > 0.02}


@broken(BASIC, **TOSSING)
class DistributionRounds(t.Distribution):
    def bind(self, first, rest):
        return {value: round(p, 5) for value, p in super().bind(first, rest).items()}


@broken(BASIC, run=as_it_is, effects=[dict.fromkeys(range(1, 7), 1 / 6), {}])
class DistributionNormalises(t.Distribution):
    def bind(self, first, rest):
        chances = super().bind(first, rest)
        return {value: p / sum(chances.values()) for value, p in chances.items()}


@broken("monad_a_computation_can_be_run_twice", run=lambda c, world: list(c))
class IteratorsAreUsedUp(t.Lists):
    def unit(self, value):
        return iter([value])


@broken("writer_listen")
class ListenHearsTwoEntries(m.Writer):
    def listen(self, body):
        return self.fmap(lambda heard: (heard[0], heard[1][:2]), super().listen(body))


@broken("writer_censor")
class CensorSkipsAnEmptyLog(m.Writer):
    def censor(self, edit, body):
        return super().censor(lambda log: log and edit(log), body)


@broken(BASIC, **LISTING)
class ListDropsRepeats(t.Lists):
    def bind(self, first, rest):
        results = super().bind(first, rest)
        return [each for index, each in enumerate(results) if each not in results[:index]]


@broken(BASIC, **LISTING)
class ListDropsNone(t.Lists):
    def bind(self, first, rest):
        return [each for each in super().bind(first, rest) if each is not None]


@broken(BASIC, **LISTING)
class ListUnitSpreads(t.Lists):
    def unit(self, value):
        return value if isinstance(value, list) else [value]


@broken(BASIC, **LISTING)
class ListInterleaves(t.Lists):
    def bind(self, first, rest):
        rows = [rest(value) for value in first]
        longest = max(map(len, rows), default=0)
        return [row[index] for index in range(longest) for row in rows if index < len(row)]


@broken(BASIC, **LISTING)
class ListKeepsEight(t.Lists):
    def bind(self, first, rest):
        return super().bind(first, rest)[:8]


@broken("derived_join", **LISTING)
class JoinFlattensAll(t.Lists):
    def join(self, nested):
        flat = super().join(nested)
        return self.join(flat) if flat and all(type(each) is list for each in flat) else flat


@broken("derived_then", **LISTING)
class ThenSkipsTheFirst(t.Lists):
    def then(self, first, second):
        return second if first else []


@broken("derived_bind2", **LISTING)
class Bind2GoesRightToLeft(t.Lists):
    def bind2(self, left, right, rest):
        return super().bind2(right, left, lambda b, a: rest(a, b))


@broken("derived_kleisli", **LISTING)
class KleisliGoesBackwards(t.Lists):
    def kleisli(self, first, second):
        return super().kleisli(second, first)


@broken("derived_fold_m")
class FoldStartsFromTheRight(t.ClosureState):
    def map_m(self, function, items):
        return t.ClosureState().map_m(function, items)

    def fold_m(self, step, initial, items):
        return super().fold_m(step, initial, list(items)[::-1])


@broken("derived_map_m")
class MapDropsNone(t.ClosureState):
    def sequence(self, computations):
        return t.ClosureState().sequence(computations)

    def map_m(self, function, items):
        return self.fmap(
            lambda all: [v for v in all if v is not None], super().map_m(function, items)
        )


@broken("derived_sequence_can_be_run_twice")
class SequenceUsesUpItsIterator(t.ClosureState):
    def sequence(self, computations):
        return self.defer(lambda: t.ClosureState().sequence(computations))


@broken("derived_defer")
class DeferBuildsAtOnce(t.ClosureState):
    def defer(self, build):
        return build()


@broken("derived_try_map")
class TryMapSwallows(m.Except):
    def try_map(self, function, *operands):
        return self.catch(super().try_map(function, *operands), lambda _: self.unit(None))


@broken("derived")
class FailIsNoComputation(m.ResultMonad):
    def fail(self, error):
        return error


@broken("derived_fail")
class FailGoesOn(t.ClosureState):
    def fail(self, error):
        return self.unit(None)


@broken("functor")
class FmapSkipsNone(t.ClosureState):
    def fmap(self, function, computation):
        return super().fmap(lambda value: None if value is None else function(value), computation)


@broken("state_modify")
class ModifyAppliesTwice(m.State):
    def modify(self, change):
        return super().modify(lambda state: change(change(state)))


@broken("state_modify")
class ModifyKeepsTheStateForNone(t.RWS):
    def modify(self, change):
        return super().modify(lambda state: state if change(state) is None else change(state))


@broken("run")
class StateIsStoredOffByOne(m.State):
    def get(self):
        return self.fmap(lambda state: state - 1 if type(state) is int else state, super().get())

    def put(self, state):
        return super().put(state + 1 if type(state) is int else state)

    modify, gets = m.MonadState.modify, m.MonadState.gets


@broken("state_gets")
class GetsAlsoWrites(m.State):
    def gets(self, view):
        return self.then(self.modify(view), self.get())


@broken("state_put")
class PutIgnoresNone(t.ClosureState):
    def put(self, state):
        return self.unit(None) if state is None else super().put(state)


@broken((*BASIC, "state"))
class BindRestoresAFalsyState(t.ClosureState):
    def bind(self, first, rest):
        def step(state):
            value, later = first(state)
            return rest(value)(later or state)

        return step


@broken("monad_a_computation_can_be_run_twice")
class BindRemembers(t.ClosureState):
    def bind(self, first, rest):
        step, answers = super().bind(first, rest), []

        def remembering(state):
            answers.append(step(state))
            return answers[0][0], answers[-1][1]

        return remembering


@broken("reader_asks")
class AsksIgnoresItsView(m.Reader):
    def asks(self, view):
        return self.ask()


@broken("reader")
class LocalIgnoresNone(t.RWS):
    def local(self, change, body):
        return super().local(lambda env: env if change(env) is None else change(env), body)


@broken("reader")
class LocalLosesTheState(t.RWS):
    def local(self, change, body):
        def step(env, state):
            value, _, log = body(change(env), state)
            return value, state, log

        return step


@broken("tell_keeps_every_entry")
class LogDropsRepeats(t.Log):
    def combine(self, earlier, later):
        return earlier + [entry for entry in later if entry not in earlier]


@broken("tell_keeps_every_entry")
class LogDropsNone(t.Log):
    def tell(self, entry):
        return None, [] if entry is None else [entry]


@broken("tell_keeps_every_entry")
class LogGrowsAtTheFront(t.Log, m.MonadTell):
    def combine(self, earlier, later):
        return later + earlier


@broken("monad_bind_changes_no_computation", effects=[(1, ["given"])])
class LogGrowsInPlace(t.Log):
    def combine(self, earlier, later):
        earlier += later
        return earlier


@broken("monad")
class LogIsAnAverage(t.MonoidWriter):
    def __init__(self):
        super().__init__(0)

    def combine(self, earlier, later):
        return (earlier + later) / 2 if earlier and later else earlier + later


@broken("writer_censor")
class CensorEditsTwice(t.MonoidWriter):
    def __init__(self):
        super().__init__(0)

    def censor(self, edit, body):
        return body[0], edit(edit(body[1]))


@broken("error")
class CatchMissesAFalsyError(t.Either):
    def catch(self, body, handler):
        return super().catch(body, handler) if body[1] else body


@broken("monad")
class BindCrashesOnAnError(t.Either):
    def bind(self, first, rest):
        return rest(first[1]) if first[0] == "right" else first.error


@broken("choice_choose")
class ChooseDropsRepeats(m.List):
    def choose(self, options):
        return super().choose(Counter(each for each in options if isinstance(each, int)))


@broken("choice_guard")
class GuardIsInverted(m.List):
    def guard(self, condition):
        return super().guard(not condition)


@broken("choice_keeps_the_order")
class PlusGoesBackwards(m.List):
    def plus(self, first, second):
        return super().plus(second, first)

    def choose(self, options):
        return m.MonadChoice.choose(self, list(options))


@broken("cont")
class JumpGoesOn(t.Continuations):
    def callcc(self, body):
        return lambda k: body(lambda value: lambda later: later(k(value)))(k)


@broken(BASIC, **STREAMING)
class StreamIsUsedUp(t.Streams):
    def bind(self, first, rest):
        once = super().bind(first, rest)()
        return lambda: once


@broken(BASIC, **STORING)
class StoreForgets(t.KeyValueStore):
    def bind(self, first, rest):
        return lambda store: rest(first(store)[0])(store)


@broken(BASIC, effects=[t.Optional()])
class NoneIsNothing(t.Optional):
    @classmethod
    def of(cls, value):
        return cls() if value is None else cls(value)


@broken(BASIC, effects=[t.Optional()])
class EmptyTextIsNothing(t.Optional):
    def bind(self, function):
        return t.Optional() if self.held == ("",) else super().bind(function)


@broken(BASIC)
class UnitDoesNotNest(t.Optional):
    @classmethod
    def of(cls, value):
        return value if isinstance(value, cls) else cls(value)


@broken(BASIC, run=as_it_is)
class UnitForgets:
    def unit(self, value):
        return [0]

    bind = t.Lists.bind


@broken(BASIC)
class BindNeverEnds(t.ClosureState):
    def bind(self, first, rest):
        while True:
            rest(0)


@broken("derived_do")
class ClaimsToResumeOnce(t.Sets):
    resumes_once = True

    def run(self, computation):
        return computation


@broken("functor")
class MapFlattens(t.Optional):
    def map(self, function):
        mapped = super().map(function)
        return mapped.held[0] if mapped.held and isinstance(mapped.held[0], t.Optional) else mapped


@broken("writer")
class ListenHearsNothing(t.Logged):
    def listen(self):
        return type(self)((self.value, []), self.log)


@broken("state")
class GetCounts(t.Stateful):
    @classmethod
    def get(cls):
        return cls(lambda state: (state, state + 1))


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_monad_is_caught(name):
    monad, law, options = BROKEN[name]
    with pytest.raises(LawViolated) as caught:
        check_monad(monad, stack_safety=False, **options)
    assert caught.value.law.startswith(law)


@pytest.mark.parametrize("value", [None, 0, "", [], ()], ids=repr)
@pytest.mark.parametrize("effects", [[], [t.Optional()]], ids=["alone", "with the failure"])
def test_a_unit_that_fails_for_one_value_is_caught_at_once(value, effects):
    def unit(result):
        return t.Optional() if result == value else t.Optional(result)

    with pytest.raises(LawViolated):
        check_monad(t.Optional, unit=unit, effects=effects, max_examples=15)
