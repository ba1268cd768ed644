"""What is probably a mistake in a program, though the program may well run."""

from collections import deque
from collections.abc import Iterator
from itertools import islice

from ..core import OperandError, ProgramWarning, TaglessError, Term
from ..lowering import changes_our_forms
from ._calls import Calls
from ._setting import Setting
from ._survey import Survey

_MOST_WARNINGS = 10  # of one kind
_PASS_ON_THEIR_LAST = ("let", "let_all", "letrec", "seq", "functions", "module", "ascribe")
_BRANCHING = ("if_", "if0")


def warnings_about(
    program: Term, setting: Setting, error: TaglessError | None = None
) -> list[ProgramWarning]:
    """In the order of the text. The name that ``error`` is about is left out."""
    survey = Survey(program)
    found = list(islice(_miscounted_calls(survey, setting, error), _MOST_WARNINGS))
    if survey.free_uses:
        from ._unbound import unbound_names

        found += islice(unbound_names(survey, setting, error), _MOST_WARNINGS)
    return sorted(found, key=lambda warning: warning.span.start if warning.span else 0)


def _miscounted_calls(
    survey: Survey, setting: Setting, error: TaglessError | None
) -> Iterator[ProgramWarning]:
    if changes_our_forms(setting.language) or setting.has_own_meanings:
        return
    calls = Calls(survey, setting)
    # (f) is the usual way to pass void, so it is suspect only once a void has done harm.
    void_did_harm = isinstance(error, OperandError) and "#<void>" in error.message
    for node in survey.nodes:
        if node.op.written_as == "app":
            problem = calls.one_for_none(node) or (void_did_harm and calls.none_for_some(node))
            if problem:
                yield ProgramWarning(problem, node.span)
    for node in _printed(survey, calls):
        if problem := calls.too_few(node):
            yield ProgramWarning(f"{problem}, so the result is a function", node.span)


def _printed(survey: Survey, calls: Calls) -> Iterator[Term]:
    """The expressions whose values may be results of the program, or are displayed."""
    shown = [survey.program]
    for node in survey.nodes:
        if node.op.written_as == "module":
            names, values, _ = node.args
            shown += [value for name, value in zip(names, values, strict=True) if not name]
        elif node.op.written_as == "display":
            shown += node.children
    pending = deque(shown)
    seen: set[int] = set()
    while pending:
        node = pending.popleft()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if node.op.written_as in _PASS_ON_THEIR_LAST:
            pending.append(node.children[-1])
        elif node.op.written_as in _BRANCHING:
            pending += node.children[1:]
        elif source := calls.source_of_value(node):
            pending.append(source)
        else:
            yield node
