"""From Racket's expressions to terms. The forms themselves are in `tagless.racket._forms`."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, cast

from ...base import Topic, done, each, stem_of, unbound
from ...core import (
    Builtin,
    ParseError,
    Primitive,
    Runtime,
    Span,
    Steps,
    Term,
    UnboundVariable,
    UnsupportedFeature,
    Value,
    fresh,
    nearest_name,
)
from ...signatures import composition
from ...syntax import Body, Dotted, List, Literal, Scope, Sexp, Word, shortened
from ...terms import node_of
from .._data import STRING, Label, arity_of
from .._features import Core
from ._modules import (
    BY_KEY,
    MODULES,
    RACKET,
    Constant,
    Macro,
    Meaning,
    Module,
    Refusal,
    Rewrite,
    Written,
    meaning_of_key,
)
from ._syntax import Introduced, head_of, items_and_tail, key_of, keyword_in


class _Builder:
    """An algebra whose terms all have one place."""

    def __init__(self, language: type, span: Span | None) -> None:
        self._forms = composition(language).operations
        self._span = span

    def __getattr__(self, name: str) -> Callable[..., Term]:
        if name not in self._forms:
            raise UnsupportedFeature(f"this needs `{name}`, which the language lacks", self._span)
        return lambda *args: node_of(self._forms[name], args, self._span)


class Shared(NamedTuple):
    """A variable that the uses of a form share, all over a program."""

    initial: Sexp
    finish: Sexp | None
    """What runs after the program's last form."""


class Expander:
    """Reads the expressions of one program. It knows what each word means at the place reached."""

    def __init__(
        self, language: type, words: dict[str, Meaning], bound: Iterable[str] = ()
    ) -> None:
        self.language = language
        self.words = words
        self.scope = Scope(bound)
        self.refuses_unbound = True
        self.open_functions = 0
        self.shared: dict[str, Shared] = {}

    def at(self, span: Span | None) -> Core[Term]:
        """The algebra that builds terms at ``span``."""
        return cast("Core[Term]", _Builder(self.language, span))  # which has each method by name

    def meaning(self, word: Word) -> Meaning | None:
        """``None`` for a variable."""
        if self.scope.binds(key_of(word)):
            return None
        look_up = word.home.meaning if isinstance(word, Introduced) else self.words.get
        meaning = look_up(word.text)
        if meaning is None and word.text.startswith("#%"):
            return meaning_of_key(word.text.removeprefix("#%"))
        return meaning

    def meaning_of_head(self, sexp: Sexp) -> Meaning | None:
        head = head_of(sexp)
        return self.meaning(head) if head else None

    def is_word(self, sexp: Sexp, text: str) -> bool:
        """Whether it is the word ``text``, such as ``else``, and not a variable of that name."""
        return isinstance(sexp, Word) and sexp.text == text and not self.scope.binds(key_of(sexp))

    def expression(self, sexp: Sexp) -> Steps[Term]:
        """The steps that read ``sexp``."""
        while isinstance(meaning := self.meaning_of_head(sexp), Rewrite):
            sexp = meaning.function(Form(sexp, self))
        if isinstance(sexp, Word):
            meaning = self.meaning(sexp)
            if isinstance(meaning, Rewrite) and meaning.alone:
                return self.expression(meaning.alone(Form(List([sexp], sexp.span), self)))
            return done(self._word(sexp))
        if type(sexp) is Literal and keyword_in(sexp) is None:
            return done(self.at(sexp.span).literal(sexp.value))
        if isinstance(meaning, Refusal) and (head := head_of(sexp)):
            return done(self._word(head))  # its parts need not be expressions
        if isinstance(meaning, Macro):
            return meaning.function(Form(sexp, self))
        if type(sexp) is Body:
            word = Introduced("let", sexp.span, RACKET, key="")
            return self.expression(List([word, List([], sexp.span), *sexp.items], sexp.span))
        items, tail = items_and_tail(sexp)
        if tail is not None:
            what = "a dot makes sense only in data" if items else "this is no expression"
            raise ParseError(f"bad syntax: {what}", sexp.span)
        if type(sexp) is Dotted:  # (f . (a b))
            return self.expression(List(items, sexp.span))
        if not items:
            raise ParseError("missing function in (): the empty list is '()", sexp.span)
        return self._application(items[0], meaning, items[1:], sexp.span)

    def expressions(self, parts: Iterable[Sexp]) -> Steps[list[Term]]:
        return each(map(self.expression, parts))

    def _word(self, word: Word) -> Term:
        g = self.at(word.span)
        meaning = self.meaning(word)
        if meaning is None:
            return g.var(self.variable(word))
        if isinstance(meaning, Primitive):
            return g.primitive_value(meaning)
        if isinstance(meaning, Constant | Written):
            return g.library(meaning.key)
        if isinstance(meaning, Refusal):
            error = refusal(word, meaning)
            if meaning.can_wait and self.open_functions:
                return g.prim(_REFUSE, [g.literal(error.message)])
            raise error
        raise ParseError(f"bad syntax: the keyword `{word.text}` is not a value", word.span)

    def variable(self, word: Word) -> str:
        """The name of the variable that ``word`` uses."""
        name = key_of(word)
        if not word.text:
            raise ParseError("the empty name cannot be used as a variable", word.span)
        if self.refuses_unbound and not self.scope.binds(name):
            raise self._unbound(word)._on(Topic.UNBOUND_NAME, name)
        return name

    def _unbound(self, word: Word) -> UnboundVariable:
        message = unbound(shortened(word.text)).message
        homes = [module for module in MODULES.values() if word.text in module.words]
        if homes and not isinstance(homes[0].words[word.text], Refusal):
            return UnboundVariable(f"{message}: it comes with {homes[0].names[0]}", word.span)
        known = [name for name in self.scope.names() if stem_of(name) == name]
        known += [name for name, meaning in self.words.items() if is_offered(name, meaning)]
        nearest = nearest_name(word.text, known)
        return UnboundVariable(
            message + (f": did you mean {nearest}?" if nearest else ""), word.span
        )

    def _application(
        self, head: Sexp, meaning: Meaning | None, parts: Sequence[Sexp], span: Span
    ) -> Steps[Term]:
        g = self.at(span)
        if any(map(keyword_in, parts)):
            check = Introduced("#%taking-keywords", span, RACKET, key="")
            function = yield self.expression(List([check, head], span))
        elif isinstance(meaning, Primitive) and arity_of(meaning).allows(len(parts)):
            return g.prim(meaning, (yield from self._arguments(parts)))
        elif isinstance(meaning, Written):
            for_count = f"{meaning.key}/{len(parts)}"
            function = g.library(for_count if for_count in BY_KEY else meaning.key)
        else:
            function = yield self.expression(head)
        return g.application(function, (yield from self._arguments(parts)))

    def _arguments(self, parts: Sequence[Sexp]) -> Steps[list[Term]]:
        arguments = []
        keywords: set[str] = set()
        for part, following in zip(parts, [*parts[1:], None], strict=False):
            keyword = keyword_in(part)
            if keyword is None:
                arguments.append((yield self.expression(part)))
                continue
            if keyword in keywords or following is None or keyword_in(following):
                raise ParseError(f"#:{keyword} must come once, before its argument", part.span)
            keywords.add(keyword)
            arguments.append(self.at(part.span).literal(Label(keyword)))
        return arguments


def is_offered(name: str, meaning: Meaning) -> bool:
    return not (name.startswith("#") or isinstance(meaning, Refusal))


def refusal(word: Word, meaning: Refusal) -> UnsupportedFeature:
    return UnsupportedFeature(f"`{word.text}` {meaning.reason}", word.span)


def _refuse(_: Runtime, message: str) -> Value:
    """It is no error of the program's, so no handler catches it."""
    raise UnsupportedFeature(message)


_REFUSE = Builtin("#%refuse", [STRING], _refuse, effect=True)
RACKET.add_primitive(_REFUSE)


class Form:
    """A use of a macro or a rewrite, with helpers that check it and write syntax in its name."""

    def __init__(self, whole: Sexp, expander: Expander) -> None:
        head = head_of(whole)
        assert head is not None and isinstance(whole, List)
        self.whole = whole
        self.head = head
        self.parts = whole.items[1:]
        self.span = whole.span
        self.expander = expander

    @property
    def g(self) -> Core[Term]:
        """The algebra that builds terms at the form's place."""
        return self.expander.at(self.span)

    def mistake(self, wanted: str, at: Sexp | None = None) -> ParseError:
        """A rewritten form has the place of the one that was written, and is called by its word."""
        keyword = self.head.span.text if isinstance(self.head, Introduced) else self.head.text
        span = at.span if at else self.span
        return ParseError(f"bad syntax in `{shortened(keyword)}`: expected {wanted}", span)

    def name_in(self, sexp: Sexp) -> Word:
        if not isinstance(sexp, Word) or not sexp.text:
            raise self.mistake("a name", sexp)
        return sexp

    def items_in(self, sexp: Sexp, wanted: str) -> list[Sexp]:
        items, tail = items_and_tail(sexp)
        if tail is not None:
            raise self.mistake(wanted, sexp)
        return items

    def word(self, text: str, home: Module = RACKET) -> Introduced:
        """The library's word, whatever the program has called so."""
        return Introduced(text, self.head.span, home, key="")

    def fresh(self, hint: str) -> Introduced:
        """A new variable."""
        return Introduced(hint, self.head.span, RACKET, fresh(hint))

    def shared(self, name: str, initial: Sexp, finish: Sexp | None = None) -> Word:
        """A variable that is defined before the program's first form. See `Shared`."""
        if name not in self.expander.shared:
            self.expander.shared[name] = Shared(initial, finish)
            self.expander.scope.add(name)
        return Word(name, self.head.span)

    def make(self, head: str | Sexp, *parts: Sexp) -> List:
        return self.group(self.word(head) if isinstance(head, str) else head, *parts)

    def group(self, *parts: Sexp) -> List:
        return List(list(parts), self.span)

    def constant(self, value: Value) -> Sexp:
        return self.make("quote", Literal(value, self.span))


def distinct_keys(names: Iterable[Word]) -> list[str]:
    keys: dict[str, None] = {}
    for word in names:
        if key_of(word) in keys:
            raise ParseError(f"duplicate name: {word.text} is bound twice", word.span)
        keys[key_of(word)] = None
    return list(keys)


def with_name(term: Term, name: str) -> Term:
    """A ``lambda`` takes the name that it is bound to."""
    if term.name in ("named_lambda", "variadic") and not term.args[0]:
        return Term(term.op, (name, *term.args[1:]), term.span)
    return term
