"""Which of the bundled languages has what a program's language lacks."""

from ..syntax import PLAI_SPELLINGS, keywords, usual_forms
from ..textbook import LANGUAGES
from ._racket import racket_knows
from ._setting import Setting

RACKET = "--language Racket"


def has_it(option: str, setting: Setting) -> str:
    if option == RACKET and setting.syntax_name == "infix":
        return f"{option} has it, but only in s-expressions"
    return f"{option} has it"


def plai_words(setting: Setting) -> list[str]:
    """Those for forms that the language has."""
    forms = usual_forms(setting.language) if setting.is_named else {}
    return [word for word, spelling in PLAI_SPELLINGS.items() if spelling.is_among(forms)]


def how_plai_writes(word: str, setting: Setting) -> str | None:
    """For one of its words that was not read as such, though the language has the form."""
    if word not in plai_words(setting):
        return None
    spelling = PLAI_SPELLINGS[word]
    if setting.syntax_name == "sexp":
        return f"PLAI's `{word}` is read only in the form {{{word} {spelling.parts}}}"
    return f"did you mean {spelling.ours}?" if spelling.has_one_part else None


def with_word(word: str, language: type) -> str | None:
    """The option that gives the smallest language in which ``word`` means something."""
    if word in PLAI_SPELLINGS:
        return with_form(PLAI_SPELLINGS[word].needs[-1], language)
    if word in keywords(language):
        return None
    if smallest := _smallest([other for other in LANGUAGES if word in keywords(other)], language):
        return smallest
    return RACKET if racket_knows(word) else None


def with_form(name: str, language: type) -> str | None:
    """The same for the form that has this name."""
    if name in usual_forms(language):
        return None
    return _smallest([other for other in LANGUAGES if name in usual_forms(other)], language)


def _smallest(candidates: list[type], language: type) -> str | None:
    """It should keep all that the program can use now."""
    needed = usual_forms(language).keys()
    larger = [other for other in candidates if usual_forms(other).keys() >= needed]
    return next((f"--language {other.__name__}" for other in larger or candidates), None)
