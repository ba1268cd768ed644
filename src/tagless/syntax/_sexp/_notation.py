"""Templates such as ``(letrec ((names values) ...) body)``, matched and filled in."""

import re
from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

from ...signatures import REQUIRED, Maybe, Operation, Role, keyword_in, sort_at, sort_of, sorts_of
from .._shared import Body, Document, Group, List, Sexp, is_word, kept_with, usual_forms

Template: TypeAlias = "str | list[Template]"
"""A word is a parameter, or ``...`` to repeat the part before it, or stands for itself."""
Matched: TypeAlias = "Sexp | tuple[Matched, ...]"
"""The syntax for one parameter: a tuple for each ``...`` that the parameter is under."""
Written: TypeAlias = "Document | list[Written]"
"""The text for one parameter: a list for each container, which a ``...`` may spread out."""


@cache
def _template_of(op: Operation, keyword: str = "") -> list[Template]:
    """What follows the keyword. An override has a template for each of its keywords."""
    text = _text_for(op, keyword)
    form = _parsed(text)
    if isinstance(form, str) or len(_parameters(op, form[1:])) < len(op.parameters):
        raise TypeError(f"{op}: the template {text} must be a list with every parameter")
    return form[1:]


def _text_for(op: Operation, keyword: str) -> str:
    for text in op.template, *op.other_templates:
        if keyword in (keyword_in(text), f"#%{keyword_in(text)}"):
            return text
    return op.template


def _parsed(text: str) -> Template:
    whole: list[Template] = []
    unfinished = [whole]
    for word in re.findall(r"[()]|[^\s()]+", text):
        if word == "(":
            unfinished.append([])
        else:
            finished: Template = unfinished.pop() if word == ")" else word
            unfinished[-1].append(finished)
    return whole[0]


def _words(template: Template) -> list[str]:
    if isinstance(template, str):
        return [template]
    return [word for part in template for word in _words(part)]


def _parameters(op: Operation, template: Template) -> list[str]:
    words = _words(template)
    return [name for name in op.positions if name in words]


def _may_end_at(op: Operation, template: list[Template], end: int) -> bool:
    """What follows may be left out if its parameters have defaults, or may be ``None``."""
    left_out = [op.parameters[op.positions[name]] for name in _parameters(op, template[end:])]
    follows_fixed_words = end > 0 and not _parameters(op, template[end - 1])
    if not left_out or follows_fixed_words:
        return False
    return all(p.default is not REQUIRED or isinstance(p.shape, Maybe) for p in left_out)


def lists_its_subterms(op: Operation, keyword: str) -> bool:
    """Whether the form is just its keyword, and then one expression for each parameter."""
    if not op.only_subterms or op.is_function:
        return op.only_subterms
    text = _text_for(op, keyword if op.other_templates else "")
    return _parsed(text)[1:] == list(op.positions) and "body" not in op.positions


def match(op: Operation, keyword: str, items: list[Sexp]) -> dict[str, Matched] | None:
    """The syntax for each parameter, or ``None`` if the form has another shape.

    A parameter that is left out has none.
    """
    template = _template_of(op, keyword if op.other_templates else "")
    if "..." not in template:
        if len(items) >= len(template) and _ends_in_body(op, template):
            last = len(template) - 1
            items = [*items[:last], Body(items[last:], items[last].span)]
        elif len(items) < len(template) and _may_end_at(op, template, len(items)):
            template = template[: len(items)]
    found: dict[str, Matched] = {}
    return found if _match_row(op, template, items, found) else None


def _ends_in_body(op: Operation, template: list[Template]) -> bool:
    """A last subterm that is called ``body`` may be several forms."""
    return template[-1:] == ["body"] and "body" in op.positions and _body_takes_a_sequence(op)


@cache
def _body_takes_a_sequence(op: Operation) -> bool:
    body = op.parameters[op.positions["body"]]
    if body.role is not Role.TERM or body.shape.inner:
        return False
    language = op.language or op.feature
    sequence = usual_forms(language).get("seq")
    wanted = sort_of(sequence, language) if sequence else sorts_of(language)[0]
    return sort_at(op, body.shape.leaf_shapes()[0], language) == wanted


def _match_row(
    op: Operation, template: list[Template], items: list[Sexp], found: dict[str, Matched]
) -> bool:
    """Whether the items fit. What each parameter matches is added to ``found``."""
    if "..." in template:
        dots = template.index("...")
        start = dots - 1
        after = template[dots + 1 :]
        end = len(items) - len(after)
        if end < start or not _match_repeated(op, template[start], items[start:end], found):
            return False
        template = template[:start] + after
        items = items[:start] + items[end:]
    if len(template) != len(items):
        return False
    for part, item in zip(template, items, strict=True):
        if isinstance(part, list):
            if type(item) is not List or not _match_row(op, part, item.items, found):
                return False
        elif part in op.positions:
            found[part] = item
        elif not is_word(item, part):
            return False
    return True


def _match_repeated(
    op: Operation, part: Template, items: list[Sexp], found: dict[str, Matched]
) -> bool:
    rounds = []
    for item in items:
        in_round: dict[str, Matched] = {}
        if not _match_row(op, [part], [item], in_round):
            return False
        rounds.append(in_round)
    for name in _parameters(op, part):
        found[name] = tuple([in_round[name] for in_round in rounds])
    return True


def shortest(op: Operation, args: Sequence[object]) -> list[Template]:
    """The template, without an end in which every argument is ``None``."""
    template = _template_of(op)
    if "..." in template:
        return template
    absent = {
        parameter.name
        for parameter, arg in zip(op.parameters, args, strict=True)
        if arg is None and parameter.default in (None, REQUIRED)
    }
    for end in range(len(template)):
        if absent.issuperset(_parameters(op, template[end:])) and _may_end_at(op, template, end):
            return template[:end]
    return template


def fill(op: Operation, template: list[Template], given: dict[str, Written]) -> list[Document]:
    """The items of a form, from what is given for each parameter."""
    items: list[Document] = []
    for part, following in zip(template, [*template[1:], None], strict=False):
        if following == "...":
            names = _parameters(op, part)
            for in_round in zip(*[_rounds(given[name]) for name in names], strict=True):
                items += fill(op, [part], dict(zip(names, in_round, strict=True)))
        elif isinstance(part, list):
            items.append(_inner_list(fill(op, part, given)))
        elif part != "...":
            items.append(as_document(given.get(part, part)))
    return items


def _rounds(written: Written) -> list[Written]:
    if isinstance(written, str):  # a sequence that is None
        return []
    return written if isinstance(written, list) else [written]


def as_document(written: Written) -> Document:
    """A container that no template spreads out is one list."""
    if isinstance(written, list):
        return _inner_list([as_document(item) for item in written])
    return written


def _inner_list(items: list[Document]) -> Document:
    return Group(items, keep=kept_with(items[0]) if items else 1, indent=1)
