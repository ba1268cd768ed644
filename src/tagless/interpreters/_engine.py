"""The evaluator as an engine: it puts a class together, and opens the session that suits it."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, Literal, TypeAlias

from ..core import Engine, Runtime, Session, Term, UnsupportedFeature, Value
from ..lowering import mixed
from ..signatures import Carried
from ..terms import language_of
from ._base import OwnMonad
from ._carried import evaluator_for, own_monad_of, warn_of_unused_clauses
from ._clauses import ByName, ByNeed, DynamicRecursion, DynamicScope, LazyControl
from ._evaluators import Evaluator, FullEvaluator
from ._fusion import FusingEvaluator
from ._sessions import EvaluatorSession, FusedSession, OwnMonadSession, StackedSession

AnyBrand: TypeAlias = Any
"""The brand of some monad. Python cannot say "for some ``M``"."""

_Mixins: TypeAlias = tuple[type, ...]

_STRATEGIES: dict[str, _Mixins] = {
    "value": (),
    "name": (ByName, LazyControl),
    "need": (ByNeed, LazyControl),
}
_SCOPES: dict[str, _Mixins] = {"lexical": (), "dynamic": (DynamicScope, DynamicRecursion)}


def _mixins_for(choice: str, options: dict[str, _Mixins]) -> _Mixins:
    if choice not in options:
        raise ValueError(f"expected one of {', '.join(options)}, not {choice!r}")
    return options[choice]


@cache
def _with_options(evaluator: type, strategy: str, scope: str) -> type:
    mixins = _mixins_for(strategy, _STRATEGIES) + _mixins_for(scope, _SCOPES)
    if not mixins:
        return evaluator
    if not issubclass(evaluator, FullEvaluator):
        message = f"{evaluator.__name__} has a monad of its own, so it runs by value and lexically"
        raise UnsupportedFeature(message)
    return type(evaluator.__name__, (*mixins, evaluator), {"__module__": __name__})


def _open(evaluator: type[Any], runtime: Runtime, positions: bool) -> EvaluatorSession[AnyBrand]:
    # The class was put together just now, and each kind has a constructor of its own.
    if OwnMonad in evaluator.__mro__:
        return OwnMonadSession(evaluator(runtime), positions)
    if evaluator is Evaluator:  # no clause is overridden, so quicker ones may stand in
        return FusedSession(FusingEvaluator(runtime), positions)
    if issubclass(evaluator, Evaluator):
        return FusedSession(evaluator(runtime), positions)
    return StackedSession(evaluator, runtime, positions)


class _SessionByLanguage(Session):
    """Which evaluator is needed depends on the language, and only a program tells that."""

    def __init__(self, open_for: Callable[[type | None], Session]) -> None:
        self._open_for = open_for
        self._sessions: dict[type | None, Session] = {}
        self._language: type | None = None

    def run(self, term: Term) -> Value:
        self._language = language_of(term) or self._language
        return self._session().run(term)

    def call(self, function: Value, argument: Value) -> Value:
        return self._session().call(function, argument)

    def _session(self) -> Session:
        if self._language not in self._sessions:
            self._sessions[self._language] = self._open_for(self._language)
        return self._sessions[self._language]


class Monadic(Engine):
    """Runs programs with an evaluator class, to which it adds a strategy and a kind of scope.

    By default that class has the clauses that the program's language carries. A subclass of
    `Evaluator` runs on the fused monad, and one of `OwnMonad` on its own. Any other subclass of
    `FullEvaluator` runs on a stack of transformers, which gives the same answers more slowly.

    ``strategy`` says whether arguments are passed by value, by name or by need.

    >>> from tagless import evaluate, parse
    >>> evaluate(parse("((lambda (x) 1) (/ 1 0))"), engine=Monadic(strategy="need"))
    1
    """

    def __init__(
        self,
        evaluator: type[FullEvaluator[AnyBrand]] | type[OwnMonad[AnyBrand]] = Evaluator,
        *,
        strategy: Literal["value", "name", "need"] = "value",
        scope: Literal["lexical", "dynamic"] = "lexical",
    ) -> None:
        self._evaluator: type = evaluator
        self._strategy = strategy
        self._scope = scope
        _with_options(self._class_for(None), strategy, scope)  # a wrong option is reported now

    def open(self, runtime: Runtime) -> Session:
        return _SessionByLanguage(partial(self._session_for, runtime))

    def _class_for(self, language: type | None) -> type:
        if language is None or self._evaluator is not Evaluator:
            return mixed(language, Carried(), self._evaluator)
        warn_of_unused_clauses(language)
        return own_monad_of(language) or evaluator_for(language)

    def _session_for(self, runtime: Runtime, language: type | None) -> Session:
        evaluator = self._class_for(language)
        # A subclass may arrange its environments in any way, so it looks names up.
        positions = evaluator in (Evaluator, FullEvaluator) and self._scope == "lexical"
        session = _open(_with_options(evaluator, self._strategy, self._scope), runtime, positions)
        session.uses_all_clauses = self._evaluator is Evaluator
        return session
