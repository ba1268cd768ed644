"""``tagless type``."""

from contextlib import suppress

import click

from ..core import Term, TypeCheckError
from ..typecheck import (
    Inference,
    TypeChecker,
    TypingRules,
    constraints,
    rules_for,
    solve,
    types_of_forms,
)
from ._options import Request, takes_program


def _ends_in_a_definition(program: Term) -> bool:
    if program.op.kind != "module":
        return False
    names, _, last = program.args
    return bool(names and names[-1]) and last.op.written_as == "void"


def print_types(request: Request, rules: type[TypingRules] = Inference) -> None:
    forms = types_of_forms(request.term, rules_for(request.term, rules, request.limits))
    if _ends_in_a_definition(request.term):
        forms.pop()  # the reader's void, which stands for a last expression
    lines = [str(type_) for name, type_ in forms if not name]
    if not lines:
        lines = [f"{name} : {type_}" for name, type_ in forms]
    print("\n".join(lines))


def _explain(program: Term, rules: type[TypingRules]) -> None:
    equations = constraints(program, rules)
    print("constraints:")
    for equation in equations:
        print(f"  {equation.span}: {equation}")
    print("solving:")
    with suppress(TypeCheckError):  # inference reports it next, with its position
        for step in solve(equations):
            print(f"  {step}")


@click.command("type")
@takes_program()
@click.option(
    "--simple", is_flag=True, help="Check annotations, as the simply typed calculus does."
)
@click.option("--explain", is_flag=True, help="First print the constraints, and their solving.")
def type_command(request: Request, simple: bool, explain: bool) -> None:
    """Print the principal type of each expression, or else of each definition."""
    rules = TypeChecker if simple else Inference
    if explain:
        _explain(request.term, rules)
    print_types(request, rules)
