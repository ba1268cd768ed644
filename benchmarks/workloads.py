"""The programs, each also written by hand in Python, which gives the answer to check."""

from collections.abc import Callable
from typing import NamedTuple


class Workload(NamedTuple):
    name: str
    source: str
    """With ``N`` for its size."""
    by_hand: Callable[[int], int]
    sizes: tuple[int, int]
    """The largest that are measured. The second has about ten times the work."""
    growth: float = 10
    """How many times the work the second size is."""

    def program(self, size: int) -> str:
        return self.source.replace("N", str(size))

    def ladder(self) -> list[tuple[int, int]]:
        """Pairs like ``sizes``, from the least work up to those."""
        small, large = self.sizes
        if large != 10 * small:  # the work is exponential in the size
            return [(size, size + large - small) for size in range(small // 2, small + 1)]
        halved = [small >> times for times in reversed(range(small.bit_length()))]
        return [(size, 10 * size) for size in halved]


def fib(n: int) -> int:
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def tak(x: int, y: int, z: int) -> int:
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) if y < x else z


def taks(n: int) -> int:
    return sum(tak(12, 8, 4) for _ in range(n))


def tail_loop(n: int) -> int:
    total = 0
    while n != 0:
        n, total = n - 1, total + n
    return total


def lists(n: int) -> int:
    return sum(sum([x * x for x in list(range(1, 101))]) for _ in range(n))


Step = Callable[[int], int]
Numeral = Callable[[Step], Step]


def church(n: int) -> int:
    def numeral(count: int) -> Numeral:
        if count == 0:
            return lambda f: lambda x: x
        smaller = numeral(count - 1)
        return lambda f: lambda x: f(smaller(f)(x))

    def times(a: Numeral, b: Numeral) -> Numeral:
        return lambda f: a(b(f))

    return times(numeral(n), times(numeral(50), numeral(50)))(lambda x: x + 1)(0)


def counter(n: int) -> int:
    box = [0]

    def bump() -> None:
        box[0] += 1

    for _ in range(n):
        bump()
    return box[0]


def deep(n: int) -> int:
    return 0 if n == 0 else n + deep(n - 1)


class _Escape(Exception):
    pass


def escapes(n: int) -> int:
    total = 0
    for i in range(n, 0, -1):
        try:
            raise _Escape(i)
        except _Escape as escape:
            total += escape.args[0]
    return total


def queens(rounds: int) -> int:
    def place(row: int, placed: tuple[int, ...]) -> int:
        if row == 0:
            return 1
        free = (
            column
            for column in range(6, 0, -1)
            if all(q != column and abs(q - column) != d for d, q in enumerate(placed, 1))
        )
        return sum(place(row - 1, (column, *placed)) for column in free)

    return sum(place(6, ()) for _ in range(rounds))


_REPEAT = "(define (repeat n total) (if (= n 0) total (repeat (- n 1) (+ total {})))) (repeat N 0)"

_TAK = """
(define (tak x y z)
  (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))"""
_LISTS = """
(define (count-up n xs) (if (= n 0) xs (count-up (- n 1) (cons n xs))))
(define (each f xs) (if (null? xs) '() (cons (f (car xs)) (each f (cdr xs)))))
(define (total-of xs sum) (if (null? xs) sum (total-of (cdr xs) (+ sum (car xs)))))"""
_CHURCH = """
(define (numeral n)
  (if (= n 0)
      (lambda (f) (lambda (x) x))
      (let ((smaller (numeral (- n 1)))) (lambda (f) (lambda (x) (f ((smaller f) x)))))))
(define (times a b) (lambda (f) (a (b f))))
(((times (numeral N) (times (numeral 50) (numeral 50))) (lambda (x) (+ x 1))) 0)"""
_COUNTER = """
(define count (box 0))
(define (bump) (set-box! count (+ (unbox count) 1)))
(define (loop n) (if (= n 0) (unbox count) (begin (bump) (loop (- n 1)))))
(loop N)"""
_QUEENS = """
(define (safe? column distance placed)
  (cond ((null? placed) #t)
        ((= (car placed) column) #f)
        ((= (abs (- (car placed) column)) distance) #f)
        (else (safe? column (+ distance 1) (cdr placed)))))
(define (try-all k n) (if (= n 0) 0 (+ (k n) (try-all k (- n 1)))))
(define (place row placed)
  (if (= row 0)
      1
      (let ((column (shift k (try-all k 6))))
        (if (safe? column 1 placed) (place (- row 1) (cons column placed)) 0))))"""

WORKLOADS = [
    Workload(
        "fib",
        "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib N)",
        fib,
        (27, 32),
        growth=11.09,
    ),
    Workload("tak", _TAK + _REPEAT.format("(tak 12 8 4)"), taks, (200, 2_000)),
    Workload(
        "tail loop",
        "(define (loop n total) (if (= n 0) total (loop (- n 1) (+ total n)))) (loop N 0)",
        tail_loop,
        (300_000, 3_000_000),
    ),
    Workload(
        "lists",
        _LISTS + _REPEAT.format("(total-of (each (lambda (x) (* x x)) (count-up 100 '())) 0)"),
        lists,
        (500, 5_000),
    ),
    Workload("Church numerals", _CHURCH, church, (40, 400)),
    Workload("box counter", _COUNTER, counter, (100_000, 1_000_000)),
    Workload(
        "deep recursion",
        "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum N)",
        deep,
        (100_000, 1_000_000),
    ),
    Workload(
        "call/cc loop",
        _REPEAT.format("(call/cc (lambda (k) (+ 1 (k n))))"),
        escapes,
        (50_000, 500_000),
    ),
    Workload("queens", _QUEENS + _REPEAT.format("(reset (place 6 '()))"), queens, (12, 120)),
]
