"""A pickle names the module of each class and function in it. These modules have moved.

Each is replaced by a stand-in, which looks for a name in the places where its contents went.
"""

import sys
from types import ModuleType

from .. import algebras, base, core, lowering, runtime, signatures, terms
from . import _operations, _primitives, _terms

_PARTS_OF_THE_CORE = """
    annotations binding builtin conversion delayed environment equality errors foreign generic
    kinds limits names numbers primitive procedures records runtime signature source store term
    trampoline types values writing
""".split()  # noqa: SIM905


class _StandIn(ModuleType):
    def __init__(self, name: str, *new_homes: ModuleType) -> None:
        super().__init__(name)
        self._new_homes = new_homes

    def __getattr__(self, name: str) -> object:
        if not name.startswith("_"):
            for home in self._new_homes:
                if name in vars(home):
                    return vars(home)[name]
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def _moved(former_name: str, *new_homes: ModuleType) -> None:
    sys.modules[former_name] = _StandIn(former_name, *new_homes)


_moved("tagless.core._pickling", _terms, _operations, _primitives)
_moved("tagless._lowering._bridge", lowering)
_moved("tagless._lowering._clauses", lowering)
for _part in _PARTS_OF_THE_CORE:
    _moved(f"tagless.core._{_part}", core, runtime, base, signatures, terms, algebras, _primitives)
