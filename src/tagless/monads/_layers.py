"""The layers of a `Stack`: building them, lifting their capabilities, and running them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from ._capabilities.choice import MonadChoice
from ._capabilities.cont import MonadCont, MonadDelimited
from ._capabilities.error import MonadError, MonadThrow
from ._capabilities.reader import MonadReader
from ._capabilities.state import MonadState
from ._capabilities.writer import MonadTell, MonadWriter
from ._cont import Cont, ContT
from ._except import Except, ExceptT, Stopping
from ._list import List, ListT
from ._option import Option, OptionT
from ._reader import Reader, ReaderT
from ._scoped import ErrorLifting, PackingTransformer, ReaderLifting
from ._state import State, StateT
from ._transformer import Transformer
from ._untyped import AnyMonad, Node
from ._writer import Writer, WriterT

_TRANSFORMERS: dict[type, type] = {
    Reader: ReaderT,
    State: StateT,
    Writer: WriterT,
    Except: ExceptT,
    Option: OptionT,
    List: ListT,
    Cont: ContT,
}


class _Lifting(NamedTuple):
    through: type
    """The layers that can lift the capability."""
    lift: Callable[[AnyMonad, AnyMonad], AnyMonad]
    source: str
    """The layer that has it."""


_LIFTINGS: dict[type, _Lifting] = {
    MonadReader: _Lifting(ReaderLifting, ReaderLifting.lift_reader, "Reader"),
    MonadState: _Lifting(Transformer, Transformer.lift_state, "State"),
    MonadTell: _Lifting(Transformer, Transformer.lift_tell, "Writer"),
    MonadWriter: _Lifting(PackingTransformer, PackingTransformer.lift_writer, "Writer"),
    MonadThrow: _Lifting(Transformer, Transformer.lift_throw, "Except or Option"),
    MonadError: _Lifting(ErrorLifting, ErrorLifting.lift_error, "Except or Option"),
    MonadCont: _Lifting(Transformer, Transformer.lift_cont, "Cont"),
    MonadDelimited: _Lifting(PackingTransformer, PackingTransformer.lift_delimited, "Cont"),
    MonadChoice: _Lifting(Transformer, Transformer.lift_choice, "List"),
}

_Reason: TypeAlias = str


class Layers:
    """Transformers, each built on the next, and the capabilities that reach the outermost."""

    def __init__(self, plain_monads: Sequence[object], base: AnyMonad) -> None:
        self.innermost_first: list[AnyMonad] = []
        self.top: AnyMonad = base
        self._capabilities: dict[type, AnyMonad] = {}
        self._blocked: dict[type, _Reason] = {}
        self._offer(base)
        for monad in reversed(plain_monads):
            self._add(_transformer_for(monad)(self.top))

    @property
    def effects(self) -> list[str]:
        """The names of the layers, the innermost first."""
        return [layer._tag.monad for layer in self.innermost_first]

    def _add(self, layer: AnyMonad) -> None:
        effect = layer._tag.monad
        for earlier in self.effects:
            if earlier == effect or {earlier, effect} == {"Except", "Option"}:
                raise TypeError(
                    f"a Stack cannot have both {effect} and {earlier}, since their operations have "
                    "the same names: join them into one, or use the transformers themselves"
                )
        for capability, below in list(self._capabilities.items()):
            through, lift, source = _LIFTINGS[capability]
            if isinstance(layer, through):
                self._capabilities[capability] = lift(layer, below)
            else:
                del self._capabilities[capability]
                self._blocked[capability] = f"cannot pass through {effect}: put {source} before it"
        self._offer(layer)
        self.innermost_first.append(layer)
        self.top = layer

    def _offer(self, monad: AnyMonad) -> None:
        for capability in _LIFTINGS:
            if capability in type(monad).__mro__:  # `isinstance` refuses a Protocol
                self._capabilities[capability] = monad

    def has(self, capability: type) -> bool:
        return capability in self._capabilities

    def capability(self, capability: type, operation: str) -> AnyMonad:
        """The lifted capability, which is needed for ``operation``."""
        if capability in self._capabilities:
            return self._capabilities[capability]
        absent = f"needs {_LIFTINGS[capability].source} among the layers of the Stack"
        raise TypeError(f"`{operation}` {self._blocked.get(capability, absent)}")

    def run(self, computation: Node, environment: object, state: object) -> Node:
        """The computation of the base that runs every layer."""
        for layer in reversed(self.innermost_first):
            if isinstance(layer, ReaderT):
                computation = layer.run(computation, environment)
            elif isinstance(layer, StateT):
                computation = layer.run(computation, state)
            elif isinstance(layer, ContT):
                computation = layer.run(computation, layer.inner.unit)
            elif isinstance(layer, Stopping):
                computation = layer._outcome(computation)
            else:
                computation = layer.run(computation)
        return computation


def _transformer_for(monad: object) -> type:
    if type(monad) in _TRANSFORMERS:
        return _TRANSFORMERS[type(monad)]
    if isinstance(monad, type) and monad in _TRANSFORMERS:
        raise TypeError(f"a layer of a Stack is an instance: write {monad.__name__}()")
    names = ", ".join(f"{plain.__name__}()" for plain in _TRANSFORMERS)
    raise TypeError(
        f"a layer of a Stack is one of {names}, and not {type(monad).__name__}: "
        "pass another monad as `over=`"
    )
