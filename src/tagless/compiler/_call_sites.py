"""Compiled code calls a primitive's function with nothing around it, which costs nothing.

Each such call stands on a line number of its own. So when one fails, Python's traceback says which
it was, and the error is given its position on the way out of the run.
"""

import ast
from collections.abc import Mapping
from traceback import walk_tb
from types import TracebackType
from typing import NamedTuple

from ..core import Primitive, Span, TaglessError
from ..runtime import COMPILED
from ._syntax import call

_OTHER_CODE = 1  # the line of everything else


class CallSite(NamedTuple):
    primitive: Primitive
    span: Span | None
    catches_bugs: bool
    """Whether an exception of Python's own becomes a `HostError` here."""


def _beyond_compiled_code(traceback: TracebackType | None) -> TracebackType | None:
    """The primitive's own frames. There may be a million before them."""
    while traceback and COMPILED not in traceback.tb_frame.f_globals:
        traceback = traceback.tb_next
    while traceback and COMPILED in traceback.tb_frame.f_globals:
        traceback = traceback.tb_next
    return traceback


class CallSites:
    """The table of lines for the code that has ``namespace`` as its globals."""

    def __init__(self, namespace: Mapping[str, object]) -> None:
        self._namespace = namespace
        self._by_line: dict[int, CallSite] = {}

    def call(self, site: CallSite, function: ast.expr | str, *arguments: ast.expr) -> ast.expr:
        """A Python call whose failure is that of ``site``."""
        line = _OTHER_CODE + 1 + len(self._by_line)
        self._by_line[line] = site
        for argument in arguments:  # or they would inherit the line of the call
            if not hasattr(argument, "lineno"):
                argument.lineno = argument.end_lineno = _OTHER_CODE
        made = call(function, *arguments)
        made.lineno = made.end_lineno = line
        return made

    def explained(self, error: Exception) -> Exception:
        """``error``, as `Primitive.checked` would have raised it."""
        site = self._site_of(error)
        if site is None:
            return error
        if isinstance(error, TaglessError):
            return error.at(site.span)
        if not (site.catches_bugs and site.primitive._blames_host(error)):
            return error
        failure = site.primitive._host_error(error, site.span)
        failure.__cause__ = error.with_traceback(_beyond_compiled_code(error.__traceback__))
        return failure

    def _site_of(self, error: Exception) -> CallSite | None:
        """Where the traceback first leaves compiled code. What lies beyond is another run's."""
        line = None
        for frame, its_line in walk_tb(error.__traceback__):
            if COMPILED in frame.f_globals:
                line = its_line if frame.f_globals is self._namespace else _OTHER_CODE
            elif line is not None:
                break
        return None if line is None else self._by_line.get(line)
