"""Lawful monads as other people write them. The law kit's tests break them in many ways."""

from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import Any

from hypothesis import strategies as st

from tagless.monads import Monad, MonadState


class ClosureState(MonadState):
    def unit(self, value):
        return lambda state: (value, state)

    def bind(self, first, rest):
        def step(state):
            value, later = first(state)
            return rest(value)(later)

        return step

    def get(self):
        return lambda state: (state, state)

    def put(self, state):
        return lambda _: (None, state)

    def run(self, computation, state):
        return computation(state)


class IntegerState(ClosureState):
    def put(self, state):
        assert type(state) is int
        return super().put(state)


class RaisingState(ClosureState):
    def fail(self, error):
        raise ValueError(error)


class KeyValueStore(Monad):
    unit, bind = ClosureState.unit, ClosureState.bind

    def get(self, key):
        return lambda store: (store.get(key), store)

    def put(self, key, value):
        return lambda store: (None, {**store, key: value})


def pop(stack):
    return stack[-1], stack[:-1]


def push(stack):
    return None, [*stack, len(stack)]


class Parser:
    """No base class. A parser gives a list of (result, the rest of the text)."""

    def unit(self, value):
        return lambda text: [(value, text)]

    def bind(self, first, rest):
        return lambda text: [end for value, left in first(text) for end in rest(value)(left)]

    def empty(self):
        return lambda text: []

    def plus(self, first, second):
        return lambda text: first(text) + second(text)

    def sequence(self, first, second):
        return self.bind(first, lambda a: self.bind(second, lambda b: self.unit(a + b)))

    def fail(self, message):
        self.expected = "expected " + message
        return self.empty()


class OrderedChoiceParser(Parser):
    def plus(self, first, second):
        return lambda text: first(text) or second(text)


def item(text):
    return [(text[0], text[1:])] if text else []


def parse(parser, world):
    return parser("abc")


class Distribution(Monad):
    """A dict needs hashable results, merges 0 with False, and adds up floats in any order."""

    def unit(self, value):
        return {value: 1.0}

    def bind(self, first, rest):
        chances = Counter()
        for value, chance in first.items():
            for result, further in rest(value).items():
                chances[result] += chance * further
        return dict(chances)


COINS = [{0: 0.1, 1: 0.9}, {1: 1 / 3, 2: 1 / 3, 5: 1 / 3}, {"heads": 0.7, "tails": 0.3}]


class Sets(Monad):
    def unit(self, value):
        return frozenset([value])

    def bind(self, first, rest):
        return frozenset(result for value in first for result in rest(value))

    def empty(self):
        return frozenset()

    def plus(self, first, second):
        return first | second


class Lists(Monad):
    def unit(self, value):
        return [value]

    def bind(self, first, rest):
        return [result for value in first for result in rest(value)]


class SortedLists(Lists):
    def bind(self, first, rest):
        return sorted(super().bind(first, rest))


LISTS = [[], [1, 2], [0, 0, 3]]


class Streams:
    def unit(self, value):
        return lambda: iter([value])

    def bind(self, first, rest):
        return lambda: (result for value in first() for result in rest(value)())


def naturals():
    return iter(range(10**18))


def first_five(stream, world):
    return list(islice(stream(), 5))


class MonoidWriter:
    def __init__(self, zero):
        self.zero = zero

    def combine(self, earlier, later):
        return earlier + later

    def unit(self, value):
        return value, self.zero

    def bind(self, first, rest):
        value, earlier = first
        result, later = rest(value)
        return result, self.combine(earlier, later)

    def tell(self, piece):
        return None, piece

    def listen(self, body):
        return body, body[1]

    def censor(self, edit, body):
        return body[0], edit(body[1])

    def run(self, computation):
        return computation


class AnyWriter(MonoidWriter):
    def combine(self, earlier, later):
        return earlier or later


class UnionWriter(MonoidWriter):
    def combine(self, earlier, later):
        return earlier | later


class Log(Monad):
    """It has only ``tell``."""

    def unit(self, value):
        return value, []

    def combine(self, earlier, later):
        return earlier + later

    def bind(self, first, rest):
        result, later = rest(first[0])
        return result, self.combine(first[1], later)

    def tell(self, entry):
        return None, [entry]

    def run(self, computation):
        return computation


class SetLog(Log):
    def combine(self, earlier, later):
        return sorted({*earlier, *later})


class RWS:
    def unit(self, value):
        return lambda env, state: (value, state, ())

    def bind(self, first, rest):
        def step(env, state):
            value, between, earlier = first(env, state)
            result, last, later = rest(value)(env, between)
            return result, last, earlier + later

        return step

    def ask(self):
        return lambda env, state: (env, state, ())

    def local(self, change, body):
        return lambda env, state: body(change(env), state)

    def get(self):
        return lambda env, state: (state, state, ())

    def put(self, new):
        return lambda env, state: (None, new, ())

    def modify(self, change):
        return lambda env, state: (None, change(state), ())

    def tell(self, entry):
        return lambda env, state: (None, state, (entry,))

    def listen(self, body):
        def step(env, state):
            value, last, log = body(env, state)
            return (value, log), last, log

        return step

    def run(self, computation, env, state):
        return computation(env, state)


class Either:
    """Its ``run`` raises for an error."""

    def unit(self, value):
        return "right", value

    def bind(self, first, rest):
        return rest(first[1]) if first[0] == "right" else first

    def throw(self, error):
        return "left", error

    def catch(self, body, handler):
        return handler(body[1]) if body[0] == "left" else body

    def run(self, computation):
        if computation[0] == "left":
            raise LookupError(computation[1])
        return computation[1]


class Continuations:
    def unit(self, value):
        return lambda k: k(value)

    def bind(self, first, rest):
        return lambda k: first(lambda value: rest(value)(k))

    def callcc(self, body):
        return lambda k: body(lambda value: lambda _: k(value))(k)

    def run(self, computation, k):
        return computation(k)


# Ordinary classes.


class Optional:
    """Without ``==`` or a ``repr``."""

    def __init__(self, *held):
        self.held = held

    @classmethod
    def of(cls, value):
        return cls(value)

    def bind(self, function):
        return function(*self.held) if self.held else self

    def map(self, function):
        return type(self)(*map(function, self.held))


@dataclass(frozen=True)
class Logged:
    value: Any
    log: list

    @classmethod
    def pure(cls, value):
        return cls(value, [])

    @classmethod
    def tell(cls, entry):
        return cls(None, [entry])

    def bind(self, function):
        later = function(self.value)
        return type(self)(later.value, self.log + later.log)

    def censor(self, edit):
        return type(self)(self.value, edit(self.log))

    def listen(self):
        return type(self)((self.value, self.log), self.log)


@dataclass
class Stateful:
    run: Any

    @classmethod
    def unit(cls, value):
        return cls(lambda state: (value, state))

    @classmethod
    def get(cls):
        return cls(lambda state: (state, state))

    @classmethod
    def put(cls, new):
        return cls(lambda state: (None, new))

    def bind(self, function):
        def step(state):
            value, later = self.run(state)
            return function(value).run(later)

        return type(self)(step)


class Free:
    def bind(self, function):
        if isinstance(self, Done):
            return function(self.value)
        return Request(self.question, lambda answer: self.resume(answer).bind(function))


@dataclass
class Done(Free):
    value: Any


@dataclass
class Request(Free):
    question: Any
    resume: Any


REQUESTS = st.integers(0, 9).map(lambda question: Request(question, Done))


def converse(program, world):
    questions = []
    while isinstance(program, Request):
        questions.append(program.question)
        program = program.resume(world.state + len(questions))
    return program.value, questions
