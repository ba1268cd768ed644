"""Each page is a continuation with an address of its own, so the browser's history just works."""

from collections.abc import Callable
from functools import partial

from flask import Flask, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from ..core import Limits, Program, TaglessError, UnsupportedFeature
from ..embedding import Finished, Turn, start
from ..interpreters import Evaluator
from ..runtime import parse_answer
from ..syntax import parse, reify
from ._table import TokenTable

DEFAULT_LIMITS = Limits(max_steps=1_000_000, max_size=100_000)
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    "Referrer-Policy": "no-referrer",  # the address is the only secret
    "X-Content-Type-Options": "nosniff",
}


def create_app(
    program: Program | str,
    *,
    evaluator: type[Evaluator] | None = None,
    limits: Limits = DEFAULT_LIMITS,
    max_pages: int = 10_000,
) -> Flask:
    """A WSGI application. The ``limits`` hold for each request, and pages live in its memory."""
    term = parse(program) if isinstance(program, str) else reify(program)
    begin = partial(start, term, evaluator=evaluator, limits=limits)
    pages: TokenTable[Turn | str] = TokenTable(max_pages)
    app = Flask(__name__, static_folder=None, template_folder=".")
    app.config["MAX_CONTENT_LENGTH"] = 100_000

    def attempt(advance: Callable[[], Turn]) -> Turn | str:
        try:
            return advance()
        except UnsupportedFeature:
            raise
        except TaglessError as error:  # a visitor is not shown the server's paths
            return f"line {error.span.line}: {error.message}" if error.span else error.message

    def next_page(advance: Callable[[], Turn]) -> Response:
        return redirect(url_for("page", token=pages.add(attempt(advance))), 303)

    @app.get("/")
    def first() -> Response:
        return next_page(begin)

    @app.route("/k/<token>", methods=["GET", "POST"])
    def page(token: str) -> ResponseReturnValue:
        turn, typed = pages.get(token), request.form.get("number", "")
        if turn is None:
            return render_template("page.html", expired=True), 410
        if isinstance(turn, str):
            return render_template("page.html", error=turn)
        if isinstance(turn, Finished):
            return render_template("page.html", output=turn.output, result=turn.printed)
        if request.method == "POST" and (number := parse_answer(typed)) is not None:
            return next_page(partial(turn.resume, number))
        refused = request.method == "POST"
        return render_template(
            "page.html", output=turn.output, prompt=turn.prompt, refused=refused, typed=typed
        )

    @app.after_request
    def secured(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    attempt(begin)  # a feature that the evaluator lacks is reported now
    return app
