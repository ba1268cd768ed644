"""`` `(a ,b ,@c) `` stands for calls of ``cons`` and ``append``."""

from ...core import Steps, Symbol, trampoline
from ...syntax import List, Sexp, Word
from .._expanding import RACKET, Form, items_and_tail, starts_with

_CHANGE_OF_DEPTH = {"quasiquote": 1, "unquote": -1, "unquote-splicing": -1}


def prefixed(sexp: Sexp, *words: str) -> Sexp | None:
    """The ``x`` of ``(word x)``."""
    return sexp.items[1] if starts_with(sexp, *words) and len(sexp.items) == 2 else None


def quasi_items(sexp: Sexp) -> tuple[list[Sexp], Sexp | None]:
    """As `items_and_tail`. ``(a . ,b)`` is read as ``(a unquote b)``, and has the tail ``,b``."""
    items, tail = items_and_tail(sexp)
    if tail is None and len(items) > 2:
        end = List(items[-2:], sexp.span)
        if prefixed(end, *_CHANGE_OF_DEPTH):
            return items[:-2], end
    return items, tail


@RACKET.rewrite("quasiquote")
def _quasiquote(form: Form) -> Sexp:
    if len(form.parts) != 1:
        raise form.mistake("(quasiquote datum)")
    return trampoline(_built(form, form.parts[0], 1))


def _built(form: Form, sexp: Sexp, depth: int) -> Steps[Sexp]:
    if inside := prefixed(sexp, *_CHANGE_OF_DEPTH):
        assert isinstance(sexp, List) and isinstance(sexp.items[0], Word)
        word = sexp.items[0].text
        depth += _CHANGE_OF_DEPTH[word]
        if depth == 0 and word == "unquote-splicing":
            raise form.mistake(",@ to stand among the items of a list", sexp)
        if depth == 0:
            return inside
        rest = yield _built_list(form, [inside], None, depth)
        return form.make("cons", form.constant(Symbol(word)), rest)
    if inside := prefixed(sexp, "#"):
        return form.make("list->vector", (yield _built(form, inside, depth)))
    if inside := prefixed(sexp, "#&"):
        return form.make("box", (yield _built(form, inside, depth)))
    if inside := prefixed(sexp, "#hash", "#hasheq", "#hasheqv"):
        assert isinstance(sexp, List) and isinstance(sexp.items[0], Word)
        maker = f"make-immutable-{sexp.items[0].text.removeprefix('#')}"
        return form.make(maker, (yield _built(form, inside, depth)))
    items, tail = quasi_items(sexp)
    if not items:
        return form.make("quote", sexp)
    built: Sexp = yield _built_list(form, items, tail, depth)
    return built


def _built_list(form: Form, items: list[Sexp], tail: Sexp | None, depth: int) -> Steps[Sexp]:
    result: Sexp = form.make("quote", form.group())
    if tail is not None:
        result = yield _built(form, tail, depth)
    for item in reversed(items):
        spliced = prefixed(item, "unquote-splicing") if depth == 1 else None
        if spliced is None:
            result = form.make("cons", (yield _built(form, item, depth)), result)
        elif item is items[-1] and tail is None:
            result = spliced
        else:
            result = form.make("append", spliced, result)
    return result
