"""Do two ways of running programs agree in result, output and kind of error?"""

from collections.abc import Callable, Sequence
from functools import partial

from hypothesis import strategies as st

from ..core import Limits, TaglessError, Term, UnsupportedFeature
from ..syntax import show
from ..textbook import Full
from ._outcomes import Interpretation, Outcome, is_cut_short, outcome, outcomes, with_patience
from ._search import Comparison, Search
from ._sorts import Sort


def compared(
    first: Interpretation,
    second: Interpretation,
    limits: Limits | None,
    is_patient: bool,
    program: Term,
) -> Comparison | None:
    """``None`` if the program is left out."""
    both: Sequence[Outcome] | None = outcomes(program, [first, second], limits)
    if not both and is_patient:
        both = with_patience((program, first), (program, second))
    return Comparison(both[0], both[1]) if both else None


def assert_agree(
    first: Interpretation,
    second: Interpretation,
    language: type = Full,
    *,
    programs: st.SearchStrategy[Term] | None = None,
    limits: Limits | None = None,
    max_examples: int = 500,
    sort: Sort | None = None,
) -> None:
    """Fail with the smallest program on which two interpretations differ.

    Each is an engine, the name of one, or a function, as for `outcome`. The default programs are
    closed terms of ``language``, and the same on every run: ``max_examples`` random ones of each of
    several kinds, and small ones in proportion, which try each form on boundary values and with
    effects. ``sort`` is their sort, as for `terms`. A program that reaches a limit on either side
    is left out. But with the default programs and limits, an engine must not run on and on where
    the other ends at once. If hardly any program did anything, there is a warning.
    """
    is_patient = programs is None and limits is None
    compare = partial(compared, first, second, limits, is_patient)
    Search(compare, language, sort).run(programs, max_examples)


def assert_preserves(
    rewrite: Callable[[Term], Term],
    language: type = Full,
    *,
    engine: Interpretation = "monadic",
    programs: st.SearchStrategy[Term] | None = None,
    limits: Limits | None = None,
    max_examples: int = 500,
    sort: Sort | None = None,
) -> None:
    """Fail with the smallest program whose meaning ``rewrite`` changes.

    A program and what it becomes both run on ``engine``. The rest is as for `assert_agree`.
    """

    def compare(program: Term) -> Comparison | None:
        finished = outcomes(program, [engine], limits)
        if not finished:
            return None
        (before,) = finished
        try:
            rewritten = rewrite(program)
        except UnsupportedFeature:
            raise
        except TaglessError as error:  # a fault that shows before the run may show here too
            return Comparison(before, Outcome(None, "", type(error).__name__))
        after = outcome(rewritten, engine, limits)
        if is_cut_short(after):
            is_patient = programs is None and limits is None
            both = with_patience((program, engine), (rewritten, engine)) if is_patient else None
            if both is None:
                return None
            before, after = both
        if before == after:
            return Comparison(before, after)
        return Comparison(before, after, f"\nwhich becomes\n{show(rewritten, language)}")

    Search(compare, language, sort).run(programs, max_examples)
