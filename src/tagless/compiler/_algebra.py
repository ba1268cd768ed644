"""The algebra, and the fold that tells each of its methods where its node stands."""

import ast
from typing import Never

from ..core import Steps, Term, trampoline
from ..signatures import bound_method
from ._base import Scope
from ._control import EmitControl
from ._forms import Inner, Routine, kind_of, tail_parts
from ._inlining import with_base_case
from ._primitives import EmitPrimitives
from ._structure import EmitAssignment, EmitBooleans, EmitExceptions, EmitSequencing, EmitVariables
from ._syntax import GONE, Code

_TALLEST_EXPRESSION = 24


def _returning(code: Code) -> Code:
    return code if code.value is GONE else Code([code.statements, ast.Return(code.value)], GONE)


def _no_function(shape: object, stored: object) -> Never:
    raise TypeError("a method of the compiler cannot take a Callable: use sugar or a clause")


class PythonCompiler(
    EmitPrimitives,
    EmitVariables,
    EmitAssignment,
    EmitSequencing,
    EmitBooleans,
    EmitExceptions,
    EmitControl,
):
    """Subclass it, with a method from `Code` to `Code` for each operation that you add."""

    def _main(self, term: Term, main: Routine) -> ast.stmt:
        self._scope = Scope(main, self._facts.new("depth"), self._facts.new("deeper"))
        body = _returning(trampoline(self._fold(term, self._facts.uses_cps)))
        return self._definition(main.name, [self._scope.depth, "_", "_k"], body.statements)

    def _fold(self, node: Term, is_last: bool) -> Steps[Code]:
        """``is_last`` says that the Python function returns the value of ``node``."""
        kind, outer, self.span = kind_of(node), self._scope, node.span
        waits = (
            not node.args[0] if kind == "transfer" else kind in ("app", "direct") and not is_last
        )
        check = self._depth_check() if waits else []
        if waits and kind == "direct" and self.runtime.limits.max_steps is None:
            kind = kind_of(node := with_base_case(node, self._facts))
        children = node.children
        if kind == "procedure":
            self._scope = Scope(node.args[0], self._facts.new("depth"), self._facts.new("deeper"))
        elif kind == "continuation":
            self._scope = Scope(outer.routine, outer.depth, outer.deeper)
        is_function = self._scope is not outer
        first_last = 0 if is_function else len(children) - tail_parts(node) * is_last
        parts = []
        for index, child in enumerate(children):
            known = len(self._established)
            parts.append((yield self._fold(child, index >= first_last)))
            may_be_skipped = is_function or kind in ("attempt", "own") or (kind == "if_" and index)
            while may_be_skipped and len(self._established) > known:
                self._established.popitem()
        self.span, self._is_tail = node.span, is_last
        if node.op.feature is Inner:
            code: Code = getattr(self, f"_inner_{node.name}")(*node.args_with(parts))
        else:
            code = bound_method(self, node.op)(*node._arguments(parts, _no_function))
        self._scope = outer
        if not code._is_steady and kind not in ("let", "seq", "declare"):
            code._height = 1 + max((part._height for part in parts), default=0)
        if code._height > _TALLEST_EXPRESSION or (kind == "own" and not is_last):
            code = self._named(code)
        code = code._after(check) if check else code
        return _returning(code) if is_last else code
