"""What the pages share. A program's text travels as JSON, and a page only shows it as text."""

import json
from importlib.resources import files

END = "</body>\n</html>\n"


def _asset(name: str) -> str:
    return (files("tagless.views") / name).read_text("utf-8")


def beginning(*assets: str) -> str:
    """A page that needs no other file, up to its data. ``assets`` are styles and scripts."""
    styles = [_asset(name) for name in ("page.css", *assets) if name.endswith(".css")]
    scripts = [_asset(name) for name in ("page.js", *assets) if name.endswith(".js")]
    page = _asset("page.html").replace("/*style*/", "\n".join(styles))
    return page.replace("/*script*/", "\n".join(scripts))


def call(function: str, data: object) -> str:
    """A line of the page that hands ``data`` to a function of its scripts."""
    text = json.dumps(data, separators=(",", ":"))
    text = text.replace("<", "\\u003c")  # so that it cannot close the script
    return f"<script>{function}({text})</script>\n"


class Texts(dict[str, int]):
    """Numbers the texts of a page, so that one that is repeated is stored once."""

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]
