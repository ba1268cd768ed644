"""The table of engines."""

from ._table import DEFAULT_ENGINE as DEFAULT_ENGINE
from ._table import ENGINES as ENGINES
from ._table import TRACEABLE_ENGINES as TRACEABLE_ENGINES
from ._table import Option as Option
from ._table import engine_named as engine_named
from ._table import engines_with as engines_with

__all__: list[str] = []
