from abc import abstractmethod
from typing import Protocol

from ..core import Box, Builtin, Kind, Runtime, Value, sexp, typed
from ._carrier import T
from ._operands import ANY_SURFACE
from ._sequencing import Sequencing
from ._unit import Unit

A_BOX = Kind("a box", lambda value: isinstance(value, Box))


def _set_box(runtime: Runtime, box: Box, value: Value) -> Value:
    runtime.write_box(box, value)
    return value


def _new_box(runtime: Runtime, value: Value) -> Box:
    return runtime.new_box(value)


BOX = Builtin("box", [ANY_SURFACE], _new_box, "'a -> 'a ref", effect=True)
UNBOX = Builtin("unbox", [A_BOX], Runtime.read_box, "'a ref -> 'a")
SETBOX = Builtin("setbox", [A_BOX, ANY_SURFACE], _set_box, "'a ref -> 'a -> 'a", effect=True)


class Boxes(Sequencing[T], Unit[T], Protocol[T]):
    """Mutable cells."""

    @abstractmethod
    @sexp("(box contents)", function=True)
    @typed("'a ref", contents="'a")
    def box(self, contents: T, /) -> T: ...

    @abstractmethod
    @sexp("(unbox box)", function=True)
    @typed("'a", box="'a ref")
    def unbox(self, box: T, /) -> T: ...

    @abstractmethod
    @sexp("(setbox box contents)", function=True)
    @typed("'a", box="'a ref", contents="'a")
    def setbox(self, box: T, contents: T, /) -> T:
        """Store the contents, and yield them."""

    @sexp("(set-box! box contents)", function=True)
    @typed("unit", box="'a ref", contents="'a")
    def set_box(self, box: T, contents: T, /) -> T:
        return self.seq(self.setbox(box, contents), self.void())
