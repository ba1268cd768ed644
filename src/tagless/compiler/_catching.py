"""Which of Python's exceptions a ``try`` of the program catches, and what its handler gets."""

from ..core import Raised, Runtime, Value
from ..runtime import COMPILED, UNSET
from ._call_sites import CallSites


def _comes_from_compiled_code(error: Exception) -> bool:
    """A primitive can raise a `Raised` too. The traceback's last frame tells which it was."""
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    return traceback is not None and COMPILED in traceback.tb_frame.f_globals


class Catching:
    def __init__(self, runtime: Runtime, sites: CallSites) -> None:
        self._runtime = runtime
        self._sites = sites
        self._passing: Exception | None = None
        """It is on its way out. To read its traceback at each ``try`` would take quadratic time."""

    def caught(self, error: Exception) -> Value:
        """The value for the handler, or `UNSET` if ``error`` must pass."""
        if not self._runtime._catches_faults:
            return error.value if isinstance(error, Raised) else UNSET
        if isinstance(error, Raised) and _comes_from_compiled_code(error):
            return error.value
        if error is self._passing:
            return UNSET
        thrown = self._runtime._thrown(self._sites.explained(error))
        if thrown is None:
            self._passing = error
            return UNSET
        return thrown

    def forget(self) -> None:
        """The exception has left the run."""
        self._passing = None
