"""Making an instruction from what was read, if that suits its constructor."""

import inspect
from collections.abc import Callable, Sequence
from typing import get_type_hints

from ._code import Instruction


def _may_be(argument: object, annotation: object) -> bool:
    """Only a plain class is checked. Any other annotation, or none, lets everything pass."""
    if not isinstance(annotation, type):
        return True
    try:
        return isinstance(argument, annotation)
    except TypeError:  # a class that Python will not test for, such as `Any` or a protocol
        return True


class Constructor:
    """The constructor of one class of instructions, which may be a user's."""

    def __init__(self, kind: type[Instruction]) -> None:
        self._make: Callable[..., Instruction] = kind
        self._signature = inspect.signature(kind)
        try:
            self._annotations: dict[str, object] = get_type_hints(kind.__init__)
        except Exception:  # they may name what only a type checker sees
            self._annotations = {}

    def _suits(self, arguments: Sequence[object]) -> bool:
        for name, given in self._signature.bind(*arguments).arguments.items():
            takes_many = self._signature.parameters[name].kind is inspect.Parameter.VAR_POSITIONAL
            for argument in given if takes_many else [given]:
                if not _may_be(argument, self._annotations.get(name)):
                    return False
        return True

    def make(self, arguments: Sequence[object]) -> Instruction | None:
        """``None`` if there are too many or too few arguments, or one has the wrong type."""
        try:
            return self._make(*arguments) if self._suits(arguments) else None
        except TypeError:
            return None
