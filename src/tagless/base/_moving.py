"""A pickle names the module of each class in it, so a module that moves needs a stand-in."""

import sys
from types import ModuleType


class _StandIn(ModuleType):
    """Looks for a name in the modules of the packages that its contents went to."""

    def __init__(self, name: str, packages: tuple[str, ...]) -> None:
        super().__init__(name)
        self._packages = packages

    def __getattr__(self, name: str) -> object:
        if not name.startswith("__"):
            for package in self._packages:
                for module in _modules_of(package):
                    if name in vars(module):
                        return vars(module)[name]
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def _modules_of(package: str) -> list[ModuleType]:
    """Its face first, and then those of its modules that are loaded."""
    inside = [name for name in list(sys.modules) if name.startswith(f"{package}.")]
    modules = [sys.modules[name] for name in (package, *inside)]
    return [module for module in modules if not isinstance(module, _StandIn)]


def moved(*former_names: str, to: tuple[str, ...]) -> None:
    """Let old pickles find what these modules held in the packages ``to``, which are loaded."""
    for name in former_names:
        sys.modules[name] = _StandIn(name, to)
