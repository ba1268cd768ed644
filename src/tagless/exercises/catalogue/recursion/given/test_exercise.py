from answer import FIX, interpret, without_letrec
from language import App, Arithmetic, Expr, Fun, If0, Letrec, Num, Stuck, Var, With, read

from tagless import Limits, TaglessError, Term, evaluate, parse
from tagless.core import TermAlgebra, free_variables, subterms
from tagless.languages import RCFAE

FACTORIAL = "(letrec ((f (lambda (n) (if0 n 1 (* n (f (- n 1))))))) (f 5))"
EVEN = """(letrec ((even (lambda (n) (if0 n 1 (odd (- n 1)))))
         (odd (lambda (n) (if0 n 0 (even (- n 1))))))
  (even 10))"""

g: RCFAE[Term] = TermAlgebra(RCFAE)


def as_term(expr: Expr) -> Term:
    """Steps 2 and 3 run on the library's evaluator, so that they do not depend on step 1."""
    match expr:
        case Num(number):
            return g.num(number)
        case Var(name):
            return g.var(name)
        case Arithmetic(operator, left, right):
            return {"+": g.add, "-": g.sub, "*": g.mul}[operator](as_term(left), as_term(right))
        case If0(test, then, otherwise):
            return g.if0(as_term(test), as_term(then), as_term(otherwise))
        case With(name, value, body):
            return g.let(name, as_term(value), as_term(body))
        case Fun(parameter, body):
            return g.fun(parameter, as_term(body))
        case App(function, argument):
            return g.app(as_term(function), as_term(argument))
        case Letrec():
            raise AssertionError("there is still a Letrec in the translation")


def result_of(term: Term) -> object:
    try:
        return evaluate(term, limits=Limits(max_steps=20_000))
    except TaglessError as error:
        return f"the error '{error.message}'"


def check(program: str, expected: object) -> None:
    found: object
    try:
        found = interpret(read(program), {})
    except Stuck:
        found = "Stuck"
    except RecursionError:
        found = "an endless recursion"
    assert found == expected, f"{program} should give {expected}, but gives {found}"


def check_fix(operands: str, expected: int) -> None:
    fix = parse(FIX, RCFAE)
    forms = {node.name for node in subterms(fix)}
    assert forms <= {"var", "fun", "funs", "app", "apps"}, "FIX may have only lambdas and calls"
    assert not free_variables(fix), "FIX has a free variable"
    found = result_of(g.let("FIX", fix, parse(f"(FIX {operands})", RCFAE)))
    assert found == expected, f"(FIX {operands}) should give {expected}, but gives {found}"


def check_translated(program: str, expected: object) -> None:
    found = result_of(as_term(read(program, without_letrec)))
    assert found == expected, f"translated, {program} should give {expected}, but gives {found}"


def test_letrec() -> None:
    check(FACTORIAL, 120)
    check(EVEN, 1)
    check("(letrec ((a 1) (b (+ a 1))) b)", 2)
    check("(letrec ((a b) (b 1)) a)", "Stuck")


def test_fix() -> None:
    check_fix("(lambda (again) (lambda (n) (if0 n 1 (* n (again (- n 1)))))) 5", 120)


def test_without_letrec() -> None:
    check_translated(FACTORIAL, 120)
    check_translated(EVEN, 1)
