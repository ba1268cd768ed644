"""Whether a written closure is the one that a rule asks for.

Text alone does not tell all: long terms are abridged, and ``(tuple 1 2)`` is both a term and its
value. So what is written is compared with what is wanted, and read by itself only if they differ.
"""

from collections.abc import Callable
from fractions import Fraction

from ..core import (
    Runtime,
    Span,
    Steps,
    TaglessError,
    Term,
    Value,
    alpha_equivalent,
    query,
    subterms,
    trampoline,
    write,
)
from ..derivations import Abridged, Legend, TermReader
from ..lowering import build
from ..runtime import brief
from ._judgements import SHOWN_BINDINGS, Binding, Bindings, Closure, bindings_text, closure_text
from ._written import WrittenClosure, WrittenEnvironment

_CONSTRUCTORS = frozenset({"list", "cons", "tuple", "inl", "inr", "/"})
_DEEPEST_SPELLED_OUT = 2


def as_constant(term: Term) -> Term | None:
    """The constant that a term such as ``[1, 2]`` or ``1 / 2`` spells out."""

    def value_of(node: Term, parts: list[Value]) -> Value:
        if node.op.kind == "quote":
            return node.args[0]
        primitive, _ = node.args
        value = primitive.checked(Runtime(), len(parts), None)(*parts)
        is_fraction = isinstance(value, Fraction) and parts == [value.numerator, value.denominator]
        if primitive.name == "/" and not is_fraction:
            raise TaglessError("this is a division")
        return value

    for node in subterms(term):
        is_constructor = node.op.kind == "prim" and node.args[0].name in _CONSTRUCTORS
        if not (is_constructor or node.op.kind == "quote"):
            return None
    try:
        return build("quote", query(term, value_of))
    except TaglessError:
        return None


def _with_constants_of(wanted: Term, written: Term) -> Steps[Term | None]:
    """``written``, with the constants that it spells out. ``None`` if it has another shape."""
    if wanted.op.kind == "quote":
        constant = as_constant(written)
        if constant is None:
            return None
        text = write(constant.args[0])
        return wanted if brief(wanted.args[0], len(text) + 1) == text else None
    if len(wanted.children) != len(written.children):
        return None
    children = []
    for wanted_child, written_child in zip(wanted.children, written.children, strict=True):
        child = yield _with_constants_of(wanted_child, written_child)
        if child is None:
            return None
        children.append(child)
    return written.with_children(children)


class _StudentsLegend(Legend):
    """For a message. An environment that the student has not named is spelled out."""

    def __init__(self, terms: TermReader, names: dict[int, str]) -> None:
        super().__init__(terms.syntax)
        self._students_names = names
        self._depth = 0

    def name(self, letter: str, thing: object, meaning: Callable[[], str]) -> str:
        if name := self._students_names.get(id(thing)):
            return name
        if self._depth == _DEEPEST_SPELLED_OUT:
            return "{…}"
        self._depth += 1
        text = meaning()
        self._depth -= 1
        return f"{{{text}}}"


class Matcher:
    def __init__(self, terms: TermReader) -> None:
        self._terms = terms
        # These tables go by id, so the first keeps its environments alive.
        self._compared: dict[tuple[int, int], tuple[bool, WrittenEnvironment, Bindings]] = {}
        self._names: dict[int, str] = {}
        self._read: dict[int, tuple[Bindings, WrittenEnvironment]] = {}

    def text(self, closure: Closure) -> str:
        return closure_text(closure, _StudentsLegend(self._terms, self._names))

    def environment_text(self, env: Bindings) -> str:
        return bindings_text(env, _StudentsLegend(self._terms, self._names))

    def term(self, text: Span, wanted: Term, env: Bindings = ()) -> Term | None:
        """``wanted`` with the student's names for bound variables, if the text is that term."""
        if self._terms.is_printed(text, wanted):
            return wanted
        try:
            for reading in self._terms.readings(text, (binding.name for binding in env)):
                written = trampoline(_with_constants_of(wanted, reading))
                if written is not None and alpha_equivalent(written, wanted):
                    return written
        except Abridged:
            return None
        return None

    def closure(self, written: WrittenClosure, wanted: Closure) -> Closure | None:
        """As `term`, if the environment is right too."""
        term = self.term(written.term, wanted.term, wanted.env)
        if term is None or not trampoline(self._is_environment(written.env, wanted.env)):
            return None
        return Closure(term, wanted.env)

    def _is_environment(
        self, written: WrittenEnvironment | str, env: Bindings | str
    ) -> Steps[bool]:
        if isinstance(written, str) or isinstance(env, str):
            return written == env
        key = id(written), id(env)
        if key not in self._compared:
            is_same = yield self._has_bindings(written, env)
            self._compared[key] = is_same, written, env
            if is_same:
                self._names[id(env)] = written.name
        is_same, _, _ = self._compared[key]
        return is_same

    def _has_bindings(self, written: WrittenEnvironment, env: Bindings) -> Steps[bool]:
        count = len(written.bindings)
        if not (SHOWN_BINDINGS <= count < len(env) if written.cut else count == len(env)):
            return False
        for (name, value), binding in zip(written.bindings, env, strict=False):
            scope = env if isinstance(binding.env, str) else binding.env
            if name != (binding.name or "_") or not self.term(value.term, binding.term, scope):
                return False
            if not (yield self._is_environment(value.env, binding.env)):
                return False
        return True

    def read(self, written: WrittenClosure) -> Closure:
        """The closure by itself, with nothing to compare it to."""
        assert not isinstance(written.env, str), "a judgement has no marker"
        env = trampoline(self._bindings(written.env))
        return Closure(self._terms.read(written.term, (binding.name for binding in env)), env)

    def _bindings(self, written: WrittenEnvironment) -> Steps[Bindings]:
        if written.cut:
            raise Abridged("bindings are left out here: write them all", written.cut)
        if id(written) not in self._read:
            bindings = []
            for name, (text, own) in written.bindings:
                scope = written if isinstance(own, str) else own
                term = self._terms.read(text, (bound for bound, _ in scope.bindings))
                own_env = own if isinstance(own, str) else (yield self._bindings(own))
                bindings.append(Binding(name, term, own_env))
            self._read[id(written)] = tuple(bindings), written
        env, _ = self._read[id(written)]
        return env
