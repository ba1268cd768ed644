from itertools import product

from test_exercise import check

TRUTHS = {r"(\t f. t)": True, r"(\t f. f)": False}
OPERANDS = [(0, 0), (0, 2), (3, 0), (1, 1), (1, 4), (3, 2), (3, 3), (4, 3)]
LISTS = [[], [0], [4], [3, 0, 1, 3, 2]]


def test_booleans_in_all_cases() -> None:
    for p, truth in TRUTHS.items():
        check(f"NOT {p}", not truth)
    for p, q in product(TRUTHS, TRUTHS):
        check(f"AND {p} {q}", TRUTHS[p] and TRUTHS[q])
        check(f"OR {p} {q}", TRUTHS[p] or TRUTHS[q])


def test_arithmetic_on_other_numbers() -> None:
    for n in 0, 1, 2, 9:
        check(f"SUCC {n}", n + 1)
        check(f"IS_ZERO {n}", n == 0)
    for m, n in OPERANDS:
        check(f"PLUS {m} {n}", m + n)
        check(f"TIMES {m} {n}", m * n)
        check(f"POWER {m} {n}", m**n)


def test_going_down_from_other_numbers() -> None:
    check("FIRST (SECOND (PAIR 0 (PAIR [4, 5] 1)))", [4, 5])
    for n in 0, 1, 2, 9:
        check(f"PRED {n}", max(n - 1, 0))
    for m, n in OPERANDS:
        check(f"MINUS {m} {n}", max(m - n, 0))
        check(f"AT_MOST {m} {n}", m <= n)
        check(f"EQUAL {m} {n}", m == n)


def test_other_lists() -> None:
    check("NIL", [])
    for items in LISTS:
        check(f"CONS 7 {items}", [7, *items])
        check(f"SUM {items}", sum(items))
        check(rf"MAP (\n f x. n f (n f x)) {items}", [2 * item for item in items])
        check(f"TAIL {items}", items[1:])


def test_deeper_recursion() -> None:
    # This takes 40 arguments that are false, and ends at one that is true.
    check(r"40 (\f. f (\t f. f)) (Y (\again stop. stop 6 again)) (\t f. t)", 6)
    for m, n in (0, 3), (2, 3), (3, 3), (6, 2), (5, 1), (8, 3):
        check(f"DIVIDE {m} {n}", m // n)
