"""Racket's library: its answers, its limits, and its page."""

import io
import pickle
import random
import re
import tomllib
from itertools import product
from pathlib import Path

import pytest
from support import ROOT, cli

from tagless import Limits, TaglessError, evaluate, parse
from tagless.core import HostError, LimitExceeded, Pair, Primitive, UnsupportedFeature
from tagless.embedding import Host
from tagless.languages import Racket
from tagless.machines import SECDH
from tagless.racket._data import arity_of
from tagless.racket._expanding import RACKET, Constant, Written, is_offered
from tagless.runtime import Runtime, kinds_of, using

FILES = sorted(Path(__file__).parent.glob("library_*.toml"))
SLOW = [
    pytest.param(name, marks=pytest.mark.slow)
    for name in ("monadic", "secdh", "cek", "compiled", "stress")
]
REPORT = """
(define (report error)
  (printf "! ~a\\n" (car (string-split (exn-message error) "\\n"))))
"""


def printed(program, engine="compiled", limits=None):
    term = parse(f"#lang racket\n{program}", Racket) if isinstance(program, str) else program
    output = io.StringIO()
    with using(kinds_of(Racket)):
        runtime = Runtime(limits, output)
        host = Host(SECDH(stress=True) if engine == "stress" else engine, runtime)
        runtime.print_result(host.session.run(term))
    return output.getvalue()


@pytest.mark.parametrize("engine", ["secd", *SLOW])
@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_each_expression_prints_what_racket_prints(file, engine):
    loaded = tomllib.loads(file.read_text("utf-8"))
    forms = [
        f'(with-handlers ([exn:fail? report]) {expression}) (display "§")'
        for expression, _ in loaded["cases"]
    ]
    *answers, _ = printed(loaded["definitions"] + REPORT + "\n".join(forms), engine).split("§")
    for (expression, expected), answer in zip(loaded["cases"], answers, strict=True):
        assert answer.removesuffix("\n") == expected, expression


def test_a_table_agrees_with_a_dictionary_and_keeps_its_old_versions():
    chance = random.Random(1)
    # The last two keys have one hash code.
    keys = [chance.randrange(40) << chance.choice([0, 4, 40]) for _ in range(60)] + [-1, 2**60 - 1]
    changes = [(chance.choice(keys), chance.choice([False, step])) for step in range(1, 400)]
    versions = evaluate(
        """(lambda (changes)
             (for/fold ([all (list (hash))] #:result (map (lambda (h) (hash-map h list #t)) all))
                       ([change changes])
               (match-define (list key value) change)
               (define old (car all))
               (cons (if value (hash-set old key value) (hash-remove old key)) all)))""",
        Racket,
    )([list(change) for change in changes])
    expected = {}
    for (key, value), version in zip(changes, versions[-2::-1], strict=True):
        expected[key] = value
        assert version == sorted([key, value] for key, value in expected.items() if value)


@pytest.mark.parametrize(
    "expression",
    [
        "(range 1e30)",
        "(range 0 1 0)",
        "(range 1e17 +inf.0)",
        "(build-list (expt 10 20) -)",
        "(make-list (expt 10 20) 0)",
        "(make-vector (expt 10 20))",
        "(make-string (expt 10 20))",
        "(expt 3 (expt 10 20))",
        "(expt 1/3 (- (expt 10 400)))",
        "(arithmetic-shift 1 (expt 10 20))",
        "(permutations (range 30))",
        "(combinations (range 90))",
        "(combinations (range 90) 45)",
        "(apply cartesian-product (make-list 90 '(1 2)))",
        "(flatten (for/fold ([tree 1]) ([i 90]) (cons tree tree)))",
        "(~a 1 #:width (expt 10 20))",
        "(~r 1 #:precision (expt 10 20))",
        "(real->decimal-string 1 (expt 10 20))",
    ],
)
def test_a_huge_result_is_refused_before_it_is_begun(expression):
    with pytest.raises(LimitExceeded, match="size limit exceeded"):
        printed(expression, limits=Limits(max_size=1000))
    with pytest.raises(LimitExceeded, match="out of memory"):
        printed(expression)


ODD_VALUES = """
(vector 0 -1 2 (expt 10 400) (/ -1 (expt 10 400)) -0.0 1.5 +inf.0 +nan.0 "" "~a" 'a #\\a #f '()
        '(1 2) '("a") '((1 . 2)) '(1 . 2) (vector 1) (hash 1 2) (make-hash) (set 1) (in-range 2))
"""


def test_no_primitive_breaks_or_hangs_on_odd_arguments():
    chance = random.Random(2)
    circle = Pair(1, Pair(2, None))
    circle.cdr.cdr = circle
    runtime = Runtime(Limits(max_size=10_000), io.StringIO())
    with using(kinds_of(Racket)):
        values = [circle, *Host("secd", runtime).session.run(parse(ODD_VALUES, Racket)).items]
        for name, primitive in RACKET.words.items():
            if not (isinstance(primitive, Primitive) and is_offered(name, primitive)):
                continue
            least, most = arity_of(primitive)
            for count in range(least, min(most, least + 2) + 1):
                call = primitive.checked(runtime, count, None)
                choices = [
                    list(filter(it.accepts, values)) or values for it in primitive.kinds(count)
                ]
                for _ in range(30):
                    try:
                        call(*map(chance.choice, choices))
                    except TaglessError as error:
                        assert not isinstance(error, HostError), error


def test_long_lists_need_no_deep_recursion():
    program = """
    (define all (range 3000))
    (list (foldr + 0 (map + all all)) (last (sort (filter odd? all) >))
          (length (remove-duplicates (append-map list all all))) (for*/sum ([i all] [j 1]) 1))
    """
    assert printed(program, "secd", Limits(max_depth=60)) == "'(8997000 1 3000 3000)\n"


def test_deep_values_are_compared_hashed_and_printed():
    program = """
    (define (nest) (for/fold ([inner (set)]) ([i 1500]) (set (hash (list (box inner)) i))))
    (list (equal? (nest) (nest)) (set-count (set (nest) (nest))) (string? (~a (nest))))
    """
    assert printed(program) == "'(#t 1 #t)\n"


def test_a_list_that_was_made_circular_is_no_list_any_more():
    program = """#lang sicp
    (define (count-down n) (if (= n 0) '() (cons n (count-down (- n 1)))))
    (define items (count-down 200))
    (display (list (list? items) (list? (cdr items))))
    (set-cdr! (list-tail items 199) items)
    (display (list (list? (cdr items)) (memv 0.5 '()) (list-ref items (expt 10 30))))
    """
    assert printed(parse(program, Racket)) == "(#t #t)(#f #f 200)"


def test_a_table_in_a_program_survives_pickling():
    term = parse('(hash-ref #hash((a . 1) ("b" . 2) ((c) . 3)) (list (quote c)))', Racket)
    assert printed(pickle.loads(pickle.dumps(term))) == "3\n"


@pytest.mark.parametrize("engine", ["monadic", "secd", "secdh", "cek", "compiled"])
@pytest.mark.parametrize(("call", "status"), [("(exit)", 0), ("(exit 3)", 3), ("(exit 'a)", 0)])
def test_exit_ends_the_command_and_no_handler_sees_it(engine, call, status):
    source = f"(display 1) (with-handlers ([void void]) {call}) (display 2)"
    result = cli("run", "--language", "Racket", "--engine", engine, "-e", source)
    assert (result.stdout, result.stderr, result.exit_code) == ("1", "", status)


def test_exit_does_not_end_the_host():
    with pytest.raises(TaglessError, match="exited with status 3"):
        evaluate("(exit 3)", Racket)


def test_time_reports_and_passes_the_results_on():
    output = printed("(time 1 (values 2 3))")
    assert re.fullmatch(r"cpu time: \d+ real time: \d+ gc time: 0\n2\n3\n", output)


@pytest.mark.parametrize("name", ["string-set!", "make-rectangular", "dict-ref", "for/lists"])
def test_what_is_left_out_is_refused_by_name(name):
    with pytest.raises(UnsupportedFeature, match=f"`{name}` is not supported"):
        printed(f"({name} 1)")


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("(for/list ([x]) x)", "`for/list`: expected [name sequence]"),
        ("(for ([x 1]))", "`for`: expected ([name sequence] ...) and a body"),
        ("(for/sum ([x 1] #:if x) x)", "`for/sum`: expected #:when test or"),
        ("(for/fold ([sum]) ([x 1]) x)", "`for/fold`: expected [accumulator start]"),
    ],
)
def test_a_faulty_loop_is_called_by_its_name(form, expected):
    with pytest.raises(TaglessError, match=re.escape(expected)):
        printed(form)


def spelt_out(pattern):
    """``a{b,c}`` is ``ab`` and ``ac``."""
    choices = [part.split(",") for part in re.split("[{}]", pattern)]
    return map("".join, product(*choices))


def test_the_page_lists_just_what_the_library_has():
    page = (ROOT / "docs/racket-library.md").read_text("utf-8")
    table = page.partition("## Names")[2].partition("\n## ")[0].partition("| --- |")[2]
    patterns = " ".join(re.findall("`(.*?)`", table)).split()
    listed = {name for pattern in patterns for name in spelt_out(pattern)}
    offered = {name: it for name, it in RACKET.words.items() if is_offered(name, it)}
    values = {
        name for name, it in offered.items() if isinstance(it, Primitive | Written | Constant)
    }
    assert listed - offered.keys() == set()
    assert {name for name in values - listed if "exn" not in name} == set()
