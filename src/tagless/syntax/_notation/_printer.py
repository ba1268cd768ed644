"""From a term to its words, with the fewest brackets.

The printer has no rules of precedence of its own. It asks the parser's table whether a form would
be read back where it stands, before the word that follows it. Only if not does it get brackets.
The words are made from right to left, so the one that follows is always known.
"""

from collections.abc import Iterator

from ...core import Term, UnsupportedFeature
from ._arguments import Columns
from ._breaking import (
    KEYWORD_LINE,
    SPACE,
    Breaker,
    Job,
    Part,
    hanging,
    item_symbols,
    states_before_item,
    ungrouped,
)
from ._filling import Filled, columns_for, filled
from ._gathering import Form
from ._grammar import END, END_OF_TEXT, Grammar, Level, List, Placing, Root, Rule, Symbols
from ._layout import Gap, Mark, Piece, Text, layout
from ._lexer import Lexer
from ._spelling import Hole, Items
from ._table import State, Table
from ._unlinking import unlinked

_LONGEST_GLUE = 32
"""How much of the text after a word could run together with it."""


class Printer:
    def __init__(self, grammar: Grammar, table: Table, lexer: Lexer) -> None:
        self._grammar = grammar
        self._table = table
        self._lexer = lexer
        self._forms: dict[object, list[Form]] = {}
        """By primitive, or by the declaration of an operation."""
        for form in grammar.gathered.forms:
            links = form.op.lineage() if form.op else ()
            for key in [form.primitive] if form.primitive else [op.declaration for op in links]:
                self._forms.setdefault(key, []).append(form)
        self._rules: dict[Form, dict[object, list[Rule]]] = {}
        """For each spelling of a form its rules: more than one if some place stops an operator."""
        for rules in grammar.rules.values():
            for rule in rules:
                if rule.placing:
                    by_spelling = self._rules.setdefault(rule.placing.form, {})
                    by_spelling.setdefault(rule.placing.spelling, []).append(rule)

    def show(self, term: Term, width: int | None) -> str:
        """It raises `UnsupportedFeature` if the notation cannot say the term."""
        term = unlinked(term, self._grammar.gathered.language, self._forms)
        pending, following = self._whole(term)
        backwards: list[Piece] = []
        while pending:
            part = pending.pop()
            if isinstance(part, Job):
                pending += self._parts(part, following)
            else:
                backwards.append(part)
                following = part.terminal if isinstance(part, Text) else following
        pieces = list(self._kept_apart(backwards))
        return layout(list(_hugging(reversed(pieces))), width) if width else _line(pieces)

    def _whole(self, term: Term) -> tuple[list[Part], str]:
        """The parts of a text, and the terminal that follows them."""
        for rule, node in self._ways(term):
            if isinstance(rule.origin, Root) and rule.placing:
                start = self._table.starts[Root()]
                breaker = Breaker(rule.placing.form, node.spelling, has_lines=True)
                parts = breaker.parts(node, rule.symbols, start)
                return list(parts), END_OF_TEXT
            if isinstance(rule.origin, Level):
                sort = rule.origin.sort
                return [Job(term, Level(sort, 0), self._table.starts[Root(sort)])], END
        raise _unwritable(term)

    def _ways(self, term: Term) -> Iterator[tuple[Rule, Filled]]:
        """Those that say all that the node has, in the order of their notations."""
        key = term.args[0] if term.op.written_as == "prim" else None
        for form in self._forms.get(key) or self._forms.get(term.op.declaration, []):
            if (columns := columns_for(form, term)) is not None:
                yield from self._ways_of(form, columns)

    def _ways_of(self, form: Form, columns: Columns) -> Iterator[tuple[Rule, Filled]]:
        for spelling in form.spellings:
            if node := filled(spelling, columns, self._lexer):
                for rule in self._rules.get(form, {}).get(spelling, []):
                    yield rule, node

    def _parts(self, job: Job, following: str) -> list[Part]:
        for rule, node in self._ways(job.term):
            if self._reads_back(rule, node, job, following):
                return self._expanded(rule, node, job)
        is_in_brackets = job.parent is not None and job.parent.op is None
        for placing in [] if is_in_brackets else self._grammar.brackets[job.level.sort]:
            for rule, node in self._ways_of(placing.form, {(0,): job.term}):
                if self._reads_back(rule, node, job, following):
                    parts = self._expanded(rule, node, job)
                    return [_within(placing, part) for part in parts]
        raise _unwritable(job.term)

    def _expanded(self, rule: Rule, node: Filled, job: Job) -> list[Part]:
        assert rule.placing is not None
        form = rule.placing.form
        breaker = Breaker(form, node.spelling, self._is_statement(form, node))
        parts = list(breaker.parts(node, rule.symbols, job.state))
        is_chain = job.parent is not None and job.parent.name == form.name
        if form.op is None and Mark.INDENT not in parts:
            parts = [Mark.GROUP, Mark.INDENT, *ungrouped(parts), Mark.END_INDENT, Mark.END_GROUP]
        if job.hangs:
            return hanging(parts, node.spelling, is_chain)
        return ungrouped(parts) if is_chain else parts

    def _is_statement(self, form: Form, node: Filled) -> bool:
        match node.spelling.steps:
            case [Items(separator=None)]:
                return form.sort != self._grammar.gathered.sorts[0]
        return False

    def _reads_back(self, rule: Rule, node: Filled, job: Job, following: str) -> bool:
        """Whether the parser, at the end of the form, would finish it as the subterm it is."""
        if isinstance(rule.origin, Root) or rule.origin not in job.state.moves:
            return False
        states = [job.state]
        self._read(states, node, rule.symbols)
        while action := states[-1].actions.get(following) or states[-1].actions.get(END):
            if isinstance(action, State):
                if following != END and following in states[-1].actions:
                    return False
                states.append(action)
                continue
            if len(action.symbols) >= len(states) or isinstance(action.origin, Root):
                return False
            del states[-len(action.symbols) :]
            if len(states) == 1 and action.origin == job.level:
                return True
            states.append(states[-1].moves[action.origin])
        return False

    def _read(self, states: list[State], node: Filled, symbols: Symbols) -> None:
        """Go through a form. Its last subterm counts as an atom, which any operator can follow."""
        *earlier, symbol = symbols
        for each in earlier:
            states.append(states[-1].moves[each])
        step, content = node.spelling.steps[-1], node.contents[-1]
        if isinstance(step, Items) and isinstance(symbol, List) and isinstance(content, list):
            count = len(content) - 1
            states += states_before_item(symbol, states[-1], count)[1:]
            self._read(states, content[-1], item_symbols(step, symbol, content[-1], count))
        else:
            moves = states[-1].moves
            atom = self._grammar.tightest(step.sort) if isinstance(step, Hole) else symbol
            states.append(moves.get(atom) or moves[symbol])

    def _kept_apart(self, backwards: list[Piece]) -> Iterator[Piece]:
        """Put a space between words that would be read as one, as the two signs of ``- -x``."""
        after = ""
        for piece in backwards:
            if isinstance(piece, Gap) and piece.flat:
                after = ""
            elif isinstance(piece, Text):
                if after and self._lexer.at(piece.text + after, 0)[1] > len(piece.text):
                    after = ""
                    yield SPACE
                after = (piece.text + after)[:_LONGEST_GLUE]
            yield piece


def _within(brackets: Placing, part: Part) -> Part:
    return part._replace(parent=brackets.form) if isinstance(part, Job) else part


def _hugging(pieces: Iterator[Piece]) -> Iterator[Piece]:
    """``} else`` stays on one line."""
    last = ""
    for piece in pieces:
        last = piece.text if isinstance(piece, Text) else last
        yield SPACE if piece is KEYWORD_LINE and last == "}" else piece


def _line(backwards: list[Piece]) -> str:
    written = (piece for piece in reversed(backwards) if isinstance(piece, Text | Gap))
    return "".join(piece.text if isinstance(piece, Text) else piece.flat for piece in written)


def _unwritable(term: Term) -> UnsupportedFeature:
    return UnsupportedFeature(f"the notation cannot write this `{term.name}` here", term.span)
