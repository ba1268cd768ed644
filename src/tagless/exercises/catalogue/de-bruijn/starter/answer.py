from collections.abc import Sequence

from language import Lam, Named, Nameless


def to_nameless(term: Named, context: Sequence[str]) -> Nameless:
    """``term`` with an index for each variable. The context has the nearest name first."""
    raise NotImplementedError


def shift(term: Nameless, amount: int) -> Nameless:
    """``term`` with ``amount`` added to each free index."""
    raise NotImplementedError


def beta(function: Lam, argument: Nameless) -> Nameless:
    """What the call of ``function`` on ``argument`` reduces to in one step."""
    raise NotImplementedError


def to_named(term: Nameless, context: Sequence[str]) -> Named:
    """A term with names that means the same as ``term`` in this context."""
    raise NotImplementedError
