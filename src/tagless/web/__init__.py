"""A program with ``read-number`` as web pages. Needs the ``web`` extra."""

from ._app import create_app

__all__ = ["create_app"]
