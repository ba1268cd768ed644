import pytest
from support import cases

from tagless import Limits, TaglessError, evaluate, parse, reify, show
from tagless.core import LimitExceeded
from tagless.syntax import parse_bytes


@pytest.mark.parametrize("width", [20, 80, None])
@pytest.mark.parametrize("case", cases("programs") + cases("more_programs"))
def test_printing_then_reading_gives_the_same_term(case, width):
    term = parse(case["source"])
    assert parse(show(term, width=width)) == term


@pytest.mark.parametrize("name", ["+", "if", "lambda", "define", "a b", "1", "a|b", "#t", "−", "."])
def test_any_name_survives_printing(name):
    def body(g):
        return g.if_(
            g.var(name), g.add(g.num(1), g.nil()), g.fun("x", g.app(g.var(name), g.void()))
        )

    for term in reify(body), reify(lambda g: g.fun(name, body(g))):
        assert parse(show(term)) == term


def test_long_output_is_indented():
    source = "(define (f n) (if (= n 0) (list 1 2 3) (f (- n 1))))"
    assert show(parse(source), width=30) == (
        "(define (f n)\n  (if (= n 0)\n    (list 1 2 3)\n    (f (- n 1))))"
    )


@pytest.mark.parametrize(
    ("source", "position", "word"),
    [
        ("(+ 1\n  (f 2)", "1:1", "expected )"),
        ("(+ 1 2))", "1:8", "unexpected )"),
        ("[+ 1 2)", "1:7", "expected ]"),
        ('(f "abc)', "1:4", "never closed"),
        ("#| open", "1:1", "comment"),
        ("(f ')", "1:5", "after '"),
        ("(+ 1.5 1)", "1:4", "1.5"),
        ("#\\a", "1:1", "character"),
        ("#(1 2)", "1:1", "vector"),
        ("`(a ,b)", "1:1", "quasiquote"),
        ('"\\q"', "1:2", "escape"),
        ("1/0", "1:1", "zero"),
        ("(+ 1\u200b 2)", "1:5", "ZERO WIDTH SPACE"),
        ("()", "1:1", "missing function"),
        (".", "1:1", "dot"),
        ("(if #t 1)", "1:1", "(if condition then otherwise)"),
        ("(car 1 2)", "1:1", "arity"),
        ("(abs)", "1:1", "arity"),
        ("(lambda (x x) x)", "1:12", "twice"),
        ("(lambda args 1)", "1:9", "rest arguments"),
        ("(lambda (1) 1)", "1:10", "expected a name"),
        ("(let ((x)) x)", "1:7", "[name value]"),
        ("(lambda () (define x 1))", "1:20", "end with an expression"),
        ("(+ 1 (define x 1))", "1:6", "define"),
        ("(list if)", "1:7", "`if`"),
        ("(case 1 [(1) 2])", "1:2", "`case`"),
        ("(require racket/list)", "1:2", "`require`"),
    ],
)
def test_bad_syntax_is_named_and_placed(source, position, word):
    with pytest.raises(TaglessError) as caught:
        parse(source, name="f")
    assert str(caught.value).startswith(f"f:{position}: ")
    assert word in caught.value.message


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_files_as_they_are_really_saved(encoding, line_end):
    text = '#lang racket\n; größe\n(list\t"ä€\n"\u00a0(– 3 1) ‘a “it’s”)\n'.replace("\n", line_end)
    assert evaluate(parse_bytes(text.encode(encoding))) == evaluate('(list "ä€\n" 2 \'a "it’s")')


def test_a_byte_that_is_no_text_is_placed():
    with pytest.raises(TaglessError, match="2:2: the byte 0x81"):
        parse_bytes(b"1\n \x81")


def test_the_source_limit():
    with pytest.raises(LimitExceeded, match="--max-source"):
        parse("1" + " " * 100, limits=Limits(max_source=100))


def test_numbers_may_have_any_number_of_digits():
    digits = "-" + "1234567890" * 1000
    assert show(parse(digits)) == digits
