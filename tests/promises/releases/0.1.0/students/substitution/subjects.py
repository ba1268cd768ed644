"""The implementations that your properties are run on."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from hypothesis import strategies as st

from tagless import Term
from tagless.core import TermAlgebra, free_variables, fresh, substitute
from tagless.languages import FAE

Subject: TypeAlias = Callable[[Term, str, Term], Term]

g = TermAlgebra(FAE)
names = st.sampled_from(["x", "y", "z"])
lambda_terms: st.SearchStrategy[Term] = st.recursive(
    names.map(g.var),
    lambda part: (
        st.tuples(names, part).map(lambda args: g.fun(*args))
        | st.tuples(part, part).map(lambda args: g.app(*args))
    ),
    max_leaves=8,
)


def _substitute(mistake: str, term: Term, name: str, value: Term) -> Any:
    again = partial(_substitute, mistake, name=name, value=value)
    if term.name == "var":
        return value if term.args[0] == name else term
    if term.name == "app":
        function, argument = term.args
        return g.app(again(function), argument if mistake == "skips-arguments" else again(argument))
    parameter, body = term.args
    if mistake == "stops-at-functions" or (parameter == name and mistake != "ignores-shadowing"):
        return term
    if parameter in free_variables(value) and mistake != "captures":
        new = "z" if mistake == "renames-to-a-used-name" else fresh(parameter)
        if mistake != "renames-only-the-binder":
            body = substitute(body, {parameter: g.var(new)})
        parameter = new
    return g.fun(parameter, again(body))


_MISTAKES = [
    "captures", "ignores-shadowing", "renames-only-the-binder", "renames-to-a-used-name",
    "skips-arguments", "stops-at-functions",
]  # fmt: skip
RIGHT: dict[str, Subject] = {
    "by-the-book": partial(_substitute, ""),
    "generic": lambda term, name, value: substitute(term, {name: value}),
}
BROKEN = {mistake: partial(_substitute, mistake) for mistake in _MISTAKES}
