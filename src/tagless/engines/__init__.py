"""The table of engines."""

from ._table import ENGINES as ENGINES
from ._table import engine_named as engine_named

__all__: list[str] = []
