"""Parts of a state as text. Each takes a time that does not depend on the size of the run."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from ..base import plain_name
from ..core import Environment, Term, Value
from ..runtime import UNSET, brief
from ..syntax import abridged_text

WIDTH = 400
Special = Callable[[Value], str | None]


def take(texts: Iterable[str], count: int | None) -> list[str]:
    """The first ``count``, and an ellipsis if there are more."""
    taken = list(islice(texts, None if count is None else count + 1))
    return [*taken[:count], "…"] if count is not None and len(taken) > count else taken


def value_text(value: Value, special: Special) -> str:
    return brief(value, WIDTH, lambda part: "?" if part is UNSET else special(part))


def term_text(term: Term) -> str:
    return abridged_text(term, nodes=60)


def _pairs(env: Environment, text: Callable[[Environment], str]) -> Iterator[tuple[str, str]]:
    return ((plain_name(binding.name), text(binding)) for binding in env.bindings())


def bindings_of(
    env: Environment, text: Callable[[Environment], str], count: int | None
) -> dict[str, str]:
    """The visible bindings, oldest first. With ``count``, only the newest."""
    pairs = list(islice(_pairs(env, text), None if count is None else count + 1))
    if count is not None and len(pairs) > count:
        pairs[count] = ("…", "…")
    return dict(reversed(pairs))


def bindings_text(bindings: dict[str, str]) -> str:
    texts = [name if name == "…" else f"{name} ↦ {text}" for name, text in bindings.items()]
    return "{" + ", ".join(texts) + "}" if texts else "∅"
