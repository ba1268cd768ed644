"""What Python's types cannot say about monads. Each alias is ``Any``, and its name says why."""

from typing import Any, TypeAlias

Unstated: TypeAlias = Any
"""A type argument that the user left out, as in ``State()`` for ``State[int]()``."""

Intermediate: TypeAlias = Any
"""What one step hands to the next. Its type differs from step to step, and `bind` has checked it.

A list of steps would need existential types to say so.
"""

Ignored: TypeAlias = Any
"""A result that nobody reads, or that never comes, such as that of a jump.

``object`` and ``Never`` would not do: for pyright, a ``Kind1`` of one type fits no other.
"""

Node: TypeAlias = Any
"""A computation as the loop that runs it sees it: a tuple whose tag says what else it holds.

Outside the loop the same object is a ``Kind1``. A call of ``cast`` would slow every step.
"""

Packed: TypeAlias = Any
"""A result together with one layer's effect, such as ``(result, state)``.

Its type is a function of the layer and the result, and Python has no functions on types.
"""

AnyAnswer: TypeAlias = Any
"""The answer of a ``reset``, where each ``reset`` may have a type of its own."""

AnyMonad: TypeAlias = Any
"""A monad that another hides, such as a layer of a `Stack`. Its own brand never shows."""

StaticOrClassMethod: TypeAlias = Any
"""A method that a subclass may write as either. Pyright lets neither override the other."""
