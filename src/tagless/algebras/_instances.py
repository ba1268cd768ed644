"""The values of `Objects`: named functions, classes and instances."""

from collections.abc import Mapping
from typing import final

from ..core import UNSET, Box, Linked, Runtime, Value, ValueKind


@final
class NamedFunction:
    """A function or a method of `Objects`. It has a ``name``, and takes ``count`` arguments."""

    __slots__ = ("_code", "_receiver", "count", "name")

    def __init__(self, name: str, count: int, code: Value, receiver: Value = None) -> None:
        self.name = name
        self.count = count
        self._code = code
        """A procedure of the receiver and then the arguments. A function ignores the receiver."""
        self._receiver = receiver
        """The instance that a method is bound to."""

    def __repr__(self) -> str:
        return f"<fn {self.name}>"


@final
class Class:
    """A class of `Objects`. It has a ``name``, and ``methods`` by name, inherited ones included."""

    __slots__ = ("_initialiser", "methods", "name")

    def __init__(
        self, name: str, methods: Mapping[str, NamedFunction], initialiser: NamedFunction
    ) -> None:
        self.name = name
        self.methods = methods
        self._initialiser = initialiser

    def __repr__(self) -> str:
        return f"<class {self.name}>"

    def __str__(self) -> str:
        return self.name


@final
class Instance(Linked):
    """An object of `Objects`, whose class is ``of``."""

    __slots__ = ("_boxes", "of")

    def __init__(self, of: Class) -> None:
        self.of = of
        self._boxes: dict[str, Box] = {}
        """A box holds `UNSET` when a trace or a search goes back to before its field was made."""

    def fields(self) -> dict[str, Value]:
        """What its fields hold now, in the order in which they were made."""
        return {name: Runtime.read_box(box) for name, box in self._filled().items()}

    def _filled(self) -> dict[str, Box]:
        return {name: box for name, box in self._boxes.items() if box.value is not UNSET}

    def __repr__(self) -> str:
        return f"<{self}>"

    def __str__(self) -> str:
        return f"{self.of.name} instance"


def _by_name(value: NamedFunction | Class, *_: str) -> str:
    return repr(value)


def _with_fields(instance: Instance, _class: str, *texts: str) -> str:
    boxes = dict(zip(instance._boxes, texts, strict=True))
    fields = [f"{name}: {boxes[name].removeprefix('#&')}" for name in instance._filled()]
    return f"{instance.of.name}{{{', '.join(fields)}}}"


def _in_function(function: NamedFunction) -> list[Value]:
    return [function._code, function._receiver]


def _in_class(cls: Class) -> list[Value]:
    return [cls._initialiser, *cls.methods.values()]


def _in_instance(instance: Instance) -> list[Value]:
    return [instance.of, *instance._boxes.values()]


KINDS = (
    ValueKind(NamedFunction, "function", write=_by_name, holds=_in_function),
    ValueKind(Class, "class", write=_by_name, holds=_in_class),
    ValueKind(Instance, "instance", write=_with_fields, holds=_in_instance),
)
