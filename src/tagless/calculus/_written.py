"""The judgements of the big-step semantics, as a student writes them."""

import re
from typing import Literal, NamedTuple, TypeAlias

from ..core import ParseError, Span, Steps, trampoline
from ..derivations import WrittenTree, halves, items, legend_key, marker, part, variable_named

_NAME = r"[^\W\d][\w']*"
_EMPTY = ("", "∅", "empty", "()")
_BEFORE_ENVIRONMENT = rf",(?=\s*(?:[↗⌢^~∅{{\[]|\(\)|{_NAME}\s*$|[^\s,]+\s*(?::(?![:=])|↦)))"
_BETWEEN_BINDINGS = r"[;\n]|,(?=\s*[^\s,]+\s*[:↦=])"
_DEEPEST_INLINE = 20


class WrittenClosure(NamedTuple):
    term: Span
    env: "WrittenEnvironment | Marker"


class WrittenEnvironment(NamedTuple):
    bindings: tuple[tuple[str, WrittenClosure], ...] = ()
    cut: Span | None = None
    """The ``…`` that stands for further bindings."""
    text: Span | None = None
    name: str = ""


Marker: TypeAlias = Literal["↗", "⌢"]
_NO_BINDINGS = WrittenEnvironment()


class JudgementReader:
    def __init__(self, tree: WrittenTree) -> None:
        self._tree = tree
        self._named: dict[str, WrittenEnvironment | None] = {}  # None while it is being read

    def sides(self, judgement: Span) -> tuple[WrittenClosure, WrittenClosure]:
        """The subject and the result."""
        sides = halves(judgement, r"\s⇓\s", "⇓", r"\s(?:==?>|⇒)\s", "==?>|⇒")
        if sides is None:
            raise ParseError("expected `term ⇓ value`, or `term => value`", judgement)
        subject, result = (trampoline(self._closure(side, 0)) for side in sides)
        if isinstance(subject.env, str) or isinstance(result.env, str):
            raise ParseError("the markers ↗ and ⌢ can only be inside an environment", judgement)
        return subject, result

    def _closure(self, text: Span, depth: int) -> Steps[WrittenClosure]:
        if not re.fullmatch(r"[⟨<〈].*,.*", text.text, re.DOTALL):
            return WrittenClosure(text, _NO_BINDINGS)
        inside = part(text, 1, len(text.text) - 1)
        parts = halves(inside, _BEFORE_ENVIRONMENT, ",")
        if parts is None or text.text[-1] not in "⟩>〉":
            raise ParseError("expected a closure: `⟨term, η1⟩`, or `<term, eta1>`", text)
        term, env = parts
        if marker(env.text) == "↗":
            return WrittenClosure(term, "↗")
        if marker(env.text) == "⌢":
            return WrittenClosure(term, "⌢")
        return WrittenClosure(term, (yield self._environment(env, depth + 1)))

    def _environment(self, text: Span, depth: int) -> Steps[WrittenEnvironment]:
        if depth > _DEEPEST_INLINE:
            raise ParseError("these environments are nested too deeply: give them names", text)
        if text.text.startswith(("{", "[")) and text.text.endswith(("}", "]")):
            text = part(text, 1, len(text.text) - 1)
        if text.text in _EMPTY:
            return _NO_BINDINGS
        if re.fullmatch(_NAME, text.text):
            named: WrittenEnvironment = yield self._named_environment(text)
            return named
        entries = items(text, _BETWEEN_BINDINGS)
        older = _NO_BINDINGS
        if entries and entries[-1].text in ("…", "..."):
            older = WrittenEnvironment(cut=entries.pop())
        elif entries and re.fullmatch(f"{_NAME}|∅", entries[-1].text):
            older = yield self._environment(entries.pop(), depth)
        bindings = []
        for entry in entries:
            binding = halves(entry, r":\s", ":|↦", "=|->")
            if binding is None:
                raise ParseError("expected a binding, such as `x: 1`", entry)
            name, value = binding
            bindings.append((variable_named(name), (yield self._closure(value, depth))))
        return WrittenEnvironment((*bindings, *older.bindings), older.cut, text)

    def _named_environment(self, name: Span) -> Steps[WrittenEnvironment]:
        key = legend_key(name.text)
        if key not in self._named:
            self._named[key] = None
            defined = yield self._environment(self._tree.meaning(name), 0)
            self._named[key] = defined._replace(name=name.text)
        env = self._named[key]
        if env is None:
            raise ParseError(f"{name.text} is defined in terms of itself", name)
        return env
