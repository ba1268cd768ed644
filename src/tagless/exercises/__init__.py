"""The course kit behind ``tagless exercise``. It has no Python interface of its own."""

from ._authoring import write_handout as write_handout
from ._authoring import write_skeleton as write_skeleton
from ._catalogue import Exercise as Exercise
from ._catalogue import bundled as bundled
from ._catalogue import find as find
from ._catalogue import task_of as task_of
from ._checking import Checker as Checker
from ._files import ExerciseError as ExerciseError
from ._manifest import KINDS as KINDS
from ._reports import as_csv as as_csv
from ._reports import as_junit as as_junit
from ._reports import printable as printable
from ._verdict import Verdict as Verdict
from ._verifying import Finding as Finding
from ._verifying import trials_of as trials_of
from ._verifying import tried as tried

__all__: list[str] = []
