"""What a user's language says of each form: has it a method, a clause, or sugar of its own?"""

from ..signatures import Operation, composition, needs_a_method, users_method_for
from ._sites import HasClauses, clauses_of
from ._target import Target
from ._terms import is_bundled


class Overrides:
    """The answers for one target. It remembers what it has found out about each language."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self._clauses: dict[type | None, type[HasClauses] | None] = {}
        self._changes_our_forms: dict[type | None, bool] = {}

    def has_a_method(self, op: Operation) -> bool:
        """Whether the target has a method for ``op`` that is not just one of ours."""
        if is_bundled(op):
            return users_method_for(self._target.algebra, op) is not None
        return self._target.implements(op)

    def clauses_for(self, op: Operation) -> type[HasClauses] | None:
        """The class that has a clause of the user's for ``op``, if there is one."""
        clauses = self._clauses_of(op.language)
        return clauses if users_method_for(clauses, op) and not op.is_final else None

    def _clauses_of(self, language: type | None) -> type[HasClauses] | None:
        if language not in self._clauses:
            target = self._target
            is_evaluator = target.algebra is not None and issubclass(target.algebra, HasClauses)
            needs_no_warnings = is_evaluator or target.clauses == "ignored"
            self._clauses[language] = clauses_of(language, "" if needs_no_warnings else target.who)
        return self._clauses[language]

    def wants_a_clause(self, op: Operation) -> bool:
        """Whether a clause is what gives ``op`` its meaning."""
        if self.has_a_method(op) or self.clauses_for(op) is None:
            return False
        if self._target.clauses == "ignored":
            return not any(link.sugar or link.kind for link in op.lineage())
        return needs_a_method(op) or self._target.clauses != "missing"

    def is_changed(self, op: Operation) -> bool:
        """Whether ``op`` is anything but one of ours with our meaning."""
        if not is_bundled(op):
            return True
        clauses_override = self._target.clauses in ("all", "refused")
        return clauses_override and self.clauses_for(op) is not None

    def changes_our_forms(self, language: type | None) -> bool:
        if language not in self._changes_our_forms:
            forms = composition(language).all_forms if language else []
            once_ours = (op for op in forms if any(map(is_bundled, op.lineage())))
            self._changes_our_forms[language] = any(map(self.is_changed, once_ours))
        return self._changes_our_forms[language]


def changes_our_forms(language: type | None) -> bool:
    """Whether sugar or a clause of the language overrides one of our forms."""
    no_engine = Target(implements=lambda _: False, who="")
    return Overrides(no_engine).changes_our_forms(language)
