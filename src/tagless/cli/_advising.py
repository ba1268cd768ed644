"""Advice on a command's program: more in its error, and warnings after it has run.

The warnings come last. So an error is the first thing on standard error, and is not said twice.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from ..advice import Setting, advise, warnings_about
from ..core import TaglessError
from ._reporting import report, with_its_line


@contextmanager
def advising(setting: Setting, *, warns: bool) -> Iterator[None]:
    """Around the work on the latest program of ``setting``. An error takes the warnings along."""

    def warnings(error: TaglessError | None = None) -> list[str]:
        found = warnings_about(setting.programs[-1], setting, error) if warns else []
        return [with_its_line(warning) for warning in found]

    try:
        yield
    except TaglessError as error:
        advise(error, setting)
        for warning in warnings(error):
            error.add_note(warning)
        raise
    except KeyboardInterrupt:
        for warning in warnings():
            report(warning)
        raise
    for warning in warnings():
        report(warning)
