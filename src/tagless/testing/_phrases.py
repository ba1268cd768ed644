"""Terms that are written once in the bundled language, and put into any that has the words."""

from collections.abc import Mapping
from functools import cache

from ..algebras import Choice, Literals
from ..core import Kind, Primitive, Term, Value, combine, query, rewrite
from ..runtime import kinds_of
from ..signatures import Operation, Role, sort_of, sorts_of
from ..syntax import literal_operation, parse
from ..textbook import Full
from ._leaves import forms_of, public_primitives
from ._sorts import child_sorts

_CONSTANTS = ("num", "boolean", "string")


@cache
def _read(text: str) -> list[Term]:
    """The terms of a text. Each begins a line, and its further lines are indented."""
    lines = [line for line in text.splitlines() if line and not line.startswith(";")]
    sources = "\n".join(lines).replace("\n ", " ").splitlines()
    language = combine(Full, Choice)
    return [parse(source, language) for source in sources]


def filled(phrase: Term, parts: Mapping[str, Term]) -> Term:
    """With terms in place of some variables. Unlike in a substitution, binders capture."""
    return rewrite(phrase, lambda node: parts.get(node.args[0]) if node.op.is_variable else None)


def _outline(op: Operation) -> list[object]:
    return [
        (parameter.nesting, leaf.role, leaf.scopes, leaf.type if leaf.role is Role.DATA else None)
        for parameter in op.parameters
        for leaf in parameter.shape.leaf_shapes()
    ]


class Phrases:
    """A user's form that has the name and the parameters of one of ours is taken to be like it."""

    def __init__(self, language: type) -> None:
        main = sorts_of(language)[0]
        self._language = language
        self._forms = {
            op.written_as or op.name: op
            for op in reversed(forms_of(language))
            if {sort_of(op, language), *child_sorts(op, language)} == {main}
        }
        self._primitives = {each.name: each for each in public_primitives(language)}
        self._has_literals = Literals in language.__mro__
        has_floats = any(kind.type is float for kind in kinds_of(language).with_literals)
        has_integers = any(map(_wants_integers, self._primitives.values()))
        self._counts_in_floats = has_floats and not has_integers

    def all_in(self, text: str) -> list[Term]:
        """Those terms of ``text`` that the language can say."""
        translations = (query(term, self._translated) for term in _read(text))
        return [term for term in translations if term is not None]

    def first_in(self, text: str) -> Term | None:
        return next(iter(self.all_in(text)), None)

    def number(self, value: int) -> Term | None:
        return self._translated(_read(str(value))[0], [])

    def _form_like(self, op: Operation) -> Operation | None:
        form = self._forms.get(op.name)
        return form if form and (form.written_as or _outline(form) == _outline(op)) else None

    def _translated(self, node: Term, children: list[Term | None]) -> Term | None:
        parts = [child for child in children if child is not None]
        if len(parts) < len(children):
            return None
        if node.name == "prim":
            return self._call(node.args[0].name, parts)
        if form := self._form_like(node.op):
            return Term(form, tuple(node.args_with(parts)))
        if node.op.is_variable:  # it may be a hole
            return Term(node.op.declaration, node.args)
        if node.name in _CONSTANTS and self._has_literals:
            is_float = node.name == "num" and self._counts_in_floats
            value = float(node.args[0]) if is_float else node.args[0]
            return Term(literal_operation(self._language), (value,))
        if node.name == "seq":
            return self._translated(_read("(with (unused 0) 0)")[0], children)
        if node.name == "display":
            return self._call("display", parts) or self._call("print", parts)
        return self._call(node.op.keyword, parts) if node.op.is_function else None

    def _call(self, name: str, operands: list[Term]) -> Term | None:
        primitive = self._primitives.get(name)
        if primitive is None or "prim" not in self._forms:
            return None
        extra = len(operands) - len(primitive.operands)
        if extra < 0 or (extra > 0 and primitive.rest is None):
            return None
        return Term(self._forms["prim"], (primitive, tuple(operands)))


def _wants_integers(primitive: Primitive) -> bool:
    return any(accepts(kind, 1) and not accepts(kind, "a") for kind in primitive.operands)


def accepts(kind: Kind, value: Value) -> bool:
    try:
        return kind.accepts(value)
    except Exception:  # a user's test may take the value for what it hopes
        return False
