"""Languages with the features that Full lacks, to be named on a command line."""

from typing import Protocol, TypeVar

from tagless import algebras as a
from tagless.languages import Full

T = TypeVar("T")


class WithStatements(
    a.DataTypes[T, T, T, T], a.Loops[T, T], a.Returns[T, T], a.Floats[T], Full[T], Protocol[T]
):
    pass


class WithObjects(a.Objects[T], a.Records[T], a.Procedures[T], Full[T], Protocol[T]):
    pass
