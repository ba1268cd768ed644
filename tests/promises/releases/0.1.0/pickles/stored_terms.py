"""A user's module with features of its own, and the terms that are pickled for each release."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Protocol, TypeVar

from tagless import parse, reify
from tagless.core import NUMBER, Binds, Primitive, Refers, primitives, sexp
from tagless.languages import Amb, Full

T = TypeVar("T")

EVERY_FORM = """\
(define (pick [n : int]) (if0 n (ann '() (list 'a)) (list n 3/4 "é" 'a '(1 (#t . "s") 1/2))))
(let ((a 1) (b (box 2))) (set! a (- (* 3 (/ 8 2)) 1)) (setbox b a) (set-box! b 5) (+ a (unbox b)))
(with (p (tuple (car (cons 1 2)) (cdr (pick 1)))) (if (null? (snd p)) (void) (fst p)))
(letrec ((f (lambda (x y) x))) (f ((rec g (lambda (n) n)) 1) (fix (lambda (h n) n))))
(let-functions ((twice (x) (+ x x))) (call-function twice 4))
(list (either (inl 1) add1 car) (inr 2) (fold 0 add1 3))
(try (raise (reset (+ 1 (shift k (k (let/cc j (call/cc (lambda (c) (j 1))))))))) add1)
(when #f (read-number "Never asked:"))
(#%declare (x) (begin (set! x (closure-ref (make-closure 1 7) 0)) (display x)))
(newline)
"""


@primitives(Primitive("gcd", [NUMBER, NUMBER], math.gcd, type="int -> int -> int"))
class Mine(Full[T], Protocol[T]):
    def double(self, operand: T) -> T:
        return self.add(operand, operand)

    @abstractmethod
    @sexp("(for-all (names ...) body)")
    def for_all(self, names: Annotated[Sequence[str], Binds("body")], body: T) -> T: ...

    @abstractmethod
    def mention(self, name: Annotated[str, Refers()]) -> T: ...

    @abstractmethod
    def tagged(self, tag: object, body: T) -> T: ...

    @abstractmethod
    def table(self, widths: Sequence[int], cells: Sequence[T]) -> T: ...

    @abstractmethod
    def block(self, statements: list[T]) -> T: ...


def with_data(g):
    tags = [None, True, 1, 2.5, "text", b"bytes", Fraction(1, 3), (), (1, (None, "a"))]
    tags += [[], [1, [None, (2, 3)]], ([1], [2]), {"key": [1]}, frozenset({1})]
    return g.table([3, 1], [g.tagged(tag, g.num(i)) for i, tag in enumerate(tags)])


def with_a_list_of_terms(g):
    return g.block([g.num(1), g.add(g.var("x"), g.num(2)), g.block([]), g.block([g.void()])])


def shared(g):
    term = g.num(1)
    for _ in range(8):
        term = g.add(term, term)
    return term


def from_two_sources():
    parts = parse("3", name="b.rkt"), reify(lambda g: g.num(10**40))
    return parse("(+ 1 2)", name="a.rkt").with_children(parts)


TERMS = {
    "every-form": lambda: parse(EVERY_FORM, name="forms.rkt"),
    "choice": lambda: parse("(amb 1 (fail) 2)", Amb),
    "infix": lambda: parse("let f x = x * 2 in\n  f 3 -- six", syntax="infix", name="six.lam"),
    "two-sources": from_two_sources,
    "own-sugar": lambda: parse("(double (gcd 12 ((lambda (f) (f 36 54)) gcd)))", Mine),
    "own-binders": lambda: parse("(for-all (a b) (mention a))", Mine),
    "own-data": lambda: reify(with_data, Mine),
    "own-list-of-terms": lambda: reify(with_a_list_of_terms, Mine),
    "shared": lambda: reify(shared),
    "deep": lambda: parse("(+ 1 " * 2000 + "0" + ")" * 2000),
    "deep-data": lambda: parse("'" + "(" * 2000 + ")" * 2000),
}
