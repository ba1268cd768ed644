"""What a language offers for building typed terms, worked out once."""

from collections.abc import Callable

from ..core import Primitive, Term, Type
from ..runtime import Builtin
from ..signatures import Operation
from ..syntax import usual_forms
from ..terms import node_of
from ..typelang import INT
from ._leaves import forms_of, public_primitives
from ._schemas import is_constructor, schema_of, typing_of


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
        self.schemas = [schema_of(op) for op in forms if _follows_a_schema(op)]
        primitives = public_primitives(language) if "prim" in self.operations else []
        self.primitives = [schema_of(each) for each in primitives if _has_a_type(each)]
        self.constructors = [schema for schema in self.schemas if is_constructor(schema)]

        results = {schema.result.name: schema.result for schema in self.constructors}
        self.inhabited = set(results)
        """The names of the type constructors that some term can be built for."""
        self.compounds: list[Type] = [result for result in results.values() if result.arguments]
        """Such as ``'a -> 'b``."""
        self.atoms: list[Type] = [result for result in results.values() if not result.arguments]
        """The types without arguments. The first is the usual one: int, if the language has it."""
        self.atoms.sort(key=lambda atom: atom != INT)
        if not self.atoms:
            raise ValueError(f"{language.__name__} has no literal to build typed terms from")
