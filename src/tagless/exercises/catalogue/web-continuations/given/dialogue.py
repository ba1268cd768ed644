from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

Dialogue: TypeAlias = "Question | Result"
"""What a program does next."""

Page: TypeAlias = "Form | Result | NotFound"
"""What a browser gets."""

Continuation: TypeAlias = Callable[[int], Dialogue]


@dataclass(frozen=True)
class Question:
    prompt: str
    resume: Continuation


@dataclass(frozen=True)
class Result:
    value: int


@dataclass(frozen=True)
class Form:
    prompt: str
    token: str


@dataclass(frozen=True)
class NotFound:
    pass
