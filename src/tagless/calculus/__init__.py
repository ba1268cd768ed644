"""Programs as terms to rewrite: substitution, the lambda calculus and big-step derivations.

>>> from tagless import parse, show
>>> show(normalize(parse("((lambda (x) (lambda (y) (x y))) y)")))
'(lambda (y1) (y y1))'
"""

from ._approximation import Approximations, approximations
from ._big_step import MAX_DERIVATION_STEPS as MAX_DERIVATION_STEPS
from ._big_step import Semantics
from ._big_step_checking import check_evaluation as check_evaluation
from ._big_step_terms import for_the_rules as for_the_rules
from ._de_bruijn import Nameless, from_de_bruijn, to_de_bruijn
from ._judgements import Binding, Closure, Evaluates
from ._letrec import letrec_to_rec
from ._normalisation import MAX_REDUCTION_STEPS as MAX_REDUCTION_STEPS
from ._normalisation import normalize
from ._readable import readable_core as readable_core
from ._reduction import ORDERS as ORDERS
from ._reduction import Order as Order
from ._reduction import core_reductions as core_reductions
from ._reduction import reductions
from ._substitution import Substitution

__all__ = [
    "Approximations", "Binding", "Closure", "Evaluates", "Nameless", "Semantics", "Substitution",
    "approximations", "from_de_bruijn", "letrec_to_rec", "normalize", "reductions", "to_de_bruijn",
]  # fmt: skip
