"""The two parts of Pebble that the tests rely on."""

from tagless.core import ANY, Primitive, TaglessError


def _say(value: object) -> None:
    print(str(value).lower() if isinstance(value, bool) else value)


SAY = Primitive("say", [ANY], _say)


class Refused(TaglessError):
    """``Refused(message, span)`` is a mistake that is found before the run."""
