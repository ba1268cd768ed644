"""``tagless derive --check``. What the options leave open, it finds out from the derivation."""

import sys
from itertools import product
from typing import NamedTuple

import click
from click.core import ParameterSource

from ..base import guess_encoding
from ..core import LimitExceeded, Limits, Source, Span, TaglessError
from ..derivations import WrittenTree, WrongLine, read_trees
from ..syntax import SyntaxChoice, decoded, name_of_syntax, refuse_wxme
from ._derivation_rules import Kind, RuleSet, Strategy
from ._input import read_file
from ._options import source_name
from ._reporting import as_tagless_error, report, warnings_on_success, with_its_notes
from ._syntaxes import syntax_for_states, syntax_of_file

_EVALUATION: tuple[Kind, ...] = ("substitution", "environment", "optimized")
_STRATEGIES: tuple[Strategy, ...] = ("value", "name")
_OPTIONS = ("semantics", "strategy", "syntax")


class _Failure(NamedTuple):
    rules: RuleSet
    error: TaglessError
    right_steps: int


def check_command(
    file: str | None,
    text: str | None,
    each_line: bool,
    syntax: SyntaxChoice | None,
    language: type,
    limits: Limits,
    semantics: Kind,
    strategy: Strategy,
    format: str,
) -> None:
    if (file is None) == (text is None):
        raise click.UsageError("give the derivation as FILE, as -e TEXT, or as - for stdin")
    if each_line or format != "text":
        raise click.UsageError("--check reads text, and takes no --format or --each-line")
    name = source_name(file)
    syntax = syntax_for_states(syntax or syntax_of_file(name, language))
    preferred = RuleSet(semantics, strategy, syntax, language)
    context = click.get_current_context()
    given = [o for o in _OPTIONS if context.get_parameter_source(o) is not ParameterSource.DEFAULT]
    try:
        for tree in read_trees(_source(file, text, limits)):
            rules = _rules_that_accept(tree, preferred, given, limits)
            count = sum(1 for _ in tree.steps())
            steps = "its one step follows" if count == 1 else f"all {count} steps follow"
            print(f"The derivation is right: {steps} from {_in_words(rules)}.")
        sys.stdout.flush()  # here, a closed pipe is still Click's to handle
    except Exception as error:
        report(with_its_notes(as_tagless_error(error, language)))
        sys.exit(1)


def _source(file: str | None, text: str | None, limits: Limits) -> Source:
    name = source_name(file)
    data = b"" if file is None else read_file(file, limits)
    if limits.max_source is not None and len(text or data) > limits.max_source:
        raise limits.exceeded("max_source", Span(Source("", name), 0, 0))
    if text is None:
        refuse_wxme(data[:80].decode("ascii", "replace"), name)
        text = decoded(data, guess_encoding(data), name)
    return Source(text, name)


def _rules_that_accept(
    tree: WrittenTree, preferred: RuleSet, given: list[str], limits: Limits
) -> RuleSet:
    """If none do, the error is that of the rules that the derivation follows the longest."""
    candidates = _candidates(tree, preferred)
    allowed = [rules for rules in candidates if not _differences(rules, preferred, given)]
    others = [rules for rules in candidates if rules not in allowed]
    failures = []
    for rules in allowed or [preferred]:
        failure = _failure(tree, rules, limits)
        if failure is None:
            return rules
        failures.append(failure)

    def likelihood(failure: _Failure) -> tuple[int, int, bool]:
        is_readable = isinstance(failure.error, WrongLine)
        return failure.right_steps, -_misfits(tree, failure.rules), is_readable

    best = max(failures, key=likelihood)
    for rules in others:
        if _misfits(tree, rules) == 0 and not _failure(tree, rules, limits):
            options = " ".join(_differences(rules, preferred, given))
            best.error.add_note(f"note: the derivation is right with {options}")
            raise best.error
    if _differences(best.rules, preferred, list(_OPTIONS)):
        best.error.add_note(f"note: it was checked against {_in_words(best.rules)}")
    raise best.error


def _candidates(tree: WrittenTree, preferred: RuleSet) -> list[RuleSet]:
    """Those that know more of the tree's rules come first, and among equals the preferred ones."""
    is_typing = tree.is_about_types()
    kinds: tuple[Kind, ...] = ("typing",) if is_typing else _EVALUATION
    strategies = (preferred.strategy,) if is_typing else _STRATEGIES
    syntaxes: list[SyntaxChoice] = [preferred.syntax]
    syntaxes += [syntax for syntax in ("sexp", "infix") if syntax != preferred.syntax]

    def distance(rules: RuleSet) -> tuple[int, bool, int]:
        differences = _differences(rules, preferred, list(_OPTIONS))
        return _misfits(tree, rules), rules.syntax != preferred.syntax, len(differences)

    choices = product(kinds, strategies, syntaxes)
    return sorted((RuleSet(*choice, preferred.language) for choice in choices), key=distance)


def _misfits(tree: WrittenTree, rules: RuleSet) -> int:
    """How many things in the tree these rules know nothing of."""
    unknown = [name for name in {step.rule for step in tree.steps()} if not rules.knows(name)]
    if rules.semantics == "substitution" and tree.names_environments():
        return len(unknown) + 1
    return len(unknown)


def _failure(tree: WrittenTree, rules: RuleSet, limits: Limits) -> _Failure | None:
    right_steps = 0

    def count() -> None:
        nonlocal right_steps
        right_steps += 1

    try:
        with warnings_on_success(lambda _: False):  # they are about programs
            rules.check(tree, limits, count)
    except LimitExceeded:
        raise
    except TaglessError as error:
        return _Failure(rules, error.at(tree.root.judgement), right_steps)
    return None


def _settings(rules: RuleSet) -> dict[str, str]:
    syntax = name_of_syntax(rules.syntax)
    return {"semantics": rules.semantics, "strategy": rules.strategy, "syntax": syntax}


def _differences(rules: RuleSet, preferred: RuleSet, options: list[str]) -> list[str]:
    ours, theirs = _settings(rules), _settings(preferred)
    return [f"--{option} {ours[option]}" for option in options if ours[option] != theirs[option]]


def _in_words(rules: RuleSet) -> str:
    words = f"the {rules.semantics} semantics by {rules.strategy}"
    if rules.semantics == "typing":
        words = "the typing rules"
    return f"{words}, in infix" if rules.syntax == "infix" else words
