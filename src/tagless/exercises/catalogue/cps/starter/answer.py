from collections.abc import Callable
from typing import TypeAlias

from syntax import Expr

Continuation: TypeAlias = Callable[[int], str]
Unary: TypeAlias = Callable[[int, Continuation], str]
Binary: TypeAlias = Callable[[int, int, Continuation], str]
Tree: TypeAlias = "int | tuple[Tree, Tree]"


def twice_k(f: Unary, x: int, k: Continuation) -> str:
    raise NotImplementedError


def map_k(f: Unary, items: list[int], k: Callable[[list[int]], str]) -> str:
    raise NotImplementedError


def fold_k(combine: Binary, tree: Tree, k: Continuation) -> str:
    raise NotImplementedError


def fischer(expr: Expr) -> Expr:
    raise NotImplementedError


def one_pass(expr: Expr) -> Expr:
    raise NotImplementedError
