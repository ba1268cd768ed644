"""What the engines know of Racket's values: what each holds, and its text in a trace."""

import operator
from typing import Any

from ...algebras import reals
from ...core import ValueKind
from ._printing import atom_text
from ._values import Char, Keyword, Label, Results, Struct, StructType, Unique, Vector

_ITEMS = operator.attrgetter("items")

KINDS: list[ValueKind[Any]] = [  # each is for another type
    ValueKind(float, "number", write=reals.float_text, equal=reals.same_float),
    ValueKind(Char, "character", write=atom_text, equal=operator.eq),
    ValueKind(Keyword, "keyword", write=atom_text, equal=operator.eq),
    ValueKind(Label, "keyword", write=atom_text),
    ValueKind(Unique, "constant", write=atom_text, equal=operator.eq),
    ValueKind(StructType, "struct type", write=atom_text),
    ValueKind(
        Vector,
        "vector",
        write=lambda _, *texts: f"#({' '.join(texts)})",
        equal=lambda _left, _right: True,
        holds=_ITEMS,
    ),
    ValueKind(
        Results, "values", write=lambda _, *texts: f"({' '.join(['values', *texts])})", holds=_ITEMS
    ),
    ValueKind(
        Struct,
        "struct",
        write=lambda struct, *texts: f"({' '.join([struct.type.name, *texts])})",
        equal=lambda left, right: left.type is right.type and left.type.is_transparent,
        holds=_ITEMS,
    ),
]
