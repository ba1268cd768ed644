from abc import abstractmethod
from typing import Annotated, Protocol, TypeAlias, TypeVar

from tagless.algebras import Booleans, Lists
from tagless.core import Binds
from tagless.languages import FAE

T = TypeVar("T")
Bound: TypeAlias = Annotated[str, Binds("otherwise")]


class ListMatch(Protocol[T]):
    @abstractmethod
    def match_list(self, items: T, empty: T, head: Bound, tail: Bound, otherwise: T, /) -> T: ...


class WithMatch(FAE[T], Booleans[T], Lists[T], ListMatch[T], Protocol[T]):
    """A small language with lists."""
