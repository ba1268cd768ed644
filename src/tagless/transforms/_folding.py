"""Constant folding. It uses only `rewrite`, as a rewrite of your own would."""

from ..core import Limits, Primitive, Program, Runtime, TaglessError, Term, rewrite
from ..lowering import changes_our_forms, constant, in_language, is_pure, literal_value
from ..primitives import BUILTINS
from ..runtime import is_number
from ..syntax import reify
from ..terms import language_of

_SMALL = Limits(max_size=100)  # a long result would make the program larger, not smaller


def _fold(node: Term) -> Term | None:
    is_bundled = node.op.kind and all(child.op.kind for child in node.children)
    if not is_bundled:  # a user's form may have the name of one of ours
        return None
    match node:
        case Term("if_", (Term("boolean", (holds,)), Term() as then, Term() as otherwise)):
            return then if holds else otherwise
        case Term("if0", (Term("num", (number,)), Term() as zero, Term() as otherwise)):
            return otherwise if number else zero
    primitive = _builtin_called_by(node)
    if primitive is None or not is_pure(primitive):
        return None
    operands = [value for child in node.children for value in literal_value(child)]
    if len(operands) < len(node.children):  # some operand is no literal
        return None
    try:
        result = primitive.checked(Runtime(_SMALL), len(operands), node.span)(*operands)
    except TaglessError:
        return None  # the error belongs to the run, which may never get here
    if is_number(result) or type(result) is bool:
        return constant(result, node.span)
    return None


def _builtin_called_by(node: Term) -> Primitive | None:
    """Never a user's primitive, which may have an effect that we cannot know of."""
    if node.name != "prim":
        return BUILTINS.get(node.op.declaration.keyword)  # a language may have renamed it
    primitive: Primitive = node.args[0]
    return primitive if BUILTINS.get(primitive.name) is primitive else None


def fold_constants(program: Program) -> Term:
    """The same program, with bundled primitives on literals worked out, and decided ``if``s gone.

    Only a result that is a boolean or a short number takes a call's place. A call that would fail
    stays, to fail in the run. Nothing changes in a language that overrides a bundled form.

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
