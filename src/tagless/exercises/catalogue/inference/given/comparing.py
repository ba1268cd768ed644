"""What the tests need to compare your types with the right ones."""

import re

from answer import Solver, infer
from language import PRELUDE, read

from tagless.core import Type, TypeCheckError

NO_TYPE = "no type"


def renamed(type_: Type | str) -> str:
    """Its text, with the variables called 'a, 'b and so on from left to right."""
    names: dict[str, str] = {}

    def new_name(variable: re.Match[str]) -> str:
        return names.setdefault(variable[0], f"'{chr(ord('a') + len(names))}")

    return re.sub(r"'\w+", new_name, str(type_))


def expect_type(program: str, wanted: str) -> None:
    solver = Solver()
    try:
        found = renamed(solver.resolve(infer(read(program), dict(PRELUDE), solver)))
    except TypeCheckError:
        found = NO_TYPE
    assert found == renamed(wanted), f"{program} has {wanted}, but you find {found}"


def solved(*equations: str) -> Solver:
    solver = Solver()
    for equation in equations:
        left, right = equation.split("=")
        solver.unify(Type.parse(left), Type.parse(right))
    return solver


def expect_solution(equations: list[str], type_: str, wanted: str) -> None:
    try:
        found = renamed(solved(*equations).resolve(Type.parse(type_)))
    except TypeCheckError:
        found = NO_TYPE
    assert found == wanted, f"after {', '.join(equations)}: {type_} is {wanted}, not {found}"
