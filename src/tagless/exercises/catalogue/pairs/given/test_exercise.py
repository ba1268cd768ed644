from answer import PairEvaluator
from language import WithPairs

from tagless import Limits, Term, evaluate
from tagless.core import TermAlgebra, rewrite
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.testing import assert_agree

g = TermAlgebra(Full)
BUNDLED = {"couple": g.pair, "left": g.fst, "right": g.snd}


def with_bundled_tuples(term: Term) -> object:
    term = rewrite(
        term, lambda node: BUNDLED[node.name](*node.args) if node.name in BUNDLED else None
    )
    return evaluate(term, limits=Limits(max_steps=2000))


def test_pairs_behave_as_the_bundled_tuples() -> None:
    engine = Monadic(type(PairEvaluator()))
    assert_agree(engine, with_bundled_tuples, WithPairs, max_examples=10)
