"""The quick parser and reader give what the general ones give: terms, places and errors."""

import random
import sys

import pytest

from tagless import algebras, evaluate, languages, parse
from tagless.core import Source, TaglessError, combine, subterms
from tagless.syntax._sexp import _parser, _quick_reader, _text

ATOMS = """x y 1 car if + - < list else lambda 0 12 -3 1/2 1.5 #t "a;b" 'x '() ''y λ a-b? é || |a|
#%if f void 99999999999999999999999"""
HEADS = "+ - * < if if and or f x car cons list begin when not #%if #%app quote void seqn box"
NOISE = [*"()[]'\"|\\,.#‘“\x00", " . ", "#;", "#| c |#", "; c\n", "#lang x\n", "\u00a0"]

LANGUAGES = [
    languages.Full,
    languages.FAE,
    languages.F1WAE,
    combine(algebras.Procedures, algebras.Floats, languages.Full),
]


def random_text(dice, depth):
    if depth == 0 or dice.random() < 0.2:
        return dice.choice(ATOMS.split()[: dice.choice([2, 3, 3, 99])])
    parts = " ".join(random_text(dice, depth - 1) for _ in range(dice.choice([0, 1, 2, 2, 2, 3])))
    names = " ".join(dice.choices(["x", "y", "if", "car", "||"], k=dice.randrange(3)))
    head = dice.choice(HEADS.split())
    bindings = " ".join(f"[{name} {random_text(dice, 0)}]" for name in names.split())
    openings = [head, head, head, "", f"lambda ({names})", f"define (f {names})"]
    openings.append(f"let ({bindings})")
    return f"({dice.choice(openings)} {parts})"


def reading(text, language):
    try:
        term = parse(text, language, bound=["x", "y"])
    except TaglessError as error:
        return type(error), error.message, error.span and error.span[1:]
    return term, [(node.op, node.span and node.span[1:]) for node in subterms(term)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_quick_ways_change_nothing(language, monkeypatch):
    dice = random.Random(18)
    texts = [random_text(dice, dice.randrange(1, 4)) for _ in range(600)]
    for index in range(200):
        header = dice.choice(
            ["(f x)", "(f x y)", "(f)", "f", "(car if)", "((f x) y)", "(define x)"]
        )
        texts.append(f"(define {header} {texts[index]}) {texts[-index]}")
    for text in texts[:150] + texts[-100:]:
        cut = dice.randrange(len(text))
        texts.append(text[:cut] + dice.choice(NOISE) + text[cut:])
    quick = [reading(text, language) for text in texts]
    monkeypatch.setattr(_text, "_from_outline", lambda *_: None)
    monkeypatch.setattr(_parser, "plain_forms", lambda *_: None)
    monkeypatch.setattr(_quick_reader, "ROOM", 0)
    for text, found in zip(texts, quick, strict=True):
        assert found == reading(text, language), text


def test_usual_definitions_need_no_tree(monkeypatch):
    monkeypatch.setattr(_quick_reader.QuickReader, "__init__", None)
    text = (
        "(define (f x y) ; a sum\n (let ([z (+ x y 1)]) (if (and #t (< z 9)) z (f z -1)))) (f 1 2)"
    )
    assert evaluate(text) == 4


def test_usual_text_needs_only_the_quick_parser():
    text = '#lang racket\n(define (f x) ; twice\n  [list \'x "(" -1/2 #t])'
    (form,) = _parser.plain_forms(Source(text), 0, sys.maxsize)
    assert [item.span.text for item in form.items[2].items] == ["list", "'x", '"("', "-1/2", "#t"]


@pytest.mark.parametrize(
    "opening", ["(+ 1 ", "(f ", "(lambda (x) ", "(let ([x 1]) ", "(and #t ", "(list ", "(begin 1 "]
)
def test_deep_text_takes_few_frames(opening):
    text = opening * 500 + "1" + ")" * 500
    frame, frames = sys._getframe(), 0
    while frame:
        frame, frames = frame.f_back, frames + 1
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(frames + 120)
    try:
        term = parse(text, bound=["f"])
    finally:
        sys.setrecursionlimit(limit)
    assert len(list(subterms(term))) > 500
