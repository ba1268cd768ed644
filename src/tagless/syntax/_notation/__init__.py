"""The syntax that a language gets from the notations of its features.

What a user writes:

_declaring   `notation`, `notations`, `Sort` and `Start`
_tokens      `Token` and `Comment`

From that to a parser, once for each language:

_gathering   finds the notations that count
_template    reads a template
_arguments   takes a form's arguments apart into what stands in the text, and back
_spelling    lists the ways to write a template, with and without its optional parts
_grammar     makes rules of them, with a level for each precedence
_table       has Lark make the LALR table, and
_conflicts   settles or reports what is ambiguous in it
_overlap     finds two kinds of token that match the same text

Text to term: `_lexer`, `_reader`, and `_complaints` for what goes wrong.
Term to text: `_unlinking`, `_printer`, `_filling`, `_breaking` and `_layout`.

`_dialect` puts these together. It needs Lark, which is slow to load, so it is imported when needed.
"""

from typing import TYPE_CHECKING

from ._declaring import Sort as Sort
from ._declaring import Start as Start
from ._declaring import has_notation as has_notation
from ._declaring import notation as notation
from ._declaring import notations as notations
from ._declaring import notations_on as notations_on
from ._tokens import Comment as Comment
from ._tokens import Token as Token

if TYPE_CHECKING:
    from ._dialect import Dialect


def notation_templates(language: type) -> list[str]:
    """How the forms of a language are written. There are none if it has no notation."""
    if not has_notation(language):
        return []
    from ._gathering import Gathered

    return [form.notation.template for form in Gathered(language).forms]


def dialect_of(language: type) -> "Dialect":
    """The reader and the printer of a language that has notation."""
    from ._dialect import made_once

    return made_once(language)
