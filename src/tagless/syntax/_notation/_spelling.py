"""The ways to write one notation.

A *spelling* is a template with each optional part either there or not, and each choice of words
made. So it is one rule of a grammar, and one way for the printer to write a node.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import partial
from itertools import product
from math import prod
from typing import Literal, NamedTuple, TypeAlias, get_args, get_origin

from ...signatures import REQUIRED, Argument, Leaf, Many, Maybe, Role
from ._arguments import Columns, Parameter, Place, locate, places_in, taken_apart
from ._declaring import Notation, NotationError
from ._template import Option, Part, Path, Repeat, Slot, Word, is_spaced, parts_of, slots_in
from ._tokens import Token

_MOST_SPELLINGS = 1024


class Hole(NamedTuple):
    """The place of a subterm."""

    path: Path
    spaced: bool
    sort: str
    precedence: float | None
    """The loosest that is allowed here, if the notation says."""


class Atom(NamedTuple):
    """The place of a name or a literal."""

    path: Path
    spaced: bool
    token: Token


@dataclass(frozen=True, eq=False)
class Items:
    """The place of a list that is not empty."""

    spellings: "list[Spelling]"
    """Those of one item."""
    paths: list[Path]
    separator: Word | None
    least: int
    spaced: bool
    gap: bool
    """Whether each item but the first has a space before it."""


Step: TypeAlias = Word | Hole | Atom | Items


@dataclass(frozen=True, eq=False)
class Spelling:
    steps: tuple[Step, ...]
    implied: Columns
    """What its choice of words, and what it leaves out, say of the arguments."""

    @property
    def words(self) -> list[str]:
        return [step.text for step in self.steps if isinstance(step, Word)]


class Speller:
    """Checks a notation against the parameters of its form, and lists its spellings."""

    def __init__(
        self,
        notation: Notation,
        parameters: Sequence[Parameter],
        sorts: Mapping[Leaf, str],
        tokens: Mapping[object, list[Token]],
    ) -> None:
        """``sorts`` has that of each subterm, and ``tokens`` the defaults for each type."""
        self._said = notation.parts
        self._parameters = parameters
        self._sorts = sorts
        self._tokens = tokens
        self._places = places_in(parameters)
        self._parts = parts_of(notation.template, partial(locate, parameters))
        self._check_slots()
        self.fixed = self._fixed_arguments()
        """By position, those that the template leaves out."""
        self.spellings = self._sequence(self._parts, 0)

    def _check_slots(self) -> None:
        slots = slots_in(self._parts)
        paths = [path for path, _ in slots]
        for path, depth in slots:
            if path not in self._places:
                fields = [each.name for each in self._places.values() if each.path[0] == path[0]]
                raise NotationError(f"it must name the fields of a tuple: {', '.join(fields)}")
            name = self._places[path].name
            if paths.count(path) > 1:
                raise NotationError(f"it has `{name}` twice: if one is a word, write '{name}'")
            if depth < self._places[path].depth:
                raise NotationError(f"`{name}` is in a list, so it needs `...` after it")
            if depth > self._places[path].depth:
                raise NotationError(f"`{name}` has a `...` too many")
        for place in self._places.values():
            if place.path not in paths and any(path[0] == place.path[0] for path in paths):
                raise NotationError(f"it leaves out `{place.name}`")

    def _fixed_arguments(self) -> dict[int, Argument]:
        names = [parameter.name for parameter in self._parameters]
        for name in self._said:
            if name not in names:
                raise NotationError(f"there is no parameter `{name}`, only {_listed(names)}")
        written = {path[0] for path, _ in slots_in(self._parts)}
        fixed: dict[int, Argument] = {}
        for index, (name, shape, default) in enumerate(self._parameters):
            if index in written:
                continue
            value = self._said.get(name, default)
            if value is REQUIRED or isinstance(value, Token):
                raise NotationError(f"it leaves out `{name}`; the parameters are {_listed(names)}")
            if shape.has(Role.TERM) and value:
                raise NotationError(f"it leaves out the subterm `{name}`")
            fixed[index] = shape.frozen(value, lambda _, function: function)
        return fixed

    def _sequence(self, parts: Sequence[Part], depth: int) -> list[Spelling]:
        """``depth`` is the number of lists around the parts."""
        choices = [self._part(part, depth) for part in parts]
        if prod(map(len, choices)) > _MOST_SPELLINGS:
            raise NotationError("it has too many optional parts: make some of them a list of forms")
        return [_joined(chosen) for chosen in product(*choices)]

    def _part(self, part: Part, depth: int) -> list[Spelling]:
        if isinstance(part, Word):
            return [Spelling((part,), {})]
        if isinstance(part, Slot):
            return self._slot(self._places[part.path], part.spaced)
        if isinstance(part, Repeat):
            return self._repeat(part, depth)
        return self._option(part, depth)

    def _option(self, option: Option, depth: int) -> list[Spelling]:
        places = [self._places[path] for path, _ in slots_in(option.parts)]
        absent = Spelling((), {place.path: self._when_absent(place, depth) for place in places})
        present = self._sequence(option.parts, depth)
        return [absent, *(spelling for spelling in present if spelling.steps)]

    def _when_absent(self, place: Place, depth: int) -> Argument:
        index = place.path[0]
        _, whole, default = self._parameters[index]
        if depth == 0 and default is not REQUIRED:
            return taken_apart(whole, (index,), default)[place.path]
        lists_passed = 0
        for shape in place.shapes:
            if lists_passed == depth and isinstance(shape, Maybe | Many):
                return None if isinstance(shape, Maybe) else ()
            lists_passed += isinstance(shape, Many)
        if place.leaf.type is bool:
            return False
        advice = "it needs a default or `| None`; if the `?` is a sign, write '?'"
        raise NotationError(f"`{place.name}` is optional, so {advice}")

    def _repeat(self, repeat: Repeat, depth: int) -> list[Spelling]:
        spellings = self._sequence(repeat.parts, depth + 1)
        if not all(spelling.steps for spelling in spellings):
            raise NotationError("an item of a list cannot be empty")
        paths = [path for path, _ in slots_in(repeat.parts)]
        least = max(repeat.least, 1)
        items = Items(spellings, paths, repeat.separator, least, is_spaced(repeat), repeat.gap)
        found = [Spelling((items,), {})]
        if repeat.least == 0:
            found.append(Spelling((), dict.fromkeys(paths, ())))
        if repeat.trailing and repeat.separator:
            found.append(Spelling((items, repeat.separator), {}))
        return found

    def _slot(self, place: Place, spaced: bool) -> list[Spelling]:
        said = self._said_of(place)
        if place.leaf.role is Role.TERM:
            if not isinstance(said, int | float | None):
                raise NotationError(f"`{place.name}` is a subterm: it takes only a precedence")
            return [Spelling((Hole(place.path, spaced, self._sorts[place.leaf], said),), {})]
        given = said if isinstance(said, list) else [said]
        tokens = [each for each in given if isinstance(each, Token)]
        if said is None:
            tokens = self._tokens_for(place.leaf)
        if tokens:
            return [Spelling((Atom(place.path, spaced, token),), {}) for token in tokens]
        meanings = _meanings(place, _words_of(place.leaf.type), said)
        return [
            Spelling(_words(text, spaced, place.path), {place.path: value})
            for text, value in meanings.items()
        ]

    def _tokens_for(self, leaf: Leaf) -> list[Token]:
        if leaf.role is not Role.DATA:
            return self._tokens[str]
        hints = [leaf.type, *get_args(leaf.type)]  # those of a union too
        return [
            token
            for hint in hints
            if isinstance(hint, type)
            for token in self._tokens.get(hint, [])
        ]

    def _said_of(self, place: Place) -> object:
        """A tuple says something of each field."""
        index, *fields = place.path
        said = self._said.get(self._parameters[index].name)
        for field in fields:
            if isinstance(said, tuple):
                said = said[field] if field < len(said) else None
        return said


def _joined(spellings: Sequence[Spelling]) -> Spelling:
    steps = tuple(step for spelling in spellings for step in spelling.steps)
    implied = {path: value for spelling in spellings for path, value in spelling.implied.items()}
    return Spelling(steps, implied)


def _words(text: str, spaced: bool, path: Path) -> tuple[Word, ...]:
    """A choice may have several, as ``not in`` does."""
    return tuple(Word(word, spaced or index > 0, path) for index, word in enumerate(text.split()))


def _words_of(hint: object) -> dict[str, object]:
    """The values of a type that has only a few, each under its word."""
    if hint is bool:
        return {"true": True, "false": False}
    origin: object = get_origin(hint)
    if origin is Literal:
        return {_word_for(value): value for value in get_args(hint)}
    if isinstance(hint, type) and issubclass(hint, Enum):
        return {_word_for(member): member for member in hint}
    return {}


def _word_for(value: object) -> str:
    if isinstance(value, Enum):
        return value.value if isinstance(value.value, str) else value.name.lower()
    return str(value)


def _meanings(place: Place, own: dict[str, object], said: object) -> Mapping[str, object]:
    """The words that may stand for a parameter. ``own`` are those of its type."""
    if isinstance(said, Mapping) and said and all(isinstance(word, str) for word in said):
        return said
    if isinstance(said, list | tuple) and said:
        words = [_word_for(each) for each in said]
        for word in words:
            if own and word not in own:
                raise NotationError(f"`{place.name}` cannot be `{word}`, only {_listed(list(own))}")
        return {word: own.get(word, word) for word in words}
    if said is None and own:
        return own
    raise NotationError(f"`{place.name}` needs a Token, or a list or a dict of words")


def _listed(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names) or "none"
