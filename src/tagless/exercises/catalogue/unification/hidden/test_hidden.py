import re
from collections.abc import Mapping
from itertools import product
from random import Random

from answer import apply, compose, matching, unify

from tagless import typecheck
from tagless.core import Type, TypeCheckError

NAMES = "'a", "'b", "'ab"
EVERY_VARIABLE = Type("*", *map(Type, NAMES))
TEXTS = [
    *NAMES, "int", "'a list", "'b list", "'a list list", "'a * 'a", "'a * 'b", "'b * 'a",
    "int * bool", "'a -> 'b", "'a * 'b * 'ab", "'b list * 'a list", "'b * int",
]  # fmt: skip
TYPES = [Type.parse(text) for text in TEXTS]


def applied(substitution: Mapping[str, Type], type_: Type) -> Type:
    if type_.is_variable:
        return substitution.get(type_.name, type_)
    return Type(type_.name, *(applied(substitution, part) for part in type_.arguments))


def shape(type_: Type) -> str:
    """Its text, with the variables numbered from left to right."""
    numbers: dict[str, int] = {}
    return re.sub(r"'\w+", lambda name: str(numbers.setdefault(name[0], len(numbers))), str(type_))


def substitutions() -> list[dict[str, Type]]:
    random = Random(29)
    domains = [random.sample(NAMES, random.randint(0, 3)) for _ in range(15)]
    return [{name: random.choice(TYPES) for name in domain} for domain in domains]


def systems() -> list[list[tuple[Type, Type]]]:
    random = Random(29)
    pairs = list(product(TYPES, TYPES))
    solvable = [pair for pair in pairs if solution([pair]) is not None]
    longer = [random.sample(solvable, size) for size in (2, 3) for _ in range(150)]
    return [[], *([pair] for pair in pairs), *longer]


def solution(equations: list[tuple[Type, Type]]) -> dict[str, Type] | None:
    try:
        steps = list(typecheck.solve(equations))
    except TypeCheckError:
        return None
    return steps[-1].substitution if steps else {}


def written(equations: list[tuple[Type, Type]]) -> str:
    return ", ".join(f"{left} = {right}" for left, right in equations) or "no equations"


def test_apply_in_general() -> None:
    for substitution, type_ in product(substitutions(), TYPES):
        wanted = applied(substitution, type_)
        assert apply(dict(substitution), type_) == wanted, f"{substitution} on {type_} is {wanted}"


def test_compose_in_general() -> None:
    for first, second in product(substitutions(), repeat=2):
        wanted = applied(second, applied(first, EVERY_VARIABLE))
        arguments = dict(first), dict(second)
        found = applied(compose(*arguments), EVERY_VARIABLE)
        assert found == wanted, f"{first} and then {second} make {wanted} of {EVERY_VARIABLE}"
        assert arguments == (first, second), "compose must not change its arguments"


def test_unifiers_are_most_general() -> None:
    for equations in systems():
        best = solution(equations)
        if best is None:
            continue
        found = unify(list(equations))
        assert found is not None, f"there is a solution for {written(equations)}"
        for left, right in equations:
            is_solved = applied(found, left) == applied(found, right)
            assert is_solved, f"{found}, applied once, does not solve {written(equations)}"
        is_best = shape(applied(found, EVERY_VARIABLE)) == shape(applied(best, EVERY_VARIABLE))
        assert is_best, f"{found} decides more than it must for {written(equations)}"


def test_only_solvable_equations_are_solved() -> None:
    for equations in systems():
        has_solution = solution(equations) is not None
        problem = f"there is {'a' if has_solution else 'no'} solution for {written(equations)}"
        assert (unify(list(equations)) is not None) == has_solution, problem


def test_matching_in_general() -> None:
    for general, specific in product(TYPES, TYPES):
        constants = Type.parse(str(specific).replace("'", "constant_"))
        found = matching(general, specific)
        if solution([(general, constants)]) is None:
            assert found is None, f"no substitution makes {specific} of {general}"
        else:
            assert found is not None, f"some substitution makes {specific} of {general}"
            assert applied(found, general) == specific, f"{found} on {general} is not {specific}"
