"""Forms that stand where they mean nothing: a stray exit, or a declaration outside a block."""

from collections import Counter
from collections.abc import Container

from ..algebras import LABELS
from ..base import plain_name, qualified
from ..core import ParseError, Steps, Term, trampoline
from ..terms import free_keys, word_of

DECLARATIONS = frozenset({"define", "define_recursive", "together"})
_FUNCTIONS = frozenset({"fun", "funs", "typed_fun"})
_PLACES = {"break": "a loop", "continue": "a loop", "return": "a function"}
"""Where the labels of `Loops` and `Returns` are bound."""


def has_free_labels(term: Term) -> bool:
    return any(key == qualified(plain_name(key), LABELS) for key in free_keys(term))


def refuse_stray_exits(program: Term, scopes_of_clauses: Container[str]) -> None:
    """Raise for an exit that has no ``escape`` around it in its own function.

    A function of one of ``scopes_of_clauses`` is not the program's, but a subterm of a clause.
    """
    around: Counter[str] = Counter()  # the labels of this function and of those around it

    def visit(node: Term, labels: Counter[str], is_handler: bool = False) -> Steps[None]:
        kind = node.op.kind
        if kind == "exit" and not labels[node.args[0]]:
            raise _stray(node, leaves_a_function=around[node.args[0]] > 0)
        if kind in _FUNCTIONS and not (is_handler or node.args[0] in scopes_of_clauses):
            labels = Counter()
        own = [node.args[0]] if kind == "escape" else []
        for label in own:
            labels[label] += 1
            around[label] += 1
        for index, child in enumerate(node.children):
            is_a_function = kind == "functions" and index < len(node.args[0])
            inside = Counter[str]() if is_a_function else labels
            yield visit(child, inside, is_handler=kind == "try_" and index == 1)
        for label in own:
            labels[label] -= 1
            around[label] -= 1

    trampoline(visit(program, Counter()))


def _stray(node: Term, leaves_a_function: bool) -> ParseError:
    label, _ = node.args
    word = word_of(node, label if label in _PLACES else "exit")
    if leaves_a_function:
        return ParseError(f"`{word}` cannot leave the function that it is in", node.span)
    if label in _PLACES:
        return ParseError(f"`{word}` is not inside {_PLACES[label]}", node.span)
    if "%" in label:  # sugar made it up
        return ParseError(f"`{word}` is not inside anything that it could leave", node.span)
    return ParseError(f"`{word}` is not inside anything with the label {label}", node.span)
