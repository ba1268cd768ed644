"""What the recorder and the tests share, so that both look at a release in the same way."""

import contextlib
import hashlib
import importlib.util
import io
import tomllib
from pathlib import Path

import pytest

from tagless import Term
from tagless.core import NIL, Pair, Primitive, Symbol, Type, write
from tagless.machines import SECD, read_code

FOLDER = Path(__file__).with_name("releases")
RELEASES = sorted(FOLDER.glob("[0-9]*"))


def recorded(release, name):
    return tomllib.loads((release / name).read_text("utf-8"))


def entries(file):
    """A test case for each table of this file, in each release."""
    return [
        pytest.param(release, name, table, id=f"{release.name}-{name}")
        for release in RELEASES
        for name, table in recorded(release, file).items()
    ]


def load_module(path):
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def run_code(text):
    """What SECD code prints, and then its value."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        value = SECD().run(read_code(text))
    return output.getvalue() + ("" if value is None else f"=> {value!r}")


def outline(term):
    """A line for each node, with its data and its place. A long outline ends in a checksum."""
    lines, pending = [], [term]
    while pending:
        node, inside = pending.pop(), []
        words = [node.name, *(text_of(arg, inside) for arg in node.args)]
        if span := node.span:
            words.append(f"@ {span} {checksum(span.text)[:6]}")
        lines.append(" ".join(words) + "\n")
        pending += reversed(inside)
    whole = "".join(lines)
    return whole if len(whole) < 8000 and len(lines) < 300 else f"{lines[0]}{checksum(whole)}\n"


def checksum(text):
    return hashlib.sha256(text.encode()).hexdigest()


def text_of(argument, inside):
    """A term in ``argument`` is written as ``_``, and added to ``inside``."""
    if isinstance(argument, Term):
        inside.append(argument)
        return "_"
    if type(argument) in (list, tuple):
        items = " ".join(text_of(item, inside) for item in argument)
        return f"[{items}]" if type(argument) is list else f"({items})"
    if argument is NIL or isinstance(argument, Pair | Symbol):
        text = write(argument)
        return f"'{text if len(text) < 100 else checksum(text)}"
    if isinstance(argument, Type):
        return f"<{argument}>"
    if isinstance(argument, Primitive) or hasattr(argument, "feature"):  # or an operation
        return f"<{argument.name}>"
    return repr(str(argument) if isinstance(argument, str) else argument)
