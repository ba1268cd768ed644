"""A pickle names the module of each class and function in it. These modules have moved."""

import sys

from . import _terms

sys.modules["tagless.core._pickling"] = _terms
