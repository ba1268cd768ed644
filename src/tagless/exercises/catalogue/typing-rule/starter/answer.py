from language import ListMatch

from tagless.typecheck import Inference, Typing


class MatchInference(Inference, ListMatch[Typing]):
    """Hindley-Milner inference, with a rule for match-list."""
