from collections.abc import Sequence

from language import Names, Question, Scoped, Usage


class Free(Scoped[Names]):
    def num(self, value: int, /) -> Names:
        return frozenset()

    def var(self, name: str, /) -> Names:
        return frozenset({name})

    def add(self, left: Names, right: Names, /) -> Names:
        return left | right

    def app(self, function: Names, argument: Names, /) -> Names:
        return function | argument

    def fun(self, parameter: str, body: Names, /) -> Names:
        return body - {parameter}

    def let(self, name: str, value: Names, body: Names, /) -> Names:
        return value | (body - {name})

    def letrec(self, names: Sequence[str], values: Sequence[Names], body: Names, /) -> Names:
        return body.union(*values).difference(names)


def together(*parts: Question) -> Question:
    return lambda scope: frozenset(name for part in parts for name in part(scope))


def binding(names: Sequence[str], inside: Question) -> Question:
    return lambda scope: scope.intersection(names) | inside(scope.union(names))


class Shadowed(Scoped[Question]):
    def num(self, value: int, /) -> Question:
        return together()

    def var(self, name: str, /) -> Question:
        return together()

    def add(self, left: Question, right: Question, /) -> Question:
        return together(left, right)

    def app(self, function: Question, argument: Question, /) -> Question:
        return together(function, argument)

    def fun(self, parameter: str, body: Question, /) -> Question:
        return binding([parameter], body)

    def let(self, name: str, value: Question, body: Question, /) -> Question:
        return together(value, binding([name], body))

    def letrec(
        self, names: Sequence[str], values: Sequence[Question], body: Question, /
    ) -> Question:
        return binding(names, together(*values, body))


def merged(*parts: Usage) -> Usage:
    free = frozenset(name for part in parts for name in part.free)
    return Usage(free, frozenset(name for part in parts for name in part.unused))


def bound_in(names: Sequence[str], scope: Usage) -> Usage:
    return Usage(scope.free.difference(names), scope.unused | (frozenset(names) - scope.free))


class Unused(Scoped[Usage]):
    def num(self, value: int, /) -> Usage:
        return merged()

    def var(self, name: str, /) -> Usage:
        return Usage(frozenset({name}), frozenset())

    def add(self, left: Usage, right: Usage, /) -> Usage:
        return merged(left, right)

    def app(self, function: Usage, argument: Usage, /) -> Usage:
        return merged(function, argument)

    def fun(self, parameter: str, body: Usage, /) -> Usage:
        return bound_in([parameter], body)

    def let(self, name: str, value: Usage, body: Usage, /) -> Usage:
        return merged(value, bound_in([name], body))

    def letrec(self, names: Sequence[str], values: Sequence[Usage], body: Usage, /) -> Usage:
        return bound_in(names, merged(*values, body))
