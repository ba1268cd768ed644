"""Constant folding. It uses only `rewrite`, as a rewrite of your own would."""

from ..core import Limits, Program, Runtime, TaglessError, Term, rewrite
from ..lowering import changes_our_forms, constant, in_language, is_pure, literal_value
from ..primitives import BUILTINS
from ..runtime import Builtin, is_number
from ..syntax import reify
from ..terms import language_of

_SMALL = Limits(max_size=100)  # a long result would make the program larger, not smaller


def _fold(node: Term) -> Term | None:
    if not (node.op.kind and all(child.op.kind for child in node.children)):
        return None
    match node:
        case Term("if_", (Term("boolean", (holds,)), Term() as then, Term() as otherwise)):
            return then if holds else otherwise
        case Term("if0", (Term("num", (number,)), Term() as zero, Term() as otherwise)):
            return otherwise if number else zero
    primitive = node.args[0] if node.name == "prim" else BUILTINS.get(node.op.keyword)
    operands = [value for child in node.children for value in literal_value(child)]
    # A user's primitive may have an effect that we cannot know of.
    if not (isinstance(primitive, Builtin) and is_pure(primitive)) or len(operands) < len(
        node.children
    ):
        return None
    try:
        result = primitive.checked(Runtime(_SMALL), len(operands), node.span)(*operands)
    except TaglessError:
        return None  # the error belongs to the run, which may never get here
    return constant(result, node.span) if is_number(result) or type(result) is bool else None


def fold_constants(program: Program) -> Term:
    """
    >>> from tagless import parse, show
    >>> show(fold_constants(parse("(lambda (x) (if (< 1 2) (* x (+ 3 4)) (/ 1 0)))")))
    '(lambda (x) (* x 7))'
    """
    term = reify(program)
    language = language_of(term)
    if changes_our_forms(language):
        return term  # what we know of our own forms does not hold there
    folded = rewrite(term, _fold)
    return folded if language_of(folded) else in_language(folded, language)
