"""Giving each node of a Python syntax tree a position, which `compile` insists on."""

import ast

_HAVE_NO_PLACE = frozenset(
    [str, ast.Load, ast.Store, *ast.operator.__subclasses__(), *ast.cmpop.__subclasses__()]
)


def with_positions(module: ast.Module) -> ast.Module:
    """A node without a line gets that of its parent.

    So does `ast.fix_missing_locations`, but it takes longer than `compile` itself.
    """
    rows: list[tuple[int, list[object]]] = [(1, [module])]  # each has the line of their parent
    while rows:
        outer_line, row = rows.pop()
        for part in row:  # which grows meanwhile
            kind = type(part)
            if kind is ast.Name or kind is ast.Constant:  # most are, and have no children
                fields = part.__dict__
                fields.setdefault("lineno", outer_line)
                fields.setdefault("col_offset", 0)
            elif kind in _HAVE_NO_PLACE:
                continue
            elif type(part) is list:
                row += part
            elif isinstance(part, ast.AST):
                fields = part.__dict__
                line = fields.get("lineno", outer_line)
                if line == outer_line:
                    row += fields.values()
                else:
                    rows.append((line, list(fields.values())))
                if part._attributes:
                    fields["lineno"] = line
                    fields.setdefault("col_offset", 0)
    return module
