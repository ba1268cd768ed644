"""From spellings to the rules of a grammar.

Each precedence of a sort is a *level*, with a nonterminal that takes the forms of that level and of
all tighter ones, as in a textbook. A subterm at the edge of a form is read at the form's own level
or the next, and one between two words at the loosest.

That alone would refuse ``1 + let x = 2 in x``. So a right operand may also be a looser prefix form
followed by `END`. No text has that terminal: the parser supposes it where it cannot go on.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf
from typing import Literal, NamedTuple, TypeAlias

from ._gathering import Form, Gathered
from ._spelling import Atom, Hole, Items, Spelling, Step
from ._template import Word

END = "END"
END_OF_TEXT = "$END"


class Level(NamedTuple):
    """The nonterminal for the terms of a sort that bind at least so tightly."""

    sort: str
    rank: int
    """The loosest level has 0."""
    kind: Literal["plain", "operand", "prefix"] = "plain"
    """An operand is plain or a looser prefix form. Prefix is those of exactly this level."""
    stop: str | None = None
    """An operator that it must not have outside brackets."""


class List(NamedTuple):
    """The nonterminal for a list. Forms share it, so that they can begin alike."""

    first: "tuple[Symbols, ...]"
    """For each spelling of an item, its symbols at the head of the list."""
    later: "tuple[Symbols, ...]"
    separator: str | None
    least: int
    is_exact: bool = False
    """Whether it has just that many items."""


class Root(NamedTuple):
    """The nonterminal for a whole text, or for one term of a sort that is printed on its own."""

    sort: str | None = None


Nonterminal: TypeAlias = Level | List | Root
Symbol: TypeAlias = str | Nonterminal
Symbols: TypeAlias = tuple[Symbol, ...]


def word_terminal(text: str) -> str:
    return "'" + text


def token_terminal(pattern: str) -> str:
    return "/" + pattern


class Placing(NamedTuple):
    """How a spelling stands among those of its sort."""

    form: Form
    spelling: Spelling
    precedence: float
    is_open_left: bool
    """Whether it starts with a subterm of its own sort."""
    is_open_right: bool

    @property
    def is_prefix(self) -> bool:
        """Whether it may be any right operand."""
        if not self.is_open_right or not isinstance(self.spelling.steps[0], Word):
            return False
        stated = [hole.precedence for hole in _edge(self.spelling, -1)]
        return all(each is None or each <= self.precedence for each in stated)

    @property
    def is_operator(self) -> bool:
        """Whether something comes before its first word, as in ``a + b``, ``a.b`` and ``x = a``."""
        is_open = self.is_open_left or self.is_open_right
        return is_open and not isinstance(self.spelling.steps[0], Word)


@dataclass(eq=False)
class Rule:
    origin: Nonterminal
    symbols: Symbols
    placing: Placing | None = None
    """For the rule of a form."""
    item: int | None = None
    """For a rule of a list: which spelling its last item has. Other rules pass a term on."""
    users: list[Form] = field(default_factory=list[Form])
    """The forms that it is, or is a part of."""


class _Edges(NamedTuple):
    """What the subterms at the ends of some steps are read as, if they are of this sort."""

    sort: str
    left: Level | None
    right: Level | None


def _edge(spelling: Spelling, end: int) -> list[Hole]:
    """The subterms that a spelling may start with (0) or end with (-1)."""
    step = spelling.steps[end] if spelling.steps else None
    if isinstance(step, Items):
        return [hole for item in step.spellings for hole in _edge(item, end)]
    return [step] if isinstance(step, Hole) else []


def _outline(steps: Sequence[Step]) -> Hashable:
    """Equal for steps that read the same text, precedence aside."""
    outline: list[Hashable] = []
    for step in steps:
        if isinstance(step, Items):
            outline.append(tuple(_outline(item.steps) for item in step.spellings))
        elif isinstance(step, Hole):
            outline.append((step.sort,))
        else:
            outline.append(_terminal(step))
    return tuple(outline)


def _terminal(step: Word | Atom) -> str:
    return (
        word_terminal(step.text) if isinstance(step, Word) else token_terminal(step.token.pattern)
    )


class Grammar:
    def __init__(self, gathered: Gathered) -> None:
        self.gathered = gathered
        self.start_sort, self.start_forms = gathered.start()
        self.placings: dict[str, list[Placing]] = {sort: [] for sort in gathered.sorts}
        for form in gathered.forms:
            if form not in self.start_forms:
                self.placings[form.sort] += self._placed(form)
        self.brackets = {sort: self._add_brackets(sort) for sort in self.placings}
        self._levels = {
            sort: sorted({placing.precedence for placing in placings}) or [inf]
            for sort, placings in self.placings.items()
        }
        self._beginnings = {
            (sort, _outline(placing.spelling.steps)): placing
            for sort, placings in self.placings.items()
            for placing in placings
            if placing.is_open_right
        }
        """``if a then b`` ends where ``if a then b else c`` goes on, so they must read alike."""
        self.roots = [Root(), *(Root(sort) for sort in self.placings if self.placings[sort])]
        self.rules: dict[Nonterminal, list[Rule]] = {}
        self._add_rules()
        self._first: dict[Symbol, frozenset[str]] = {}
        symbols = (each for rules in self.rules.values() for rule in rules for each in rule.symbols)
        used = dict.fromkeys(each for each in symbols if isinstance(each, str) and each != END)
        self.terminals = [*sorted(used), END_OF_TEXT]

    def first(self, symbol: Symbol) -> frozenset[str]:
        """The terminals that it can begin with."""
        if symbol not in self._first:
            reached = [symbol]
            for each in reached:  # it grows meanwhile
                for rule in [] if isinstance(each, str) else self.rules[each]:
                    reached += [first for first in rule.symbols[:1] if first not in reached]
            self._first[symbol] = frozenset(each for each in reached if isinstance(each, str))
        return self._first[symbol]

    def spelled(self, terminal: str) -> str:
        """What a message calls a terminal."""
        if terminal == END_OF_TEXT:
            return "the end"
        if terminal == word_terminal(terminal[1:]):
            return f"'{terminal[1:]}'"
        token, _ = self.gathered.tokens[terminal[1:]]
        return token.description

    # Precedence

    def _placed(self, form: Form) -> Iterator[Placing]:
        def is_open(spelling: Spelling, end: int) -> bool:
            return any(hole.sort == form.sort for hole in _edge(spelling, end))

        has_edges = any(is_open(each, 0) or is_open(each, -1) for each in form.spellings)
        for spelling in form.spellings:
            left, right = is_open(spelling, 0), is_open(spelling, -1)
            self._check(form, spelling, left and right)
            precedence = form.notation.precedence
            if has_edges and not (left or right):
                precedence = inf  # as a constructor without its argument
            elif precedence is None:
                precedence = -inf if right else inf
            yield Placing(form, spelling, precedence, left, right)

    def _check(self, form: Form, spelling: Spelling, is_infix: bool) -> None:
        if not spelling.steps:
            advice = "use `...+`, or make it the Start"
            raise self.gathered.mistake(f"{form} could be no text at all: {advice}")
        if is_infix and form.notation.precedence is None:
            raise self.gathered.mistake(f"{form} is an operator, so it needs a precedence")
        match spelling.steps:
            case [Hole(precedence=None)] if is_infix:
                raise self.gathered.mistake(f"{form} could be nothing but its subterm")

    def _add_brackets(self, sort: str) -> list[Placing]:
        placings = self.placings[sort]
        are_needed = any(placing.is_open_left for placing in placings)
        if sort == self.gathered.sorts[0] and len(self.placings) == 1:
            are_needed = are_needed or any(placing.is_open_right for placing in placings)
        round_ones = word_terminal("("), (sort,), word_terminal(")")
        are_taken = any(_outline(placing.spelling.steps) == round_ones for placing in placings)
        forms = self.gathered.brackets(sort, are_needed and not are_taken)
        brackets = [placing for form in forms for placing in self._placed(form)]
        placings += brackets
        return brackets

    def _index(self, sort: str, precedence: float) -> int:
        """That of the loosest level that is at least so tight."""
        return sum(level < precedence for level in self._levels[sort])

    def tightest(self, sort: str) -> Level:
        return Level(sort, len(self._levels[sort]) - 1)

    def _level(self, sort: str, index: int, is_operand: bool, stop: str | None) -> Level:
        """The simplest nonterminal that will do, since each costs states."""
        index = min(index, self.tightest(sort).rank)
        least = self._levels[sort][index]
        placings = self.placings[sort]
        if not any(each.precedence >= least and _is_stopped(each, stop) for each in placings):
            stop = None
        if is_operand and any(each.is_prefix and each.precedence < least for each in placings):
            return Level(sort, index, "operand", stop)
        return Level(sort, index, "plain", stop)

    # Rules

    def _add_rules(self) -> None:
        pending: list[Nonterminal] = [*self.roots]
        while pending:
            origin = pending.pop()
            if origin not in self.rules:
                self.rules[origin] = list(self._rules_for(origin))
                if not self.rules[origin] and isinstance(origin, Level):
                    wanted = self.gathered.description(origin.sort)
                    raise self.gathered.mistake(f"nothing can be the tightest operand of {wanted}")
                for rule in self.rules[origin]:
                    pending += [each for each in rule.symbols if not isinstance(each, str)]
        for rules in self.rules.values():
            for rule in rules:
                if rule.placing:
                    self._note_user(rule, rule.placing.form)

    def _note_user(self, rule: Rule, form: Form) -> None:
        if form not in rule.users:
            rule.users.append(form)
            for symbol in rule.symbols:
                for inner in self.rules[symbol] if isinstance(symbol, List) else []:
                    self._note_user(inner, form)

    def _rules_for(self, origin: Nonterminal) -> Iterator[Rule]:
        if isinstance(origin, Root):
            yield from self._root_rules(origin)
        elif isinstance(origin, List):
            yield from _list_rules(origin)
        elif origin.kind == "operand":
            yield Rule(origin, (origin._replace(kind="plain"),))
            for index in range(origin.rank):
                if self._forms_at(looser := origin._replace(rank=index, kind="prefix")):
                    yield Rule(origin, (looser, END))
        else:
            for placing in self._forms_at(origin):
                yield Rule(origin, self.symbols(placing, origin.stop), placing)
            if origin.kind == "plain":
                yield from self._passing_rules(origin)

    def _passing_rules(self, origin: Level) -> Iterator[Rule]:
        if self._forms_at(prefix := origin._replace(kind="prefix")):
            yield Rule(origin, (prefix,))
        if origin.rank < self.tightest(origin.sort).rank:
            yield Rule(origin, (self._level(origin.sort, origin.rank + 1, False, origin.stop),))

    def _forms_at(self, level: Level) -> list[Placing]:
        return [
            placing
            for placing in self.placings[level.sort]
            if placing.precedence == self._levels[level.sort][level.rank]
            and placing.is_prefix == (level.kind == "prefix")
            and not _is_stopped(placing, level.stop)
        ]

    def _root_rules(self, root: Root) -> Iterator[Rule]:
        if root.sort is not None:
            yield Rule(root, (Level(root.sort, 0), END))
        elif not self.start_forms:
            self._check_sort(self.start_sort, "a text")
            yield Rule(root, (Level(self.start_sort, 0),))
        else:
            for form in self.start_forms:
                for spelling in form.spellings:
                    placing = Placing(form, spelling, inf, False, False)
                    yield Rule(root, self.symbols(placing, None), placing)

    def _check_sort(self, sort: str, who: object) -> None:
        if all(each.is_open_left or each.form.op is None for each in self.placings[sort]):
            wanted = self.gathered.description(sort)
            raise self.gathered.mistake(f"{who} needs {wanted}, but no notation can start one")

    def symbols(self, placing: Placing, stop: str | None) -> Symbols:
        """What a spelling is read as, where the operator ``stop`` is not allowed."""
        return self._symbols(placing.form, placing.spelling, self._edges(placing, stop), None)

    def _edges(self, placing: Placing, stop: str | None) -> _Edges:
        form, steps = placing.form, placing.spelling.steps
        own = self._index(form.sort, placing.precedence)
        associativity = form.notation.associativity
        left = right = None
        if placing.is_open_left:
            is_tighter = associativity != "left" or isinstance(steps[0], Items)
            left = self._level(form.sort, own + is_tighter, False, stop)
        if placing.is_open_right:
            is_tighter = associativity != "right"
            if not placing.is_open_left and placing.spelling.words:
                is_tighter = associativity == "none"
            elif len(steps) == 1:
                is_tighter = True
            right = self._level(form.sort, own + is_tighter, True, stop)
        return _Edges(form.sort, left, right)

    def _symbols(
        self, form: Form, spelling: Spelling, edges: _Edges, after: Word | None
    ) -> Symbols:
        """``after`` is the word that may follow the last step."""
        symbols: list[Symbol] = []
        steps = spelling.steps
        for index, (step, following) in enumerate(pairwise([*steps, after])):
            assert step is not None
            own = _Edges(
                edges.sort,
                edges.left if index == 0 else None,
                edges.right if index == len(steps) - 1 else None,
            )
            if index < len(steps) - 1 and spelling in form.spellings:
                shorter = self._beginnings.get((form.sort, _outline(steps[: index + 1])))
                if shorter and index > 0 and not isinstance(following, Hole | Items | Atom):
                    own = own._replace(right=self._edges(shorter, None).right)
            word = following if isinstance(following, Word) else None
            if isinstance(step, Items):
                symbols.append(self._list(form, step, own, word))
            elif isinstance(step, Hole):
                is_argument = index > 0 and not isinstance(steps[index - 1], Word)
                symbols.append(self._hole(form, step, own, is_argument, word))
            else:
                symbols.append(_terminal(step))
        return tuple(symbols)

    def _hole(
        self, form: Form, hole: Hole, edges: _Edges, is_argument: bool, after: Word | None
    ) -> Level:
        """An argument has no word before it, so in ``f -x`` the sign cannot be a prefix."""
        self._check_sort(hole.sort, form)
        edge = (edges.left or edges.right) if hole.sort == edges.sort else None
        index, stop = (edge.rank, edge.stop) if edge else (0, None)
        if hole.precedence is not None:
            index = self._index(hole.sort, hole.precedence)
        if after and after.text == form.notation.stops_at:
            stop = after.text
        is_first = edge is not None and edges.left is not None
        return self._level(hole.sort, index, not (is_first or is_argument), stop)

    def _list(self, form: Form, items: Items, edges: _Edges, after: Word | None) -> List:
        separator = items.separator
        if separator and separator.text == form.notation.stops_at:
            after = separator
        inner = edges._replace(left=None, right=edges.right or edges.left)
        first = [self._symbols(form, item, edges, after) for item in items.spellings]
        later = [self._symbols(form, item, inner, after) for item in items.spellings]
        if separator is None:  # then each item is an argument
            first, later = [_plain_first(each) for each in first], list(map(_plain_first, later))
        terminal = word_terminal(separator.text) if separator else None
        return List(tuple(first), tuple(later), terminal, items.least)


def _plain_first(symbols: Symbols) -> Symbols:
    first, *others = symbols
    return (first._replace(kind="plain") if isinstance(first, Level) else first, *others)


def _is_stopped(placing: Placing, stop: str | None) -> bool:
    if stop is None or not placing.is_open_left:
        return False
    first = placing.spelling.steps[0]
    if isinstance(first, Items) and first.separator:
        return first.separator.text == stop
    return placing.spelling.words[:1] == [stop]


def _list_rules(origin: List) -> Iterator[Rule]:
    """A list of at least two starts as one of exactly one, and another item."""
    between = (origin.separator,) if origin.separator else ()
    for index, (first, later) in enumerate(zip(origin.first, origin.later, strict=True)):
        if origin.least == 1:
            yield Rule(origin, first, item=index)
        else:
            shortest = origin._replace(least=origin.least - 1, is_exact=True)
            yield Rule(origin, (shortest, *between, *later), item=index)
        if not origin.is_exact:
            yield Rule(origin, (origin, *between, *later), item=index)
