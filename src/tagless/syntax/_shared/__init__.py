"""What the s-expression syntax and the infix one both need.

_tree        the tree that both parsers make
_derived     ``let``, ``cond`` and the like, as rewrites of that tree
_keywords    what the words of a language stand for
_scope       which names are bound, and so hide a keyword
_literals    the literals that kinds of values bring
_procedures  the forms of a language whose functions are not curried
_layout      breaking what is printed into lines
"""
