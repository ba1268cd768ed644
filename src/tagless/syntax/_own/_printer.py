"""Running a language's own printer."""

from ...base import failure
from ...core import TaglessError, Term, UnsupportedFeature
from .._syntaxes import Fitting, Syntax


def print_own(syntax: Syntax, term: Term, width: int | None = None) -> str | None:
    """``None`` if there is no printer, or if the term has a form that it does not support."""
    if syntax.show is None:
        return None
    who = f"the printer of the syntax `{syntax.name}`"
    try:
        show = syntax.show
        text: object = show.within(term, width) if isinstance(show, Fitting) else show(term)
    except UnsupportedFeature:
        return None
    except (TaglessError, MemoryError):
        raise
    except RecursionError:
        raise TaglessError(f"the program is nested too deeply for {who}", term.span) from None
    except Exception as error:
        raise TaglessError(failure(who, error), term.span) from error
    if not isinstance(text, str):
        message = f"{who} must return a string, not a Python {type(text).__name__}"
        raise TaglessError(message, term.span)
    return text


def for_states(syntax: Syntax) -> Syntax:
    """A run passes through forms that a printer need not know. Those are s-expressions."""

    def show(term: Term) -> str:
        try:
            text = print_own(syntax, term)
        except TaglessError:
            text = None
        if text is None:
            raise UnsupportedFeature("the printer cannot write this state")
        return text

    return syntax._replace(show=show)
