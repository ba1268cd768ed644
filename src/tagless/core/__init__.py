"""What features, interpretations and engines are made of."""

from ._annotations import Binds, Refers, infix, primitives, sexp, typed
from ._binding import alpha_equivalent, free_variables, substitute
from ._building import TermAlgebra
from ._carrying import carried_by
from ._clashes import LanguageWarning, choose, remove, rename
from ._composition import signature
from ._engine import Engine, Foreign, Session, runs_on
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
from ._features import combine
from ._folding import fold
from ._generic import depth, product, rewrite, size
from ._kinds import ValueKind, values
from ._limits import Limits, Statistics
from ._names import fresh
from ._primitive import ANY, BOOLEAN, NUMBER, STRING, Kind, Primitive
from ._runtime import Runtime
from ._source import Source, Span
from ._store import Store
from ._term import Located, Program, Term, query, subterms
from ._trampoline import Steps, delayed, trampoline
from ._types import Type
from ._values import NIL, Box, Pair, Procedure, Product, Sum, Symbol, Value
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
    "Foreign",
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
    "Procedure",
    "Product",
    "Program",
    "Raised",
    "Refers",
    "Runtime",
    "Session",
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
    "carried_by",
    "choose",
    "combine",
    "delayed",
    "depth",
    "fold",
    "free_variables",
    "fresh",
    "infix",
    "primitives",
    "product",
    "query",
    "remove",
    "rename",
    "rewrite",
    "runs_on",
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
