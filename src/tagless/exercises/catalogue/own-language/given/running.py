"""How the tests run a program of Pebble."""

from contextlib import redirect_stdout
from io import StringIO

from answer import Pebble
from parts import Refused

from tagless import Limits, TaglessError, evaluate, parse
from tagless.core import LimitExceeded, ParseError


def outcome(program: str, engine: str = "monadic") -> tuple[str, str]:
    """The words that it says, then one for how it failed, if it did. And the error's message."""
    said = StringIO()
    ending = message = ""
    try:
        with redirect_stdout(said):
            evaluate(parse(program, Pebble), engine=engine, limits=Limits(max_steps=5000))
    except TaglessError as error:
        kinds = {ParseError: "SYNTAX-ERROR", LimitExceeded: "ENDLESS", Refused: "REFUSED"}
        ending = next((word for kind, word in kinds.items() if isinstance(error, kind)), "ERROR")
        message = str(error)
    return " ".join((said.getvalue() + ending).split()), message


def expect(program: str, wanted: str, engine: str = "monadic") -> None:
    found, message = outcome(program, engine)
    assert found == wanted, f"{program}\nmust give: {wanted}\nbut gives: {found}\n{message}"
