from answer import Counter

from tagless import parse


def test_a_number() -> None:
    assert parse("7")(Counter()) == 1


def test_a_sum() -> None:
    assert parse("(+ 3 4)")(Counter()) == 2
