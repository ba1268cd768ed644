import secrets
import threading
from collections import OrderedDict
from typing import Generic, TypeVar

A = TypeVar("A")


class TokenTable(Generic[A]):
    """Things by tokens that cannot be guessed. When it is full, the longest unused one goes."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._lock = capacity, threading.Lock()
        self._entries: OrderedDict[str, A] = OrderedDict()

    def add(self, entry: A) -> str:
        token = secrets.token_urlsafe(24)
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
