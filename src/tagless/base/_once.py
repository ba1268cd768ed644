"""A cache for results that are told apart by identity."""

import threading
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

A = TypeVar("A")

_lock = threading.RLock()


def once(compute: Callable[[type], A]) -> Callable[[type], A]:
    """As `functools.cache`, but two threads that ask at the same time get the same object."""
    results: dict[type, A] = {}

    @wraps(compute)
    def remembered(subject: type) -> A:
        if subject not in results:
            with _lock:
                if subject not in results:  # another thread may have been first
                    results[subject] = compute(subject)
        return results[subject]

    return remembered
