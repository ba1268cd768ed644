"""Adding advice to an error, once, as it leaves the package."""

import re
from functools import cached_property

from ..base import About, Topic, nearest_name, stem_of, unbound
from ..core import (
    EvaluationError,
    HostError,
    OperandError,
    Raised,
    TaglessError,
    Term,
    UnboundVariable,
)
from ..primitives import BUILTINS
from ..syntax import PLAI_SPELLINGS
from ..terms import name_for, word_of
from ._calls import Calls
from ._languages import RACKET, has_it, how_plai_writes, with_form, with_word
from ._names import built_in_words, despite_sugar, for_a_definition_out_of_reach, hint_for
from ._racket import as_at_a_prompt
from ._setting import Setting
from ._survey import Survey

_INNER_NAME = re.compile(r"(?P<marked>#%[^\s`:,]+)|(?<![^\s`(])(?P<fresh>[^\s`(%]++%\d+)")


def reword(error: TaglessError, setting: Setting) -> None:
    if isinstance(error, Raised | HostError):  # their words are the program's, or the host's
        return
    if not isinstance(error.message, str):  # a user's own error may hold anything
        return
    message = _Adviser(error, setting).message()
    if message != error.message:
        error.message = message
        error.args = (message, *error.args[1:])
    if error._about:
        error._about = None


def _may_quote_values(error: TaglessError) -> bool:
    """A value that the program has computed may look like any name."""
    return isinstance(error, EvaluationError) and not isinstance(error, UnboundVariable)


class _Adviser:
    def __init__(self, error: TaglessError, setting: Setting) -> None:
        self._error = error
        self._setting = setting
        self._program = setting.program_at(error.span)

    @cached_property
    def _survey(self) -> Survey | None:
        return Survey(self._program) if self._program else None

    def message(self) -> str:
        if better := self._too_many_arguments() or self._out_of_reach_in_a_module():
            return better
        message = _INNER_NAME.sub(self._as_written, self._with_its_keyword())
        if hint := self._hint():
            return f"{message}: {hint}"
        if alternative := self._in_racket():
            return f"{message}; {alternative}"
        return message

    def _too_many_arguments(self) -> str | None:
        about, place = self._error._about, self._error.span
        if about and about.topic is Topic.NOT_A_FUNCTION and place and self._survey:
            return Calls(self._survey, self._setting).too_many(place)
        return None

    def _out_of_reach_in_a_module(self) -> str | None:
        """Racket's reader finds an unbound name by itself, but does not know why it is unbound."""
        about, place = self._error._about, self._error.span
        is_from_the_reader = self._program is None and self._setting.syntax_name == "racket"
        if not (is_from_the_reader and about and about.topic is Topic.UNBOUND_NAME and place):
            return None
        program = as_at_a_prompt(place.source, self._setting.language)
        if program is None:
            return None
        survey = Survey(program)
        for use in survey.free_uses:
            if use.node.span and use.node.span.start == place.start:
                hint = for_a_definition_out_of_reach(use, survey, self._setting)
                return hint and f"{unbound(use.key).message}: {hint}"
        return None

    def _hint(self) -> str | None:
        match self._error._about:
            case About(Topic.UNBOUND_NAME, key):
                return self._for_unbound(key)
            case About(Topic.MISSING_FORM, word, form) if self._setting.is_named:
                return self._for_missing(word, form)
            case About(Topic.NOT_A_FUNCTION) if self._survey and self._error.span:
                return Calls(self._survey, self._setting).perhaps_too_many(self._error.span)
            case _:
                return self._for_a_partial_call()

    def _in_racket(self) -> str | None:
        if not self._setting.is_named or self._setting.syntax_name != "sexp":
            return None
        match self._error._about:
            case About(Topic.RACKET_NOTATION):
                return f"try {RACKET}"
            case About(Topic.NOT_A_CONDITION):
                return f"with {RACKET}, all but #f counts as true"
            case _:
                return None

    def _for_unbound(self, key: str) -> str | None:
        if self._survey is None:
            return None
        uses = [use for use in self._survey.free_uses if use.key == key]
        if not uses:
            return None
        use = next((use for use in uses if use.node.span == self._error.span), uses[0])
        (use,) = despite_sugar([use], self._survey, self._setting) or [use]
        return hint_for(use, self._survey, self._setting)

    def _for_missing(self, word: str, form: str) -> str | None:
        language = self._setting.language
        if word and form == "void":
            return self._for_parameters_read_as_a_call(word)
        other = with_word(word, language) if word else None
        is_unknown_call = other is None and word and form  # in a language that has no calls
        if is_unknown_call and (meant := nearest_name(word, built_in_words(self._setting))):
            return f"did you mean {meant}?"
        other = other or with_form(form, language)
        return has_it(other, self._setting) if other else None

    def _for_parameters_read_as_a_call(self, head: str) -> str | None:
        if form := how_plai_writes(head, self._setting):
            return form
        if meant := nearest_name(head, built_in_words(self._setting)):
            return f"did you mean {meant} for {head}?"
        return self._for_missing("", "void")

    def _for_a_partial_call(self) -> str | None:
        """An operand is a function, where its result was wanted."""
        error = self._error
        if not isinstance(error, OperandError) or not error.message.endswith("#<procedure>"):
            return None
        if self._survey is None:
            return None
        calls = Calls(self._survey, self._setting)
        operands = (part for node in self._nodes_here for part in node.children)
        return next(filter(None, map(calls.too_few, operands)), None)

    @property
    def _nodes_here(self) -> list[Term]:
        return self._survey.nodes_at(self._error.span) if self._survey else []

    def _with_its_keyword(self) -> str:
        """``if0`` is made of ``zero?``, but it is ``if0`` that the user gave a wrong operand."""
        message = self._error.message
        who, _, complaint = message.partition(": ")
        if not isinstance(self._error, OperandError) or who not in BUILTINS:
            return message
        for node in self._nodes_here:
            word = word_of(node)
            ours = PLAI_SPELLINGS[word].ours if word in PLAI_SPELLINGS else word
            if node.op.kind and ours == node.op.keyword:
                return f"{word}: {complaint}"
        return message

    def _as_written(self, found: re.Match[str]) -> str:
        """A name that only sugar or lowering has used means nothing to the user."""
        name = found[0]
        place = self._error.span
        if place is None or name in place.source.text:
            return name
        is_who_complains = found.start() == 0 and found.lastgroup == "marked"
        if _may_quote_values(self._error) and not is_who_complains:
            return name
        if found.lastgroup == "fresh":
            return stem_of(name)
        nodes = self._nodes_here
        return name_for(nodes[0], name) if nodes else name.removeprefix("#%")
