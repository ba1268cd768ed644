"""What the engines are compared with. Each takes the text of a program, as an engine does."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

from returns.context import Reader

from tagless import parse
from tagless.core import Environment, Limits, Runtime, Term, fold, query
from tagless.interpreters import EvalBooleans, EvalPrimitives, RCFAEEvaluator
from tagless.lowering import Target, implemented_by, lower, resolve
from tagless.monads import MonadReader


@dataclass(slots=True)
class Constant:
    value: object


@dataclass(slots=True)
class Variable:
    name: str


@dataclass(slots=True)
class Operator:
    function: Callable[..., object]
    operands: list[Node]


@dataclass(slots=True)
class Binary:
    function: Callable[..., object]
    left: Node
    right: Node


@dataclass(slots=True)
class If:
    condition: Node
    then: Node
    otherwise: Node


@dataclass(slots=True)
class Lambda:
    parameter: str
    body: Node


@dataclass(slots=True)
class Call:
    function: Node
    argument: Node


@dataclass(slots=True)
class Letrec:
    names: list[str]
    values: list[Node]
    body: Node


Node = Constant | Variable | Operator | Binary | If | Lambda | Call | Letrec

Unchecked: TypeAlias = Any
"""A value of the tree walker, which calls whatever it is told to call. A check would slow it."""


def _walk(node: Node, env: dict[str, Unchecked]) -> Unchecked:
    match node:
        case Variable():
            return env[node.name]
        case Constant():
            return node.value
        case Binary():
            return node.function(_walk(node.left, env), _walk(node.right, env))
        case Call():
            code, saved = _walk(node.function, env)
            return _walk(code.body, {**saved, code.parameter: _walk(node.argument, env)})
        case If():
            return _walk(node.then if _walk(node.condition, env) else node.otherwise, env)
        case Operator():
            return node.function(*[_walk(operand, env) for operand in node.operands])
        case Lambda():
            return node, env
        case Letrec(names, values, body):
            env = dict(env)
            for name, value in zip(names, values, strict=True):
                env[name] = _walk(value, env)
            return _walk(body, env)


_WALKED_FORMS = {"quote", "var", "prim", "app", "if_", "fun", "let", "seq", "letrec"}


def _node_of(runtime: Runtime, term: Term, parts: list[Node]) -> Node:
    """``parts`` are the nodes of the term's subterms."""
    match term.name, term.args, parts:
        case "quote", [value], _:
            return Constant(value)
        case "var", [name], _:
            return Variable(str(name))
        case "prim", [primitive, _], [left, right]:
            return Binary(primitive.binary or primitive.checked(runtime, 2, None), left, right)
        case "prim", [primitive, _], operands:
            return Operator(primitive.checked(runtime, len(operands), None), operands)
        case "app", _, [function, argument]:
            return Call(function, argument)
        case "if_", _, [condition, then, otherwise]:
            return If(condition, then, otherwise)
        case "fun", [parameter, _], [body]:
            return Lambda(parameter, body)
        case "let", [name, _, _], [value, body]:
            return Call(Lambda(name, body), value)
        case "seq", _, [first, second]:
            return Call(Lambda("", second), first)
        case "letrec", [names, _, _], [*values, body]:
            return Letrec(names, values, body)
    raise ValueError(f"the tree walker has no node for {term.name}")


def tree_walker(source: str) -> object:
    """Plain recursion and ``match``. It has no tail calls or continuations, and few checks."""
    core = lower(parse(source), Target(lambda op: op.name in _WALKED_FORMS, "it"))
    tree = query(core, partial(_node_of, Runtime()))
    return _walk(tree, {})


Unbranded: TypeAlias = Any
"""The `Reader` of ``returns`` has two parameters, so it is no ``Kind1`` of any brand."""


class _ReturnsReader(MonadReader[Unbranded, Environment]):
    def unit(self, value: object, /) -> Unbranded:
        return Reader.from_value(value)

    def bind(self, first: Unbranded, rest: object, /) -> Unbranded:
        return first.bind(rest)

    def ask(self) -> Unbranded:
        return Reader.ask()

    def local(self, change: object, body: Unbranded, /) -> Unbranded:
        return body.modify_env(change)


class _OnReader(RCFAEEvaluator[Unbranded], EvalBooleans[Unbranded], EvalPrimitives[Unbranded]):
    pass


def on_returns_reader(source: str) -> object:
    """Our clauses, on a monad that has only an environment."""
    evaluator = _OnReader(_ReturnsReader(), Runtime(Limits(max_depth=None)))
    core = resolve(lower(parse(source), Target(implemented_by(_OnReader), "it")))
    return fold(core, evaluator)(Environment.empty())


_SCHEME_BOXES = """
(define (box value) (vector value))
(define (unbox b) (vector-ref b 0))
(define (set-box! b value) (vector-set! b 0 value))"""
_SCHEME_SHIFT = """
(define meta '())
(define (return value) (let ((k (car meta))) (set! meta (cdr meta)) (k value)))
(define (reset* thunk) (call/cc (lambda (k) (set! meta (cons k meta)) (return (thunk)))))
(define (shift* f) (call/cc (lambda (k) (return (f (lambda (v) (reset* (lambda () (k v)))))))))
(define-syntax reset [(reset ?body) (reset* (lambda () ?body))])
(define-syntax shift [(shift ?k ?body) (shift* (lambda (?k) ?body))])"""


def calysto_scheme() -> Callable[[str], object]:
    """It has no boxes and no ``shift``, so it gets them from vectors and ``call/cc``."""
    from calysto_scheme import scheme  # type: ignore  # it has no types, and may be absent

    scheme.execute_string_rm("(use-stack-trace #f)" + _SCHEME_BOXES + _SCHEME_SHIFT)
    run: Callable[[str], object] = scheme.execute_string_rm
    return run
