"""The engines' own forms for functions and control, which `derived.rkt` builds Racket's on.

Their functions take one argument, and check no count.
"""

from collections.abc import Callable

from ...core import Steps, Term
from .._expanding import RACKET, Form, body, key_of
from .._features import Core

Build = Callable[..., Term]


def _of_expressions(word: str, count: int, method: Callable[[Core[Term]], Build]) -> None:
    @RACKET.macro(word)
    def read(form: Form) -> Steps[Term]:
        if len(form.parts) != count:
            raise form.mistake(f"{count} expressions")
        terms = yield from form.expander.expressions(form.parts)
        return method(form.g)(*terms)


def _binding(word: str, method: Callable[[Core[Term]], Build]) -> None:
    @RACKET.macro(word)
    def read(form: Form) -> Steps[Term]:
        if len(form.parts) < 2:
            raise form.mistake("a name and a body")
        key = key_of(form.name_in(form.parts[0]))
        form.expander.scope.enter([key])
        term = yield body(form.expander, form.parts[1:], form.span)
        form.expander.scope.leave([key])
        return method(form.g)(key, term)


_of_expressions("#%app", 2, lambda g: g.app)
_of_expressions("#%reset", 1, lambda g: g.reset)
_of_expressions("#%try", 2, lambda g: g.try_)
_of_expressions("#%raise", 1, lambda g: g.raise_)
_binding("#%fun", lambda g: g.fun)
_binding("#%let/cc", lambda g: g.letcc)
_binding("#%shift", lambda g: g.shift)
