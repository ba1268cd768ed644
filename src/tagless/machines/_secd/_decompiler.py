"""From code back to a term: run it on a stack of terms."""

from ...core import ParseError, Steps, Term, UnsupportedFeature, trampoline
from ...lowering import build, call_of, constant
from ._code import Code, Instruction
from ._structure import Select
from ._textbook import Abstraction, Ap, Literal, Prim, TailAp, Variable


def _popped(stack: list[Term], count: int, instruction: Instruction) -> list[Term]:
    if not 0 <= count <= len(stack):
        message = f"`{instruction.word}` needs {count} values, and the stack has {len(stack)}"
        raise ParseError(message, instruction.span)
    first = len(stack) - count
    operands = stack[first:]
    del stack[first:]
    return operands


def _term(code: Code) -> Steps[Term]:
    stack: list[Term] = []
    span = None
    for instruction in code:
        span = instruction.span
        match instruction:
            case Literal(value=value):
                term = constant(value, span)
            case Variable(name=name):
                term = build("var", str(name), span=span)
            case Prim(primitive=primitive, count=count):
                term = call_of(primitive, _popped(stack, count, instruction), span)
            case Abstraction(parameter=parameter, blocks=(body,)):
                term = build("fun", str(parameter), (yield _term(body)), span=span)
            case Ap() | TailAp():
                term = build("app", *_popped(stack, 2, instruction), span=span)
            case Select(blocks=(then, otherwise)):
                branches = (yield _term(then)), (yield _term(otherwise))
                term = build("if_", *_popped(stack, 1, instruction), *branches, span=span)
            case _:
                message = f"`{instruction.word}` is outside the calculus that can be decompiled"
                raise UnsupportedFeature(message, span)
        stack.append(term)
    if len(stack) != 1:
        raise ParseError(f"the code of a term leaves one value, and this leaves {len(stack)}", span)
    return stack[0]


def decompile(code: Code) -> Term:
    """The term that compiles to ``code``.

    It knows constants, variables, functions, calls, primitives and ``sel``, and raises
    `UnsupportedFeature` for any other instruction. Code that is no term's is a `ParseError`.

    >>> from tagless import show
    >>> from tagless.machines import read_code
    >>> show(decompile(read_code("(x, x x prim*) 7 ap")))
    '((lambda (x) (* x x)) 7)'
    """
    return trampoline(_term(code))
