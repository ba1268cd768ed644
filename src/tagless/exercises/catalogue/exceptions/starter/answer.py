from language import Throwing

from tagless.interpreters import Computation, Evaluator


class ThrowingEvaluator(Evaluator, Throwing[Computation]):
    """The bundled evaluator, with a clause for throw and one for catch."""
