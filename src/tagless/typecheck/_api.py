"""What one can ask about the type of a program."""

from ..core import Limits, Program, Type, TypeCheckError
from ..derivations import Derivation
from ..lowering import expressions_of
from ..syntax import reify
from ..terms import language_of
from ..textbook import Full
from ._base import Constraint, TypingRules
from ._explaining import equations_of
from ._judgement import HasType
from ._program import rules_for, type_of, types_of_forms
from ._systems import Inference, TypeChecker


def _last_type(program: Program, rules: type[TypingRules], limits: Limits | None) -> Type:
    term = reify(program)
    try:
        return type_of(term, rules_for(term, rules, limits))
    except TypeCheckError as error:
        from ..advice import Setting, advise

        advise(error, Setting(language_of(term) or Full, programs=[term]))
        raise


def infer(
    program: Program, rules: type[Inference] = Inference, limits: Limits | None = None
) -> Type:
    """The principal type of a program; for a file, that of its last form.

    A program without a type raises `TypeCheckError`, and a form without a rule raises
    `UnsupportedFeature`. By default the rules are ours and those that the language carries.

    >>> from tagless import parse
    >>> print(infer(parse("(lambda (x) (tuple x (list x)))")))
    'a -> 'a * 'a list
    """
    return _last_type(program, rules, limits)


def check(
    program: Program, rules: type[TypeChecker] = TypeChecker, limits: Limits | None = None
) -> Type:
    """The type of a program of the simply typed lambda calculus.

    Each parameter needs an annotation. It raises the same errors as `infer`.

    >>> from tagless import parse
    >>> print(check(parse("(lambda ([p : (* int bool)]) (ann (inl (fst p)) (+ int unit)))")))
    int * bool -> (int, unit) either
    """
    return _last_type(program, rules, limits)


def constraints(program: Program, rules: type[TypingRules] = Inference) -> list[Constraint]:
    """The equations that inference solves, in its order, up to the first that has no solution.

    Give them to `solve` to see each step.
    """
    term = reify(program)
    return equations_of(term, rules_for(term, rules))


def derive_type(
    program: Program, rules: type[TypingRules] = Inference, limits: Limits | None = None
) -> Derivation[HasType]:
    """The typing derivation of a program; for a file, of its last expression.

    The conclusion of each step has a ``term`` and its ``type``.

    >>> from tagless import parse
    >>> print(derive_type(parse("(lambda (x) x)")))
    ∅ ⊢ (lambda (x) x) : 'a -> 'a  [T-FUN]
    └─ Γ1 ⊢ x : 'a  [T-VAR]
    where
      Γ1 = x : 'a
    """
    term = reify(program)
    algebra = rules_for(term, rules, limits)
    derivations: list[Derivation[HasType]] = []
    algebra._premises = derivations
    types_of_forms(expressions_of(term)[-1], algebra)
    return derivations[-1]
