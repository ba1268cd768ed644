"""What may come next, found by running the parser's table without changing its stack."""

from collections.abc import Hashable

from lark.parsers.lalr_analysis import Shift
from lark.parsers.lalr_parser_state import ParserState

from ._tokens import terminals_of

END = "$END"
"""Lark's terminal for the end of the text."""


class Expectations:
    def __init__(self, parser: "ParserState[int]") -> None:
        self._parser = parser
        self._table = parser.parse_conf.states
        self._answers: dict[Hashable, tuple[bool, object]] = {}
        """Without these, each line of a deep term would take a walk down the whole stack."""

    def wants_a_binder(self) -> bool:
        """Whether a name can come next, but no expression."""
        actions = self._table[self._parser.position]
        return "NAME" in actions and "LITERAL" not in actions

    def terminals(self) -> set[str]:
        """The table's own list is too long, so try each."""
        listed = [symbol for symbol in self._table[self._parser.position] if symbol.isupper()]
        return set(filter(self.takes, listed))

    def takes(self, terminal: str) -> bool:
        """Reduce, until ``terminal`` is shifted or the parser is stuck."""
        states, values = self._parser.state_stack, self._parser.value_stack
        height, top = len(states) - 1, states[-1]  # ``top`` lies on so many of the real states
        passed = []
        while True:
            # While a value stays on the stack, so does all that is under it.
            under = values[height - 2] if height > 1 else None
            place = (terminal, height, top, states[height - 1], id(under))
            if place in self._answers:
                answer, _kept_alive = self._answers[place]
                break
            passed.append((place, under))
            if terminal not in self._table[top]:
                answer = terminal == END and top == self._parser.parse_conf.end_state
                break
            action, rule = self._table[top][terminal]
            if action is Shift:
                answer = True
                break
            height += 1 - len(rule.expansion)
            _shift, top = self._table[states[height - 1]][rule.origin.name]
        self._answers.update((place, (answer, under)) for place, under in passed)
        return answer


def described(terminals: set[str], language: type) -> str:
    """A list for a person, in which one phrase covers all the ways to begin an expression."""
    wanted = []
    covered = {"UNIT", "SEPARATOR"}
    if "OPERATOR" in terminals:
        wanted.append("an operator")
        covered |= {"OPERATOR", "MINUS", "STAR", "EQUALS", "BECOMES"}
    if "LITERAL" in terminals:
        wanted.append("an expression")
        covered |= {"LITERAL", "NAME", "OPEN", "LEFT", "LAMBDA", "NOT", "MINUS"}
    if "LET" in terminals:
        covered |= {"LET", "LETREC", "REC", "IF", END}
    spelled = {terminal: f"`{text}`" for text, terminal in terminals_of(language).items()}
    spelled |= {END: "the end", "NAME": "a name", "VARIABLE": "a type"}
    wanted += sorted(spelled[terminal] for terminal in terminals - covered)
    *others, last = wanted
    return f"{', '.join(others)} or {last}" if others else last
