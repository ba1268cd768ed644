"""The loops of ``2htdp/abstraction``. They go through a string by strings of one letter."""

from ...core import Value
from ...syntax import Sexp
from .._data import ANYTHING
from .._expanding import Form
from ._letters import explode
from ._modules import ABSTRACTION

_CLAUSE = "[name sequence]"


@ABSTRACTION.function("#%sequence", ANYTHING)
def _sequence(value: Value) -> Value:
    return explode(value) if isinstance(value, str) else value


@ABSTRACTION.rewrite(
    *(
        f"{loop}/{kind}"
        for loop in ("for", "for*")
        for kind in ("list", "and", "or", "sum", "product")
    )
)
def _loop(form: Form) -> Sexp:
    return _as_rackets(form, form.head.text)


@ABSTRACTION.rewrite("for/string", "for*/string")
def _string_loop(form: Form) -> Sexp:
    strings = _as_rackets(form, form.head.text.replace("string", "list"))
    return form.make("apply", form.word("string-append"), strings)


def _as_rackets(form: Form, keyword: str) -> Sexp:
    if len(form.parts) != 2:
        raise form.mistake(f"({_CLAUSE} ...) and one expression")
    clauses = []
    for clause in form.items_in(form.parts[0], f"({_CLAUSE} ...)"):
        items = form.items_in(clause, _CLAUSE)
        if len(items) != 2:
            raise form.mistake(_CLAUSE, clause)
        sequence = form.make(form.word("#%sequence", ABSTRACTION), items[1])
        clauses.append(form.group(items[0], sequence))
    return form.make(keyword, form.group(*clauses), form.parts[1])
