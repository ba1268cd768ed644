"""Where the things that stored terms name used to be."""

from .. import lowering
from ..base import moved

_FORMER_CORE = [
    "annotations", "binding", "builtin", "clashes", "composition", "conversion", "declaring",
    "delayed", "environment", "equality", "errors", "features", "foreign", "generic", "hints",
    "host_function", "kinds", "limits", "names", "numbers", "pickling", "primitive", "procedures",
    "records", "runtime", "shapes", "signature", "source", "store", "term", "trampoline", "types",
    "values", "writing",
]  # fmt: skip
_HEIRS_OF_THE_CORE = ["core", "runtime", "base", "signatures", "terms", "algebras", "pickling"]

moved(
    *(f"tagless.core._{name}" for name in _FORMER_CORE),
    to=tuple(f"tagless.{name}" for name in _HEIRS_OF_THE_CORE),
)
moved(
    "tagless._lowering",
    "tagless._lowering._bridge",
    "tagless._lowering._clauses",
    to=(lowering.__name__,),
)
