"""Clauses may bind what patterns and declarations declare, on every engine."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

import pytest
from sorted_language import E, P, S

from tagless import evaluate
from tagless.algebras import Functions, Let, Numbers
from tagless.core import Binds, BindsInRest, Declares
from tagless.interpreters import Computation, Evaluator
from tagless.testing import assert_agree


class Naming(Functions[E], Let[E], Numbers[E], Protocol[E, S, P]):
    @abstractmethod
    def named(self, name: Annotated[str, Declares()]) -> P: ...

    @abstractmethod
    def both(self, left: Annotated[P, Declares()], right: Annotated[P, Declares()]) -> P: ...

    @abstractmethod
    def where(self, pattern: Annotated[P, Binds("body")], value: E, body: E) -> E: ...

    @abstractmethod
    def local(self, name: Annotated[str, Declares()], value: E) -> S: ...

    @abstractmethod
    def after(
        self, statements: Annotated[Sequence[S], BindsInRest(), Binds("result")], result: E
    ) -> E: ...


class NamingEvaluator(Evaluator, Naming[Computation, Computation, Computation]):
    def named(self, name):
        return self.monad.unit((name,))

    def both(self, left, right):
        m = self.monad
        return m.bind(left, lambda first: m.bind(right, lambda second: m.unit(first + second)))

    def where(self, pattern, value, body):
        def with_all(names, found):
            return self.binding(names[0], found, with_all(names[1:], found)) if names else body

        m = self.monad
        return m.bind(pattern, lambda names: m.bind(value, lambda found: with_all(names, found)))

    def local(self, name, value):
        return self.monad.bind(value, lambda found: self.monad.unit((name, found)))

    def after(self, statements, result):
        def from_statement(i):
            if i == len(statements):
                return result
            return self.monad.bind(
                statements[i], lambda declared: self.binding(*declared, from_statement(i + 1))
            )

        return from_statement(0)


@pytest.mark.parametrize("engine", ["monadic", "secd", "secdh", "cek", "subst", "compiled"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(where (both (named x) (named y)) 2 (+ z (+ x y)))", 14),
        ("(after ((local y x) (local x (+ y 1)) (local x (+ x x))) ((lambda (q) (+ x y)) 0))", 5),
    ],
)
def test_clauses_bind_declared_names(text, expected, engine):
    assert evaluate(f"(let ((x 1) (z 10)) {text})", Naming, engine=engine) == expected


def test_random_programs_agree():
    assert_agree("monadic", "compiled", Naming, max_examples=30)
