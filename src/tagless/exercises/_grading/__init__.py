"""From what a class has handed in to grades and feedback."""

from ._collecting import Row as Row
from ._collecting import collect as collect
from ._collecting import folders_in as folders_in
from ._feedback import file_names as file_names
from ._feedback import write_feedback as write_feedback
from ._gradescope import as_gradescope as as_gradescope

__all__: list[str] = []
