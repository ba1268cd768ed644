from random import Random

from answer import generalise, instantiate
from comparing import NO_TYPE, expect_solution, expect_type, renamed, solved
from language import scheme

from tagless import parse
from tagless.core import Type, TypeCheckError
from tagless.typecheck import infer

ID = "(lambda (x) x)"
BOTH = "(tuple (f 1) (f #t))"


def expect_as_tagless(*programs: str) -> None:
    for program in programs:
        try:
            wanted = str(infer(parse(program)))
        except TypeCheckError:
            wanted = NO_TYPE
        expect_type(program, wanted)


def test_solving_in_general() -> None:
    expect_solution(["'a = 'a"], "'a", "'a")
    expect_solution(["'a = 'b", "'b = 'a"], "'a * 'b * 'c", "'a * 'a * 'b")
    expect_solution(["'a = 'b", "'b = 'c", "'c = 'd ref", "int = 'd"], "'a", "int ref")
    expect_solution(["'a * 'a = 'b * int"], "'b", "int")
    expect_solution(["'a * 'a = int * bool"], "'a", NO_TYPE)
    expect_solution(["'a = int", "bool = 'a"], "'a", NO_TYPE)
    expect_solution(["'a * 'b = 'a -> 'b"], "'a", NO_TYPE)
    expect_solution(["'a = 'b ref", "'b = int -> 'a ref"], "'a", NO_TYPE)
    expect_solution(["'a ref ref = 'a"], "'a", NO_TYPE)
    expect_solution(["'a = 'ab ref"], "'a", "'a ref")


def test_schemes_in_general() -> None:
    general = scheme("'a 'b", "'a -> 'b -> ('a * 'c) ref")
    both = renamed(Type("*", general.type, instantiate(general)))
    wanted = "('a -> 'b -> ('a * 'c) ref) * ('d -> 'e -> ('d * 'c) ref)"
    assert both == wanted, "instantiate must replace the quantified variables, and only those"

    pair = Type.parse("'a * 'b")
    found = generalise(pair, {"id": scheme("'a", "'a -> 'a")}, solved())
    assert found.quantified == {"'a", "'b"}, "a variable that a scheme quantifies is not free in it"
    found = generalise(pair, {"x": scheme("", "'c")}, solved("'c = 'b ref"))
    assert found.quantified == {"'a"}, "if x : 'c and 'c = 'b ref, then 'b is in the environment"
    found = generalise(pair, {}, solved("'a = 'c ref", "'b = int"))
    assert found == scheme("'c", "'c ref * int"), "generalise must resolve the type first"


def test_functions_in_general() -> None:
    expect_type("(lambda (x) y)", NO_TYPE)
    expect_type("(tuple (lambda (x) x) x)", NO_TYPE)
    expect_as_tagless(
        "(lambda (f g x) (f x (g x)))",
        "(lambda (c a b) (if c a b))",
        "(lambda (p) (tuple (snd p) (fst p)))",
        "(lambda (x) (tuple (lambda (x) (+ x 1)) x))",
        "(lambda (x) (lambda (x) x))",
        "(lambda (x) (x x))",
        "(if 1 2 3)",
        "(if #t 1 #f)",
        "(1 2)",
    )


def test_let_in_general() -> None:
    expect_type("(with (f (lambda (x) (f x))) f)", NO_TYPE)
    expect_as_tagless(
        f"(with (id {ID}) (id id))",
        f"(with (g {ID}) (with (f g) {BOTH}))",
        f"(lambda (g) (with (f g) {BOTH}))",
        f"(lambda (g) (with (f (lambda (x) (g x))) {BOTH}))",
        f"(lambda (y) (with (f (lambda (x) (tuple x y))) {BOTH}))",
        "(lambda (x) (with (x (lambda (y) x)) (x 1)))",
        "(with (x 1) (tuple (with (x #t) x) x))",
        "(with (unused (lambda (x) (+ x #t))) 1)",
    )


def test_letrec_in_general() -> None:
    expect_as_tagless(
        "(letrec ((f (lambda (x) (f x)))) f)",
        f"(letrec ((f (lambda (x) (if #t x (f x))))) {BOTH})",
        f"(letrec ((f (lambda (x) (with (p {BOTH}) x)))) f)",
        "(letrec ((f (lambda (x) (if #t x (f 1))))) f)",
        "(letrec ((f (lambda (x) f))) f)",
        f"(lambda (g) (letrec ((f (lambda (x) (g x)))) {BOTH}))",
    )


def test_boxes_in_general() -> None:
    expect_type(f"(with (f (lambda (x) (box x))) {BOTH})", "int ref * bool ref")
    expect_type(f"(with (f ({ID} {ID})) {BOTH})", NO_TYPE)
    expect_type(f"(with (f ({ID} {ID})) (tuple (f 1) f))", "int * (int -> int)")
    expect_type(f"(with (b (box {ID})) (with (f (lambda (x) ((unbox b) x))) {BOTH}))", NO_TYPE)
    remembering = "(lambda (x) (fst (tuple ((unbox b) x) (set-box! b (lambda (y) x)))))"
    expect_type(f"(with (f (with (b (box {ID})) {remembering})) {BOTH})", NO_TYPE)
    expect_type(f"(with (f (if #t (unbox (box {ID})) {ID})) {BOTH})", NO_TYPE)


def random_program(random: Random, scope: str, depth: int) -> str:
    """Each `with` binds a function, where all versions of the value restriction agree."""
    if depth == 0:
        return random.choice([*scope * 3, "1", "#t"])
    name, parameter = random.sample("fgxy", 2)

    def part(bound: str = "") -> str:
        return random_program(random, scope + bound, random.randrange(depth))

    return random.choice(
        [
            f"(lambda ({name}) {part(name)})",
            f"({random.choice(scope)} {part()})",
            f"(tuple {part()} {part()})",
            f"(if #t {part()} {part()})",
            f"(with ({name} (lambda ({parameter}) {part(parameter)})) {part(name)})",
            f"(letrec (({name} (lambda ({parameter}) {part(name + parameter)}))) {part(name)})",
        ]
    )


def test_random_programs_have_their_principal_types() -> None:
    random = Random(30)
    programs = [f"(lambda (f x) {random_program(random, 'fx', 3)})" for _ in range(80)]
    expect_as_tagless(*sorted(programs, key=len))
