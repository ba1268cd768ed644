"""The carrier of typing rules."""

from collections.abc import Callable
from typing import final

from ..core import Span, Steps, Term, Type


@final
class Typing:
    """The carrier of typing rules: a subterm whose type has not been asked for yet.

    A rule hands it to `TypingRules.infer` or `TypingRules.expect`, when the scope is ready.
    """

    __slots__ = ("_around", "_found", "_parts", "_wanted", "is_value", "rule", "span", "term")

    def __init__(self, rule: Callable[[], Steps[Type] | Type], span: Span | None) -> None:
        self.rule = rule
        """The rule for the subterm's form, with its arguments."""
        self.span = span
        """Where the subterm is."""
        self.term: Term | None = None
        """The subterm, unless a rule made this typing up."""
        self.is_value = False
        """Whether evaluating it certainly makes no box, so that its type may be generalised."""
        self._parts: list[Typing] = []
        """Those of its subterms."""
        self._wanted: Type | None = None
        """The type that `TypingRules.expect` was told, which a rule may pass down."""
        self._around: Typing | None = None
        """The one whose rule has asked for this one's type. An error's reason is found there."""
        self._found: Type | None = None
        """Its type, once that is inferred."""
