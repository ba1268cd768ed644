from typing import Protocol

from ..core import FeatureType
from ._carrier import T_co


class Loops(Protocol[T_co], metaclass=FeatureType):
    """Not written yet."""
