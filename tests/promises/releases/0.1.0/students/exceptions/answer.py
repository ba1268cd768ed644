from language import Throwing

from tagless.core import Raised
from tagless.interpreters import Computation, Evaluator


class ThrowingEvaluator(Evaluator, Throwing[Computation]):
    """The bundled evaluator, with a clause for throw and one for catch."""

    def throw(self, value: Computation, /) -> Computation:
        span = self.span
        return self.monad.bind(value, lambda thrown: self.errors.throw(Raised(thrown, span)))

    def catch(self, body: Computation, name: str, recovery: Computation, /) -> Computation:
        def recover(error: Exception) -> Computation:
            if isinstance(error, Raised):
                return self.binding(name, error.value, recovery)
            return self.errors.throw(error)

        return self.errors.catch(body, recover)
