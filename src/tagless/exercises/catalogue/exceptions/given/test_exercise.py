from answer import ThrowingEvaluator
from language import WithThrowing

from tagless import Limits, Term, evaluate
from tagless.core import TermAlgebra, rewrite
from tagless.interpreters import Monadic
from tagless.languages import Full
from tagless.testing import assert_agree

g = TermAlgebra(Full)


def as_bundled(node: Term) -> Term | None:
    bundled: Term | None = None
    if node.name == "throw":
        bundled = g.raise_(*node.args)
    elif node.name == "catch":
        bundled = g.try_(node.args[0], g.fun(*node.args[1:]))
    return bundled


def test_they_behave_as_raise_and_try() -> None:
    def reference(term: Term) -> object:
        return evaluate(rewrite(term, as_bundled), limits=Limits(max_steps=2000))

    assert_agree(Monadic(type(ThrowingEvaluator())), reference, WithThrowing, max_examples=20)
