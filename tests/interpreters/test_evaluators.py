import pytest
from support import cases, error_of, printed

from tagless import Limits, TaglessError, parse
from tagless.core import Environment
from tagless.interpreters import FullEvaluator, Monadic, RCFAEEvaluator
from tagless.monads import Reader

STACKED = Monadic(FullEvaluator)


def quick(case):
    return not case.get("lazy") and case.get("tier") != "heavy" and case["id"] != "queens"


@pytest.mark.parametrize("case", cases("programs", quick) + cases("more_programs"))
def test_the_stack_of_transformers_gives_the_same_answers(case):
    if "error" in case:
        with pytest.raises(TaglessError, match=case["error"]):
            printed(case["source"], STACKED)
    else:
        assert printed(case["source"], STACKED) == case["output"]


def test_the_stack_measures_depth_like_the_fused_monad():
    source = "(let f ((n {})) (if0 n 0 (+ 1 (let g ((i 3)) (if0 i (f (- n 1)) (g (- i 1)))))))"
    limits = Limits(max_depth=50)
    assert printed(source.format(45), STACKED, limits) == "45\n"
    assert "depth" in error_of(source.format(55), engine=STACKED, limits=limits).message


def test_recursion_needs_only_a_reader_and_is_stack_safe():
    reader = Reader[Environment]()
    term = parse("((rec f (lambda (n) (if0 n 0 (+ 2 (f (- n 1)))))) 5000)")
    assert reader.run(term(RCFAEEvaluator(reader)), Environment.empty()) == 10_000
