"""Why a test failed, in words for a student."""

import traceback
from pathlib import Path

_LONGEST_MESSAGE = 2000
_FAILURES_SHOWN = 3
HOW_TO_USE_GIVEN = (
    "Name a strategy for each parameter but `subject`, which the checker supplies:\n"
    "    @given(n=st.integers())\n"
    "    def test_something(subject: Subject, n: int) -> None:"
)
FLAKY = (
    "It is flaky: it failed, then did something else on the same input. So it earns nothing.\n"
    "Look for chance, the clock, or state that is kept from one call to the next."
)


def _students_line(error: BaseException) -> str | None:
    """The innermost line of the traceback that is in a file of the exercise."""
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        if file.parent == Path.cwd():
            return f"{file.name}:{frame.lineno}: {frame.line}"
    return None


def _message(error: BaseException) -> str:
    import pytest  # these are slow to import, and a refused answer does not need them
    from hypothesis.errors import InvalidArgument

    if isinstance(error, pytest.FixtureLookupError):
        return f"@given gives the parameter `{error.argname}` no value.\n{HOW_TO_USE_GIVEN}"
    if isinstance(error, InvalidArgument):
        return f"@given or a strategy is not used rightly: {error}\n{HOW_TO_USE_GIVEN}"
    if isinstance(error, AssertionError):
        return str(error)
    return f"{type(error).__name__}: {error}"


def explained(error: BaseException) -> str:
    """The student's line, the message, and Hypothesis' smallest example."""
    notes = getattr(error, "__notes__", [])
    lines = [text[:_LONGEST_MESSAGE] for text in [_message(error), *notes]]
    if place := _students_line(error):
        lines.insert(0, place)
    return "\n".join(lines)


def first_few(failures: list[str]) -> list[str]:
    shown = failures[:_FAILURES_SHOWN]
    if len(failures) > len(shown):
        shown.append(f"and {len(failures) - len(shown)} more tests fail")
    return shown
