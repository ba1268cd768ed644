from answer import DEFINITIONS
from language import LIMITS, BadDefinition, read

from tagless.calculus.encodings import to_bool, to_int, to_list
from tagless.core import DomainError, LimitExceeded, ParseError


def decoded(text: str, like: bool | int | list[int]) -> object:
    """The same term can encode false, 0 and the empty list, so ``like`` says which is meant."""
    term = read(text, DEFINITIONS)
    if isinstance(like, bool):
        return to_bool(term, LIMITS)
    if isinstance(like, int):
        return to_int(term, LIMITS)
    return [to_int(item, LIMITS) for item in to_list(term, LIMITS)]


def check(text: str, expected: bool | int | list[int]) -> None:
    try:
        found = decoded(text, expected)
        problem = "" if found == expected else f"it is {found}"
    except LimitExceeded:
        problem = f"it has no normal form after {LIMITS.max_steps} steps"
    except DomainError as error:
        problem = error.message
    except (BadDefinition, ParseError) as error:
        problem = str(error)
    assert not problem, f"{text} should be {expected}, but {problem}"


def test_booleans() -> None:
    check("NOT TRUE", False)
    check("AND TRUE FALSE", False)
    check("OR FALSE TRUE", True)


def test_arithmetic() -> None:
    check("SUCC 2", 3)
    check("PLUS 2 3", 5)
    check("TIMES 2 3", 6)
    check("POWER 2 3", 8)
    check("IS_ZERO 0", True)


def test_going_down() -> None:
    check("FIRST (PAIR 1 2)", 1)
    check("SECOND (PAIR 1 2)", 2)
    check("PRED 3", 2)
    check("MINUS 5 2", 3)
    check("AT_MOST 2 3", True)
    check("EQUAL 3 2", False)


def test_lists() -> None:
    check("CONS 1 (CONS 2 NIL)", [1, 2])
    check("SUM [1, 2, 3]", 6)
    check("MAP SUCC [1, 2]", [2, 3])
    check("TAIL [1, 2, 3]", [2, 3])


def test_recursion() -> None:
    check(r"Y (\again. 3)", 3)
    check("DIVIDE 7 2", 3)
