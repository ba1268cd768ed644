"""What the commonest words of a language mean wherever no variable hides them.

`Reader` works that out at each use. The quick readers look it up here.
"""

from functools import cache

from ...core import Primitive
from ...lowering import OPERATIONS
from ...signatures import Operation, composition
from .._shared import CLAUSE, RESERVED, VARIADIC, has_our_template
from ._context import Context
from ._notation import lists_its_subterms
from ._plai import PLAI_SPELLINGS

_READERS_OWN = RESERVED | {"rec", "void", "with"}


class Shortcuts:
    """A word that is in none of the tables needs `Reader`."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.forms: dict[str, Operation] = {}
        """The words that are followed by one expression for each parameter."""
        self.primitives: dict[str, Primitive] = {}
        for word, meaning in context.keywords.items():
            if self._depends_on_its_use(word):
                continue
            if isinstance(meaning, Primitive):
                if "prim" in context.forms:
                    self.primitives[word] = meaning
            elif lists_its_subterms(meaning, word):
                self.forms[word] = meaning
        self.is_a_users = any(op.language for op in composition(context.language).all_forms)
        """Whether its terms know their language."""
        self.chains = {word for word, op in self.forms.items() if self._is_chained(op)}
        """Those of the forms that take more than two operands too, grouped to the left."""

        if context.has_procedures:
            one = several = self._ours("#%procedure", "procedure")
        else:
            one, several = self._ours("#%fun", "fun"), self._ours("#%funs", "funs")
        self.binding = self._derived(["lambda", "λ", "#%lambda"], one, several)
        """For ``lambda`` and ``let``: the form with one name, and that with several."""
        one, several = self._ours("#%with", "let"), self._ours("#%let-all", "let_all")
        self.binding |= self._derived(["let"], one, several)
        choice, boolean = self.forms.get("#%if"), context.forms.get("boolean")
        self.connectives = self._derived(["and", "or"], choice, boolean)
        """For ``and`` and ``or``: the forms of ``if`` and of a boolean."""

    def _depends_on_its_use(self, word: str) -> bool:
        context = self._context
        if word == CLAUSE or word.removeprefix("#%") in _READERS_OWN:
            return True
        return context.is_respelled(word) or (context.reads_plai and word in PLAI_SPELLINGS)

    def _is_chained(self, op: Operation) -> bool:
        sign = OPERATIONS.get(op.written_as, op).keyword
        return len(op.parameters) == 2 and sign in VARIADIC and self.forms.get(f"#%{sign}") is op

    def _ours(self, word: str, kind: str) -> Operation | None:
        """What ``word`` stands for, if that is our operation ``kind``."""
        meaning = self._context.keywords.get(word)
        return meaning if isinstance(meaning, Operation) and meaning.kind == kind else None

    def _derived(
        self, words: list[str], first: Operation | None, second: Operation | None
    ) -> dict[str, tuple[Operation, Operation]]:
        """The two forms, for each of the words that has the meaning which `DERIVED` gives it."""
        table = {}
        for word in words:
            own = self._context.keywords.get(word.removeprefix("#%"))
            is_derived = own is None or has_our_template(own)
            if first and second and is_derived and not self._context.is_respelled(word):
                table[word] = first, second
        return table


@cache
def shortcuts_for(language: type) -> Shortcuts:
    return Shortcuts(Context(language, ()))
