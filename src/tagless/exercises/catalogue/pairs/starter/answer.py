from language import Pairs

from tagless.interpreters import Computation, Evaluator


class PairEvaluator(Evaluator, Pairs[Computation]):
    """The bundled evaluator, with a clause for each operation on pairs."""
