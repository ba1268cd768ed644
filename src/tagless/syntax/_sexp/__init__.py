"""S-expressions, as in Racket.

_tokens       from text to words, literals and brackets
_parser       from tokens to a tree
_reader       from a tree to a term, with the help of
_context      what a word means at the place being read, and
_definitions  rows of forms that may hold ``define``
_printer      from a term to text, with the help of
_spelling     which word reads as a form at the place being printed

These serve both ways:

_notation     the template of an operation
_arguments    what stands for a parameter in a template
_data         quoted data and types
"""
