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
from ._declaring import declared_by
from ._signature import Operation

Meaning: TypeAlias = Operation | Primitive


def _words(op: Operation) -> tuple[str, ...]:
    """All that an operation can be called by."""
    return op.name, op.keyword, op.sign


def _overrides(op: Operation, earlier: Operation) -> bool:
    """A form that takes other arguments, or comes from elsewhere with a notation, is another."""
    is_related = any(old.feature in op.feature.__mro__ for old in earlier.lineage())
    return op.outline == earlier.outline and (is_related or not op.has_own_notation)


def _takes(primitive: Primitive, count: int) -> bool:
    return count == len(primitive.operands) and not primitive.rest


class Composition:
    def __init__(self, language: type) -> None:
        self.language = language
        self._is_plain = is_ours(language) and not attached(language, "values")
        self._removals, self._renamings = edits(language, "removals"), edits(language, "renamings")
        self._unused = {*self._removals, *self._renamings}
        self.renamed: dict[str, str] = {}
        self.retired: set[str] = set()
        """These two say what became of our keywords. The reader has derived forms for some."""
        self.idle_edits: list[Edit] = []
        """Those that name no form or primitive. They may name a derived form of the reader."""
        self.all_forms: list[Operation] = []
        """Those that are removed too, since sugar may need them."""
        self.forms: list[Operation] = []
        """What can be written, in the order of precedence."""
        self.operations: dict[str, Operation] = {}
        self._add_forms()
        self.mistakes = [m for f in language.__mro__ for m in declared_by(f).mistakes]
        self._primitives = self._edited_primitives()
        if not self._is_plain:
            self._report()

    def _applying(self, among: list[Edit], feature: type, *words: str) -> Edit | None:
        edit = next((edit for edit in among if edit.concerns(feature, *words)), None)
        self._unused -= {edit}
        return edit

    def _add_forms(self) -> None:
        declarations: dict[str, list[Operation]] = {}
        for feature in reversed(self.language.__mro__):
            for name, op in declared_by(feature).operations.items():
                declarations.setdefault(name, []).insert(0, op)
        for name, claims in declarations.items():
            forms = self._forms_called(name, claims)
            self.all_forms += forms
            kept = [op for op in forms if self._edit(op)]
            self.forms += kept
            if kept:
                self.operations[name] = kept[0]
        self.forms.sort(key=lambda op: self.language.__mro__.index(op.feature))
        if any(op.written_as == "var" for op in self.all_forms) and not self._is_plain:
            for op in self.all_forms:
                op.is_variable = op.written_as == "var"

    def _is_set_apart(self, op: Operation) -> bool:
        """Whether an edit is for this feature's form alone, so that it competes with no other."""
        for_one = (edit for edit in (*self._removals, *self._renamings) if edit.feature)
        return any(edit.concerns(op.feature, *_words(op)) for edit in for_one)

    def _forms_called(self, name: str, declarations: list[Operation]) -> list[Operation]:
        """What is left of the methods with one name when some override others; the winner first."""
        if self._is_plain:
            return declarations[:1]
        apart = [op for op in declarations if self._is_set_apart(op)]
        if len(rivals([(op.feature, op) for op in declarations])) == 1:
            apart = []
        claims = [(op.feature, op) for op in declarations if op not in apart]
        if choice := chosen(self.language, claims, name, *(op.keyword for _, op in claims)):
            claims.sort(key=lambda claim: claim != choice)
        elif claims:
            (winner, _), *losers = rivals(claims)
            for loser, _ in losers:
                warn(clash_message(self.language, "method", name, winner, loser))
        forms: list[Operation] = []
        for _, declaration in reversed(claims):
            op = declaration.within(self.language)
            if earlier := next((old for old in forms if _overrides(op, old)), None):
                op.inherit(earlier)
                forms.remove(earlier)
            forms.insert(0, op)
        return forms + [op.within(self.language) for op in apart]

    def _edit(self, op: Operation) -> bool:
        """Rename a form if the language says so, and tell whether it stays."""
        if self._applying(self._removals, op.feature, *_words(op)):
            if op.written_as:
                self.retired.add(op.keyword)
            return False
        if edit := self._applying(self._renamings, op.feature, op.name, op.keyword):
            if op.written_as:
                self.renamed[op.keyword] = edit.new
            op.template = op.template.replace(op.keyword, edit.new, 1)
        if op.infix and (edit := self._applying(self._renamings, op.feature, op.sign)):
            words = [edit.new if word == edit.word else word for word in op.infix_words]
            op.infix = op.infix._replace(template=" ".join(words))
        return True

    def _edited_primitives(self) -> list[tuple[type, str, Primitive]]:
        entries = []
        for feature, primitive in attached(self.language, "primitives"):
            if not self._applying(self._removals, feature, primitive.name):
                edit = self._applying(self._renamings, feature, primitive.name)
                entries.append((feature, edit.new if edit else primitive.name, primitive))
        return entries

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
            if op.only_subterms and _takes(primitive, len(op.parameters)):
                op.is_function = True
            elif not chosen(self.language, [(op.feature, op)], word):
                warn(clash_message(self.language, "word", word, feature, op.feature))
                kept[word] = primitive
        return kept

    @cached_property
    def primitives(self) -> dict[str, Primitive]:
        table = {word: primitive for _, word, primitive in reversed(self._primitives)}
        if self._is_plain:
            return table
        return {w: p for w in table if isinstance(p := self.words[w], Primitive)}

    @cached_property
    def operators(self) -> list[Operation]:
        """The forms that can be written in their infix notation."""
        entries = [(op.feature, op.sign, op) for op in self.forms if op.infix]
        return list(settled(self.language, "operator", entries).values())

    def _report(self) -> None:
        for mistake in self.mistakes:
            warn(mistake.message)
        self.words, self.operators  # noqa: B018 (working them out warns of their clashes)
        known = {word for op in self.all_forms for word in _words(op)} | self.words.keys()
        choices = edits(self.language, "choices")
        self.idle_edits = [*self._unused, *(edit for edit in choices if edit.word not in known)]

    def meaning_in(self, feature: type, name: str) -> Operation | None:
        """What ``self.name`` means in the sugar of ``feature``."""
        candidates = [op for op in self.all_forms if op.name == name]
        for base in feature.__mro__:
            for op in candidates:
                if any(link.feature is base for link in op.lineage()):
                    return op
        return self.operations.get(name) or next(iter(candidates), None)


@once
def composition(language: type) -> Composition:
    origin = get_origin(language)
    return composition(origin) if origin else Composition(language)


class Signature(NamedTuple):
    name: str
    operations: dict[str, Operation]
    primitives: dict[str, Primitive]


@cache
def signature(language: type) -> Signature:
    """The operations and primitives of a feature or a language, inherited ones included."""
    whole = composition(language)
    return Signature(whole.language.__name__, whole.operations, whole.primitives)
