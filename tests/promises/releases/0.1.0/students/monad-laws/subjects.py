"""The implementations that your properties are run on."""

from typing import Any, TypeAlias

from tagless.monads import State
from tagless.testing import BROKEN_MONADS

Subject: TypeAlias = State[int]


class GetClears(State[Any]):
    def get(self) -> Any:
        return self.bind(super().get(), lambda state: self.then(self.put(0), self.unit(state)))


class PutKeepsTheLarger(State[Any]):
    def put(self, state: Any, /) -> Any:
        put = super().put
        return self.bind(self.get(), lambda old: put(max(old, state)))


RIGHT = {"state": State[int]()}
BROKEN = {
    **{name: monad for name, monad in BROKEN_MONADS.items() if name.startswith("state-")},
    "get-clears": GetClears(),
    "put-keeps-the-larger": PutKeepsTheLarger(),
}
