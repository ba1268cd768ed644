"""What Python's types cannot say about a monad under test. Each alias is ``Any``."""

from typing import Any, TypeAlias

AnyBrand: TypeAlias = Any
"""The brand of a monad under test. ``Monad`` is invariant, so no other type covers them all."""

Subject: TypeAlias = Any
"""A monad under test, or a capability of it. Which methods it has is found out as the test runs."""

Opaque: TypeAlias = Any
"""What passes through a `Subject`: a computation, a result or an answer, of types of its own."""
