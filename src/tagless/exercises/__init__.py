"""The course kit behind ``tagless exercise``. It has no Python interface of its own."""

from ._authoring import write_handout as write_handout
from ._authoring import write_skeleton as write_skeleton
from ._catalogue import Exercise as Exercise
from ._catalogue import bundled as bundled
from ._catalogue import find as find
from ._catalogue import task_of as task_of
from ._checking import Checker as Checker
from ._files import ExerciseError as ExerciseError
from ._grading import Row as Row
from ._grading import as_gradescope as as_gradescope
from ._grading import collect as collect
from ._grading import file_names as file_names
from ._grading import folders_in as folders_in
from ._grading import write_feedback as write_feedback
from ._manifest import KINDS as KINDS
from ._reports import Grade as Grade
from ._reports import as_csv as as_csv
from ._reports import as_junit as as_junit
from ._reports import printable as printable
from ._verdict import Verdict as Verdict
from ._verifying import Finding as Finding
from ._verifying import trials_of as trials_of
from ._verifying import tried as tried

__all__: list[str] = []
