"""What a student's own check runs on. Those for grading are in hidden/."""

from collections.abc import Callable
from typing import TypeAlias

Subject: TypeAlias = Callable[[list[int]], list[int]]

RIGHT: dict[str, Subject] = {"built-in": sorted}
BROKEN: dict[str, Subject] = {"does-nothing": list}
