"""The compiler to Python: one more algebra, whose carrier is syntax trees.

`_engine` lowers a program to the core forms, and takes it through these stages:

1. `_known_named_functions` and `_known_procedures` drop the checks of a call where the definition
   is in sight. Before them, `_unfit_exits` has removed the exits that cannot be Python's own.
2. `_uncurrying` gives each variable a Python name, and finds the calls of known functions,
   with `_spines`. From here on the program also has the compiler's own forms, in `_forms`.
3. `_outlining` moves out the parts that nest deeper than CPython allows.
4. `_analysis` finds the sorts of values, such as numbers, and how each tail call can be made.
5. `_selective_cps` transforms the functions that may capture a continuation, if there are any.
6. `_algebra` folds the program to `Code`. Its methods are in `_primitives` with `_primitive_calls`
   and `_objects`, `_structure`, `_conditions`, `_exits`, `_functions`, `_procedures` and
   `_control`, on top of `_base`. On the way, `_inlining` copies the base case of a tree recursion
   to its callers, and `_list_loops` turns a recursion that builds a list into a loop.

The stages tell each other what they found through `_facts`.

While the code runs, `_support`, `_crossing` and `_counted` have the names that it uses, `_depth`
keeps it clear of Python's recursion limit, and `_trampoline` drives it if it is in CPS. If a
primitive fails, `_call_sites` finds the position, and `_catching` says if a ``try`` gets that.
`_stack_room` only makes a recursion quicker.

>>> print(Compiled().source("(define (twice n) (* 2 n)) (twice 21)"))  # doctest: +ELLIPSIS
# ...
    def twice_1(depth_5, n_2):
        return 2 * n_2
...
"""

from ._algebra import PythonCompiler
from ._code import Code
from ._engine import Compiled

__all__ = ["Code", "Compiled", "PythonCompiler"]
