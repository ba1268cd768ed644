"""What the engines are compared with. Each takes the text of a program, as an engine does."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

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
    operands: list[Any]


@dataclass(slots=True)
class Binary:
    function: Callable[..., object]
    left: Any
    right: Any


@dataclass(slots=True)
class If:
    condition: Any
    then: Any
    otherwise: Any


@dataclass(slots=True)
class Lambda:
    parameter: str
    body: Any


@dataclass(slots=True)
class Call:
    function: Any
    argument: Any


@dataclass(slots=True)
class Letrec:
    names: list[str]
    values: list[Any]
    body: Any


def _walk(node: Any, env: dict[str, Any]) -> Any:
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


def tree_walker(source: str) -> object:
    """Plain recursion and ``match``. It has no tail calls or continuations, and few checks."""
    runtime = Runtime()

    def node_of(term: Term, parts: list[Any]) -> object:
        first = term.args[0]
        if term.name == "prim" and len(parts) == 2:
            return Binary(first.binary or first.checked(runtime, 2, None), *parts)
        builders: dict[str, Callable[[], object]] = {
            "quote": lambda: Constant(first),
            "var": lambda: Variable(str(first)),
            "prim": lambda: Operator(first.checked(runtime, len(parts), None), parts),
            "app": lambda: Call(*parts),
            "if_": lambda: If(*parts),
            "fun": lambda: Lambda(first, parts[0]),
            "let": lambda: Call(Lambda(first, parts[1]), parts[0]),
            "seq": lambda: Call(Lambda("", parts[1]), parts[0]),
            "letrec": lambda: Letrec(first, parts[:-1], parts[-1]),
        }
        return builders[term.name]()

    known = {"quote", "var", "prim", "app", "if_", "fun", "let", "seq", "letrec"}
    return _walk(
        query(lower(parse(source), Target(lambda op: op.name in known, "it")), node_of), {}
    )


class _ReturnsReader(MonadReader[Any, Environment]):
    def unit(self, value: Any, /) -> Any:
        return Reader.from_value(value)

    def bind(self, first: Any, rest: Any, /) -> Any:
        return first.bind(rest)

    def ask(self) -> Any:
        return Reader.ask()

    def local(self, change: Any, body: Any, /) -> Any:
        return body.modify_env(change)


class _OnReader(RCFAEEvaluator[Any], EvalBooleans[Any], EvalPrimitives[Any]):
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
    from importlib import import_module

    scheme = import_module("calysto_scheme.scheme")
    scheme.execute_string_rm("(use-stack-trace #f)" + _SCHEME_BOXES + _SCHEME_SHIFT)
    run: Callable[[str], object] = scheme.execute_string_rm
    return run
