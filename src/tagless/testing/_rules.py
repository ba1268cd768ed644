"""What a language offers for building typed terms, worked out once."""

from collections.abc import Callable
from copy import copy

from ..core import Primitive, Term, Type
from ..runtime import Builtin
from ..signatures import Operation, Role, sort_at, sort_of, sorts_of
from ..syntax import usual_forms
from ..terms import node_of
from ..typelang import INT
from ._dice import SeededDice
from ._leaves import INTEGERS, forms_of, is_bundled, public_primitives
from ._phrases import Phrases
from ._samples import numbers_of
from ._schemas import Schema, is_constructor, parts_of, schema_of, typing_of
from ._sorts import Heights, child_sorts

_GLUE = ("let", "if_", "seq", "app", "add")


class UsualForms:
    """Builds terms with our forms, even where the language has given their names to others."""

    def __init__(self, forms: dict[str, Operation]) -> None:
        self._forms = forms

    def __getattr__(self, name: str) -> Callable[..., Term]:
        if name not in self._forms:
            raise AttributeError(name)
        return lambda *args: node_of(self._forms[name], args, None)


def _follows_a_schema(op: Operation) -> bool:
    """One of ours that states no rule has a recipe, or is left out."""
    if op.kind == "read_number":  # a generated program has no input
        return False
    if op.written_as == "forever":  # nor does it run for ever
        return False
    if any(leaf.type in (Primitive, Primitive | Operation) for leaf in op.leaves):
        return False  # its type would be that primitive's
    is_users = not op.written_as
    return is_users or typing_of(op) is not None


def _has_a_type(primitive: Primitive) -> bool:
    """A user's primitive that states no type is taken to work on integers."""
    return bool(primitive.type) or not isinstance(primitive, Builtin)


class Rules:
    def __init__(self, language: type) -> None:
        forms = forms_of(language)
        self.language = language
        self.algebra = UsualForms(usual_forms(language))
        self.operations = {op.written_as: op for op in forms if op.written_as}
        """Those of our operations that the language has, by our names for them."""
        self.main_sort = sorts_of(language)[0]
        self.by_sort = self._schemas_by_sort([op for op in forms if _follows_a_schema(op)])
        self.schemas = self.by_sort[self.main_sort]
        primitives = public_primitives(language) if "prim" in self.operations else []
        self.primitives = [schema_of(each) for each in primitives if _has_a_type(each)]
        self.constructors = [schema for schema in self.schemas if is_constructor(schema)]

        results = {schema.result.name: schema.result for schema in self.constructors}
        self.numbers = [] if INT.name in results else numbers_of(Phrases(language), INTEGERS)
        """Literals that stand for the integers, in a language that has no form for them."""
        if self.numbers:
            results[INT.name] = INT
        self.inhabited = set(results)
        """The names of the type constructors that some term can be built for."""
        self.compounds: list[Type] = [result for result in results.values() if result.arguments]
        """Such as ``'a -> 'b``."""
        self.atoms: list[Type] = [result for result in results.values() if not result.arguments]
        """The types without arguments. The first is the usual one: int, if the language has it."""
        self.atoms.sort(key=lambda atom: atom != INT)
        if not self.atoms:
            raise ValueError(f"{language.__name__} has no literal to build typed terms from")

    def _schemas_by_sort(self, forms: list[Operation]) -> dict[str, list[Schema]]:
        """Those forms that can be finished. Our statements and patterns can, by their recipes."""
        known = {self.main_sort: 0.0}
        for name in ("do", "wildcard"):
            if name in self.operations:
                known.setdefault(self.sort_of(name), 1)
        self.heights = Heights(self.language, forms, known)
        finished = [op for op in forms if self.heights.lowest([op])]
        offered = {*known, *(sort_of(op, self.language) for op in finished)}
        by_sort: dict[str, list[Schema]] = {sort: [] for sort in sorts_of(self.language)}
        for op in finished:
            if child_sorts(op, self.language) <= offered:
                by_sort[sort_of(op, self.language)].append(schema_of(op))
        return by_sort

    def narrowed(self, dice: SeededDice) -> "Rules":
        """With only a few forms beside the constructors, so that these meet each other often."""
        everything = self.schemas + self.primitives
        own = [schema for schema in everything if not is_bundled(schema.source)]
        kept = dice.some(everything, 6) + dice.some(own, 4)
        kept += [schema for schema in self.schemas if schema.source.name in _GLUE and dice.coin()]
        narrow = copy(self)
        narrow.schemas = [schema for schema in kept if isinstance(schema.source, Operation)]
        narrow.primitives = [schema for schema in kept if isinstance(schema.source, Primitive)]
        return narrow

    def sort_of(self, name: str) -> str:
        """The sort of one of `operations`."""
        return sort_of(self.operations[name], self.language)

    def types_to_build(self, schema: Schema) -> list[Type]:
        """The types of its parameters with their parts, except what only statements have."""
        op = schema.source
        types = list(schema.parameters)
        if isinstance(op, Operation):
            for position in op.subterms:
                leaves = [
                    leaf for leaf in op.shapes[position].leaf_shapes() if leaf.role is Role.TERM
                ]
                if all(sort_at(op, leaf, self.language) != self.main_sort for leaf in leaves):
                    types[position] = None
        return [part for type_ in types if type_ for part in parts_of(type_)]
