from collections.abc import Sequence

from language import Environment, Evaluates

from tagless import Term
from tagless.derivations import Derivation, Rule, System


def empty(text: str) -> list[list[str]]:
    return [[]] if text == "" else []


def wrap(text: str) -> list[list[str]]:
    return [[text[1:-1]]] if text.startswith("(") and text.endswith(")") else []


def join(text: str) -> list[list[str]]:
    return [[text[:cut], text[cut:]] for cut in range(1, len(text))]


BALANCED = System(Rule("EMPTY", empty), Rule("WRAP", wrap), Rule("JOIN", join))


def derive(environment: Environment, term: Term) -> Derivation[Evaluates]:
    def by(rule: str, value: int, *premises: Derivation[Evaluates]) -> Derivation[Evaluates]:
        return Derivation(rule, Evaluates(environment, term, value), premises)

    match term:
        case Term("num", (number,)):
            return by("NUM", number)
        case Term("var", (name,)):
            return by("VAR", environment[name])
        case Term("add", (left, right)):
            first, second = derive(environment, left), derive(environment, right)
            return by("ADD", first.conclusion.value + second.conclusion.value, first, second)
        case Term("if0", (condition, zero, other)):
            test = derive(environment, condition)
            rule, branch = ("IF-ZERO", zero) if test.conclusion.value == 0 else ("IF-OTHER", other)
            taken = derive(environment, branch)
            return by(rule, taken.conclusion.value, test, taken)
        case Term("let", (name, value, body)):
            bound = derive(environment, value)
            inside = derive({**environment, name: bound.conclusion.value}, body)
            return by("WITH", inside.conclusion.value, bound, inside)
    raise ValueError(f"no rule is about {term.name}")


def follows(rule: str, conclusion: Evaluates, premises: Sequence[Evaluates]) -> bool:
    here, result = conclusion.environment, conclusion.value
    wanted: list[Evaluates]
    match rule, conclusion.term, [premise.value for premise in premises]:
        case "NUM", Term("num", (number,)), [] if number == result:
            wanted = []
        case "VAR", Term("var", (name,)), [] if here.get(name) == result:
            wanted = []
        case "ADD", Term("add", (left, right)), [m, n] if m + n == result:
            wanted = [Evaluates(here, left, m), Evaluates(here, right, n)]
        case "IF-ZERO", Term("if0", (condition, zero, _)), _:
            wanted = [Evaluates(here, condition, 0), Evaluates(here, zero, result)]
        case "IF-OTHER", Term("if0", (condition, _, other)), [m, _] if m != 0:
            wanted = [Evaluates(here, condition, m), Evaluates(here, other, result)]
        case "WITH", Term("let", (name, value, body)), [m, _]:
            wanted = [Evaluates(here, value, m), Evaluates({**here, name: m}, body, result)]
        case _:
            return False
    return list(premises) == wanted
