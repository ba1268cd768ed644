"""Build programming languages from parts.

>>> evaluate(parse("((lambda (x) (+ x 1)) 41)"))
42
"""

from . import languages as languages
from . import pickling  # noqa: F401 (importing it teaches terms to be pickled)
from .base import AS_HTML, Displayed
from .core import Limits, Statistics, TaglessError, Term
from .embedding import (
    Builder,
    Expr,
    Finished,
    Function,
    Prepared,
    Suspended,
    evaluate,
    prepare,
    solutions,
    start,
)
from .syntax import ADVISE, SyntaxChoice, parse, reify, show

__all__ = [
    "Builder", "Expr", "Finished", "Function", "Limits", "Prepared", "Statistics", "Suspended",
    "TaglessError", "Term", "evaluate", "parse", "prepare", "reify", "show", "solutions", "start",
]  # fmt: skip


@AS_HTML.fill
def _as_html(subject: Displayed) -> str:
    from .views import notebook_html

    return notebook_html(subject)


@ADVISE.fill
def _advise(error: TaglessError, language: type, syntax: SyntaxChoice) -> None:
    from .advice import Setting, advise

    advise(error, Setting(language, syntax))
