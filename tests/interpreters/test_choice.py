from itertools import islice

import pytest

from tagless import Limits, solutions
from tagless.core import LimitExceeded


def test_failing_rolls_the_store_back():
    source = "(let ((n 0)) (let ((x (amb 1 2))) (set! n (+ n x)) n))"
    assert list(solutions(source)) == [1, 2]


def test_there_may_be_infinitely_many_results():
    source = "(define (from n) (amb n (from (+ n 1)))) (let ((n (from 0))) (if (odd? n) n (fail)))"
    assert list(islice(solutions(source), 3)) == [1, 3, 5]


def test_a_search_without_calls_meets_the_step_limit():
    with pytest.raises(LimitExceeded):
        list(solutions("(begin" + " (amb 1 2)" * 60 + " (fail))", limits=Limits(max_steps=500)))
