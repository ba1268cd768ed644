"""What a word can mean, and the modules that give words their meanings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ...core import Builtin, Kind, Primitive, Steps, Term, Value
from ...syntax import Sexp
from .._data import WithOptionals
from ._tokens import Spelling

Function = TypeVar("Function", bound=Callable[..., object])

# Both functions take a `Form`, which needs this module in turn.
MacroFunction: TypeAlias = Callable[[Any], Steps[Term]]
RewriteFunction: TypeAlias = Callable[[Any], Sexp]


class Macro(NamedTuple):
    """A form that is read straight as a term."""

    function: MacroFunction


class Rewrite(NamedTuple):
    """A form that stands for other forms. If it ``defines``, those may be definitions."""

    function: RewriteFunction
    defines: bool = False
    alone: RewriteFunction | None = None
    """What the word stands for where it heads no form. It gets the form ``(word)``."""
    is_of_modules: bool = False
    """A file that has it is a module in all but name: each definition is seen from the start."""


class Constant(NamedTuple):
    """A term holds its ``key``, since a copy of the value from a pickle might not be ``eq?``."""

    value: Value
    key: str = ""


class Written(NamedTuple):
    """A library function that is written in Racket. ``key`` is what a term calls it."""

    key: str
    definition: Sexp
    home: "Module"


class Refusal(NamedTuple):
    """A word of Racket's that is left out. ``reason`` follows the word in the message."""

    reason: str
    can_wait: bool = False
    """Inside a function it is refused only if it is reached, so the rest of the file can run."""


Meaning: TypeAlias = Macro | Rewrite | Primitive | Constant | Written | Refusal

MODULES: dict[str, "Module"] = {}
"""By each name that ``#lang`` or ``require`` may give."""

BY_KEY: dict[str, Primitive | Constant | Written] = {}
"""Every value of the library. The key of one outside the base begins with its module's name."""


def load_primitive(key: str) -> Meaning:
    """For a pickle."""
    return BY_KEY[key]


@dataclass(eq=False)
class Module:
    """What ``#lang name`` or ``(require name)`` brings. Its words hide those of its ``base``."""

    names: Sequence[str]
    base: "Module | None" = None
    spelling: Spelling = field(default_factory=Spelling)
    start: str = ""
    """Its function that is called before a file in this language, as one that changes `Style`."""
    words: dict[str, Meaning] = field(default_factory=dict)

    def __post_init__(self) -> None:
        MODULES.update(dict.fromkeys(self.names, self))

    def meaning(self, word: str) -> Meaning | None:
        if word in self.words or self.base is None:
            return self.words.get(word)
        return self.base.meaning(word)

    def all_words(self) -> dict[str, Meaning]:
        return (self.base.all_words() if self.base else {}) | self.words

    def key_for(self, name: str) -> str:
        return f"{self.names[0]}:{name}" if self.base else name

    def add(self, name: str, meaning: Meaning) -> None:
        if name in self.words:
            raise ValueError(f"{self.names[0]} has {name} already")
        if isinstance(meaning, Constant) and not meaning.key:
            meaning = BY_KEY[self.key_for(name)] = Constant(meaning.value, self.key_for(name))
        self.words[name] = meaning

    def add_primitive(self, primitive: Primitive) -> None:
        key = self.key_for(primitive.name)
        self.add(primitive.name, primitive)
        BY_KEY[key] = primitive
        primitive._stored_as = (load_primitive, (key,))

    def alias(self, name: str, of: str) -> None:
        meaning = self.meaning(of)
        assert meaning is not None
        self.add(name, meaning)

    def include(self, other: "Module") -> None:
        """Offer the words that ``other`` has by now, unless it has its own."""
        self.words = other.words | self.words

    def refuse(self, what: str, words: str) -> None:
        for word in words.split():
            self.add(word, Refusal(f"is not supported: this Racket has no {what}", can_wait=True))

    def function(
        self,
        name: str,
        *operands: Kind,
        optional: Sequence[Kind] = (),
        rest: Kind | None = None,
        effect: bool = False,
        total: bool = False,
        reads_operands: bool = True,
    ) -> Callable[[Function], Function]:
        """A decorator that makes a primitive. The options are those of `Builtin`.

        Unless it ``reads_operands``, it is not charged for the length of a string or a number.
        """

        def add(function: Function) -> Function:
            made: Builtin
            if optional:
                made = WithOptionals(name, operands, optional, function, effect=effect)
            else:
                made = Builtin(name, operands, function, rest=rest, effect=effect, total=total)
            made._reads_operands = reads_operands
            self.add_primitive(made)
            return function

        return add

    def macro(self, *names: str) -> Callable[[MacroFunction], MacroFunction]:
        def add(function: MacroFunction) -> MacroFunction:
            for name in names:
                self.add(name, Macro(function))
            return function

        return add

    def rewrite(
        self, *names: str, defines: bool = False
    ) -> Callable[[RewriteFunction], RewriteFunction]:
        def add(function: RewriteFunction) -> RewriteFunction:
            for name in names:
                self.add(name, Rewrite(function, defines))
            return function

        return add


_LIBRARIES = """base bool control format function list local match math pretty promise random
    sequence set stream string vector"""

RACKET = Module(
    [
        "racket",
        "scheme",
        *(f"{family}/{part}" for family in ("racket", "scheme") for part in _LIBRARIES.split()),
    ]
)
"""The base of all others. A word that begins with ``#%`` is for their own use."""


def meaning_of_key(key: str) -> Meaning | None:
    """What ``#%key`` means in any program: ``#%car``, or ``#%plai:error`` for a module's word."""
    module, _, word = key.partition(":")
    return MODULES[module].words.get(word) if word and module in MODULES else RACKET.words.get(key)
