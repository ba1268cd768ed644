from abc import abstractmethod
from typing import Annotated, Protocol, TypeVar

from tagless.algebras import Output, Sequencing
from tagless.core import Binds, typed
from tagless.languages import FAE

T = TypeVar("T")


class Throwing(Protocol[T]):
    @abstractmethod
    @typed("'a", value="int")
    def throw(self, value: T, /) -> T: ...

    @abstractmethod
    @typed("'a", body="'a", name="int", recovery="'a")
    def catch(self, body: T, name: Annotated[str, Binds("recovery")], recovery: T, /) -> T: ...


class WithThrowing(FAE[T], Throwing[T], Sequencing[T], Output[T], Protocol[T]):
    """Output makes it visible what was evaluated."""
