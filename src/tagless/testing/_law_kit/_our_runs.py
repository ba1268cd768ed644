"""What the ``run`` of each of our monads gives, which a subclass must keep to.

Both sides of a law go through ``run``, so no law sees a mistake that only ``run`` shows: a state
that is stored off by one, say, and read back right.
"""

from collections.abc import Iterator
from contextlib import suppress

from returns.io import IO
from returns.maybe import Nothing, Some
from returns.result import Failure, Success

from ... import monads
from .._aliases import Opaque, Subject
from .._stacks import WORLDS, inner_of, runner
from ._observer import Crash, Observer
from ._snapshots import same, snapshot

_WORLD = WORLDS[1]


def _promises(m: Subject) -> Iterator[tuple[str, Opaque, object]]:
    """Computations, each with its text and with what the layer's own ``run`` yields for it."""

    def runs_as(*classes: Opaque) -> bool:
        return any(getattr(type(m), "run", None) is each.run for each in classes)

    one = "unit(1)", m.unit(1)
    if runs_as(monads.Identity, monads.StackSafe):
        yield *one, 1
    if runs_as(monads.Reader, monads.ReaderT):
        yield "ask()", m.ask(), _WORLD.environment
    if runs_as(monads.State, monads.StateT):
        yield *one, (1, _WORLD.state)
        yield "put(2)", m.put(2), (None, 2)
    if runs_as(monads.Writer, monads.WriterT):
        yield *one, (1, [])
        yield "tell(2)", m.tell(2), (None, [2])
    if runs_as(monads.Option, monads.OptionT, monads.MaybeMonad):
        yield "unit(2)", m.unit(2), Some(2)
    if runs_as(monads.Option, monads.OptionT):
        yield "nothing()", m.nothing(), Nothing
    if runs_as(monads.Except, monads.ExceptT, monads.ResultMonad):
        yield "unit(2)", m.unit(2), Success(2)
    if runs_as(monads.Except, monads.ExceptT):
        yield "throw(2)", m.throw(2), Failure(2)
    if runs_as(monads.IOMonad):
        yield *one, IO(1)
    if runs_as(monads.List, monads.ListT):
        yield "choose([2, 1])", m.choose([2, 1]), [2, 1]
    if runs_as(monads.Cont, monads.ContT):
        yield *one, _WORLD.continuation(1)
    if runs_as(monads.Fused):
        yield "ask()", m.ask(), (Success(_WORLD.environment), _WORLD.state)
        yield "then(put(2), throw(4))", m.then(m.put(2), m.throw(4)), (Failure(4), 2)


def _parts_of(ending: Opaque) -> dict[str, object]:
    parts = {}
    for name in ("failed", "value", "error", "state", "log", "values"):
        with suppress(LookupError):
            parts[name] = getattr(ending, name)
    return parts


def _wrong_ending(stack: Subject) -> str | None:
    """The parts of an `Ending` are read as a user reads them."""
    effects = stack._layers.effects
    promised: dict[str, object] = {"failed": False, "value": 2, "values": [2]}
    if "State" in effects:
        promised["state"] = _WORLD.state
    if "Writer" in effects:
        promised["log"] = []
    try:
        ending: Opaque = runner(stack)(stack.unit(2), _WORLD)
        parts = _parts_of(ending.branches[0] if "List" in effects else ending)
    except Exception as error:
        return f"For the `Ending` of unit(2), {Crash(error)}"
    return None if parts == promised else f"The `Ending` of unit(2) has {parts}"


def broken_promise(monad: Subject) -> str | None:
    """What is wrong with the output of a layer, if anything is."""
    is_our_stack = getattr(type(monad), "run", None) is monads.Stack.run
    if is_our_stack and isinstance(monad.inner, monads.Identity):
        return _wrong_ending(monad)
    layer = monad
    while layer is not None:
        inner = inner_of(layer)
        for text, computation, result in _promises(layer):
            output = Observer(layer, runner(layer)).output(computation, _WORLD)
            promised = result if inner is None else runner(inner)(inner.unit(result), _WORLD)
            if not same(output, snapshot(promised)):
                return f"The `run` of {text} gives\n    {output!r}\nand not\n    {promised!r}"
        layer = inner
    return None
