"""Well-typed terms that terminate, generated from the wanted type downwards.

They end because boxes and assigned variables hold no functions, every ``reset`` has the type
int, and recursion occurs only in the shapes of `_typed_shapes`.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from hypothesis import strategies as st

from ..base import VARIABLES
from ..core import Primitive, Term, Type
from ..languages import Full
from ..signatures import Leaf, Operation, Role, composition, leaf_types
from ..syntax import usual_forms
from ..terms import binding_groups, node_of
from ._arguments import drawn_argument
from ._leaves import data_of, distinct_names, drawn, pick, public_primitives
from ._schemas import (
    INT,
    Schema,
    fill,
    is_constructor,
    match,
    parts_of,
    schema_of,
    stored_variables,
    typing_of,
)
from ._typed_shapes import SHAPES, module

_WEIGHTS = {"let": 5, "app": 4, "fun": 6, "add": 2, "sub": 2}


class UsualForms:
    """Builds terms with our forms, even where the language has given their names to others."""

    def __init__(self, forms: dict[str, Operation]) -> None:
        self._forms = forms

    def __getattr__(self, name: str) -> Callable[..., Term]:
        if name not in self._forms:
            raise AttributeError(name)
        return lambda *args: node_of(self._forms[name], args, None)


class Rules:
    """What a language offers, worked out once."""

    def __init__(self, language: type) -> None:
        self.language: type = language
        whole = composition(language)
        forms = [op for op in whole.all_forms if op in whole.forms]
        self.operations = operations = {op.written_as: op for op in forms if op.written_as}
        self.algebra: Any = UsualForms(usual_forms(language))
        self.schemas = [
            schema_of(op)
            for op in forms
            if (typing_of(op) or not op.written_as) and op.kind != "read_number"
        ]
        self.primitives = [
            schema_of(primitive)
            for primitive in public_primitives(language)
            if "prim" in operations and (primitive.type or not hasattr(primitive, "total"))
        ]
        self.constructors = [schema for schema in self.schemas if is_constructor(schema)]
        results = {schema.result.name: schema.result for schema in self.constructors}
        self.atoms = sorted(
            (t for t in results.values() if not t.arguments), key=lambda t: t != INT
        )
        self.compounds = [result for result in results.values() if result.arguments]
        self.inhabited = set(results)
        self.shapes = [shape for shape in SHAPES if operations.keys() >= shape.needs]
        if not self.atoms:
            raise ValueError(f"{language.__name__} has no literal to build typed terms from")


class Site(NamedTuple):
    """A place in a term that is being generated."""

    draw: st.DrawFn
    rules: Rules
    size: int
    scope: dict[str, Type | None]
    """``None`` marks a name that is bound, but must not be used here."""
    has_prompt: bool
    """Whether the whole program is an int, so that it may use shift and reset."""

    @property
    def g(self) -> Any:
        return self.rules.algebra

    def names(self, count: int) -> tuple[str, ...]:
        return distinct_names(self.draw, count)

    def type(self, depth: int = 2) -> Type:
        options = [self.rules.atoms[0]] * 4 + self.rules.atoms
        if depth:
            options += [t for t in self.rules.compounds for _ in range(3 if t.name == "->" else 1)]
        shape = pick(self.draw, options)
        inner = 0 if shape.name == "ref" else depth - 1
        return fill(shape, {p.name: self.type(inner) for p in parts_of(shape) if p.is_variable})

    def part(self, wanted: Type, among: int = 1, bound: dict[str, Any] | None = None) -> Term:
        """A subterm, which shares what is left of the size ``among`` so many."""
        inner = self._replace(size=(self.size - 1) // among, scope=self.scope | (bound or {}))
        return self.draw(drawn(lambda draw: inner._replace(draw=draw).term(wanted)))

    def variables(self, wanted: Type) -> list[str]:
        return [name for name, type_ in reversed(self.scope.items()) if type_ == wanted]

    def term(self, wanted: Type) -> Term:
        return pick(self.draw, list(self._options(wanted)))()

    def _options(self, wanted: Type) -> Iterator[Callable[[], Term]]:
        rules, is_leaf = self.rules, self.size <= 1
        constructors = list(self._fitting(rules.constructors, wanted))
        yield from constructors
        for name in self.variables(wanted):
            yield from [partial(self.g.var, name)] * 3
        if is_leaf and constructors:
            return
        for name, type_ in self.scope.items():
            if type_ and type_.name == "->" and type_.arguments[1] == wanted:
                yield from [partial(self._call, name, type_.arguments[0])] * 8
        for option in self._fitting(rules.schemas, wanted):
            yield from [option] * _WEIGHTS.get(option.args[0].source.name, 1)
        if primitives := list(self._fitting(rules.primitives, wanted)):
            yield from [lambda: pick(self.draw, primitives)()] * min(len(primitives), 4)
        for shape in rules.shapes:
            if shape.applies(self, wanted):
                yield from [partial(shape.build, self, wanted)] * shape.weight

    def _call(self, name: str, parameter: Type) -> Term:
        call: Term = self.g.app(self.g.var(name), self.part(parameter))
        return call

    def _fitting(self, schemas: list[Schema], wanted: Type) -> "Iterator[partial[Term]]":
        for schema in schemas:
            found: dict[str, Type] = {}
            if match(schema.result, wanted, found) and self._can_use(schema, found):
                yield partial(self._instance, schema, found)

    def _assignable(self, pattern: Type, found: dict[str, Type]) -> list[str]:
        atoms = [(name, t) for name, t in self.scope.items() if t and not t.arguments]
        return [name for name, type_ in atoms if match(pattern, type_, dict(found))]

    def _can_use(self, schema: Schema, found: dict[str, Type]) -> bool:
        if any(found.get(name, INT).arguments for name in stored_variables(schema)):
            return False
        needed = (part for t in schema.parameters if t for part in parts_of(t))
        if not all(part.is_variable or part.name in self.rules.inhabited for part in needed):
            return False
        op = schema.source
        return isinstance(op, Primitive) or all(
            op.parameters[i].namespace == VARIABLES
            and self._assignable(schema.parameters[i] or INT, found)
            for i in op.references
        )

    def _instance(self, schema: Schema, found: dict[str, Type]) -> Term:
        op, names = schema.source, {}
        for i in op.references if isinstance(op, Operation) else ():
            names[i] = pick(self.draw, self._assignable(schema.parameters[i] or INT, found))
            match(schema.parameters[i] or INT, self.scope[names[i]] or INT, found)
        stored = stored_variables(schema)
        for part in (part for t in schema.parameters if t for part in parts_of(t)):
            if part.is_variable and part.name not in found:
                found[part.name] = self.type(0 if part.name in stored else 1)
        types = [fill(type_ or INT, found) for type_ in schema.parameters]
        if isinstance(op, Primitive):
            call: Term = self.g.prim(op, [self.part(type_, len(types)) for type_ in types])
            return call
        return self._node(op, types, names)

    def _node(self, op: Operation, types: list[Type], references: dict[int, str]) -> Term:
        count = self.draw(st.integers(1, 2)) if op.has_sequences else 1
        args, leaves = [], dict[Leaf, Type]()
        for i, (shape, type_) in enumerate(zip(op.shapes, types, strict=True)):
            other = partial(self._leaf, references.get(i))
            args.append(drawn_argument(self.draw, shape, count, other, self.size > 1))
            leaves |= leaf_types(shape, type_, lambda: INT)
        shell = Term(op, tuple(args))
        holes = [leaf for i in op.subterms for leaf, _ in op.shapes[i].leaves(args[i], Role.TERM)]
        bound = [names for names, group in binding_groups(shell) for _ in group]
        return shell.with_children(
            self.part(leaves[hole], len(holes), {name: leaves[leaf] for leaf, name in names})
            for hole, names in zip(holes, bound, strict=True)
        )

    def _leaf(self, reference: str | None, leaf: Leaf) -> Any:
        return reference if leaf.role is Role.REFERENCE else self.draw(data_of(leaf.type))


def typed_terms(
    language: type = Full, type: Type | str | None = None, *, size: int = 60
) -> st.SearchStrategy[Term]:
    """Closed terms of ``type``, or of any type, that terminate and meet no `OperandError`.

    They may still divide by zero, take the ``car`` of an empty list, or raise. An operation of
    your own is used as its ``@typed`` rule says, and on integers if it has none.
    """
    rules = Rules(language)
    given = Type.parse(type) if isinstance(type, str) else type

    def program(draw: st.DrawFn) -> Term:
        site = Site(draw, rules, size, {}, False)
        wanted = given or pick(draw, [lambda: rules.atoms[0], site.type])()
        site = site._replace(has_prompt=wanted == INT)
        if site.has_prompt and "module" in rules.operations and draw(st.integers(0, 4)) == 4:
            return module(site)
        return site.term(wanted)

    return drawn(program)
