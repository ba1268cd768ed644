"""When a method takes the place of an earlier one of the same name, and what it keeps of it."""

import re

from ..base import is_ours
from ._operation import Operation, Parameter, parameter_of
from ._shapes import Role
from ._sorts import sort_at


def can_override(op: Operation, earlier: Operation, language: type) -> bool:
    """A form of other arguments or sorts, or from elsewhere with a notation, is another."""
    if _sorts_in(op, language) != _sorts_in(earlier, language):
        return False
    is_related = any(old.feature in op.feature.__mro__ for old in earlier.lineage())
    return op.outline == earlier.outline and (is_related or not op.has_own_notation)


def _sorts_in(op: Operation, language: type) -> list[str]:
    subterms = [leaf for leaf in op.leaves if leaf.role is Role.TERM]
    return [sort_at(op, leaf, language) for leaf in (op.result, *subterms)]


def override(op: Operation, earlier: Operation) -> None:
    """Let ``op`` replace ``earlier``, and keep the binders and notation that are not given anew."""
    op.overrides = earlier
    op.written_as = earlier.written_as
    op.is_variable = earlier.is_variable
    if not (op.binds or op.references) or op.has_abstractions:
        _inherit_binders(op, earlier)
    _inherit_notation(op, earlier)


def _inherit_binders(op: Operation, earlier: Operation) -> None:
    """An override may say just ``str`` where the earlier method says `Binds` or `Refers`."""
    names = list(op.positions)
    parameters: list[Parameter] = []
    for own, old in zip(op.parameters, earlier.parameters, strict=True):
        if (
            old.shape.has(Role.BINDER)
            or old.shape.has(Role.REFERENCE)
            or old.shape.has_declarations()
        ):
            parameters.append(parameter_of(own.name, old.shape, own.default, names))
        else:
            parameters.append(own)
    op._set_parameters(parameters)


def _inherit_notation(op: Operation, earlier: Operation) -> None:
    """A template names parameters, and the override may call them something else."""
    new_names = dict(zip(earlier.positions, op.positions, strict=True))
    template = _renamed_after_keyword(earlier.template, new_names)
    others = [_renamed_after_keyword(other, new_names) for other in earlier.other_templates]
    if op.has_own_template:
        op.other_templates = [template, *others]
    else:
        if not is_ours(op.feature):
            others.append(op.template)  # a user's method can be written by its name too
        op.template = template
        op.other_templates = others
        op.is_function = earlier.is_function
    if op.infix is None and earlier.infix:
        op.infix = earlier.infix._replace(template=_renamed(earlier.infix.template, new_names))


def _renamed_after_keyword(template: str, new_names: dict[str, str]) -> str:
    keyword, space, rest = template.partition(" ")
    return keyword + space + _renamed(rest, new_names)


def _renamed(template: str, new_names: dict[str, str]) -> str:
    return re.sub(r"\w+", lambda word: new_names.get(word.group(), word.group()), template)
