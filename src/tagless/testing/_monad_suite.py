"""From a monad to its tests, one for each law."""

import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, TypeAlias

from hypothesis import given, seed
from hypothesis import strategies as st
from hypothesis.errors import UnsatisfiedAssumption

from ..monads import Monad
from ._computations import (
    LOG_EDITS,
    SMALL,
    Code,
    Computations,
    empty_scope,
    on_error,
    pure_functions,
)
from ._laws import LAWS, Law
from ._settings import LAWS_SEED, seeded
from ._stacks import WORLDS, Capability, World, capabilities_of, run_stack

Run: TypeAlias = Callable[[Any, World], object]


class LawViolated(AssertionError):
    """A monad breaks the law whose name is ``law``."""

    def __init__(self, law: str, details: str) -> None:
        super().__init__(f"the law {law} does not hold\n{details}")
        self.law = law


def _constant(value: object) -> Code:
    return Code(repr(value), lambda _: value)


def _arguments(name: str, capability: Capability, source: Computations) -> st.SearchStrategy[Code]:
    if name.startswith("inner_") and source.inner:
        plain = source.inner.without(frozenset({"delimited"}))
        return _arguments(name.removeprefix("inner_"), capability, plain)
    if name in ("h", "i"):
        return source.functions().map(lambda f: f._replace(build=lambda s: on_error(f.build(s))))
    return {
        **dict.fromkeys("bcd", source.computations()),
        **dict.fromkeys("fg", source.functions()),
        **dict.fromkeys("pq", pure_functions()),
        **dict.fromkeys("xy", SMALL.map(_constant)),
        "e": SMALL.map(capability.error).map(_constant),
        "edit": LOG_EDITS,
    }[name]


def _compare(name: str, law: Law, given: dict[str, Code], observe: Callable[..., Any]) -> None:
    """``observe`` gives what the two sides do in a world."""
    equation = "".join(inspect.getsourcelines(law)[0][2:]).rstrip()
    where = "".join(f"\n    {name} = {code}" for name, code in given.items())
    for world in WORLDS:
        try:
            left, right = observe(world)
            problem = "" if left == right else f"the sides give\n    {left!r}\n    {right!r}"
        except UnsatisfiedAssumption:
            raise
        except Exception as error:
            problem = f"it raises {type(error).__name__}: {error}"
        if problem:
            setting = f"environment {world.environment} and state {world.state}"
            raise LawViolated(name, f"{equation}\nwith{where}\nIn {setting}, {problem}")


def _check_law(
    name: str, law: Law, capability: Capability, source: Computations, run: Run, examples: int
) -> None:
    m, names = source.monad, list(inspect.signature(law).parameters)[1:]
    # A difference may show only in what the sides leave behind, or in what came before them.
    context = {"before": source.computations(2), "after": source.functions(2)}
    strategies = {name: _arguments(name, capability, source) for name in names}

    @seed(LAWS_SEED)
    @seeded(examples)
    @given(st.fixed_dictionaries(strategies), st.none() | st.fixed_dictionaries(context))
    def holds(arguments: dict[str, Code], around: dict[str, Code] | None) -> None:
        def placed(side: Any) -> Any:
            if around:
                rest = m.bind(side, around["after"].build(empty_scope()))
                side = m.bind(around["before"].build(empty_scope()), lambda _: rest)
            return source.delimited(_constant(None)._replace(build=lambda _: side)).build({})

        def observe(world: World) -> list[object]:
            built = {name: code.build(empty_scope()) for name, code in arguments.items()}
            sides = law(capability.instance, **built)
            return [run(placed(side), world) for side in sides]

        _compare(name, law, arguments | (around or {}), observe)

    holds()


def _check_stack_safety(name: str, law: Law, monad: object, run: Run) -> None:
    depth = 3 * sys.getrecursionlimit()

    def observe(world: World) -> list[object]:
        return [run(side, world) for side in law(monad, depth)]

    _compare(name, law, {"depth": _constant(depth)}, observe)


def _checks(
    monad: Monad[Any], run: Run | None, extra: Iterable[object], examples: int
) -> Iterator[tuple[str, Callable[[], None]]]:
    if run is None:
        run = partial(run_stack, monad)
        if not hasattr(monad, "run"):
            raise TypeError(f"{type(monad).__name__} has no `run`: pass run=lambda c, world: ...")
    capabilities = capabilities_of(monad, extra)
    source = Computations(monad, capabilities)
    general = ["functor", "monad", *["lift"] * bool(source.inner)]
    for capability in (*(Capability(kind, monad) for kind in general), *capabilities):
        prefix = "inner_" * capability.layer + capability.kind
        for law in LAWS[capability.kind]:
            name, effects = f"{prefix}_{law.__name__}", source.without(capability.avoids)
            yield name, partial(_check_law, name, law, capability, effects, run, examples)
    for law in LAWS["stack_safety"]:
        name = f"stack_safety_{law.__name__}"
        yield name, partial(_check_stack_safety, name, law, monad, run)


def monad_laws(
    monad: Monad[Any],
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

    def test(check: Callable[[], None]) -> Callable[[object], None]:
        return lambda self: check()

    checks = _checks(monad, run, capabilities, max_examples)
    tests = {f"test_{name}": test(check) for name, check in checks}
    return type(f"Test{type(monad).__name__}Laws", (), tests)


def check_monad(
    monad: Monad[Any],
    run: Run | None = None,
    *,
    capabilities: Iterable[object] = (),
    max_examples: int = 100,
) -> None:
    """Run the tests of `monad_laws` now, and raise `LawViolated` for the first that fails."""
    for _, check in _checks(monad, run, capabilities, max_examples):
        check()
