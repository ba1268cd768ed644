"""Each page is a continuation with an address of its own, so the browser's history just works."""

from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from typing import NamedTuple

from flask import Flask, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from ..core import Limits, Program, TaglessError, UnsupportedFeature
from ..embedding import Finished, Turn, start
from ..interpreters import Evaluator
from ..lowering import checked
from ..runtime import parse_answer
from ..syntax import parse, reify
from ._table import TokenTable

DEFAULT_LIMITS = Limits(max_steps=1_000_000, max_size=100_000, max_seconds=10)
_LONGEST_REQUEST = 100_000  # bytes
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    "Referrer-Policy": "no-referrer",  # the address is the only secret
    "X-Content-Type-Options": "nosniff",
}


class _Failed(NamedTuple):
    """The program stopped with an error."""

    message: str


def _attempt(advance: Callable[[], Turn]) -> Turn | _Failed:
    """Run the program to its next question, or to its end."""
    try:
        return advance()
    except UnsupportedFeature:
        raise
    except TaglessError as error:
        if error.span is None:
            return _Failed(error.message)
        return _Failed(f"line {error.span.line}: {error.message}")  # not the server's path


def create_app(
    program: Program | str,
    *,
    evaluator: type[Evaluator] | None = None,
    limits: Limits = DEFAULT_LIMITS,
    max_pages: int = 10_000,
) -> Flask:
    """A Flask application that shows a page for each ``read-number`` of a program.

    Each visit to ``/`` starts a run, and an earlier page can be answered again. The ``limits``
    hold for each request. The ``max_pages`` most recently used pages live in the application's
    memory, so serve it from one process.
    """
    term = checked(parse(program) if isinstance(program, str) else reify(program))
    begin = partial(start, term, evaluator=evaluator, limits=limits)
    pages: TokenTable[Turn | _Failed] = TokenTable(max_pages)
    app = Flask(__name__, static_folder=None, template_folder=".")
    app.config["MAX_CONTENT_LENGTH"] = _LONGEST_REQUEST

    def next_page(advance: Callable[[], Turn]) -> Response:
        token = pages.add(_attempt(advance))
        return redirect(url_for("page", token=token), HTTPStatus.SEE_OTHER)

    @app.get("/")
    def first() -> Response:
        return next_page(begin)

    @app.route("/k/<token>", methods=["GET", "POST"])
    def page(token: str) -> ResponseReturnValue:
        turn = pages.get(token)
        typed = request.form.get("number", "")
        if turn is None:
            return render_template("page.html", expired=True), HTTPStatus.GONE
        if isinstance(turn, _Failed):
            return render_template("page.html", error=turn.message)
        if isinstance(turn, Finished):
            return render_template("page.html", output=turn.output, result=turn.printed)
        question = partial(render_template, "page.html", output=turn.output, prompt=turn.prompt)
        if request.method != "POST":
            return question(typed=typed)
        number = parse_answer(typed)
        if number is None:
            return question(typed=typed, refused=True)
        return next_page(partial(turn.resume, number))

    @app.after_request
    def secured(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    _attempt(begin)  # a feature that the evaluator lacks is reported now
    return app
