"""Well-typed terms that terminate, generated from the wanted type downwards.

They end because boxes and assigned variables hold no functions, every ``reset`` has the type
int, and recursion occurs only in the `_recipes`.
"""

from hypothesis import strategies as st

from ..core import Term, Type
from ..languages import Full
from ..typelang import INT
from ._leaves import drawn, one_in, pick
from ._recipes import RECIPES, module
from ._rules import Rules
from ._site import Site


def typed_terms(
    language: type = Full, type: Type | str | None = None, *, size: int = 60
) -> st.SearchStrategy[Term]:
    """Closed terms of ``type``, or of any type, that terminate and meet no `OperandError`.

    This is a Hypothesis strategy, for terms of about ``size`` nodes at most. They may still divide
    by zero, take the ``car`` of an empty list, or raise. An operation of your own is used as its
    ``@typed`` rule says, and on integers if it has none.
    """
    rules = Rules(language)
    recipes = [recipe for recipe in RECIPES if recipe.needs <= rules.operations.keys()]
    given = Type.parse(type) if isinstance(type, str) else type

    def program(draw: st.DrawFn) -> Term:
        site = Site(draw, rules, recipes, size, scope={}, has_prompt=False)
        wanted = given or _type_of_program(site)
        if wanted != INT:
            return site.term(wanted)
        site = site._replace(has_prompt=True)
        if "module" in rules.operations and one_in(draw, 5):
            return module(site)
        return site.term(wanted)

    return drawn(program)


def _type_of_program(site: Site) -> Type:
    is_any_type = pick(site.draw, [False, True])
    return site.some_type() if is_any_type else site.rules.atoms[0]
