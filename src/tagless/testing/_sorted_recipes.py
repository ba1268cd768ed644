"""Well-typed, terminating uses of the bundled statements and patterns."""

from collections.abc import Callable

from ..core import Term, Type
from ..typelang import BOOL, INT
from ._leaves import INTEGERS
from ._site import Declared, Recipe, Site
from ._sorts import Taken

SORTED_RECIPES: list[Recipe] = []

_Build = Callable[[Site, Type], Term]
_When = Callable[[Site, Type], bool]


def _has_room(site: Site, wanted: Type) -> bool:
    return site.size > 1


def _anywhere(site: Site, wanted: Type) -> bool:
    return True


def _recipe(needs: str, weight: int = 2, when: _When = _has_room) -> Callable[[_Build], _Build]:
    """The function gives a term of the sort of the first operation in ``needs``."""
    names = needs.split()

    def add(build: _Build) -> _Build:
        SORTED_RECIPES.append(Recipe(frozenset(names), when, build, weight, names[0]))
        return build

    return add


def _statement(site: Site, among: int = 1) -> Term:
    return site.part_of_sort(site.rules.sort_of("do"), None, among=among)


def _statements(site: Site, count: int, taken: Taken | None = None) -> tuple[list[Term], Site]:
    """Statements in a row, and the place after them. With ``taken``, their names all differ."""
    statements = []
    for _ in range(count):
        declared = Declared({}, taken or Taken())
        sort = site.rules.sort_of("do")
        statements.append(site.part_of_sort(sort, None, declared=declared, among=count + 1))
        site = site._replace(scope={**site.scope, **declared.types})
    return statements, site


def _some(site: Site) -> int:
    return site.dice.between(1, 3)


# Statements


@_recipe("do", when=_anywhere)
def _do(site: Site, _: Type) -> Term:
    return site.g.do(site.part(site.some_type(depth=0)))


@_recipe("do display num", weight=4, when=_anywhere)
def _noisy(site: Site, _: Type) -> Term:
    return site.g.do(site.g.display(site.part(INT)))


@_recipe("define", weight=6, when=lambda site, _: site.declared is not None)
def _define(site: Site, _: Type) -> Term:
    type_ = site.some_type(depth=1)
    value = site.part(type_)
    return site.g.define(site.declare(type_), value)


@_recipe("when boolean do")
def _when(site: Site, _: Type) -> Term:
    condition = site.part(BOOL, among=3)
    then = _statement(site, among=3)
    otherwise = _statement(site, among=3) if site.dice.coin() else None
    return site.g.when(condition, then, otherwise)


@_recipe("block do")
def _block(site: Site, _: Type) -> Term:
    statements, _after = _statements(site, _some(site))
    return site.g.block(statements)


@_recipe("while_ block define do seq assign var boolean")
def _two_rounds(site: Site, _: Type) -> Term:
    g = site.g
    now, later = site.names(2)
    hidden = {**site.scope, now: None, later: None}  # any other use of these might never end
    body = _statement(site._replace(scope=hidden, jumps={**site.jumps, "loop": INT}), among=2)
    step = g.do(g.seq(g.assign(now, g.var(later)), g.assign(later, g.boolean(False))))
    flags = [g.define(name, g.boolean(True)) for name in (now, later)]
    return g.block([*flags, g.while_(g.var(now), body, step)])


@_recipe("break_ continue_", when=lambda site, _: "loop" in site.jumps)
def _jump(site: Site, _: Type) -> Term:
    return site.g.break_() if site.dice.coin() else site.g.continue_()


@_recipe("return_", when=lambda site, _: "return" in site.jumps)
def _return(site: Site, _: Type) -> Term:
    return site.g.return_(site.part(site.jumps["return"]))


# Expressions that hold statements


def _has_statements(site: Site, wanted: Type) -> bool:
    return site.size > 1 and site.rules.sort_of("do") != site.rules.main_sort


@_recipe("effect block do", weight=10, when=_has_statements)
def _effect(site: Site, wanted: Type) -> Term:
    g = site.g
    statements, after = _statements(site, _some(site))
    return g.effect(g.block([*statements, g.do(after.part(wanted, among=4))]))


@_recipe("returning return_ block do", weight=4, when=_has_statements)
def _returning(site: Site, wanted: Type) -> Term:
    g = site.g
    statements, after = _statements(site._replace(jumps={"return": wanted}), _some(site))
    return g.returning(g.block([*statements, g.return_(after.part(wanted, among=4))]))


@_recipe("program seq do", when=_has_statements)
def _program(site: Site, wanted: Type) -> Term:
    statements, _ = _statements(site, _some(site))
    return site.g.seq(site.g.program(statements), site.part(wanted, among=4))


@_recipe("script seq do", when=_has_statements)
def _script(site: Site, wanted: Type) -> Term:
    """A name that comes later would hide one from outside, so those are not used."""
    statements, _ = _statements(site._replace(scope={}), _some(site), Taken())
    return site.g.seq(site.g.script(statements), site.part(wanted, among=4))


# Patterns


@_recipe("wildcard", weight=1, when=_anywhere)
def _wildcard(site: Site, _: Type) -> Term:
    return site.g.wildcard()


@_recipe("name_pattern", when=_anywhere)
def _name(site: Site, wanted: Type) -> Term:
    return site.g.name_pattern(site.declare(wanted))


@_recipe("literal_pattern", when=lambda _, wanted: wanted in (INT, BOOL))
def _literal(site: Site, wanted: Type) -> Term:
    return site.g.literal_pattern(site.dice.pick(INTEGERS) if wanted == INT else site.dice.coin())


def _inner_pattern(site: Site, wanted: Type) -> Term:
    return site.part_of_sort(site.sort, wanted, declared=site.declared, among=2)


@_recipe("as_pattern", weight=1)
def _as(site: Site, wanted: Type) -> Term:
    return site.g.as_pattern(_inner_pattern(site, wanted), site.declare(wanted))


@_recipe("tuple_pattern", weight=6, when=lambda _, wanted: wanted.name == "*")
def _tuple(site: Site, wanted: Type) -> Term:
    return site.g.tuple_pattern([_inner_pattern(site, item) for item in wanted.arguments])


@_recipe("list_pattern cons_pattern", weight=6, when=lambda _, wanted: wanted.name == "list")
def _list(site: Site, wanted: Type) -> Term:
    (item,) = wanted.arguments
    if site.size > 1 and site.dice.coin():
        return site.g.cons_pattern(_inner_pattern(site, item), _inner_pattern(site, wanted))
    count = site.dice.pick([0, 1, 2])
    return site.g.list_pattern([_inner_pattern(site, item) for _ in range(count)])


def _has_patterns(site: Site, wanted: Type) -> bool:
    return site.size > 1 and site.rules.sort_of("wildcard") != site.rules.main_sort


@_recipe("match wildcard boolean", weight=8, when=_has_patterns)
def _match(site: Site, wanted: Type) -> Term:
    """The last case takes what the others leave."""
    type_ = site.some_type(depth=1)
    cases: list[tuple[Term, Term | None, Term]] = []
    for _ in range(site.dice.between(1, 2)):
        declared = Declared({}, Taken())
        sort = site.rules.sort_of("wildcard")
        pattern = site.part_of_sort(sort, type_, declared=declared, among=4)
        guard = site.part(BOOL, declared.types, among=8) if site.dice.coin() else None
        cases.append((pattern, guard, site.part(wanted, declared.types, among=4)))
    cases.append((site.g.wildcard(), None, site.part(wanted, among=4)))
    return site.g.match(site.part(type_, among=4), cases)
