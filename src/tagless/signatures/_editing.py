"""Carrying out what a language says with ``@rename`` and ``@remove``."""

from ..base import Edit, edits
from ..runtime import Primitive
from ._operation import Operation


def words_for(op: Operation) -> tuple[str, ...]:
    """All that an operation can be called by."""
    return op.name, op.keyword, op.sign


class Editor:
    """Applies the edits of one language, and keeps a record of what they did."""

    def __init__(self, language: type) -> None:
        self._removals = edits(language, "removals")
        self._renamings = edits(language, "renamings")
        self.unused = list(dict.fromkeys(self._removals + self._renamings))
        """The edits that have not applied to anything so far."""
        self.renamed: dict[str, str] = {}
        """The new word for each of our keywords that was renamed."""
        self.retired: set[str] = set()
        """Those of our keywords that were removed."""

    def singles_out(self, op: Operation) -> bool:
        """Whether an edit is for this feature's form alone, so that it competes with no other."""
        for_one_feature = (edit for edit in self._removals + self._renamings if edit.feature)
        return any(edit.concerns(op.feature, *words_for(op)) for edit in for_one_feature)

    def edit_form(self, op: Operation) -> bool:
        """Rename a form if the language says so, and tell whether it stays."""
        if self._use(self._removals, op.feature, *words_for(op)):
            if op.written_as:
                self.retired.add(op.keyword)
            return False
        if edit := self._use(self._renamings, op.feature, op.name, op.keyword):
            if op.written_as:
                self.renamed[op.keyword] = edit.new
            op.template = op.template.replace(op.keyword, edit.new, 1)
        if op.infix and (edit := self._use(self._renamings, op.feature, op.sign)):
            words = [edit.new if word == edit.word else word for word in op.infix_words]
            op.infix = op.infix._replace(template=" ".join(words))
        return True

    def word_for(self, feature: type, primitive: Primitive) -> str | None:
        """What a feature's primitive is called in the language, or ``None`` if it is removed."""
        if self._use(self._removals, feature, primitive.name):
            return None
        edit = self._use(self._renamings, feature, primitive.name)
        return edit.new if edit else primitive.name

    def _use(self, among: list[Edit], feature: type, *words: str) -> Edit | None:
        """The first edit that is about one of a feature's ``words``. It now counts as used."""
        for edit in among:
            if edit.concerns(feature, *words):
                if edit in self.unused:
                    self.unused.remove(edit)
                return edit
        return None
