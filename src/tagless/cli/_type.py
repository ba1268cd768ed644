from contextlib import suppress

import click

from ..core import TypeCheckError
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


def print_types(request: Request, rules: type[TypingRules] = Inference) -> None:
    forms = types_of_forms(request.term, rules_for(request.term, rules, request.limits))
    if (
        request.term.op.kind == "module"
        and forms[-2][0]
        and request.term.args[2].op.written_as == "void"
    ):
        forms.pop()  # a file that ends in a definition has no last expression
    unnamed = [str(type_) for name, type_ in forms if not name]
    print("\n".join(unnamed or [f"{name} : {type_}" for name, type_ in forms]))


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
        equations = constraints(request.term, rules)
        print("constraints:", *(f"  {e.span}: {e}" for e in equations), "solving:", sep="\n")
        with suppress(TypeCheckError):  # inference reports it next, with its position
            for step in solve(equations):
                print(f"  {step}")
    print_types(request, rules)
