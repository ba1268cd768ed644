"""Parts of a state as text. Each takes a time that does not depend on the size of the run."""

from collections.abc import Callable, Iterable
from itertools import islice

from ..base import plain_name
from ..core import Environment, Term, Value
from ..runtime import UNSET, brief
from ..syntax import abridged_text

_VALUE_WIDTH = 400
_TERM_NODES = 60
_MORE = "…"


def take(texts: Iterable[str], count: int | None) -> list[str]:
    """The first ``count``, and an ellipsis if there are more."""
    if count is None:
        return list(texts)
    taken = list(islice(texts, count + 1))
    if len(taken) > count:
        taken[count] = _MORE
    return taken


def value_text(value: Value, special: Callable[[Value], str | None]) -> str:
    """``special`` is asked first about each part, so that an engine can show its own functions."""
    return brief(value, _VALUE_WIDTH, lambda part: "?" if part is UNSET else special(part))


def term_text(term: Term) -> str:
    return abridged_text(term, nodes=_TERM_NODES)


def bindings_of(
    env: Environment, text: Callable[[Environment], str], count: int | None
) -> dict[str, str]:
    """The visible bindings, oldest first. With ``count``, only the newest."""
    newest_first: list[tuple[str, str]] = []
    for binding in env.bindings():
        if len(newest_first) == count:
            newest_first.append((_MORE, _MORE))
            break
        newest_first.append((plain_name(binding.name), text(binding)))
    return dict(reversed(newest_first))


def bindings_text(bindings: dict[str, str]) -> str:
    """What `bindings_of` gives, on one line."""
    if not bindings:
        return "∅"
    texts = [name if name == _MORE else f"{name} ↦ {text}" for name, text in bindings.items()]
    return "{" + ", ".join(texts) + "}"
