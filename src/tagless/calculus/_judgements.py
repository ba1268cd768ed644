"""What the big-step semantics speaks of: closures, and that one evaluates to another."""

from typing import Literal, NamedTuple, TypeAlias, final

from ..core import Procedure, Term, alpha_equivalent
from ..derivations import Described, Legend, variable_text

SHOWN_BINDINGS = 40


class Binding(NamedTuple):
    """A name for a term, in the environment of a `Closure`."""

    name: str
    term: Term
    env: 'Bindings | Literal["↗", "⌢"]' = ()
    """The term's own environment. Two markers save writing that down: ``"↗"`` is the bindings
    after this one, and ``"⌢"`` is those together with this one.
    """


Bindings: TypeAlias = tuple[Binding, ...]
"""An environment, the newest binding first."""


@final
class Closure(Procedure):
    """A term with its environment, which is a tuple of `Binding` objects, the newest first.

    In the substitution semantics the environment is always empty.
    """

    __slots__ = ("env", "term")

    def __init__(self, term: Term, env: Bindings = ()) -> None:
        if not isinstance(term, Term):
            raise TypeError(f"expected a Term, as parse gives it, found {term!r}")
        if env and not isinstance(env[0], Binding):  # a Binding without its comma is a tuple too
            raise TypeError(f"an environment is a tuple of Binding objects, found {env!r}")
        self.term = term
        self.env = env

    def __eq__(self, other: object) -> bool:
        """Bound variables may have other names."""
        if not isinstance(other, Closure):
            return NotImplemented
        return _are_alike(self, other)

    def __hash__(self) -> int:
        return hash(len(self.env))


def _are_alike(first: Closure, second: Closure) -> bool:
    pending: list[tuple[Closure | Binding, Closure | Binding]] = [(first, second)]
    compared: set[tuple[int, int]] = set()  # environments share their parts
    while pending:
        left, right = pending.pop()
        if left.term != right.term and not alpha_equivalent(left.term, right.term):
            return False
        if left.env is right.env or (id(left.env), id(right.env)) in compared:
            continue
        compared.add((id(left.env), id(right.env)))
        if isinstance(left.env, str) or isinstance(right.env, str):
            if left.env != right.env:
                return False
            continue
        if len(left.env) != len(right.env):
            return False
        for one, other in zip(left.env, right.env, strict=True):
            if one.name != other.name:
                return False
            if one is not other:
                pending.append((one, other))
    return True


def closure_text(closure: Closure | Binding, legend: Legend) -> str:
    env = closure.env
    if not env:
        return legend.term(closure.term)
    if isinstance(env, str):
        name: str = env
    else:
        name = legend.name("η", env, lambda: bindings_text(env, legend))
    return f"⟨{legend.term(closure.term)}, {name}⟩"


def bindings_text(env: Bindings, legend: Legend) -> str:
    shown = [
        f"{variable_text(binding.name)}: {closure_text(binding, legend)}"
        for binding in env[:SHOWN_BINDINGS]
    ]
    if len(env) > SHOWN_BINDINGS:
        shown.append("…")
    return "; ".join(shown)


@final
class Evaluates(Described):
    """The judgement ``subject ⇓ result``. A bare term has the empty environment.

    The rules know only a few forms. `Semantics.judgement` makes one from terms as they are read.
    """

    def __init__(self, subject: Closure | Term, result: Closure | Term) -> None:
        self.subject = subject if isinstance(subject, Closure) else Closure(subject)
        self.result = result if isinstance(result, Closure) else Closure(result)

    def _text(self, legend: Legend) -> str:
        return f"{closure_text(self.subject, legend)} ⇓ {closure_text(self.result, legend)}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Evaluates):
            return NotImplemented
        return self.subject == other.subject and self.result == other.result

    def __hash__(self) -> int:
        return hash(self.subject)
