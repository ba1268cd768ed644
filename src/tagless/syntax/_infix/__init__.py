"""The infix syntax, in the style of Haskell and OCaml.

It is built on s-expressions: most of its forms are parsed to the same tree, and what it has no
notation for is written as an s-expression between backquotes.

_notation   a language's operators and keyword forms, for both ways
_tokens     from text to tokens
_parser     from tokens to a tree, by Lark, with the help of
_names      the keywords that a program may bind,
_expecting  what may come next,
_brackets   which bracket is never closed,
_equations  the definitions that read as comparisons,
_grammar    the rules,
_rules      the tree that each rule stands for, and
_tree       the nodes that s-expressions lack
_reader     from a tree to a term, with the help of
_top_level  the definitions and terms of a file,
_minus      the two readings of (- a b), and
_warnings   what reads, but not as it was meant
_printer    from a term to text, with the help of
_spelling   which notation reads as a term at the place being printed
"""

from collections.abc import Iterable

from ...core import Source, Term
from ._printer import print_infix as print_infix


def read_infix(source: Source, language: type, bound: Iterable[str], by_line: bool) -> Term:
    from . import _reader  # here, so that printing does not load Lark

    return _reader.read_infix(source, language, bound, by_line)
