from language import ListMatch

from tagless.core import Steps, Type
from tagless.typecheck import Inference, Typing, typing_rule


class MatchInference(Inference, ListMatch[Typing]):
    """Hindley-Milner inference, with a rule for match-list."""

    @typing_rule
    def match_list(
        self, items: Typing, empty: Typing, head: str, tail: str, otherwise: Typing, /
    ) -> Steps[Type]:
        item = self.fresh()
        listed = yield from self.expect(items, Type("list", item))
        result = yield from self.infer(empty)
        with_tail = self.binding(tail, listed, self.expect(otherwise, result))
        return (yield from self.binding(head, item, with_tail))
