"""Why a type was expected. It is worked out only after a premise has failed.

A rule need not say why: the form around the subterm, and the subterm's place in it, tell.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..algebras import CALLEE, LIST
from ..core import Span, Term, Type
from ..terms import operands_of, quotation, word_of
from ._types import parts_of
from ._typing import Typing
from ._unifier import Unifier

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_SUFFIXES = {1: "st", 2: "nd", 3: "rd"}
_PASS_THE_TYPE_DOWN = ("right_to_left", "tuple_of", "list_of")
_RECURSIVE = ("letrec", "define_recursive", "script")


class Failure(NamedTuple):
    """``subterm`` has the type ``found``."""

    subterm: Typing
    expected: Type
    found: Type


def _kind(typing: Typing) -> str:
    return typing.term.op.kind if typing.term else ""


def _is_written(part: Typing, whole: Typing) -> bool:
    """What sugar has made up has the place of its whole form."""
    inner, outer = part.span, whole.span
    return not (inner and outer and inner.start <= outer.start and outer.end <= inner.end)


def _place(span: Span) -> str:
    return f"{span.line}:{span.column}"


def as_written(failure: Failure) -> Failure:
    """In ``(when c 1)`` the branch that does not fit is one that nobody wrote. Blame the other."""
    subterm = failure.subterm
    form = subterm._around
    if form is None or _kind(form) != "if_" or _is_written(subterm, form):
        return failure
    _, then, otherwise = form._parts
    if subterm is otherwise and _is_written(then, form) and not otherwise._parts:
        return Failure(then, failure.found, failure.expected)
    return failure


class Explanation:
    """The words that follow "expected this, found that"."""

    def __init__(self, failure: Failure, unifier: Unifier, show: Callable[[Type], str]) -> None:
        self._failure = failure
        self._unifier = unifier
        self._show = show

    def text(self) -> str:
        subterm = self._failure.subterm
        while (form := subterm._around) and self._only_passes_it_down(form, subterm):
            subterm = form
        reason = self._reason(form, subterm)
        return (f", because {reason}" if reason else "") + self._origin_of_found()

    def _only_passes_it_down(self, form: Typing, subterm: Typing) -> bool:
        is_a_later_item = _kind(form) == "list_of" and subterm is not form._parts[0]
        return _kind(form) in _PASS_THE_TYPE_DOWN and not is_a_later_item

    def _reason(self, form: Typing | None, subterm: Typing) -> str | None:
        if form is None or _kind(form) in _RECURSIVE:
            return "the uses in its own definition need that type"
        node = form.term
        if node is None or subterm not in form._parts:
            return None
        position = form._parts.index(subterm)
        word = word_of(node)
        match node.op.kind, position:
            case "if_", 0:
                return f"it is the condition of `{word}`" if word else "it is a condition"
            case "if_" | "if0", 1 | 2:
                return self._other_branch(form, form._parts[2 if position == 1 else 1], word)
            case "app", 0:
                return self._called(form)
            case "app", _:
                return self._argument(form)
            case "ascribe", _:
                return "its annotation says so"
            case "assign", _:
                return f"the variable {node.args[0]} has that type"
            case "prim", _ if node.args[0] is CALLEE:
                count = form._parts[0].term.args[0] if form._parts[0].term else 0
                return f"it is called with {count} arguments"
            case "list_of", _:
                return "the items before it have that type"
            case "prim", _ if node.args[0] is LIST:
                return "the items before it have that type"
            case "define_pattern", 1:
                return "the pattern that it is bound to has that type"
            case "match", _ if _is_pattern(subterm):
                return "the value that is matched has that type"
            case "match", _:
                is_guard = any(subterm.term is guard for _, guard, _ in node.args[1])
                return "it is a guard" if is_guard else "the cases before it have that type"
            case _ if _is_pattern(form):
                return "that part of the matched value has that type"
            case _:
                return self._operand(node, subterm, word)

    def _other_branch(self, form: Typing, other: Typing, word: str) -> str:
        if other.span and _is_written(other, form):
            return f"the other branch, at {_place(other.span)}, has that type"
        if other.span is None:
            return "the other branch has that type"
        word = word or (word_of(other.term) if other.term else "")
        who = f"`{word}`" if word else "this form"
        return f"{who} gives {self._show(self._failure.expected)} in its other case"

    def _called(self, call: Typing) -> str:
        function, taken = _function_of(call)
        taken -= 1
        if taken == 0 or function._found is None or not _is_written(function, call):
            return "it is called"
        given = taken + 1
        while call._around and _kind(call._around) == "app" and call._around.span == call.span:
            call = call._around
            given += 1
        name, type_ = _name_of(function), self._show(function._found)
        return f"{name} has too many arguments: its type {type_} takes {taken}, not {given}"

    def _argument(self, call: Typing) -> str | None:
        function, count = _function_of(call)
        is_made_up_use = _kind(function) == "var" and not _is_written(function, call)
        if is_made_up_use and function.term and word_of(function.term) == "let":  # a named let
            return f"the body of `{function.term.args[0]}` needs that type for this variable"
        if function._found is None or not _is_written(function, call):
            word = word_of(call.term) if call.term else ""
            return f"`{word}` needs that type" if word else None
        which = _ordinal(count - 1)
        type_ = self._show(function._found)
        origin = self._origin_of_expected(function.span)
        return f"it is the {which} argument of {_name_of(function)}, whose type is {type_}{origin}"

    def _operand(self, node: Term, subterm: Typing, word: str) -> str:
        who = f"`{word or quotation(node) or node.op.keyword.removeprefix('#%')}`"
        places = [operand.span for operand in operands_of(node)]
        origin = self._origin_of_expected(node.span)
        if subterm.span not in places:
            return f"{who} needs that type{origin}"
        if len(places) == 1:
            return f"it is the operand of {who}{origin}"
        return f"it is the {_ordinal(places.index(subterm.span))} operand of {who}{origin}"

    def _origin_of_expected(self, obvious: Span | None) -> str:
        """Where inference settled an unknown in it."""
        failure = self._failure
        for part in parts_of(failure.expected):
            origin = self._unifier.origin(part)
            if origin and origin not in (obvious, failure.subterm.span):
                return f" ({self._show(part)} was inferred at {_place(origin)})"
        return ""

    def _origin_of_found(self) -> str:
        """A variable may have its type from another use, and that may be the wrong one."""
        subterm, _, found = self._failure
        origin = self._unifier.origin(found)
        if _kind(subterm) != "var" or origin is None or subterm.span in (None, origin):
            return ""
        return f"; {_name_of(subterm)} got its type at {_place(origin)}"


def _is_pattern(typing: Typing) -> bool:
    return _kind(typing).endswith("_pattern") and _kind(typing) != "define_pattern"


def _function_of(call: Typing) -> tuple[Typing, int]:
    """The function of a call as it was written, and how many arguments it has up to this one."""
    function, count = call._parts[0], 1
    while _kind(function) == "app" and function.span == call.span:
        function, count = function._parts[0], count + 1
    if function.term and _kind(function) == "prim" and function.term.args[0] is CALLEE:
        function = function._parts[-1]
    return function, count


def _name_of(typing: Typing) -> str:
    term = typing.term
    if term is None:
        return "the function"
    name = quotation(term) or (term.args[0] if term.op.kind == "var" else "")
    return f"`{name}`" if name else "the function"


def _ordinal(index: int) -> str:
    if index < len(_ORDINALS):
        return _ORDINALS[index]
    number = index + 1
    is_teen = number % 100 in (11, 12, 13)
    return f"{number}{'th' if is_teen else _SUFFIXES.get(number % 10, 'th')}"
