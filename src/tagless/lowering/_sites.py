"""Where a clause begins: the primitive that stands for one node, and the class that runs it."""

from collections.abc import Callable, Sequence
from typing import final

from ..algebras import ANY_SURFACE
from ..base import Hook, plain_name
from ..core import Runtime, Term, fresh
from ..signatures import Interpretation, neighbours, users_method_for
from ..terms import referred_to, unsupported
from ._clauses import A_SCOPE, ClausePrimitive, ClauseRun, Step, hidden_name


class HasClauses(Interpretation):
    """The base of the evaluators, by which this package knows them. They lie above it."""

    @classmethod
    def _starter(cls, site: "Site", run: ClauseRun) -> Callable[..., Step]:
        """The function of a site's operands that begins its clause.

        Only a class that `clauses_of` gave is asked for it.
        """
        raise NotImplementedError


PORTABLE_CLAUSES: "Hook[[type, str], type[HasClauses] | None]" = Hook()
"""Filled by `tagless.interpreters`, which whoever has written a clause has imported."""


def clauses_of(language: type | None, who: str = "") -> type[HasClauses] | None:
    """The class with the clauses that a language carries, if any can run on every engine.

    If ``who`` is given, it is warned of what it cannot take from them.
    """
    if language is None or not neighbours(language, HasClauses):
        return None
    return PORTABLE_CLAUSES.call(language, who)


def variables_used_by(node: Term) -> list[str]:
    """The variables that ``node`` itself refers to, each once. Other namespaces are left out."""
    keys = dict.fromkeys(referred_to(node))
    return [key for key in keys if key == plain_name(key)]


@final
class Site(ClausePrimitive):
    """Begins the clause for one node. ``shell`` is the node, with void for each subterm.

    Its operands are a `Scope`, a function of a `Scope` for each subterm, a getter and a setter for
    each variable that the node refers to, and perhaps a function that raises.
    """

    def __init__(
        self, shell: Term, clauses: type[HasClauses], free: Sequence[frozenset[str]] | None = None
    ) -> None:
        name = f"#%{shell.op.keyword.removeprefix('#%')}-clause"
        super().__init__(name, [A_SCOPE], self._unchecked, rest=ANY_SURFACE, effect=True)
        self.shell = shell
        self.clauses = clauses
        self.free = free or [frozenset()] * len(shell.children)
        """The variables of each subterm that the form does not bind in it."""
        self.is_ours = free is not None
        """One that was read from text may be in any program, so it gets no steps back."""
        self.key = fresh(hidden_name("site"))

    def _unchecked(self, runtime: Runtime) -> Callable[..., Step]:
        run = ClauseRun.of(runtime)
        if self.key not in run.starters:
            run.starters[self.key] = self.clauses._starter(self, run)
        return run.starters[self.key]

    def _key(self) -> tuple[object, ...]:
        return self.name, self.shell

    def __reduce__(self) -> tuple[object, ...]:
        return load_site, (self.shell,)


def load_site(shell: Term) -> Site:
    """The site for a node that was read from text or a pickle. Stored pickles name this."""
    clauses = clauses_of(shell.op.language)
    if clauses is None or not users_method_for(clauses, shell.op):
        raise unsupported(shell, "a program without its clause")
    return Site(shell, clauses)
