"""A bundled primitive is stored by its name, and a user's with its function."""

from collections.abc import Callable
from typing import TypeAlias

from ..core import ANY, BOOLEAN, NUMBER, STRING, Builtin, Kind, Primitive
from ..primitives import BUILTINS, BY_FEATURE, feature_with
from ..runtime import REDUCE_PRIMITIVE

_KINDS = {"any": ANY, "number": NUMBER, "boolean": BOOLEAN, "string": STRING}
_NAMES = {kind: name for name, kind in _KINDS.items()}

StoredKind: TypeAlias = Kind | str | None


def _stored(kind: Kind | None) -> StoredKind:
    return None if kind is None else _NAMES.get(kind, kind)


def _loaded(kind: StoredKind) -> Kind | None:
    return _KINDS[kind] if isinstance(kind, str) else kind


@REDUCE_PRIMITIVE.fill
def _reduce(primitive: Primitive) -> tuple[object, ...]:
    if BUILTINS.get(primitive.name) is primitive:
        return load_builtin, (primitive.name,)
    if feature := feature_with(primitive):
        return load_from_feature, (feature, primitive.name)
    kinds = [_stored(kind) for kind in (*primitive.operands, primitive.rest)]
    arguments = (primitive.name, kinds, primitive.function, primitive.type)
    if isinstance(primitive, Builtin):
        options = {name: vars(primitive)[name] for name in ("effect", "total", "binary", "floats")}
        return load_users_builtin, (*arguments, _stored(primitive.last)), options
    if primitive.raw:
        return load_primitive, arguments, {"raw": True}
    return load_primitive, arguments


def load_builtin(name: str) -> Primitive:
    return BUILTINS[name]


def load_from_feature(feature: str, name: str) -> Primitive:
    return BY_FEATURE[feature][name]


def load_library(name: str) -> Primitive:
    """Earlier pickles do not say which of these features has the primitive."""
    return (BY_FEATURE["Procedures"] | BY_FEATURE["Records"] | BY_FEATURE["Floats"])[name]


def load_primitive(
    name: str, kinds: list[StoredKind], function: Callable[..., object], type: str | None
) -> Primitive:
    """``kinds`` are those of the operands, and then that of the rest."""
    *operands, rest = map(_loaded, kinds)
    return Primitive(name, [kind for kind in operands if kind], function, rest=rest, type=type)


def load_users_builtin(
    name: str,
    kinds: list[StoredKind],
    function: Callable[..., object],
    type: str | None,
    last: StoredKind,
) -> Builtin:
    plain = load_primitive(name, kinds, function, type)
    return Builtin(name, plain.operands, function, type, rest=plain.rest, last=_loaded(last))
