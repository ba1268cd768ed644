"""The spellings of the textbook *PLAI*, which the named languages read as well as their own.

None is a keyword. A word counts only at the head of a form of the right shape, where no variable
has that name, and in a language that has the form. Anywhere else it is a name like any other.
"""

from collections.abc import Callable, Container
from typing import NamedTuple, TypeGuard

from .._shared import Form, List, Sexp, Word


class Spelling(NamedTuple):
    ours: str
    """Our word for the same form."""
    parts: str
    """What follows the word, as a message shows it."""
    needs: tuple[str, ...]
    """The language must have one of the forms with these names."""
    fits: Callable[[list[Sexp]], bool]
    """Whether these parts can follow the word."""

    def is_among(self, forms: Container[str]) -> bool:
        return any(name in forms for name in self.needs)

    @property
    def has_one_part(self) -> bool:
        return self.fits is _has_one_part


def _are_names(sexp: Sexp) -> TypeGuard[List]:
    if type(sexp) is not List:
        return False
    distinct = {item.text for item in sexp.items if type(item) is Word}
    return len(distinct) == len(sexp.items)


def _has_one_part(parts: list[Sexp]) -> bool:
    return len(parts) == 1


def _has_several_parts(parts: list[Sexp]) -> bool:
    return len(parts) > 1


def _has_name_and_body(parts: list[Sexp]) -> bool:
    return len(parts) == 2 and type(parts[0]) is Word


def _has_parameters_and_body(parts: list[Sexp]) -> bool:
    return len(parts) == 2 and _are_names(parts[0])


def _has_header_and_body(parts: list[Sexp]) -> bool:
    return len(parts) == 2 and _are_names(parts[0]) and bool(parts[0].items)


PLAI_SPELLINGS = {
    "fun": Spelling("lambda", "{x} body", ("fun",), _has_parameters_and_body),
    "deffun": Spelling("define", "{f x} body", ("letrec", "functions"), _has_header_and_body),
    "newbox": Spelling("box", "value", ("box",), _has_one_part),
    "openbox": Spelling("unbox", "box", ("unbox",), _has_one_part),
    "seqn": Spelling("begin", "first second", ("seq",), _has_several_parts),
    "set": Spelling("set!", "x value", ("assign",), _has_name_and_body),
    "bindcc": Spelling("let/cc", "k body", ("letcc",), _has_name_and_body),
    "withcc": Spelling("let/cc", "k body", ("letcc",), _has_name_and_body),
    "letcc": Spelling("let/cc", "k body", ("letcc",), _has_name_and_body),
}


def has_several_bindings(parts: list[Sexp]) -> bool:
    """``{with {{x 1} {y 2}} body}`` is a ``let``."""
    bindings = parts[0].items if parts and type(parts[0]) is List else []
    return bool(bindings) and all(type(binding) is List for binding in bindings)


def has_binding_and_body(parts: list[Sexp]) -> bool:
    return len(parts) == 2 and type(parts[0]) is List


def rec_as_letrec(form: Form) -> Sexp:
    """``{rec {f value} body}`` is ``(letrec ([f value]) body)``."""
    binding, body = form.parts
    if type(binding) is not List or len(binding.items) != 2:
        raise form.mistake("(rec name value) or (rec (name value) body)")
    return form.make("letrec", form.group(binding), body)
