"""The four sets of rules that ``derive`` knows, behind one face."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from ..calculus import Semantics, check_evaluation, for_the_rules
from ..core import Limits, Source, Span, TaglessError, Term, alpha_equivalent
from ..derivations import Derivation, TermReader, WrittenTree, text_with_program
from ..syntax import SyntaxChoice, show
from ._reporting import warnings_on_success

Kind: TypeAlias = Literal["substitution", "environment", "optimized", "typing"]
Strategy: TypeAlias = Literal["value", "name"]

_PROGRAM_WIDTH = 96


class RuleSet(NamedTuple):
    semantics: Kind
    strategy: Strategy
    syntax: SyntaxChoice
    language: type

    def derive(self, expression: Term, limits: Limits) -> Derivation[object]:
        if self.semantics == "typing":
            from ..typecheck import derive_type

            return derive_type(expression, limits=limits)
        return Semantics(self.semantics, strategy=self.strategy).derive(expression, limits)

    def check(self, tree: WrittenTree, limits: Limits, on_step: Callable[[], None]) -> None:
        terms = TermReader(self.language, self.syntax, self._prepared)
        if self.semantics == "typing":
            from ..typecheck import check_typing

            check_typing(tree, terms, limits, on_step)
        else:
            rules = Semantics(self.semantics, strategy=self.strategy)
            check_evaluation(tree, rules._variant, terms, limits, on_step)

    def knows(self, rule: str) -> bool:
        if self.semantics == "typing":
            return rule.startswith("T-")
        return rule in Semantics(self.semantics, strategy=self.strategy).rules

    def text(self, expression: Term, limits: Limits) -> str:
        """If the first line does not say exactly what the program is, the legend does."""
        tree = self.derive(expression, limits)
        if self._reads_back(self._prepared(expression)):
            return tree.text(self.syntax)
        program = show(expression, self.language, syntax=self.syntax, width=_PROGRAM_WIDTH)
        return text_with_program(tree, self.syntax, program)

    def _reads_back(self, term: Term) -> bool:
        terms = TermReader(self.language, self.syntax, self._prepared)
        text = terms.legend.term(term)
        try:
            with warnings_on_success(lambda _: False):  # the program has had its warnings
                return alpha_equivalent(terms.read(Span(Source(text), 0, len(text))), term)
        except TaglessError:
            return False

    def _prepared(self, term: Term) -> Term:
        if self.semantics == "typing":
            from ..typecheck import for_typing_rules

            return for_typing_rules(term)
        return for_the_rules(term)
