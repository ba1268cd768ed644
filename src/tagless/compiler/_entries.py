"""Quick ways into the function that a program gives to its host.

It gets an *entry*, which takes all its arguments: to give them in turn would make a closure for
each. And if it is a *formula*, which only computes with its arguments and with constants, then
nothing needs to be set up for a call. Either would take longer than a short function runs.
"""

from types import FunctionType

from ..algebras import COUNTED
from ..core import ANY, Builtin, Counted, Term, Value, free_variables, fresh, subterms
from ..lowering import build
from ..runtime import SAME_ON_BOTH_SIDES
from ._counted import Function
from ._forms import kind_of
from ._known_procedures import definitions

_ENDING_IN_THEIR_LAST_PART = ("let", "letrec", "seq")
_IN_A_FORMULA = ("var", "quote", "if_", "let", "seq", "prim")


def _noted(function: Value, at_once: Value, is_formula: bool) -> Value:
    if type(function) is FunctionType:
        vars(function).update(at_once=at_once, is_formula=is_formula)
    return function


_FOR_THE_HOST = Builtin("#%for-the-host", [ANY, ANY, ANY], _noted, total=True)


def _is_plain_constant(term: Term) -> bool:
    return kind_of(term) == "quote" and type(term.args[0]) in SAME_ON_BOTH_SIDES


def _only_computes(node: Term) -> bool:
    if kind_of(node) == "prim":
        primitive, _ = node.args
        return isinstance(primitive, Builtin) and not primitive.effect
    return kind_of(node) in _IN_A_FORMULA


def _is_formula(function: Term, body: Term, around: list[tuple[str, Term]], program: Term) -> bool:
    """``around`` has the definitions of the program's top level."""
    if not all(map(_only_computes, subterms(body))):
        return False
    if any(kind_of(node) == "assign" for node in subterms(program)):
        return False
    constants = {name for name, value in around if _is_plain_constant(value)}
    others = {name for name, value in around if not _is_plain_constant(value)}
    return free_variables(function) <= constants - others


def with_entry_for_result(core: Term) -> Term:
    """If the program plainly ends in a function, it then notes the quick ways to call that."""
    around: list[Term] = []
    result = core
    while kind_of(result) in _ENDING_IN_THEIR_LAST_PART:
        around.append(result)
        result = result.children[-1]
    if kind_of(result) not in ("var", "fun"):
        return core
    bindings = [definition for node in around for definition in definitions(node)]
    is_named = kind_of(result) == "var"
    function = body = dict(bindings).get(result.args[0], result) if is_named else result
    count = 0
    while kind_of(body) == "fun":
        count += 1
        _, body = body.args
    if count == 0:
        return core
    is_formula = _is_formula(function, body, bindings, core)
    name = result.args[0] if is_named else fresh("result")
    at_once = build("prim", COUNTED, [build("quote", count), build("var", name)])
    term = build("prim", _FOR_THE_HOST, [build("var", name), at_once, build("quote", is_formula)])
    if not is_named:
        term = build("let", name, function, term)
    for node in reversed(around):
        term = node.with_children([*node.children[:-1], term])
    return term


def entry_of(function: Value) -> tuple[int, Function] | None:
    """How many arguments a compiled function takes at once, and the Python function that does."""
    counted = vars(function).get("at_once") if type(function) is FunctionType else function
    if type(counted) is Counted:
        if type(counted._entry) is FunctionType:
            return counted.count, counted._entry
        if counted.count == 1:
            function = counted.curried
    return (1, function) if type(function) is FunctionType else None


def is_formula(function: Value, count: int, entry: Function) -> bool:
    """Whether ``entry``, with ``count`` arguments, is all of a formula."""
    if type(function) is not FunctionType or not vars(function).get("is_formula"):
        return False
    counts_its_depth = "descend" in entry.__code__.co_names  # one so large that it is in parts
    return count == vars(function)["at_once"].count and not counts_its_depth
