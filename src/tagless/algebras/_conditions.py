from typing import Protocol

from ..core import FeatureType
from ._carrier import T_co


class Conditions(Protocol[T_co], metaclass=FeatureType):
    """Not written yet."""
