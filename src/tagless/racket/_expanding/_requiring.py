"""What a ``require`` brings: the words of a module, perhaps only some, perhaps by other names."""

from collections.abc import Container

from ...core import ParseError
from ...syntax import List, Sexp, Word
from ._header import module_named
from ._modules import RACKET, Meaning
from ._syntax import items_and_tail, starts_with

# The short words are those of `#%require`.
_PREFIXING = ("prefix-in", "prefix")
_CHOOSING = ("only-in", "only")
_EXCEPTING = ("except-in", "all-except")
_ADJUSTING = (*_PREFIXING, *_CHOOSING, *_EXCEPTING, "rename-in", "rename")


def required_words(wanted: Sexp, present: Container[str]) -> dict[str, Meaning]:
    """A word that a module has just from Racket's base hides none that is ``present``."""
    if starts_with(wanted, "for-syntax", "for-label"):  # which only macros would use
        return {}
    adjustments: list[List] = []
    while starts_with(wanted, *_ADJUSTING):
        adjustments.append(wanted)
        wanted = _part(wanted, 2 if starts_with(wanted, *_PREFIXING) else 1)
    module = module_named(
        wanted.text if isinstance(wanted, Word) else wanted.span.text, wanted.span
    )
    words = module.all_words()
    own = {} if module is RACKET else module.words
    unasked = {word for word in words if word in present and word not in own}
    for adjustment in reversed(adjustments):
        new_names = _new_names(adjustment, list(words))
        words = {new: words[old] for old, new in new_names if old in words}
        is_asked_for = starts_with(adjustment, *_CHOOSING)
        unasked &= {new for old, new in new_names if new == old and not is_asked_for}
    return {word: meaning for word, meaning in words.items() if word not in unasked}


def _new_names(adjustment: List, words: list[str]) -> list[tuple[str, str]]:
    """Each word that is kept, with what it is to be called."""
    keyword = _name(adjustment.items[0])
    if keyword in _PREFIXING:
        prefix = _name(adjustment.items[1])
        return [(word, prefix + word) for word in words]
    if keyword == "rename":
        return [(_name(_part(adjustment, 3)), _name(adjustment.items[2]))]
    listed = list(map(_old_and_new, adjustment.items[2:]))
    if keyword in _CHOOSING:
        return listed
    mentioned = {old for old, _ in listed}
    others = [(word, word) for word in words if word not in mentioned]
    return others if keyword in _EXCEPTING else others + listed


def _old_and_new(sexp: Sexp) -> tuple[str, str]:
    items, tail = items_and_tail(sexp)
    if len(items) == 2 and tail is None:
        return _name(items[0]), _name(items[1])
    return _name(sexp), _name(sexp)


def _part(form: List, index: int) -> Sexp:
    if index >= len(form.items):
        raise ParseError(f"bad syntax in `{_name(form.items[0])}`: a part is missing", form.span)
    return form.items[index]


def _name(sexp: Sexp) -> str:
    if not isinstance(sexp, Word):
        raise ParseError("bad syntax in `require`: expected a name", sexp.span)
    return sexp.text
