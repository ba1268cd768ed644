from language import Pairs

from tagless.core import OperandError, Product, Value, write
from tagless.interpreters import Computation, Evaluator


class PairEvaluator(Evaluator, Pairs[Computation]):
    """The bundled evaluator, with a clause for each operation on pairs."""

    def couple(self, first: Computation, second: Computation, /) -> Computation:
        return self.monad.bind2(first, second, lambda a, b: self.monad.unit(Product(a, b)))

    def _half(self, pair: Computation, is_left: bool) -> Computation:
        span = self.span

        def select(value: Value) -> Computation:
            if not isinstance(value, Product):
                return self.monad.fail(OperandError(f"expected a pair, found {write(value)}", span))
            return self.monad.unit(value.first if is_left else value.second)

        return self.monad.bind(pair, select)

    def left(self, pair: Computation, /) -> Computation:
        return self._half(pair, True)

    def right(self, pair: Computation, /) -> Computation:
        return self._half(pair, False)
