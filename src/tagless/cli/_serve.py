"""``tagless serve``."""

import socket

import click

from ..advice import Setting
from ._advising import advising
from ._loading import require_extra
from ._options import Request, takes_program


@click.command("serve")
@takes_program(max_steps=1_000_000, max_size=100_000, max_seconds=10)
@click.option("--host", default="127.0.0.1", show_default=True)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 finds a free one.",
)
@click.option(
    "--max-pages",
    type=click.IntRange(1),
    default=10_000,
    show_default=True,
    metavar="N",
    help="How many continuations are kept.",
)
def serve_command(request: Request, host: str, port: int, max_pages: int) -> None:
    """Serve a program as web pages, one for each read-number. The limits hold for each request."""
    require_extra("web", "flask")
    from werkzeug.serving import make_server

    from ..web import create_app

    with advising(Setting(request.language, request.syntax, [request.term]), warns=True):
        app = create_app(request.checked().term, limits=request.limits, max_pages=max_pages)
    is_ipv6 = ":" in host
    family = socket.AF_INET6 if is_ipv6 else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        raise click.UsageError(f"cannot listen on {host}, port {port}: {error}") from None
    with listener:
        server = make_server(host, port, app, threaded=True, fd=listener.fileno())
        address = f"[{host}]" if is_ipv6 else host
        _, actual_port, *_ = listener.getsockname()
        print(f"Serving on http://{address}:{actual_port}/", flush=True)
        server.serve_forever()
