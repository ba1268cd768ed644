"""A language, put together from its features. All generic tools work from this."""

from functools import cache, cached_property
from typing import NamedTuple, TypeAlias, get_origin

from ..base import (
    Edit,
    attached,
    chosen,
    clash_message,
    edits,
    is_ours,
    once,
    rivals,
    settled,
    warn,
)
from ..runtime import Primitive
from ._declaring import Mistake, declared_in
from ._editing import Editor, words_for
from ._operation import Operation
from ._overriding import can_override, override
from ._sorts import sort_of, sorts_of

Meaning: TypeAlias = Operation | Primitive
"""What a word of a language stands for."""


class Signature(NamedTuple):
    """What a feature or a language offers."""

    name: str
    operations: dict[str, Operation]
    """By the names of their methods."""
    primitives: dict[str, Primitive]
    """By the words that programs call them by."""


@cache
def signature(language: type) -> Signature:
    """The operations and primitives of a feature or a language, inherited ones included.

    The result has a ``name``, ``operations`` by the names of their methods, and ``primitives`` by
    their words. The tables are shared, so do not change them.

    >>> from tagless.algebras import Numbers
    >>> list(signature(Numbers).operations)
    ['num', 'add']
    """
    whole = composition(language)
    return Signature(whole.language.__name__, whole.operations, whole.primitives)


@once
def composition(language: type) -> "Composition":
    """The one `Composition` of a language. ``Full[T]`` has that of ``Full``."""
    origin = get_origin(language)
    return composition(origin) if origin else Composition(language)


class Composition:
    """The forms and words of a language, once its overrides, clashes and edits are settled.

    Making one warns of what may not be meant.
    """

    def __init__(self, language: type) -> None:
        self.language = language
        self.forms: list[Operation] = []
        """What can be written, in the order of precedence."""
        self.all_forms: list[Operation] = []
        """Those that are removed too, since sugar may need them."""
        self.operations: dict[str, Operation] = {}
        """For each name of a method, the form that has precedence."""
        self.mistakes: list[Mistake] = []
        """What is wrong with the methods of its features."""
        self.idle_edits: list[Edit] = []
        """Those that name no form or primitive. They may name a derived form of the reader."""
        self._editor = Editor(language)
        self.renamed = self._editor.renamed
        self.retired = self._editor.retired
        """These two say what became of our keywords. The reader has derived forms for some."""
        self._is_plain = is_ours(language) and not attached(language, "values")
        """Such a language has nothing to settle, and uses the declarations without copying them."""
        self._primitives: list[tuple[type, str, Primitive]] = []
        """Each with its feature and its word, in the order of precedence."""
        self._declared = {feature: declared_in(feature, language) for feature in language.__mro__}
        self._add_forms()
        self._add_primitives()
        for declared in self._declared.values():
            self.mistakes += declared.mistakes
        if not self._is_plain:
            self._settle_variables()
            self._report()

    def _add_forms(self) -> None:
        features = self.language.__mro__
        namesakes: dict[str, list[Operation]] = {}
        for feature in reversed(features):
            for name, op in self._declared[feature].operations.items():
                namesakes.setdefault(name, []).insert(0, op)
        for name, declarations in namesakes.items():
            forms = self._forms_called(name, declarations)
            self.all_forms += forms
            kept = [op for op in forms if self._editor.edit_form(op)]
            self.forms += kept
            if kept:
                self.operations[name] = kept[0]
        self.forms.sort(key=lambda op: features.index(op.feature))

    def _forms_called(self, name: str, declarations: list[Operation]) -> list[Operation]:
        """What is left of the methods with one name when some override others; the winner first."""
        if self._is_plain:
            return declarations[:1]
        apart = []
        if len(rivals([(op.feature, op) for op in declarations])) > 1:
            apart = [op for op in declarations if self._editor.singles_out(op)]
        competing = [op for op in declarations if op not in apart]
        forms: list[Operation] = []
        for declaration in reversed(self._winner_first(name, competing)):
            op = declaration.within(self.language)
            earlier = next((old for old in forms if can_override(op, old, self.language)), None)
            if earlier:
                override(op, earlier)
                forms.remove(earlier)
            forms.insert(0, op)
        return forms + [op.within(self.language) for op in apart]

    def _winner_first(self, name: str, declarations: list[Operation]) -> list[Operation]:
        """The language may choose one. If it does not, the first wins, with a warning."""
        if not declarations:
            return []
        claims = [(op.feature, op) for op in declarations]
        keywords = [op.keyword for op in declarations]
        if choice := chosen(self.language, claims, name, *keywords):
            _, winner = choice
            return [winner, *(op for op in declarations if op is not winner)]
        first, *losers = [feature for feature, _ in rivals(claims)]
        for loser in losers:
            warn(clash_message(self.language, "method", name, first, loser))
        return declarations

    def _add_primitives(self) -> None:
        for feature, primitive in attached(self.language, "primitives"):
            word = self._editor.word_for(feature, primitive)
            if word is not None:
                self._primitives.append((feature, word, primitive))

    def _settle_variables(self) -> None:
        """Where there is our ``var``, another form that takes only a name is no variable.

        Nor is a statement or a pattern that does, since an expression cannot take its place.
        """
        has_ours = any(op.written_as == "var" for op in self.all_forms)
        main_sort = sorts_of(self.language)[0]
        for op in self.all_forms:
            if has_ours:
                op.is_variable = op.written_as == "var"
            elif sort_of(op, self.language) != main_sort:
                op.is_variable = False

    def _report(self) -> None:
        for mistake in self.mistakes:
            warn(mistake.message)
        # Working out the words and the operators warns of their clashes.
        known = set(self.words)
        _ = self.operators
        for op in self.all_forms:
            known.update(words_for(op))
        idle_choices = [edit for edit in edits(self.language, "choices") if edit.word not in known]
        self.idle_edits = self._editor.unused + idle_choices
        self.idle_edits.reverse()  # from the order of precedence to that of writing

    @cached_property
    def words(self) -> dict[str, Meaning]:
        """What each keyword, and each name of a primitive, stands for."""
        entries: list[tuple[type, str, Meaning]] = [*self._primitives]
        for op in self.forms:
            winner = self.operations[op.name]
            if op is winner or op.keyword != winner.keyword:  # else the method settled it
                entries.append((op.feature, op.keyword, op))
        return settled(self.language, "word", entries) | self._primitives_by_accident()

    def _primitives_by_accident(self) -> dict[str, Primitive]:
        """A method that only happens to be named as a primitive does not take its word."""
        kept: dict[str, Primitive] = {}
        by_keyword = {op.keyword: op for op in reversed(self.forms)}
        for feature, word, primitive in reversed(self._primitives):
            op = by_keyword.get(word)
            if op is None or op.has_own_notation or feature not in op.feature.__mro__[1:]:
                continue
            if _takes_operands_of(op, primitive):  # so it is meant to replace the primitive
                op.is_function = True
            elif not chosen(self.language, [(op.feature, op)], word):
                warn(clash_message(self.language, "word", word, feature, op.feature))
                kept[word] = primitive
        return kept

    @cached_property
    def primitives(self) -> dict[str, Primitive]:
        """The primitives by their words, without those that lost their word to a form."""
        table = {word: primitive for _, word, primitive in reversed(self._primitives)}
        if self._is_plain:
            return table
        meanings = [(word, self.words[word]) for word in table]
        return {word: meaning for word, meaning in meanings if isinstance(meaning, Primitive)}

    @cached_property
    def operators(self) -> list[Operation]:
        """The forms that can be written in their infix notation."""
        entries = [(op.feature, op.sign, op) for op in self.forms if op.infix]
        return list(settled(self.language, "operator", entries).values())

    def meaning_in(self, feature: type, name: str) -> Operation | None:
        """What ``self.name`` means in the sugar of ``feature``."""
        candidates = [op for op in self.all_forms if op.name == name]
        for base in feature.__mro__:
            for op in candidates:
                if any(link.feature is base for link in op.lineage()):
                    return op
        if name in self.operations:
            return self.operations[name]
        return candidates[0] if candidates else None


def _takes_operands_of(op: Operation, primitive: Primitive) -> bool:
    has_their_number = len(op.parameters) == len(primitive.operands) and not primitive.rest
    return op.only_subterms and has_their_number
