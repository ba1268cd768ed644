"""Derived forms as rules: a pattern, and the template that a form which fits it stands for.

In a pattern, ``x ...`` is any number of ``x``, and ``x ...+`` at least one. A quoted word, such as
``'else``, must stand there as it is. A word of the template that the pattern lacks is `Introduced`.
These functions recurse only as deep as our own rules go.
"""

from typing import NamedTuple, TypeAlias

from ...core import fresh
from ...syntax import Dotted, List, Literal, Sexp, Word
from ._expander import Form
from ._modules import Module
from ._syntax import Introduced, items_and_tail, starts_with

Found: TypeAlias = dict[str, "Sexp | list[Found]"]
"""For each word of a pattern, what stood there. Under an ellipsis: what each round found."""

_LEAST = {"...": 0, "...+": 1}


class Rule(NamedTuple):
    pattern: Sexp
    template: Sexp


class Rules(list[Rule]):
    """Those of one keyword. The first that fits is taken."""

    def __init__(self, home: Module) -> None:
        super().__init__()
        self._home = home

    def __call__(self, form: Form) -> Sexp:
        for pattern, template in self:
            found: Found = {}
            if _fits(pattern, form.whole, form, found):
                del found[_text(items_and_tail(pattern)[0][0])]  # the keyword itself
                return _Filling(form, self._home).filled(template, found)
        shapes = [" ".join(rule.pattern.span.text.replace("'", "").split()) for rule in self]
        raise form.mistake(" or ".join(shapes))


def _text(sexp: Sexp | None) -> str:
    return sexp.text if isinstance(sexp, Word) else ""


def _words_in(sexp: Sexp) -> list[str]:
    if isinstance(sexp, List | Dotted):
        return [word for item in sexp.items for word in _words_in(item)]
    return [sexp.text] if isinstance(sexp, Word) and sexp.text not in _LEAST else []


def _variables_in(pattern: Sexp) -> list[str]:
    if starts_with(pattern, "quote"):
        return []
    if isinstance(pattern, List | Dotted):
        return [word for item in pattern.items for word in _variables_in(item)]
    return _words_in(pattern)


def _fits(pattern: Sexp, sexp: Sexp, form: Form, found: Found) -> bool:
    if isinstance(pattern, Word):
        found[pattern.text] = sexp
        return True
    if type(pattern) is Literal:
        return type(sexp) is Literal and sexp.value == pattern.value
    if starts_with(pattern, "quote"):
        return form.expander.is_word(sexp, _text(pattern.items[1]))
    patterns, tail_pattern = items_and_tail(pattern)
    items, tail = items_and_tail(sexp)
    if tail_pattern is None:
        return tail is None and _all_fit(patterns, items, form, found)
    front, others = items[: len(patterns)], items[len(patterns) :]
    rest = List(others, sexp.span) if tail is None else Dotted([*others, tail], sexp.span)
    return _all_fit(patterns, front, form, found) and _fits(tail_pattern, rest, form, found)


def _all_fit(patterns: list[Sexp], items: list[Sexp], form: Form, found: Found) -> bool:
    marks = [index for index, pattern in enumerate(patterns) if _text(pattern) in _LEAST]
    if not marks:
        pairs = zip(patterns, items, strict=False)
        return len(patterns) == len(items) and all(_fits(*pair, form, found) for pair in pairs)
    (mark,) = marks
    before, repeated, after = patterns[: mark - 1], patterns[mark - 1], patterns[mark + 1 :]
    end = len(items) - len(after)
    if end - len(before) < _LEAST[_text(patterns[mark])]:
        return False
    rounds: list[Found] = []
    for item in items[len(before) : end]:
        rounds.append({})
        if not _fits(repeated, item, form, rounds[-1]):
            return False
    found.update(dict.fromkeys(_variables_in(repeated), rounds))
    return _all_fit(before + after, items[: len(before)] + items[end:], form, found)


class _Filling:
    """One use of a template."""

    def __init__(self, form: Form, home: Module) -> None:
        self._form = form
        self._home = home
        self._introduced: dict[str, Introduced] = {}

    def filled(self, template: Sexp, found: Found) -> Sexp:
        span = self._form.span
        if isinstance(template, Word):
            part = found.get(template.text) or self._introduce(template.text)
            assert not isinstance(part, list), f"{template.text} needs an ellipsis"
            return part
        if type(template) is Literal:
            return template.at(span)
        assert isinstance(template, List | Dotted)
        items: list[Sexp] = []
        for item, following in zip(template.items, [*template.items[1:], None], strict=False):
            if _text(following) == "...":
                items += [self.filled(item, round_) for round_ in _rounds(item, found)]
            elif _text(item) != "...":
                items.append(self.filled(item, found))
        return type(template)(items, span)

    def _introduce(self, text: str) -> Introduced:
        if text not in self._introduced:
            self._introduced[text] = Introduced(text, self._form.head.span, self._home, fresh(text))
        return self._introduced[text]


def _rounds(template: Sexp, found: Found) -> list[Found]:
    """What the words of a repeated template stand for in each round."""
    parts = [found.get(word) for word in _words_in(template)]
    repeated = [part for part in parts if isinstance(part, list)]
    rounds = []
    for together in zip(*repeated, strict=True):
        rounds.append(dict(found))
        for found_in_round in together:
            rounds[-1].update(found_in_round)
    return rounds
