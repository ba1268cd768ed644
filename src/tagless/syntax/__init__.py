"""Readers and printers. A feature's signature is all that they need to know of it."""

from ._api import parse, parse_bytes, reify, show

__all__ = ["parse", "parse_bytes", "reify", "show"]
