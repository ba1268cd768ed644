"""Typed, stack-safe monads and transformers. Nothing here knows about languages.

A monad is an object, and a computation is an opaque value of type ``Kind1[Brand, Result]``:

>>> m = State[int]()
>>> m.run(m.bind(m.get(), m.unit), 7)
(7, 7)
"""

from returns.primitives.hkt import Kind1

from ._capabilities.choice import MonadChoice
from ._capabilities.cont import MonadCont, MonadDelimited
from ._capabilities.error import MonadError, MonadThrow
from ._capabilities.reader import MonadReader
from ._capabilities.state import MonadState
from ._capabilities.writer import MonadTell, MonadWriter
from ._cont import Cont, ContK, ContT
from ._containers import Container, ContainerMonad
from ._do import Do, do, perform
from ._ending import Ending
from ._except import Except, ExceptK, ExceptT
from ._fused import Fused, FusedK
from ._fused_loop import CALL as CALL
from ._fused_loop import EMPTY as EMPTY
from ._fused_loop import LOCAL as LOCAL
from ._fused_loop import READ as READ
from ._fused_loop import RESUME as RESUME
from ._fused_loop import SHORTCUT as SHORTCUT
from ._fused_loop import STEP as STEP
from ._fused_loop import SUSPEND as SUSPEND
from ._fused_loop import THROW as THROW
from ._fused_loop import UNIT as UNIT
from ._fused_loop import run_fused as run_fused
from ._identity import IDENTITY as IDENTITY
from ._identity import Identity, IdentityK
from ._list import List, ListK, ListT
from ._monad import Monad
from ._option import Option, OptionK, OptionT
from ._reader import Reader, ReaderK, ReaderT
from ._reflection import Reflection
from ._returns import IOMonad, MaybeMonad, ResultMonad
from ._stack import Stack, StackK
from ._stack_safe import StackSafe, StackSafeK
from ._state import State, StateK, StateT
from ._transformer import Transformer
from ._untyped import Node as Node
from ._writer import Writer, WriterK, WriterT

__all__ = [
    "Cont", "ContK", "ContT", "Container", "ContainerMonad", "Do", "Ending", "Except", "ExceptK",
    "ExceptT", "Fused", "FusedK", "IOMonad", "Identity", "IdentityK", "Kind1", "List", "ListK",
    "ListT", "MaybeMonad", "Monad", "MonadChoice", "MonadCont", "MonadDelimited", "MonadError",
    "MonadReader", "MonadState", "MonadTell", "MonadThrow", "MonadWriter", "Option", "OptionK",
    "OptionT", "Reader", "ReaderK", "ReaderT", "Reflection", "ResultMonad", "Stack", "StackK",
    "StackSafe", "StackSafeK", "State", "StateK", "StateT", "Transformer", "Writer", "WriterK",
    "WriterT", "do", "perform",
]  # fmt: skip
