from answer import MatchInference
from language import WithMatch

from tagless import parse
from tagless.core import TypeCheckError
from tagless.typecheck import infer

NO_TYPE = "no type"


def expect(source: str, wanted: str) -> None:
    try:
        found = str(infer(parse(source, WithMatch), MatchInference))
    except TypeCheckError:
        found = NO_TYPE
    assert found == wanted, f"{source} should have {wanted}, but has {found}"


def test_the_parts_of_the_list() -> None:
    expect("(lambda (xs) (match-list xs 0 h t h))", "int list -> int")
    expect("(lambda (xs) (match-list xs '() h t t))", "'a list -> 'a list")
    expect("(lambda (xs) (match-list xs 0 h t 1))", "'a list -> int")
    expect("(match-list (list (list #t)) '() h t h)", "bool list")
    expect("(match-list 1 0 h t 0)", NO_TYPE)
    expect("(match-list (list #t) 0 h t (+ h 1))", NO_TYPE)
    expect("(match-list (list 1) 0 h t (+ t 1))", NO_TYPE)


def test_the_branches_agree() -> None:
    expect("(match-list (list 1) #t h t #f)", "bool")
    expect("(lambda (a b) (match-list (list 1) a h t b))", "'a -> 'a -> 'a")
    expect("(match-list (list 1) #t h t 1)", NO_TYPE)
    expect("(match-list (list 1) (+ 1 #t) h t 1)", NO_TYPE)


def test_the_scope_of_head_and_tail() -> None:
    expect("(lambda (h) (match-list (list 1) h h t #t))", "bool -> bool")
    expect("(lambda (t) (match-list (list 1) t h t #t))", "bool -> bool")
    expect("(lambda (t) (match-list t 0 h t h))", "int list -> int")
    expect("(lambda (h) (if (match-list (list 1) #t h t #f) h #t))", "bool -> bool")
