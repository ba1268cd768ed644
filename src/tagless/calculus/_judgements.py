"""What the big-step semantics speaks of: closures, and that one evaluates to another."""

from typing import Any, Literal, NamedTuple, TypeAlias, final

from ..core import Procedure, Term, alpha_equivalent
from ..derivations import Described, Legend


class Binding(NamedTuple):
    """A name for a term in an environment. Two markers save writing that environment down:
    ``"↗"`` is the rest of the environment, and ``"⌢"`` the rest with this binding.
    """

    name: str
    term: Term
    env: 'Bindings | Literal["↗", "⌢"]' = ()


Bindings: TypeAlias = tuple[Binding, ...]
"""An environment, the newest binding first."""


@final
class Closure(Procedure):
    """A term with its environment. In the substitution semantics that is always empty."""

    __slots__ = ("env", "term")

    def __init__(self, term: Term, env: Bindings = ()) -> None:
        self.term, self.env = term, env

    def __eq__(self, other: object) -> bool:
        """Bound variables may have other names."""
        if not isinstance(other, Closure):
            return NotImplemented
        pending: list[tuple[Any, Any]] = [(self, other)]
        compared: set[tuple[int, int]] = set()
        while pending:
            left, right = pending.pop()
            if not (left.term == right.term or alpha_equivalent(left.term, right.term)):
                return False
            if left.env is right.env or (id(left.env), id(right.env)) in compared:
                continue
            compared.add((id(left.env), id(right.env)))
            if isinstance(left.env, str) or isinstance(right.env, str):
                if left.env != right.env:
                    return False
            elif [b.name for b in left.env] == [b.name for b in right.env]:
                pending += (
                    pair for pair in zip(left.env, right.env, strict=True) if pair[0] is not pair[1]
                )
            else:
                return False
        return True

    def __hash__(self) -> int:
        return hash(len(self.env))


def closure_text(closure: Closure | Binding, legend: Legend) -> str:
    env = closure.env
    if not env:
        return legend.term(closure.term)

    def listed() -> str:
        assert not isinstance(env, str)
        shown = [f"{binding.name or '_'}: {closure_text(binding, legend)}" for binding in env[:40]]
        return "; ".join(shown + ["…"] * (len(env) > 40))

    name = env if isinstance(env, str) else legend.name("η", env, listed)
    return f"⟨{legend.term(closure.term)}, {name}⟩"


@final
class Evaluates(Described):
    """The judgement ``subject ⇓ result``. A bare term has the empty environment."""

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
