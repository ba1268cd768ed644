"""The languages and modules that courses use. Importing a file adds its words to them.

_modules                 all of them, with their names
_outcomes                what the three ways of testing share
_plai, _rackunit         two of those ways
_expectations, _report   the third: ``check-expect``
_datatypes               ``define-type`` and ``define-datatype``
_teaching, _letters      the languages of How to Design Programs
_abstraction             their loops
_deinprogramm            those of Schreibe Dein Programm
_scheme                  R5RS, SICP and their kin
_printers, _sharing      how these languages print
"""

from pathlib import Path

from .. import _library  # noqa: F401 (its words come first)
from .._expanding import RACKET, load
from . import (  # noqa: F401
    _abstraction,
    _datatypes,
    _deinprogramm,
    _expectations,
    _letters,
    _plai,
    _rackunit,
    _scheme,
    _teaching,
)
from . import _modules as modules

_SOURCES = {
    "outcomes.rkt": RACKET,
    "plai.rkt": modules.PLAI,
    "contracts.rkt": modules.PLAI_TYPES,
    "rackunit.rkt": modules.RACKUNIT,
    "questions.rkt": modules.FOR_BEGINNERS,
    "teaching.rkt": modules.BEGINNER,
    "advanced.rkt": modules.ADVANCED,
    "deinprogramm.rkt": modules.DEINPROGRAMM,
    "sicp.rkt": modules.SICP,
    "eopl.rkt": modules.EOPL,
    "mlist.rkt": modules.MLIST,
    "mutable-pairs.rkt": modules.MUTABLE_PAIRS,
    "srfi-1.rkt": modules.SRFI_1,
}
for _name, _module in _SOURCES.items():
    load(_module, Path(__file__).parent / _name)

modules.PLAI.include(modules.PLAI_TYPES)
modules.SICP.include(modules.R5RS)
modules.BEGINNER.include(modules.POSN)
for _module in (modules.TEST_ENGINE, modules.BEGINNER, modules.DEINPROGRAMM):
    _module.include(modules.EXPECTATIONS)
