from collections.abc import Sequence
from typing import Annotated, Protocol, TypeAlias, TypeVar

from parts import SAY

from tagless.algebras import Arithmetic, Blocks, Primitives
from tagless.core import BindsInRest
from tagless.syntax import Start, notation, notations

E = TypeVar("E")
S = TypeVar("S")
Body: TypeAlias = Annotated[Sequence[S], BindsInRest()]
"""Statements, each of which sees what those before it declare. Write it as ``Body[S]``."""


@notations(Start("program"), program="statements ...", num="value", add=notation("left + right", 5))
class Base(Blocks[E, S], Arithmetic[E], Primitives[E], Protocol[E, S]):
    @notation("say value;")
    def say(self, value: E) -> S:
        return self.do(self.prim(SAY, [value]))


# Add a class for each step here.


class Pebble(Base[E, S], Protocol[E, S]):
    """The whole language. It inherits from your last step."""
