"""Templates such as ``(letrec ((names values) ...) body)``, matched and filled in."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, TypeAlias

from ..signatures import REQUIRED, Maybe, Operation, Role, keyword_in
from ._sexp import BODY, LIST, SYMBOL, Sexp

Template: TypeAlias = "str | list[Template]"


@cache
def template_of(op: Operation, keyword: str = "") -> list[Template]:
    """What follows the keyword. An override has a template for each of its keywords."""
    texts = [op.template, *op.other_templates]
    text = next((t for t in texts if keyword in (keyword_in(t), f"#%{keyword_in(t)}")), op.template)
    nested: list[list[Template]] = [[]]
    for word in re.findall(r"[()]|[^\s()]+", text):
        if word == "(":
            nested.append([])
        else:
            finished: Template = nested.pop() if word == ")" else word
            nested[-1].append(finished)
    form = nested[0][0]
    missing = [p.name for p in op.parameters if p.name not in _words(form[1:])]
    if isinstance(form, str) or missing:
        raise TypeError(f"{op}: the template {text} must be a list with every parameter")
    return form[1:]


def _words(template: Template) -> list[str]:
    return [template] if isinstance(template, str) else [w for t in template for w in _words(t)]


def _parameters(op: Operation, template: Template) -> list[str]:
    return [p.name for p in op.parameters if p.name in _words(template)]


def _takes_body(op: Operation, template: list[Template]) -> bool:
    """A last subterm that is called ``body`` may be several forms."""
    is_single = any(p[:2] == ("body", Role.TERM) and not p.shape.inner for p in op.parameters)
    return is_single and template[-1:] == ["body"]


def match(op: Operation, keyword: str, items: list[Sexp]) -> dict[str, Any] | None:
    """The piece of syntax for each parameter, or ``None`` if the form has another shape.

    A parameter that is left out has none.
    """
    template = template_of(op, keyword if op.other_templates else "")
    last = len(template) - 1
    if len(items) > last and _takes_body(op, template) and "..." not in template:
        items = [*items[:last], Sexp(BODY, items[last:], items[last].span)]
    if len(items) < len(template) and "..." not in template:
        template = template[: len(items)] if _may_end_at(op, template, len(items)) else template
    found: dict[str, Any] = {}
    return found if _match_all(op, template, items, found) else None


def _may_end_at(op: Operation, template: list[Template], end: int) -> bool:
    """What follows may be left out if its parameters have defaults, or may be ``None``."""
    left_out = [op.parameters[op.positions[name]] for name in _parameters(op, template[end:])]
    follows_a_word = end > 0 and not _parameters(op, template[end - 1])
    is_optional = (p.default is not REQUIRED or isinstance(p.shape, Maybe) for p in left_out)
    return bool(left_out) and all(is_optional) and not follows_a_word


def shortest(op: Operation, args: Sequence[Any]) -> list[Template]:
    """The template, without an end in which every argument is ``None``."""
    template = template_of(op)
    for end in range(0 if "..." in template else len(template)):
        positions = [op.positions[name] for name in _parameters(op, template[end:])]
        is_none = (
            args[i] is None and op.parameters[i].default in (None, REQUIRED) for i in positions
        )
        if all(is_none) and _may_end_at(op, template, end):
            return template[:end]
    return template


def _match_all(
    op: Operation, template: list[Template], items: list[Sexp], found: dict[str, Any]
) -> bool:
    if "..." in template:
        at = template.index("...") - 1
        end = len(items) - (len(template) - at - 2)
        rounds: list[dict[str, Any]] = [{} for _ in items[at:end]]
        pairs = zip(items[at:end], rounds, strict=True)
        if end < at or not all(
            _match_all(op, [template[at]], [item], each) for item, each in pairs
        ):
            return False
        for name in _parameters(op, template[at]):
            found[name] = tuple([each[name] for each in rounds])
        template, items = template[:at] + template[at + 2 :], items[:at] + items[end:]
    if len(template) != len(items):
        return False
    for part, item in zip(template, items, strict=True):
        if isinstance(part, list):
            if item.kind is not LIST or not _match_all(op, part, item.value, found):
                return False
        elif part in op.positions:
            found[part] = item
        elif item[:2] != (SYMBOL, part):
            return False
    return True


def fill(
    op: Operation, template: list[Template], given: dict[str, Any], group: Callable[[Any], Any]
) -> list[Any]:
    """The items of a form, from what is given for each parameter. ``group`` makes a list."""
    items: list[Any] = []
    for part, following in zip(template, [*template[1:], None], strict=False):
        if following == "...":
            names = _parameters(op, part)
            for values in zip(*(_spread(given[name]) for name in names), strict=True):
                items += fill(op, [part], dict(zip(names, values, strict=True)), group)
        elif isinstance(part, list):
            items.append(group(fill(op, part, given, group)))
        elif part != "...":
            items.append(_grouped(given.get(part, part), group))
    return items


def _grouped(given: Any, group: Callable[[Any], Any]) -> Any:
    """A container that the template does not spread out is one list."""
    if type(given) not in (list, tuple):
        return given
    return group([_grouped(item, group) for item in given])


def _spread(given: Any) -> Any:
    return () if isinstance(given, str) else given  # a sequence that is None
