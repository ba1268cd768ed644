"""From a monad to its tests, one for each law."""

import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from hypothesis import given, seed
from hypothesis import strategies as st
from hypothesis.errors import UnsatisfiedAssumption

from ..monads import Monad
from ._aliases import AnyBrand, Opaque
from ._code import Code, as_handler, constant
from ._computations import LOG_EDITS, SMALL_NUMBERS, Computations, pure_functions
from ._laws import LAWS, Law
from ._settings import LAWS_SEED, seeded
from ._stacks import WORLDS, Capability, World, capabilities_of, delimiter_among, run_stack

Run: TypeAlias = Callable[[Opaque, World], object]
"""From a computation to something that can be compared with ``==``."""


class LawViolated(AssertionError):
    """A monad breaks a law. The message shows the law, and the smallest example that breaks it."""

    def __init__(self, law: str, details: str) -> None:
        super().__init__(f"the law {law} does not hold\n{details}")
        self.law = law
        """Its name, such as ``monad_associativity``."""


class _Check(NamedTuple):
    name: str
    run: Callable[[], None]


def _strategy_for(
    parameter: str, capability: Capability, source: Computations
) -> st.SearchStrategy[Code]:
    """What is generated for the parameter of a law that has this name."""
    if parameter.startswith("inner_") and source.inner:
        plain = source.inner.without(frozenset({"delimited"}))
        return _strategy_for(parameter.removeprefix("inner_"), capability, plain)
    match parameter:
        case "b" | "c" | "d":
            return source.computations()
        case "f" | "g":
            return source.functions()
        case "h" | "i":
            return source.functions().map(as_handler)
        case "p" | "q":
            return pure_functions()
        case "x" | "y":
            return SMALL_NUMBERS.map(constant)
        case "e":
            return SMALL_NUMBERS.map(capability.error).map(constant)
        case "edit":
            return LOG_EDITS
    raise ValueError(f"nothing is generated for a parameter called {parameter}")


def _problem_in(world: World, observe: Callable[[World], list[object]]) -> str | None:
    """``observe`` gives what the two sides of a law do in a world."""
    try:
        left, right = observe(world)
        return None if left == right else f"the sides give\n    {left!r}\n    {right!r}"
    except UnsatisfiedAssumption:
        raise
    except Exception as error:
        return f"it raises {type(error).__name__}: {error}"


def _compare(
    name: str, law: Law, arguments: dict[str, Code], observe: Callable[[World], list[object]]
) -> None:
    for world in WORLDS:
        problem = _problem_in(world, observe)
        if problem:
            _, _, equation = inspect.getsource(law).rstrip().partition("-> Sides:\n")
            where = "".join(f"\n    {parameter} = {code}" for parameter, code in arguments.items())
            setting = f"environment {world.environment} and state {world.state}"
            raise LawViolated(name, f"{equation}\nwith{where}\nIn {setting}, {problem}")


def _placed(side: Opaque, around: dict[str, Code] | None, source: Computations) -> Opaque:
    """One side of a law, as a part of a whole computation."""
    whole = side
    if around:
        rest = source.monad.bind(side, around["after"].value())
        whole = source.monad.bind(around["before"].value(), lambda _: rest)
    delimiter = delimiter_among(source.capabilities)
    return whole if delimiter is None else delimiter.instance.reset(whole)


def _check_law(
    name: str, law: Law, capability: Capability, source: Computations, run: Run, examples: int
) -> None:
    _monad, *parameters = inspect.signature(law).parameters
    strategies = {each: _strategy_for(each, capability, source) for each in parameters}
    # A difference may show only in what the sides leave behind, or in what came before them.
    context = {"before": source.computations(size=2), "after": source.functions(size=2)}

    @seed(LAWS_SEED)
    @seeded(examples)
    @given(st.fixed_dictionaries(strategies), st.none() | st.fixed_dictionaries(context))
    def holds(arguments: dict[str, Code], around: dict[str, Code] | None) -> None:
        def observe(world: World) -> list[object]:
            values = {parameter: code.value() for parameter, code in arguments.items()}
            sides = law(capability.instance, **values)
            return [run(_placed(side, around, source), world) for side in sides]

        _compare(name, law, arguments | (around or {}), observe)

    holds()


def _check_stack_safety(name: str, law: Law, monad: object, run: Run) -> None:
    depth = 3 * sys.getrecursionlimit()  # well past what a recursive bind could survive

    def observe(world: World) -> list[object]:
        return [run(side, world) for side in law(monad, depth)]

    _compare(name, law, {"depth": constant(depth)}, observe)


def _checks(
    monad: Monad[AnyBrand], run: Run | None, extra: Iterable[object], examples: int
) -> Iterator[_Check]:
    if run is None:
        if not hasattr(monad, "run"):
            raise TypeError(f"{type(monad).__name__} has no `run`: pass run=lambda c, world: ...")
        run = partial(run_stack, monad)
    capabilities = capabilities_of(monad, extra)
    source = Computations(monad, capabilities)
    general = [Capability("functor", monad), Capability("monad", monad)]
    if source.inner:
        general.append(Capability("lift", monad))
    for capability in general + capabilities:
        prefix = "inner_" * capability.layer + capability.kind
        effects = source.without(capability.avoids)
        for law in LAWS[capability.kind]:
            name = f"{prefix}_{law.__name__}"
            yield _Check(name, partial(_check_law, name, law, capability, effects, run, examples))
    for law in LAWS["stack_safety"]:
        name = f"stack_safety_{law.__name__}"
        yield _Check(name, partial(_check_stack_safety, name, law, monad, run))


def monad_laws(
    monad: Monad[AnyBrand],
    run: Run | None = None,
    *,
    capabilities: Iterable[object] = (),
    max_examples: int = 100,
) -> type:
    """A pytest class with a test for each law that applies. Give it a name starting with Test.

    The capabilities are found by their methods, and are lifted from ``monad.inner``; add others
    with ``capabilities``. ``run(computation, world)`` must give something to compare with ``==``.
    It is not needed if ``monad.run`` takes what ours do: the environment, state or continuation.
    """

    def as_method(check: _Check) -> Callable[[object], None]:
        return lambda self: check.run()

    checks = _checks(monad, run, capabilities, max_examples)
    tests = {f"test_{check.name}": as_method(check) for check in checks}
    return type(f"Test{type(monad).__name__}Laws", (), tests)


def check_monad(
    monad: Monad[AnyBrand],
    run: Run | None = None,
    *,
    capabilities: Iterable[object] = (),
    max_examples: int = 100,
) -> None:
    """Run the tests of `monad_laws` now, and raise `LawViolated` for the first that fails."""
    for check in _checks(monad, run, capabilities, max_examples):
        check.run()
