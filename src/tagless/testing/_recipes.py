"""Well-typed, terminating uses of the bundled operations that no simple rule describes.

A change to what is drawn here, or to the order of the draws or of the recipes, changes the
examples that exercises are graded on.
"""

from collections.abc import Callable
from typing import TypeAlias

from ..core import Term, Type
from ..runtime import make_list
from ..syntax import literal_operation
from ..typelang import INT
from ._leaves import INTEGERS
from ._literals import literals_of
from ._schemas import arrow
from ._site import Recipe, Scope, Site

_Build: TypeAlias = Callable[[Site, Type], Term]

RECIPES: list[Recipe] = []


def _always(site: Site, wanted: Type) -> bool:
    return True


def _is_int(site: Site, wanted: Type) -> bool:
    return wanted == INT


def _recipe(
    needs: str, weight: int = 1, when: Callable[[Site, Type], bool] = _always
) -> Callable[[_Build], _Build]:
    """Use the function in any language that has all the operations named in ``needs``."""

    def add(build: _Build) -> _Build:
        RECIPES.append(Recipe(frozenset(needs.split()), when, build, weight))
        return build

    return add


def _number(site: Site) -> Term:
    return site.g.num(site.dice.pick(INTEGERS))


def _typed_names(site: Site, count: int, depth: int) -> dict[str, Type]:
    return {name: site.some_type(depth) for name in site.names(count)}


@_recipe("seq display num", weight=8)
def _noisy(site: Site, wanted: Type) -> Term:
    """Output shows the order of evaluation."""
    g = site.g
    return g.seq(g.display(_number(site)), site.part(wanted))


@_recipe("let fun app num", weight=3)
def _shadowed_after_capture(site: Site, wanted: Type) -> Term:
    """This tells static scope from dynamic."""
    g = site.g
    x, f, y = site.names(3)
    function = g.fun(y, site.part(wanted, {x: INT, y: INT}, among=2))
    call = g.app(g.var(f), site.part(INT, {x: INT, f: arrow(INT, wanted)}, among=4))
    return g.let(x, _number(site), g.let(f, function, g.let(x, _number(site), call)))


@_recipe("let seq assign num", weight=2)
def _assigned(site: Site, wanted: Type) -> Term:
    g = site.g
    (x,) = site.names(1)
    change = g.assign(x, site.part(INT, {x: INT}, among=3))
    return g.let(x, _number(site), g.seq(change, site.part(wanted, {x: INT}, among=2)))


@_recipe("let seq box setbox unbox num", weight=2, when=_is_int)
def _boxed(site: Site, wanted: Type) -> Term:
    g = site.g
    (x,) = site.names(1)
    # Hardly any place wants the unit that `set_box` gives, so it needs this one.
    write = g.set_box if "set_box" in site.rules.operations and site.dice.coin() else g.setbox
    change = write(g.var(x), site.part(INT, {x: Type("ref", INT)}, among=2))
    return g.let(x, g.box(site.part(INT, among=2)), g.seq(change, g.unbox(g.var(x))))


@_recipe("declare seq assign")
def _declared(site: Site, wanted: Type) -> Term:
    g = site.g
    (x,) = site.names(1)
    defined = g.assign(x, site.part(INT, {x: None}, among=2))
    return g.declare([x], g.seq(defined, site.part(wanted, {x: INT}, among=2)))


@_recipe("let_all")
def _parallel(site: Site, wanted: Type) -> Term:
    bound = _typed_names(site, count=2, depth=1)
    values = [site.part(type_, among=3) for type_ in bound.values()]
    return site.g.let_all(list(bound), values, site.part(wanted, bound, among=3))


@_recipe("funs apps", weight=2)
def _several_arguments(site: Site, wanted: Type) -> Term:
    bound = _typed_names(site, count=2, depth=1)
    function = site.g.funs(list(bound), site.part(wanted, bound, among=2))
    if site.dice.coin():
        function = site.part(arrow(*bound.values(), wanted), among=2)
    return site.g.apps(function, [site.part(type_, among=4) for type_ in bound.values()])


@_recipe("builtin add", when=lambda _, wanted: wanted == arrow(INT, INT))
def _section(site: Site, wanted: Type) -> Term:
    g = site.g
    return g.app(g.builtin(site.rules.operations["add"]), site.part(INT))


@_recipe("ratio", when=_is_int)
def _fraction(site: Site, wanted: Type) -> Term:
    numerator, denominator = site.dice.pick([(1, 2), (-2, 3)])
    return site.g.ratio(numerator, denominator)


@_recipe("quote", when=lambda _, wanted: wanted == Type("list", INT))
def _quoted(site: Site, wanted: Type) -> Term:
    items = [site.dice.pick(INTEGERS) for _ in range(site.dice.between(1, 3))]
    return site.g.quote(make_list(items))


@_recipe("typed_fun", weight=2, when=lambda _, wanted: wanted.name == "->")
def _annotated(site: Site, wanted: Type) -> Term:
    (x,) = site.names(1)
    parameter, result = wanted.arguments
    return site.g.typed_fun(x, parameter, site.part(result, {x: parameter}))


@_recipe("ascribe")
def _ascribed(site: Site, wanted: Type) -> Term:
    return site.g.ascribe(site.part(wanted), wanted)


@_recipe("letrec", weight=2)
def _definitions(site: Site, wanted: Type) -> Term:
    """Each definition may use those before it."""
    names = site.names(2)
    bound: dict[str, Type | None] = dict.fromkeys(names)
    values = []
    for name in names:
        type_ = site.some_type(depth=1)
        values.append(site.part(type_, bound, among=3))
        bound[name] = type_
    return site.g.letrec(names, values, site.part(wanted, bound, among=3))


def _countdown(site: Site, wanted: Type, n: str, callee: str, recursive: list[str]) -> Term:
    """A function that calls ``callee`` on n - 1, once, until n is 0."""
    g = site.g
    hidden: Scope = dict.fromkeys([*recursive, n])  # any other use of these might never end
    (result,) = site.names(1)
    call = g.app(g.var(callee), g.sub(g.var(n), g.num(1)))
    if site.dice.coin():  # not a tail call
        call = g.let(result, call, site.part(wanted, {**hidden, result: wanted}, among=3))
    return g.fun(n, g.if0(g.var(n), site.part(wanted, hidden, among=3), call))


_BY_REC, _BY_FIX, _MUTUAL = range(3)


@_recipe("letrec rec fix fun app let if0 sub", weight=3)
def _recursion(site: Site, wanted: Type) -> Term:
    g = site.g
    f, other, n = site.names(3)
    start = g.num(site.dice.between(0, 3))
    style = site.dice.between(_BY_REC, _MUTUAL)
    if style == _MUTUAL:
        first = _countdown(site, wanted, n, callee=other, recursive=[f, other])
        second = _countdown(site, wanted, n, callee=f, recursive=[f, other])
        return g.letrec([f, other], [first, second], g.app(g.var(f), start))
    function = _countdown(site, wanted, n, callee=f, recursive=[f])
    if style == _BY_FIX:
        return g.app(g.fix(g.fun(f, function)), start)
    return g.app(g.rec(f, function), start)


@_recipe("functions call")
def _first_order(site: Site, wanted: Type) -> Term:
    (f,) = site.names(1)
    bound = _typed_names(site, count=2, depth=0)
    call = site.g.call(f, [site.part(type_, among=4) for type_ in bound.values()])
    return site.g.functions([f], [list(bound)], [site.part(wanted, bound, among=2)], call)


@_recipe("letcc callcc", weight=3)
def _escape(site: Site, wanted: Type) -> Term:
    g = site.g
    (k,) = site.names(1)
    type_of_jump = site.dice.pick([wanted, INT])  # it never returns, so any type will do
    body = site.part(wanted, {k: arrow(wanted, type_of_jump)})
    return g.callcc(g.fun(k, body)) if site.dice.coin() else g.letcc(k, body)


@_recipe("reset", weight=4, when=lambda site, wanted: site.has_prompt and wanted == INT)
def _reset(site: Site, wanted: Type) -> Term:
    return site.g.reset(site.part(INT))


@_recipe("shift", weight=3, when=lambda site, _: site.has_prompt)
def _shift(site: Site, wanted: Type) -> Term:
    (k,) = site.names(1)
    return site.g.shift(k, site.part(INT, {k: arrow(wanted, INT)}))


@_recipe("raise_ num")
def _raise(site: Site, wanted: Type) -> Term:
    return site.g.raise_(site.part(INT))


@_recipe("try_ raise_ num", weight=3)
def _try(site: Site, wanted: Type) -> Term:
    g = site.g
    body = site.part(wanted, among=2)
    if "seq" in site.rules.operations and site.dice.coin():
        body = g.seq(body, g.raise_(site.part(INT, among=4)))
    return g.try_(body, site.part(arrow(INT, wanted), among=2))


@_recipe("amb fail", weight=3)
def _choice(site: Site, wanted: Type) -> Term:
    count = site.dice.pick([2, 1, 3, 0])
    if count == 0:
        return site.g.fail()
    return site.g.amb([site.part(wanted, among=count) for _ in range(count)])


def _has_own_literal(site: Site, wanted: Type) -> bool:
    return bool(literals_of(site.rules.language, wanted))


@_recipe("", weight=6, when=_has_own_literal)
def _literal(site: Site, wanted: Type) -> Term:
    language = site.rules.language
    value = site.dice.example(site.dice.pick(literals_of(language, wanted)))
    return Term(literal_operation(language), (value,))


@_recipe("procedure invoke", weight=3)
def _invoked(site: Site, wanted: Type) -> Term:
    parameters = _typed_names(site, count=site.dice.between(0, 3), depth=1)
    among = len(parameters) + 1
    procedure = site.g.procedure(list(parameters), site.part(wanted, parameters, among=among))
    arguments = [site.part(type_, among=among) for type_ in parameters.values()]
    return site.g.invoke(procedure, arguments)


def module(site: Site) -> Term:
    """A function, a number and some printed forms. It can only be a whole program."""
    f, x, y = site.names(3)
    parameter = site.some_type(depth=1)
    result = site.some_type(depth=0)
    function = site.g.fun(y, site.part(result, {f: None, x: INT, y: parameter}, among=3))
    bound = {f: arrow(parameter, result), x: INT}
    forms = [function, _number(site), site.part(INT, bound, among=3)]
    return site.g.module([f, x, ""], forms, site.part(INT, bound, among=3))
