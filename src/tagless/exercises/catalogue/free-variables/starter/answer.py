from collections.abc import Sequence

from language import Names, Question, Scoped, Usage


class Free(Scoped[Names]):
    def num(self, value: int, /) -> Names:
        raise NotImplementedError("step 1")

    def var(self, name: str, /) -> Names:
        raise NotImplementedError("step 1")

    def add(self, left: Names, right: Names, /) -> Names:
        raise NotImplementedError("step 1")

    def app(self, function: Names, argument: Names, /) -> Names:
        raise NotImplementedError("step 1")

    def fun(self, parameter: str, body: Names, /) -> Names:
        raise NotImplementedError("step 1")

    def let(self, name: str, value: Names, body: Names, /) -> Names:
        raise NotImplementedError("step 1")

    def letrec(self, names: Sequence[str], values: Sequence[Names], body: Names, /) -> Names:
        raise NotImplementedError("step 1")


class Shadowed(Scoped[Question]):
    def num(self, value: int, /) -> Question:
        raise NotImplementedError("step 2")

    def var(self, name: str, /) -> Question:
        raise NotImplementedError("step 2")

    def add(self, left: Question, right: Question, /) -> Question:
        raise NotImplementedError("step 2")

    def app(self, function: Question, argument: Question, /) -> Question:
        raise NotImplementedError("step 2")

    def fun(self, parameter: str, body: Question, /) -> Question:
        raise NotImplementedError("step 2")

    def let(self, name: str, value: Question, body: Question, /) -> Question:
        raise NotImplementedError("step 2")

    def letrec(
        self, names: Sequence[str], values: Sequence[Question], body: Question, /
    ) -> Question:
        raise NotImplementedError("step 2")


class Unused(Scoped[Usage]):
    def num(self, value: int, /) -> Usage:
        raise NotImplementedError("step 3")

    def var(self, name: str, /) -> Usage:
        raise NotImplementedError("step 3")

    def add(self, left: Usage, right: Usage, /) -> Usage:
        raise NotImplementedError("step 3")

    def app(self, function: Usage, argument: Usage, /) -> Usage:
        raise NotImplementedError("step 3")

    def fun(self, parameter: str, body: Usage, /) -> Usage:
        raise NotImplementedError("step 3")

    def let(self, name: str, value: Usage, body: Usage, /) -> Usage:
        raise NotImplementedError("step 3")

    def letrec(self, names: Sequence[str], values: Sequence[Usage], body: Usage, /) -> Usage:
        raise NotImplementedError("step 3")
