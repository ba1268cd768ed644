"""Well-typed, terminating uses of the bundled operations that no simple rule describes."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from hypothesis import strategies as st

from ..core import Term, Type
from ..runtime import make_list
from ..syntax import literal_operation
from ._leaves import data_of, pick
from ._literals import literals_of
from ._schemas import INT, arrow

if TYPE_CHECKING:
    from ._typed_terms import Site


class Shape(NamedTuple):
    needs: frozenset[str]
    build: Callable[["Site", Type], Any]
    applies: Callable[["Site", Type], bool]
    weight: int


SHAPES: list[Shape] = []


def _shape(
    needs: str, weight: int = 1, when: Callable[["Site", Type], bool] = lambda *_: True
) -> Callable[[Callable[["Site", Type], Any]], None]:
    return lambda build: SHAPES.append(Shape(frozenset(needs.split()), build, when, weight))


def _is_function(_: "Site", wanted: Type) -> bool:
    return wanted.name == "->"


def _is_int(_: "Site", wanted: Type) -> bool:
    return wanted == INT


def _number(s: "Site") -> Any:
    return s.g.num(s.draw(data_of(int)))


@_shape("seq display num", weight=8)
def _noisy(s: "Site", wanted: Type) -> Any:
    """Output shows the order of evaluation."""
    return s.g.seq(s.g.display(_number(s)), s.part(wanted))


@_shape("let fun app num", weight=3)
def _shadowed_after_capture(s: "Site", wanted: Type) -> Any:
    x, f, y = s.names(3)
    function = s.g.fun(y, s.part(wanted, 2, {x: INT, y: INT}))
    call = s.g.app(s.g.var(f), s.part(INT, 4, {x: INT, f: arrow(INT, wanted)}))
    return s.g.let(x, _number(s), s.g.let(f, function, s.g.let(x, _number(s), call)))


@_shape("let seq assign num", weight=2)
def _assigned(s: "Site", wanted: Type) -> Any:
    (x,) = s.names(1)
    change = s.g.assign(x, s.part(INT, 3, {x: INT}))
    return s.g.let(x, _number(s), s.g.seq(change, s.part(wanted, 2, {x: INT})))


@_shape("let seq box setbox unbox num", weight=2, when=_is_int)
def _boxed(s: "Site", wanted: Type) -> Any:
    (x,), g = s.names(1), s.g
    change = g.setbox(g.var(x), s.part(INT, 2, {x: Type("ref", INT)}))
    return g.let(x, g.box(s.part(INT, 2)), g.seq(change, g.unbox(g.var(x))))


@_shape("declare seq assign")
def _declared(s: "Site", wanted: Type) -> Any:
    (x,) = s.names(1)
    defined = s.g.assign(x, s.part(INT, 2, {x: None}))
    return s.g.declare([x], s.g.seq(defined, s.part(wanted, 2, {x: INT})))


@_shape("let_all")
def _parallel(s: "Site", wanted: Type) -> Any:
    bound = {name: s.type(1) for name in s.names(2)}
    values = [s.part(type_, 3) for type_ in bound.values()]
    return s.g.let_all(list(bound), values, s.part(wanted, 3, bound))


@_shape("funs apps", weight=2)
def _several_arguments(s: "Site", wanted: Type) -> Any:
    bound = {name: s.type(1) for name in s.names(2)}
    function = s.g.funs(list(bound), s.part(wanted, 2, bound))
    if s.draw(st.booleans()):
        function = s.part(arrow(*bound.values(), wanted), 2)
    return s.g.apps(function, [s.part(type_, 4) for type_ in bound.values()])


@_shape("builtin add", when=lambda _, wanted: wanted == arrow(INT, INT))
def _section(s: "Site", wanted: Type) -> Any:
    return s.g.app(s.g.builtin(s.rules.operations["add"]), s.part(INT))


@_shape("ratio", when=_is_int)
def _fraction(s: "Site", wanted: Type) -> Any:
    return s.g.ratio(*pick(s.draw, [(1, 2), (-2, 3)]))


@_shape("quote", when=lambda _, wanted: wanted == Type("list", INT))
def _quoted(s: "Site", wanted: Type) -> Any:

    return s.g.quote(make_list(s.draw(st.lists(data_of(int), min_size=1, max_size=3))))


@_shape("typed_fun", weight=2, when=_is_function)
def _annotated(s: "Site", wanted: Type) -> Any:
    (x,), (parameter, result) = s.names(1), wanted.arguments
    return s.g.typed_fun(x, parameter, s.part(result, 1, {x: parameter}))


@_shape("ascribe")
def _ascribed(s: "Site", wanted: Type) -> Any:
    return s.g.ascribe(s.part(wanted), wanted)


@_shape("letrec", weight=2)
def _definitions(s: "Site", wanted: Type) -> Any:
    names = s.names(2)
    bound: dict[str, Any] = dict.fromkeys(names)
    values = []
    for name in names:
        values.append(s.part(type_ := s.type(1), 3, bound))
        bound[name] = type_
    return s.g.letrec(names, values, s.part(wanted, 3, bound))


def _countdown(s: "Site", wanted: Type, n: str, again: Any, hidden: dict[str, None]) -> Any:
    """A body that calls ``again`` on n - 1, once, until n is 0."""
    (result,), g = s.names(1), s.g
    call = again(g.sub(g.var(n), g.num(1)))
    if s.draw(st.booleans()):
        call = g.let(result, call, s.part(wanted, 3, {**hidden, n: None, result: wanted}))
    return g.if0(g.var(n), s.part(wanted, 3, {**hidden, n: None}), call)


@_shape("letrec rec fix fun app let if0 sub", weight=3)
def _recursion(s: "Site", wanted: Type) -> Any:
    (f, other, n), g = s.names(3), s.g
    start, style = g.num(s.draw(st.integers(0, 3))), s.draw(st.integers(0, 2))

    def calling(name: str, *hidden: str) -> Any:
        def again(argument: Term) -> Any:
            return g.app(g.var(name), argument)

        return g.fun(n, _countdown(s, wanted, n, again, dict.fromkeys(hidden)))

    if style == 0:
        return g.app(g.rec(f, calling(f, f)), start)
    if style == 1:
        return g.app(g.fix(g.fun(f, calling(f, f))), start)
    functions = [calling(other, f, other), calling(f, f, other)]
    return g.letrec([f, other], functions, g.app(g.var(f), start))


@_shape("functions call")
def _first_order(s: "Site", wanted: Type) -> Any:
    (f,), bound = s.names(1), {name: s.type(0) for name in s.names(2)}
    call = s.g.call(f, [s.part(type_, 4) for type_ in bound.values()])
    return s.g.functions([f], [list(bound)], [s.part(wanted, 2, bound)], call)


@_shape("letcc callcc", weight=3)
def _escape(s: "Site", wanted: Type) -> Any:
    (k,) = s.names(1)
    body = s.part(wanted, 1, {k: arrow(wanted, pick(s.draw, [wanted, INT]))})
    return s.g.callcc(s.g.fun(k, body)) if s.draw(st.booleans()) else s.g.letcc(k, body)


@_shape("reset", weight=4, when=lambda s, wanted: s.has_prompt and wanted == INT)
def _reset(s: "Site", wanted: Type) -> Any:
    return s.g.reset(s.part(INT))


@_shape("shift", weight=3, when=lambda s, _: s.has_prompt)
def _shift(s: "Site", wanted: Type) -> Any:
    (k,) = s.names(1)
    return s.g.shift(k, s.part(INT, 1, {k: arrow(wanted, INT)}))


@_shape("raise_ num")
def _raise(s: "Site", wanted: Type) -> Any:
    return s.g.raise_(s.part(INT))


@_shape("try_ raise_ num", weight=3)
def _try(s: "Site", wanted: Type) -> Any:
    body = s.part(wanted, 2)
    if "seq" in s.rules.operations and s.draw(st.booleans()):
        body = s.g.seq(body, s.g.raise_(s.part(INT, 4)))
    return s.g.try_(body, s.part(arrow(INT, wanted), 2))


@_shape("amb fail", weight=3)
def _choice(s: "Site", wanted: Type) -> Any:
    count = s.draw(st.sampled_from([2, 1, 3, 0]))
    return s.g.amb([s.part(wanted, count) for _ in range(count)]) if count else s.g.fail()


@_shape("", weight=6, when=lambda s, wanted: bool(literals_of(s.rules.language, wanted)))
def _literal(s: "Site", wanted: Type) -> Any:
    language = s.rules.language
    return Term(literal_operation(language), (s.draw(st.one_of(literals_of(language, wanted))),))


@_shape("procedure invoke", weight=3)
def _invoked(s: "Site", wanted: Type) -> Any:
    parameters = {name: s.type(1) for name in s.names(s.draw(st.integers(0, 3)))}
    among = len(parameters) + 1
    procedure = s.g.procedure(list(parameters), s.part(wanted, among, parameters))
    return s.g.invoke(procedure, [s.part(type_, among) for type_ in parameters.values()])


def module(s: "Site") -> Term:
    """A function, a number and some printed forms."""
    f, x, y = s.names(3)
    parameter, result = s.type(1), s.type(0)
    function = s.g.fun(y, s.part(result, 3, {f: None, x: INT, y: parameter}))
    bound = {f: arrow(parameter, result), x: INT}
    forms = [function, _number(s), s.part(INT, 3, bound)]
    program: Term = s.g.module([f, x, ""], forms, s.part(INT, 3, bound))
    return program
