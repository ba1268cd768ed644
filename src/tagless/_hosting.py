"""Python's side of a run: values and functions going both ways."""

import inspect
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, final

from ._engines import engine_named
from ._lowering import build
from .core import Engine, LimitExceeded, Program, Runtime, Term, Value
from .core._binding import all_names
from .core._conversion import from_python, to_python
from .core._engine import Foreign
from .core._limits import out_of_memory
from .syntax import Syntax, parse, reify
from .syntax._rebinding import rebound

_MAX_NESTED_CALLS = 40  # calls that go back and forth between Python and a program use its stack
_nesting = threading.local()


class Host:
    """Python's side of one run."""

    def __init__(self, engine: Engine | str, runtime: Runtime) -> None:
        self.runtime = runtime
        self.session = (engine_named(engine) if isinstance(engine, str) else engine)._open(runtime)
        self._lock = threading.RLock()
        self._active = 0

    def prepare(
        self,
        program: Program | str,
        language: type | None,
        env: Mapping[str, object] | None,
        syntax: Syntax | str | None = None,
    ) -> Term:
        """The program, inside a ``let`` for each value of the host's that it names."""
        if isinstance(program, str):
            languages = [language] if language else []
            limits = self.runtime.limits
            term = parse(program, *languages, syntax=syntax, bound=env or (), limits=limits)
        else:
            term = rebound(reify(program, language), env or (), language)
        mentioned = all_names(term) if env else set()
        for name, value in (env or {}).items():
            if name in mentioned:
                term = build("let", name, build("quote", self.imported(value)), term)
        return term

    @contextmanager
    def running(self) -> Iterator[None]:
        depth = getattr(_nesting, "depth", 0)
        if depth >= _MAX_NESTED_CALLS:
            raise LimitExceeded(
                f"depth limit exceeded: calls between Python and a program nest {depth} deep"
            )
        with self._lock:
            if not self._active:
                self.runtime.begin()
            self._active, _nesting.depth = self._active + 1, depth + 1
            try:
                yield
            except MemoryError:
                raise out_of_memory() from None
            finally:
                self._active, _nesting.depth = self._active - 1, depth

    def exported(self, value: Value) -> Any:
        self.session.keep(value)
        return to_python(value, self._exported_function)

    def _exported_function(self, function: Value) -> object:
        if isinstance(function, _HostFunction) and not function.arguments:
            return function.function
        return Function(self, function)

    def imported(self, value: object) -> Value:
        return from_python(value, self._imported_function)

    def _imported_function(self, function: Callable[..., object]) -> Value:
        if isinstance(function, Function) and function._host is self:
            return function._value
        return _HostFunction(self, function, _arity(function), ())


def _arity(function: Callable[..., object]) -> int:
    """The number of arguments that it must have; one if it says nothing."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return 1
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    required = sum(p.default is p.empty for p in positional)
    return required or int(any(p.kind is p.VAR_POSITIONAL for p in parameters))


class _HostFunction(Foreign):
    """A Python function in a program, which gives it its arguments one by one."""

    __slots__ = ("arguments", "arity", "function", "host")

    def __init__(
        self, host: Host, function: Callable[..., object], arity: int, arguments: tuple[Value, ...]
    ) -> None:
        self.host, self.function, self.arity, self.arguments = host, function, arity, arguments

    def _apply(self, argument: Value) -> Value:
        arguments = (*self.arguments, self.host.exported(argument))[: self.arity]
        if len(arguments) < self.arity:
            return _HostFunction(self.host, self.function, self.arity, arguments)
        return self.host.imported(self.function(*arguments))


@final
class Function:
    """A function that a program gave to Python. Each call has the run's limits anew."""

    def __init__(self, host: Host, value: Value) -> None:
        self._host = host
        self._value = value

    def __call__(self, *arguments: object) -> Any:
        host, result = self._host, self._value
        with host.running():
            for argument in arguments or (None,):
                result = host.session.call(result, host.imported(argument))
            return host.exported(result)

    def __repr__(self) -> str:
        return "#<procedure>"
