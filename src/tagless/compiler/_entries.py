"""A function that a program gives to its host gets an *entry*, which takes all its arguments.

To give them in turn would make a closure for each, which takes longer than a short function runs.
"""

from types import FunctionType

from ..algebras import COUNTED
from ..core import ANY, Builtin, Counted, Term, Value, fresh
from ..lowering import build
from ._counted import Function
from ._forms import kind_of
from ._known_procedures import definitions

_ENDING_IN_THEIR_LAST_PART = ("let", "letrec", "seq")
_ATTRIBUTE = "at_once"


def _with_entry(curried: Value, at_once: Counted) -> Value:
    if type(curried) is FunctionType and at_once._entry is not None:
        vars(curried)[_ATTRIBUTE] = at_once
    return curried


_WITH_ENTRY = Builtin("#%with-entry", [ANY, ANY], _with_entry, total=True)


def _parameter_count(function: Term) -> int:
    count = 0
    while kind_of(function) == "fun":
        count += 1
        _, function = function.args
    return count


def with_entry_for_result(core: Term) -> Term:
    """If the program plainly ends in a function of several parameters, that gets an entry."""
    around: list[Term] = []
    result = core
    while kind_of(result) in _ENDING_IN_THEIR_LAST_PART:
        around.append(result)
        result = result.children[-1]
    function = result
    if kind_of(result) == "var":
        defined = dict(definition for node in around for definition in definitions(node))
        function = defined.get(result.args[0], result)
    count = _parameter_count(function)
    if count < 2:
        return core
    name = fresh("result")
    at_once = build("prim", COUNTED, [build("quote", count), build("var", name)])
    term = build("let", name, result, build("prim", _WITH_ENTRY, [build("var", name), at_once]))
    for node in reversed(around):
        term = node.with_children([*node.children[:-1], term])
    return term


def entry_of(function: Value) -> tuple[int, Function] | None:
    """How many arguments a compiled function takes at once, and the Python function that does."""
    if type(function) is FunctionType:
        if _ATTRIBUTE not in vars(function):
            return 1, function
        function = vars(function)[_ATTRIBUTE]
    if type(function) is not Counted:
        return None
    if type(function._entry) is FunctionType:
        return function.count, function._entry
    if function.count == 1 and type(function.curried) is FunctionType:
        return 1, function.curried
    return None
