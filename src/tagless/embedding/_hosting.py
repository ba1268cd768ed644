"""Python's side of a run: values and functions going both ways."""

from __future__ import annotations

import threading
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias, TypeVar, final

from ..algebras import has_procedures
from ..core import (
    Box,
    Counted,
    Engine,
    Foreign,
    LimitExceeded,
    Limits,
    Pair,
    Product,
    Program,
    Raised,
    Runtime,
    Sum,
    TaglessError,
    Term,
    Value,
)
from ..engines import engine_named
from ..lowering import build, checked
from ..runtime import (
    BRIDGE,
    KINDS,
    NO_KINDS,
    SAME_ON_BOTH_SIDES,
    UNFINISHED,
    Bridge,
    CountedHostFunction,
    HostFunction,
    Variadic,
    active_bridge,
    active_kinds,
    admitted,
    charge_for_operands,
    kinds_of,
    make_list,
    out_of_memory,
    to_python,
    using,
)
from ..syntax import Syntax, parse, rebound, reify
from ..terms import all_names, language_of
from ..textbook import Full

A = TypeVar("A")
B = TypeVar("B")

PythonValue: TypeAlias = Any
"""What a program gives to Python. Only the caller knows its type, and should need no cast."""

_MAX_NESTED_CALLS = 40  # calls that go back and forth between Python and a program use its stack
_CONTAINERS = {Box, Pair, Product, Sum, list, tuple}


def term_with(
    bound: Collection[str],
    program: Program | str,
    language: type | None,
    syntax: Syntax | str | None,
    limits: Limits | None,
) -> Term:
    """The program as it reads if the host has the names ``bound``, which hide built-in ones."""
    if isinstance(program, str):
        return parse(program, language or Full, syntax=syntax, bound=bound, limits=limits)
    return rebound(reify(program, language), bound, language)


def advise_on(
    program: Term,
    language: type | None,
    syntax: Syntax | str | None,
    names: Iterable[str],
    error: TaglessError,
) -> None:
    """A host gets better errors, but no warnings: under ``-W error`` they would stop a run."""
    from ..advice import Setting, advise

    language = language or language_of(program) or Full
    advise(error, Setting(language, syntax, [program], dict.fromkeys(names)))


class Host(Bridge):
    """Python's side of one run."""

    def __init__(self, engine: Engine | str, runtime: Runtime) -> None:
        self.runtime = runtime
        if isinstance(engine, str):
            engine = engine_named(engine)
        self.session = engine.open(runtime)
        self._lock = threading.RLock()
        self._kinds = NO_KINDS
        self._counts_arguments = False
        self._advise: Callable[[TaglessError], None] = lambda _: None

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
        """The program, inside a ``let`` for each value of the host's that it names. Checked."""
        env = {} if env is None else env
        syntax = syntax if isinstance(program, str) else None  # it is only for text
        term = term_with(env, program, language, syntax, self.runtime.limits)
        names = list(env)
        mentioned = all_names(term) if names else set()
        self.speak(language or language_of(term))
        self._advise = partial(advise_on, term, language, syntax, names)
        with using(self._kinds):
            for name in names:
                if name in mentioned:
                    term = build("let", name, build("quote", self.imported(env[name])), term)
        try:
            return checked(term)
        except TaglessError as error:
            self._advise(error)
            raise

    def enter(self, action: Callable[[A], B], argument: A) -> B:
        """Make a call from Python into the program. The outermost has the limits anew.

        A short rule takes less time than this, so it uses no context manager of ours.
        """
        nesting = active_bridge().nesting + 1
        if nesting > _MAX_NESTED_CALLS:
            raise LimitExceeded(
                "depth limit exceeded: "
                f"calls between Python and a program nest {_MAX_NESTED_CALLS} deep"
            )
        with self._lock:
            before = self.nesting
            if not before:
                self.runtime.begin()
            self.nesting = nesting
            other_bridge = BRIDGE.set(self)
            other_kinds = None if active_kinds() is self._kinds else KINDS.set(self._kinds)
            try:
                return action(argument)
            except Raised as raised:
                # A message is written when it is first read. Fix it while the kinds are known.
                raised.message = raised.message
                raise
            except TaglessError as error:
                if not before:
                    self._advise(error)
                raise
            except MemoryError:
                raise out_of_memory() from None
            finally:
                self.nesting = before
                BRIDGE.reset(other_bridge)
                if other_kinds is not None:
                    KINDS.reset(other_kinds)

    def result_of(self, term: Term) -> PythonValue:
        return self.exported(self.session.run(term))

    def exported(self, value: Value) -> PythonValue:
        self.session.keep(value)
        if type(value) in SAME_ON_BOTH_SIDES:
            return value
        return self.runtime._operation(to_python, value, partial(Function, self))

    def called(self, function: Callable[..., object], arguments: list[object]) -> Value:
        return self.runtime._operation(self._returned, self.runtime._call_host(function, arguments))

    def _returned(self, result: object) -> Value:
        charge_for_operands([result], is_linear=True)
        return self.imported(result)

    def imported(self, value: object) -> Value:
        if type(value) in SAME_ON_BOTH_SIDES:
            return value
        result = super().imported(value)
        if type(result) is Box:
            self.session.keep(result)
        if type(result) in _CONTAINERS:
            self._convert_pairs_in_boxes(result)
        return result

    def _convert_pairs_in_boxes(self, root: Value) -> None:
        """Reading a box does not look into a pair, which the host may have built of anything."""
        pending = [root]
        seen: dict[int, object] = {}  # it holds the things too, so that no id is used again
        while pending:
            thing = pending.pop()
            if type(thing) not in _CONTAINERS or id(thing) in seen:
                continue
            seen[id(thing)] = thing
            if type(thing) is Pair:
                thing.car = self._as_value(thing.car)
                thing.cdr = self._as_value(thing.cdr)
                pending += [thing.car, thing.cdr]
            elif type(thing) is Product:
                thing.first = self._as_value(thing.first)
                thing.second = self._as_value(thing.second)
                pending += [thing.first, thing.second]
            elif type(thing) is Sum:
                thing.value = self._as_value(thing.value)
                pending.append(thing.value)
            elif type(thing) is Box:
                pending.append(thing.value)
            elif isinstance(thing, list | tuple):
                pending += thing

    def _as_value(self, part: object) -> Value:
        return part if admitted(part) is part else super().imported(part)

    def imported_function(self, function: Callable[..., object]) -> Value:
        if type(function) is Function and function._host is self:
            return function._value
        if self._counts_arguments:
            return CountedHostFunction(self, function)
        return HostFunction(self, function)

    def call(self, function: Value, arguments: Sequence[Value]) -> Value:
        """Apply a program's function as a call in its language does."""
        if type(function) is Variadic and function.arity.allows(len(arguments)):
            return self.session.call(function.function, make_list(arguments))
        if self._counts_arguments or type(function) is Counted:
            function = Counted.callee(len(arguments), function)
        return self.call_in_turn(function, arguments)

    def call_in_turn(self, function: Value, arguments: Sequence[Value]) -> Value:
        """Apply it to one argument after another, or to void if there is none."""
        *earlier, last = arguments or [None]
        for argument in earlier:
            if isinstance(function, Foreign):
                function = function.call(argument, UNFINISHED)
            else:
                function = self.session.call(function, argument)
        return self.session.call(function, last)


@final
class Function:
    """A function that a program gave to Python, to be called like any other.

    Arguments and results are converted as by `evaluate`. Each call has the run's limits anew.

    >>> from tagless import evaluate
    >>> add = evaluate("(lambda (x y) (+ x y))")
    >>> add(1, 2)
    3
    """

    def __init__(self, host: Host, value: Value) -> None:
        self._host = host
        self._value = value
        self._otherwise = host.call
        self._at_once = host.session._at_once(value)
        self._count = self._at_once.argument_count if self._at_once else None
        self._formula = self._at_once.formula if self._at_once else None

    def __call__(self, *arguments: object) -> PythonValue:
        return self._apply(arguments)

    def _apply(self, arguments: Sequence[object]) -> PythonValue:
        host = self._host
        for argument in arguments:
            if type(argument) not in SAME_ON_BOTH_SIDES:
                return host.enter(self._call_converting, arguments)
        formula = self._formula
        if formula and len(arguments) == self._count and active_kinds() is host._kinds:
            try:
                result = formula(0, *arguments)
            except Exception:
                pass  # it had no effect, so it can be called again, with all that an error needs
            else:
                is_plain = type(result) in SAME_ON_BOTH_SIDES
                return result if is_plain else host.enter(host.exported, result)
        return host.enter(self._call, arguments)

    def _call_converting(self, arguments: Sequence[object]) -> PythonValue:
        return self._call(list(map(self._host.imported, arguments)))

    def _call(self, arguments: Sequence[Value]) -> PythonValue:
        if self._at_once and len(arguments) == self._count:
            result = self._at_once.call(arguments)
        else:
            result = self._otherwise(self._value, arguments)
        return result if type(result) in SAME_ON_BOTH_SIDES else self._host.exported(result)

    def __repr__(self) -> str:
        return "#<procedure>"
