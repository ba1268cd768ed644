"""Well-typed terms that terminate, generated from the wanted type downwards.

They end because boxes and assigned variables hold no functions, every ``reset`` has the type
int, and recursion occurs only in the `_recipes`.
"""

from hypothesis import strategies as st

from ..core import Term, Type
from ..textbook import Full
from ..typelang import INT
from ._leaves import drawn, one_in, pick
from ._recipes import RECIPES, module
from ._rules import Rules
from ._site import Recipe, Site
from ._sorted_recipes import SORTED_RECIPES
from ._sorts import Sort, sort_named


def typed_terms(
    language: type = Full,
    type: Type | str | None = None,
    *,
    size: int = 60,
    sort: Sort | None = None,
) -> st.SearchStrategy[Term]:
    """Closed terms of ``type``, or of any type, that terminate and meet no `OperandError`.

    This is a Hypothesis strategy, for terms of about ``size`` nodes at most. They may still divide
    by zero, take the ``car`` of an empty list, or raise. An operation of your own is used as its
    ``@typed`` rule says, and on integers if it has none, so a loop of your own may not end.
    ``sort`` is as for `terms`.
    """
    rules = Rules(language)
    wanted_sort = sort_named(sort, language)
    known = rules.operations.keys()
    recipes = [recipe for recipe in RECIPES + _sorted_recipes(rules) if recipe.needs <= known]
    given = Type.parse(type) if isinstance(type, str) else type

    def program(draw: st.DrawFn) -> Term:
        site = Site(draw, rules, recipes, size, scope={}, has_prompt=False, sort=wanted_sort)
        if wanted_sort != rules.main_sort:
            return site.term(given)
        wanted = given or _type_of_program(site)
        if wanted != INT:
            return site.term(wanted)
        site = site._replace(has_prompt=True)
        if {"module", "fun", "num"} <= known and one_in(draw, 5):
            return module(site)
        return site.term(wanted)

    return drawn(program)


def _sorted_recipes(rules: Rules) -> list[Recipe]:
    """Where a language has one sort, a statement or a pattern would be taken for an expression."""
    return SORTED_RECIPES if len(rules.by_sort) > 1 else []


def _type_of_program(site: Site) -> Type:
    is_any_type = pick(site.draw, [False, True])
    return site.some_type() if is_any_type else site.rules.atoms[0]
