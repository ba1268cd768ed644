"""The course kit behind ``tagless exercise``. It has no Python interface of its own."""

from ._catalogue import Exercise as Exercise
from ._catalogue import bundled as bundled
from ._catalogue import find as find
from ._checking import Checker as Checker
from ._files import ExerciseError as ExerciseError
from ._reports import as_csv as as_csv
from ._reports import as_junit as as_junit
from ._reports import printable as printable
from ._verdict import Verdict as Verdict

__all__: list[str] = []
