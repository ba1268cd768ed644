"""The start of a file: a ``#lang`` line, or what DrRacket saves in its place."""

import re
from typing import NamedTuple

from ...core import Source, Span, UnsupportedFeature
from ...syntax import Sexp, Word, after_comment, shortened
from ._modules import MODULES, Module
from ._sources import read_forms
from ._syntax import starts_with

_BLANKS = re.compile(r"(?:\s++|;[^\n]*+|#![ /][^\n]*+)*+")
_LANG = re.compile(r"(?:#lang +|#!)(?P<name>(?:planet +)?[\w+/.:-]*+)")
_SAVED = re.compile(r"""#reader\s*\(lib\s*"(?P<name>[^"]*?)(?:-reader)?\.(?:ss|rkt)"[^)]*\)""")
_IGNORING_CASE = re.compile(r"[^\n]*?\(read-case-sensitive #f(?:alse)?\)")


class File(NamedTuple):
    language: Module | None
    """``None`` if it names none. Its forms then run as at Racket's prompt."""
    forms: list[Sexp]


def read_file(source: Source) -> File:
    start = _after_comments(source)
    header = _LANG.match(source.text, start) or _SAVED.match(source.text, start)
    if header is None:
        return _unwrapped(read_forms(source))
    language = module_named(header["name"], Span(source, *header.span("name")))
    has_settings = header.re is _SAVED
    spelling = language.spelling
    if has_settings and _IGNORING_CASE.match(source.text, header.end()):
        spelling = spelling._replace(folds_case=True)
    forms = read_forms(source, header.end(), spelling)
    return File(language, forms[1:] if has_settings else forms)


def _after_comments(source: Source) -> int:
    position = 0
    while (blanks := _BLANKS.match(source.text, position)) is not None:
        position = blanks.end()
        if not source.text.startswith("#|", position):
            break
        position = after_comment(source, position)
    return position


def _unwrapped(forms: list[Sexp]) -> File:
    """``(module name language form ...)`` is the long way to write a ``#lang`` line."""
    if len(forms) == 1 and starts_with(whole := forms[0], "module") and len(whole.items) > 2:
        language = whole.items[2]
        name = language.text if isinstance(language, Word) else language.span.text
        return File(module_named(name, language.span), whole.items[3:])
    return File(None, forms)


def module_named(name: str, span: Span) -> Module:
    name = " ".join(name.split())
    if name not in MODULES:
        message = f"the module {shortened(name)} is not supported: this Racket has no other modules"
        raise UnsupportedFeature(message, span)
    return MODULES[name]
