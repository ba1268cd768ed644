"""Python's side of a run: values and functions going both ways."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, final

from ..algebras import has_procedures
from ..core import (
    Box,
    Engine,
    Foreign,
    LimitExceeded,
    Pair,
    Product,
    Program,
    Raised,
    Runtime,
    Sum,
    Term,
    Value,
)
from ..engines import engine_named
from ..lowering import build
from ..runtime import (
    NO_KINDS,
    UNFINISHED,
    Bridge,
    Counted,
    CountedHostFunction,
    HostFunction,
    admitted,
    callee,
    crossing,
    kinds_of,
    out_of_memory,
    to_python,
    using,
)
from ..syntax import Syntax, parse, rebound, reify
from ..terms import all_names, language_of

_MAX_NESTED_CALLS = 40  # calls that go back and forth between Python and a program use its stack
_nesting = threading.local()
_PARTS: dict[type, tuple[str, ...]] = {
    Box: ("value",),
    Pair: ("car", "cdr"),
    Product: ("first", "second"),
    Sum: ("value",),
    list: (),
    tuple: (),
}


class Host(Bridge):
    """Python's side of one run."""

    def __init__(self, engine: Engine | str, runtime: Runtime) -> None:
        self.runtime = runtime
        self.session = (engine_named(engine) if isinstance(engine, str) else engine).open(runtime)
        self._lock = threading.RLock()
        self._active = 0
        self._kinds = NO_KINDS
        self._counts_arguments = False

    def speak(self, language: type | None) -> None:
        """From now on, values cross and are written as ``language`` has it."""
        self._kinds = kinds_of(language)
        self._counts_arguments = has_procedures(language)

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
        self.speak(language or language_of(term))
        with using(self._kinds):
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
        with self._lock, using(self._kinds), crossing(self):
            if not self._active:
                self.runtime.begin()
            self._active, _nesting.depth = self._active + 1, depth + 1
            try:
                yield
            except Raised as raised:
                raised.message = raised.message  # written now, while the kinds are known
                raise
            except MemoryError:
                raise out_of_memory() from None
            finally:
                self._active, _nesting.depth = self._active - 1, depth

    def exported(self, value: Value) -> Any:
        self.session.keep(value)
        return to_python(value, lambda function: Function(self, function))

    def imported(self, value: object) -> Value:
        result = super().imported(value)
        if type(result) is Box:
            self.session.keep(result)
        self._convert_pairs_in_boxes(result)
        return result

    def _convert_pairs_in_boxes(self, root: Value) -> None:
        """Reading a box does not look into a pair, which the host may have built of anything."""
        pending: list[Any] = [root]
        seen: dict[int, object] = {}
        while pending:
            thing = pending.pop()
            if type(thing) not in _PARTS or id(thing) in seen:
                continue
            seen[id(thing)] = thing
            if type(thing) in (list, tuple):
                pending += thing
            for name in _PARTS[type(thing)]:
                part = getattr(thing, name)
                if type(thing) is not Box and admitted(part) is not part:
                    setattr(thing, name, part := super().imported(part))
                pending.append(part)

    def imported_function(self, function: Callable[..., object]) -> Value:
        if type(function) is Function and function._host is self:
            return function._value
        return (CountedHostFunction if self._counts_arguments else HostFunction)(self, function)

    def call(self, function: Value, arguments: list[Value]) -> Value:
        if self._counts_arguments or type(function) is Counted:
            function = callee(len(arguments), function)
        *earlier, last = arguments or [None]
        for argument in earlier:
            if isinstance(function, Foreign):
                function = function.call(argument, UNFINISHED)
            else:
                function = self.session.call(function, argument)
        return self.session.call(function, last)


@final
class Function:
    """A function that a program gave to Python. Each call has the run's limits anew."""

    def __init__(self, host: Host, value: Value) -> None:
        self._host = host
        self._value = value

    def __call__(self, *arguments: object) -> Any:
        host = self._host
        with host.running():
            return host.exported(host.call(self._value, list(map(host.imported, arguments))))

    def __repr__(self) -> str:
        return "#<procedure>"
