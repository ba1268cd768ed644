from abc import abstractmethod
from typing import Protocol, TypeVar

T = TypeVar("T")


class Generators(Protocol[T]):
    @abstractmethod
    def gather(self, body: T, /) -> T: ...

    @abstractmethod
    def emit(self, value: T, /) -> T: ...
