"""A syntax that a language brings. Whatever goes wrong in its code is a plain error.

_reader       runs its reader, then
_linking      finds the primitives among the free names, or
_lark_errors  places an error of Lark's in the source
_printer      runs its printer
"""
