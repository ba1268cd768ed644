"""Well-typed terms that terminate, generated from the wanted type downwards.

They end because boxes and assigned variables hold no functions, every ``reset`` has the type
int, and recursion occurs only in the `_recipes`.
"""

from hypothesis import strategies as st

from ..core import Term, Type
from ..textbook import Full
from ..typelang import INT
from ._dice import Dice, as_strategy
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
    given = Type.parse(type) if isinstance(type, str) else type
    recipes = recipes_for(rules)
    wanted_sort = sort_named(sort, language)

    def program(dice: Dice) -> Term:
        site = Site(dice, rules, recipes, size, scope={}, has_prompt=False, sort=wanted_sort)
        return typed_program(site, given)

    return as_strategy(program)


def recipes_for(rules: Rules) -> list[Recipe]:
    known = rules.operations.keys()
    return [recipe for recipe in RECIPES + _sorted_recipes(rules) if recipe.needs <= known]


def typed_program(site: Site, given: Type | None = None) -> Term:
    if site.sort != site.rules.main_sort:
        return site.term(given)
    wanted = given or _type_of_program(site)
    if wanted != INT:
        return site.term(wanted)
    site = site._replace(has_prompt=True)
    if {"module", "fun", "num"} <= site.rules.operations.keys() and site.dice.one_in(5):
        return module(site)
    return site.term(wanted)


def _sorted_recipes(rules: Rules) -> list[Recipe]:
    """Where a language has one sort, a statement or a pattern would be taken for an expression."""
    return SORTED_RECIPES if len(rules.by_sort) > 1 else []


def _type_of_program(site: Site) -> Type:
    is_any_type = site.dice.pick([False, True])
    return site.some_type() if is_any_type else site.rules.atoms[0]
