"""The types that Python cannot say, because they follow from a feature that is read at run time.

What a user gets from us is declared as plain ``Any``. For an alias of it, mypy picks the first
overload of a function such as ``get_origin``, and would then find errors in correct code.
"""

from typing import Any, TypeAlias

Algebra: TypeAlias = Any
"""An object with a method for each operation of some language."""

Carrier: TypeAlias = Any
"""What the methods of an algebra return: the ``T`` of its features."""

Argument: TypeAlias = Any
"""An argument of an operation, or a part of one. Its shape says what it is."""

Hint: TypeAlias = Any
"""A type hint as an object, such as ``list[T]``. Hints have no class in common."""
