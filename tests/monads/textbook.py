"""Monads as a textbook writes them. None is stack-safe."""

from dataclasses import dataclass

from tagless.monads import Container, Monad, MonadChoice, MonadReader


class ClosureReader(MonadReader):
    def unit(self, value):
        return lambda env: value

    def bind(self, first, rest):
        return lambda env: rest(first(env))(env)

    def ask(self):
        return lambda env: env

    def local(self, change, body):
        return lambda env: body(change(env))


class EagerList(MonadChoice):
    def unit(self, value):
        return [value]

    def bind(self, first, rest):
        return [result for value in first for result in rest(value)]

    def empty(self):
        return []

    def plus(self, first, second):
        return first + second


class Weights(Monad):
    """It hashes what it yields."""

    def unit(self, value):
        return {value: 1}

    def bind(self, first, rest):
        weights = {}
        for value, weight in first.items():
            for result, factor in rest(value).items():
                weights[result] = weights.get(result, 0) + weight * factor
        return weights


@dataclass(frozen=True)
class Logged(Container):
    value: object
    text: str

    @staticmethod
    def unit(value):
        return Logged(value, "")

    def bind(self, rest):
        later = rest(self.value)
        return Logged(later.value, self.text + later.text)
