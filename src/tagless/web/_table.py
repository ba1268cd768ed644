"""Where the pages of a running program are kept."""

import secrets
import threading
from collections import OrderedDict
from typing import Generic, TypeVar

A = TypeVar("A")

_TOKEN_BYTES = 24


class TokenTable(Generic[A]):
    """Things by tokens that cannot be guessed. When it is full, the longest unused one goes."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._lock = threading.Lock()
        self._entries: OrderedDict[str, A] = OrderedDict()

    def add(self, entry: A) -> str:
        token = secrets.token_urlsafe(_TOKEN_BYTES)
        with self._lock:
            self._entries[token] = entry
            if len(self._entries) > self._capacity:
                self._entries.popitem(last=False)
        return token

    def get(self, token: str) -> A | None:
        with self._lock:
            if token in self._entries:
                self._entries.move_to_end(token)
            return self._entries.get(token)
