"""What features, interpretations and engines are made of."""

from ._annotations import Binds, Refers, infix, primitives, sexp, typed
from ._binding import alpha_equivalent, free_variables, substitute
from ._clashes import LanguageWarning
from ._engine import Engine
from ._environment import Environment
from ._errors import (
    DomainError,
    EvaluationError,
    HostError,
    IncompleteInput,
    LimitExceeded,
    OperandError,
    ParseError,
    Raised,
    TaglessError,
    TypeCheckError,
    UnboundVariable,
    UnsupportedFeature,
)
from ._generic import depth, product, rewrite, size
from ._kinds import ValueKind, values
from ._limits import Limits, Statistics
from ._names import fresh
from ._primitive import ANY, BOOLEAN, NUMBER, STRING, Kind, Primitive
from ._runtime import Runtime
from ._signature import signature
from ._source import Source, Span
from ._store import Store
from ._term import Located, Program, Term, TermAlgebra, fold, query, subterms
from ._trampoline import Steps, delayed, trampoline
from ._types import Type
from ._values import NIL, Box, Pair, Product, Sum, Symbol, Value
from ._writing import write

__all__ = [
    "ANY",
    "BOOLEAN",
    "NIL",
    "NUMBER",
    "STRING",
    "Binds",
    "Box",
    "DomainError",
    "Engine",
    "Environment",
    "EvaluationError",
    "HostError",
    "IncompleteInput",
    "Kind",
    "LanguageWarning",
    "LimitExceeded",
    "Limits",
    "Located",
    "OperandError",
    "Pair",
    "ParseError",
    "Primitive",
    "Product",
    "Program",
    "Raised",
    "Refers",
    "Runtime",
    "Source",
    "Span",
    "Statistics",
    "Steps",
    "Store",
    "Sum",
    "Symbol",
    "TaglessError",
    "Term",
    "TermAlgebra",
    "Type",
    "TypeCheckError",
    "UnboundVariable",
    "UnsupportedFeature",
    "Value",
    "ValueKind",
    "alpha_equivalent",
    "delayed",
    "depth",
    "fold",
    "free_variables",
    "fresh",
    "infix",
    "primitives",
    "product",
    "query",
    "rewrite",
    "sexp",
    "signature",
    "size",
    "substitute",
    "subterms",
    "trampoline",
    "typed",
    "values",
    "write",
]  # fmt: skip
