from answer import without_letrec
from language import App, Arithmetic, Fun, Num, Var, With
from test_exercise import as_term, check, check_fix, check_translated, result_of

from tagless import evaluate
from tagless.core import subterms

PROGRAMS = [
    "(letrec () 4)",
    "(letrec ((f (lambda (f) (+ f 1)))) (f 1))",
    "(with (f 5) (+ (letrec ((f (lambda (n) n))) (f 1)) f))",
    "(with (k 3) (letrec ((f (lambda (n) (if0 n k (f (- n 1)))))) (with (k 4) (f 2))))",
    "((letrec ((f (lambda (n) (if0 n 7 (f (- n 1)))))) f) 3)",
    "(letrec ((f (lambda (n) (if0 n 1 ((lambda (g) (* 2 (g (- n 1)))) f))))) (f 4))",
    "(letrec ((f (lambda (a b) (if0 a b (f (- a 1) (* b 2)))))) (f 5 1))",
    """(letrec ((a (lambda (n) (if0 n 1 (+ 10 (b (- n 1))))))
         (b (lambda (n) (if0 n 2 (+ 200 (c (- n 1))))))
         (c (lambda (n) (if0 n 3 (+ 3000 (a (- n 1)))))))
  (+ (a 4) (* 2 (c 2))))""",
    """(letrec ((f (lambda (n)
              (letrec ((g (lambda (m) (if0 m (f (- n 1)) (+ n (g (- m 1)))))))
                (if0 n 0 (g n))))))
  (f 3))""",
    # Each run of a letrec has cells of its own.
    """(with (make (lambda (k) (letrec ((f (lambda (n) (if0 n k (f (- n 1)))))) f)))
  (with (one (make 1)) (with (two (make 20)) (+ (one 2) (two 2)))))""",
]


def test_letrec_in_other_programs() -> None:
    check("(letrec ((a 0) (b a)) b)", 0)
    check("(letrec ((a (+ a 1))) 2)", "Stuck")
    check("(with (b 5) (letrec ((a b) (b 1)) a))", "Stuck")
    check("(+ (letrec ((a 1)) a) a)", "Stuck")
    check("(letrec ((f (lambda (n) k)) (k 3)) (f 0))", 3)
    check("(letrec ((f (with (k 2) (lambda (n) (if0 n k (f (- n 1))))))) (f 3))", 2)
    for program in PROGRAMS:
        check(program, evaluate(program))


def test_fix_of_other_functions() -> None:
    check_fix("(lambda (f n) 7) 0", 7)
    check_fix("(lambda (f a b) (if0 a b (f (- a 1) (+ b 2)))) 200 1", 401)
    check_fix("(lambda (f n) (if0 n 0 (if0 (- n 1) 1 (+ (f (- n 1)) (f (- n 2)))))) 8", 21)


def test_without_letrec_in_other_programs() -> None:
    for program in PROGRAMS:
        check_translated(program, evaluate(program))

    # Whichever names one translation invents, the next program uses.
    sample = as_term(without_letrec(["f"], [Fun("n", Var("n"))], Num(0)))
    invented = {node.args[0] for node in subterms(sample) if node.name in ("fun", "let")}
    for name in sorted(invented - {"f", "n"}):
        function = Fun("n", Arithmetic("+", Var("n"), Var(name)))
        translated = without_letrec(["f"], [function], App(Var("f"), Var(name)))
        found = result_of(as_term(With(name, Num(21), translated)))
        assert found == 42, f"the translation captures a variable of the program named {name}"
