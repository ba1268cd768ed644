"""Readers and printers. A feature's signature is all that they need to know of it."""

from ._api import parse, parse_bytes, reify, show
from ._notations import Syntax, syntaxes

__all__ = ["Syntax", "parse", "parse_bytes", "reify", "show", "syntaxes"]
