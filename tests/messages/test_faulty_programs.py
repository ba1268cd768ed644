"""Correct programs are damaged at random. No command may then crash, or show a name of ours."""

import random
import re
import tomllib

import pytest
from many_features import WithObjects, WithStatements
from sizes import sizes
from support import ROOT, cli

from tagless import transforms
from tagless.core import signature
from tagless.engines import ENGINES, TRACEABLE_ENGINES
from tagless.textbook import LANGUAGES

LIMITS = ["--max-steps", "300", "--max-depth", "300", "--max-size", "2000"]
COMMANDS = [
    ["run"],
    *(["run", "--engine", engine] for engine in ENGINES),
    ["run", "--strategy", "name"],
    ["run", "--strategy", "need"],
    ["run", "--scope", "dynamic"],
    ["run", "--engine", "secdh", "--heap-size", "20"],
    *(["trace", "--engine", engine] for engine in TRACEABLE_ENGINES),
    *(["trace", "--format", format] for format in ("jsonl", "html")),
    *(["compile", "--to", target] for target in ("secd", "python")),
    ["normalize"],
    *(["derive", "--semantics", rules] for rules in ("environment", "optimized", "typing")),
    *(["derive", "--format", format] for format in ("text", "latex", "html")),
    ["derive", "--strategy", "name"],
    ["type"],
    ["type", "--simple"],
    ["type", "--explain"],
    *(["transform", "--pass", name.replace("_", "-")] for name in transforms.PASSES),
    ["repl"],
]
TOKEN = re.compile(r'"[^"]*"|[\w?!#\'-]+|\s+|[-+*/<>=:;|&]+|.')
INNER_NAME = re.compile(r"#%|\w%\d|procedure\d|tuple[01]\b|'t\d|\x00|\\u0000")
A_BUG = re.compile(r"the language \w+ failed|\w+Error\b")
LONGEST_PROGRAM = 500


def recorded(*files):
    tables = [tomllib.loads((ROOT / f"tests/{file}.toml").read_text("utf-8")) for file in files]
    return [case["source"] for table in tables for case in table.get("case", table.values())]


SMALL_SEXPS = [
    "(letrec ((y x) (x 1)) y)",
    "(fold 0 add1 3)",
    "(let* ((a 1) (b (+ a 1))) ((fix (lambda (f) (lambda (n) b))) a))",
    "(either (inl 1) (lambda (x) x) (lambda (y) (fst (tuple y 3/4))))",
    "{with {b {newbox 0}} {seqn {setbox b 1} {{fun {x} {openbox b}} 2}}}",
    "{rec {f {fun {n} {if0 n 1 {* n {f {- n 1}}}}}} {f 3}}",
    "{deffun {twice x} {+ x x}} {twice {with {y 1} y}}",
    "(let-functions ((f (x y) (+ x y))) (call-function f 1 2))",
    "((lambda ([x : int]) (ann (if (< x 1) x 2) int)) 1)",
    "(closure-ref (make-closure 'a 1 2) 0)",
]
SMALL_INFIX = [
    "letrec { y = x, x = 1 } in y",
    "let half x = x / 2 ;; half 4 ;; (\\a b. a :: b) 1 [2]",
    "let { f x = x + 1, y = 2 } in if f y == 3 && true then (y, ()) else (0, ())",
    "(rec f. \\(n : int) -> if n <= 0 then 1 else n * f (n - 1)) 3",
]
RULES = [
    "let a = [1, 2] in sum([x * 2 for x in a if x > 1]) + a[0]",
    'true and not false ? len("abc") : max(1, 2.5).total',
    "let f = round in f(1.25, 1) != 3 or 1 in [1]",
]
OPERANDS = ["1", "x", '"a"', "#t", "'(1)", "add1", "(lambda (x y) x)"]


def each_form_misused(language):
    """Its template, with whatever comes to hand for each parameter."""
    chance = random.Random(language.__name__)
    for op in [*signature(language).operations.values()] * 3:
        if not op.keyword.startswith("#%"):
            keyword, *parts = re.findall(r"[()]|[^\s()]+", op.template.replace("...", "")[1:])
            filled = [filler(op, part, chance) for part in parts]
            yield f"(let ((x 2)) ({keyword} {' '.join(filled)})"


def filler(op, word, chance):
    if word not in op.positions:
        return word
    return chance.choice(OPERANDS) if op.positions[word] in op.subterms else "x"


def with_features(language):
    return [*each_form_misused(language)], [["--language", f"many_features:{language.__name__}"]]


NAMED = [["--language", language.__name__] for language in LANGUAGES]
KINDS = {
    "sexp": (recorded("conformance/programs", "conformance/types"), [[]]),
    "small sexp": (SMALL_SEXPS, [[]] * len(NAMED) + NAMED),
    "infix": (recorded("conformance/infix") + SMALL_INFIX * 4, [["--syntax", "infix"]]),
    "racket": (recorded("conformance/racket"), [["--language", "Racket"], []]),
    "lox": (recorded("lox_programs"), [["--language", f"{ROOT}/examples/lox/lox.py:Lox"]]),
    "miniml": (
        recorded("conformance/miniml", "conformance/more_miniml"),
        [["--language", f"{ROOT}/examples/miniml/miniml.py:MiniML"]],
    ),
    "statements": with_features(WithStatements),
    "objects": with_features(WithObjects),
    "rules": (RULES, [["--language", f"{ROOT}/examples/rules/rules.py:Rules"]]),
}


def damaged(source, other, chance):
    """At most one slip. Most leave the brackets alone, so that the program gets past the reader."""
    tokens = TOKEN.findall(source)
    words = [index for index, token in enumerate(tokens) if re.match(r'[\w"#+*/<=-]', token)]
    if not words:
        return source
    index = chance.choice(words)
    borrowed = chance.choice(re.findall(r"[\w?!#+*/<=-]+", source + other))
    match chance.randrange(9):
        case 0:
            del tokens[index]
        case 1:
            tokens[index] += f" {borrowed}"
        case 2:
            tokens[index] = tokens[index][:-1] + "q"
        case 3:
            del tokens[chance.randrange(len(tokens))]
        case 4:
            second = chance.choice(words)
            tokens[index], tokens[second] = tokens[second], tokens[index]
        case 5:
            tokens[index] = chance.choice(['"a"', "0", "true", "#t", "[]", "()", "'a"])
        case 6 | 7:
            tokens[index] = borrowed
    return "".join(tokens)


def check(command, options, source):
    if command == ["repl"]:
        result = cli("repl", *options, *LIMITS, input=f"{source}\n:type {source}\n")
    else:
        result = cli(*command, *options, *LIMITS, "-e", source, input="")
    story = f"{command} {options}\n{source}\n{result.stderr}"
    assert result.exit_code in (0, 1), story
    assert result.exit_code == 0 or re.match(r"(?ms).*<expression>:\d+:\d+: ", result.stderr), story
    assert not INNER_NAME.search(result.stderr) or INNER_NAME.search(source), story
    assert not A_BUG.search(result.stderr) or A_BUG.search(source), story
    return result.exit_code


@sizes("rounds", 2, 60)
@pytest.mark.parametrize("kind", KINDS)
def test_every_command_gives_a_plain_error(kind, rounds):
    sources, languages = KINDS[kind]
    sources = [source for source in sources if len(source) <= LONGEST_PROGRAM]
    chance = random.Random(f"{kind} {rounds}")
    failures = 0
    for command in COMMANDS * rounds:
        source = damaged(chance.choice(sources), chance.choice(sources), chance)
        failures += check(command, chance.choice(languages), source)
    assert failures > len(COMMANDS) * rounds / 4


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_a_use_before_the_definition_is_no_crash(command):
    check(command, ["--syntax", "infix"], "letrec { y = x, x = 1 } in y")


@pytest.mark.parametrize("rules", ["substitution", "environment", "optimized"])
def test_a_derivation_names_what_is_used_before_its_definition(rules):
    source = "letrec { y = x, x = 1 } in y"
    result = cli("derive", "--semantics", rules, "--syntax", "infix", "-e", source)
    assert result.stderr.startswith("<expression>:1:14: x is used before its definition\n")
