from answer import StateT

from tagless.monads import Except, List, Writer
from tagless.testing import check_monad


def test_over_writer() -> None:
    check_monad(StateT(Writer[int]()), max_examples=25)


def test_over_list() -> None:
    check_monad(StateT(List()), max_examples=10)


def test_over_except() -> None:
    check_monad(StateT(Except[int]()), max_examples=10)
