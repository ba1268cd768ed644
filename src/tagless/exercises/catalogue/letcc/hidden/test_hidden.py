from random import Random

from test_exercise import check, check_find


def number(dice: Random, depth: int, names: list[str], exits: list[str], forms: list[str]) -> str:
    """A random program whose value is a number."""
    if depth == 0:
        leaf = dice.choice([str(dice.randrange(4)), *names])
        return f"({dice.choice(exits)} {leaf})" if exits and dice.random() < 0.4 else leaf
    x, k = dice.choice("xy"), dice.choice("jk")

    def part(*bound: str) -> str:
        return number(dice, depth - 1, [*names, *bound], exits, forms)

    match dice.choice(forms):
        case "call":
            return f"((lambda ({x}) {part(x)}) {part()})"
        case "let":
            return f"(let (({x} {part()})) {part(x)})"
        case "if0":
            return f"(if0 {part()} {part()} {part()})"
        case "let/cc":
            return f"(+ 10 (let/cc {k} {number(dice, depth - 1, names, [*exits, k], forms)}))"
    return f"(+ {part()} {part()})"


def programs(*more_forms: str) -> list[str]:
    forms = ["+", "call", "let", "if0", *more_forms]
    return sorted((number(Random(seed), 3, [], [], forms) for seed in range(30)), key=len)


def test_other_programs_without_jumps() -> None:
    check(
        "(let ((add (lambda (x) (lambda (y) (+ x y))))) (+ ((add 1) 2) ((add 10) 20)))",
        "(let ((f (lambda (f n) (if0 n 0 (+ n (f f (+ n -1))))))) (f f 3))",
        "(if0 0 1 (2 3))",
        *programs(),
    )


def test_other_programs_with_jumps() -> None:
    check(
        "(let/cc k ((k 1) (k 2)))",
        "(let/cc k (let ((unused (k 1))) 2))",
        "(let/cc k (if0 1 (k 2) 3))",
        "(+ 1 (call/cc (lambda (k) (+ 10 (k 100)))))",
        "(let ((k 1)) (+ (let/cc k (k 10)) k))",
        "(let ((leave (lambda (k) (+ 1 (k 2))))) (+ (let/cc a (leave a)) (let/cc b (leave b))))",
        "(let ((x 1)) (let ((f (let/cc k (lambda (x) (k (lambda (y) y)))))) (+ (f 20) x)))",
        *programs("let/cc", "let/cc", "let/cc"),
    )


def test_find_in_other_sequences() -> None:
    check_find([], "(lambda (n) 0)", -1, visited=[])
    check_find([0, 1], "(lambda (n) n)", 0, visited=[0])
    check_find([1, 3, 4, 6, 7], "(lambda (n) (modulo n 2))", 4, visited=[1, 3, 4])
