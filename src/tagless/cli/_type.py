"""``tagless type``."""

import re
from bisect import bisect_right
from functools import cache

import click

from ..algebras import Blocks
from ..base import stem_of, visible
from ..core import Source, Span, Term, declared_names, signature
from ..typecheck import (
    Inference,
    TypeChecker,
    TypingRules,
    Working,
    rules_for,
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
        lines = [f"{stem_of(name)} : {type_}" for name, type_ in forms]
    print(visible("\n".join(lines)))


def print_types_of_statements(request: Request, own: list[Term]) -> None:
    """For the REPL. The statements ``own`` are the last of the program, and only they are shown."""
    term = request.term
    ends_in_an_expression = own[-1].op.written_as == "do"
    if ends_in_an_expression:  # a statement has no type to show, but a variable has
        *front, last = term.children
        define = signature(Blocks).operations["define"]
        term = term.with_children([*front, Term(define, ("it", *last.children), last.span)])
    forms = types_of_forms(term, rules_for(term, Inference, request.limits))
    names = [name for statement in own for name in declared_names(statement)]
    types = dict(forms)
    if ends_in_an_expression and "it" in types:
        print(visible(str(types["it"])))
    elif shown := [name for name in dict.fromkeys(names) if name in types]:
        print(visible("\n".join(f"{name} : {types[name]}" for name in shown)))
    else:
        print(visible(str(types.get("", "unit"))))


def _line_starts(source: Source) -> list[int]:
    return [0, *(line_end.end() for line_end in re.finditer("\n", source.text))]


def _explain(request: Request, rules: type[TypingRules]) -> None:
    line_starts = cache(_line_starts)

    def place(span: Span) -> str:
        """As ``str`` gives it, but without counting the lines anew for each."""
        starts = line_starts(span.source)
        line = bisect_right(starts, span.start)
        return f"{visible(span.source.name, keep='')}:{line}:{span.start - starts[line - 1] + 1}"

    working = Working(request.term, rules, request.limits)
    print("constraints:")
    for span, equation in working.constraints():
        print(visible(f"  {place(span) if span else span}: {equation}"))
    print("solving:")
    for step in working.solving():  # if it ends early, inference says why next
        print(visible(f"  {step}"))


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
        _explain(request, rules)
    print_types(request, rules)
