"""A counterexample without what it does not need. This works on the term, whatever made it."""

from collections.abc import Callable, Iterator
from itertools import product

from ..core import TaglessError, Term, free_variables, size, substitute, subterms
from ..signatures import Many, Maybe, Role, Shape, Table
from ..terms import free_keys
from ._phrases import Phrases
from ._places import Places, with_parts
from ._sorts import Sort, sort_named

_MOST_ATTEMPTS = 20_000
_SIMPLEST = "0\n1\n#f\n#t\n(#%unit)\n(#%nil)\n(lambda (x) x)"


def shrunk(
    program: Term, still_fails: Callable[[Term], bool], language: type, sort: Sort | None
) -> Term:
    """Change one node at a time, for as long as that gives a simpler program that fails too."""
    simplest = Phrases(language).all_in(_SIMPLEST)
    root_sort = sort_named(sort, language)
    free = free_keys(program)
    tried = {program}

    def simpler_at(place: int, places: Places) -> Term | None:
        node = places.nodes[place]
        weight = _weight(node)
        for part in _replacements(place, places, simplest):
            if len(tried) < _MOST_ATTEMPTS and _weight(part) < weight:
                candidate = with_parts(program, [place], lambda _: part)  # noqa: B023 (called now)
                if candidate not in tried and free_keys(candidate) <= free:
                    tried.add(candidate)
                    if still_fails(candidate):
                        return candidate
        return None

    before = None
    while program is not before:
        before = program
        place = 0
        places = Places(program, language, root_sort)
        while place < len(places.nodes) and len(tried) < _MOST_ATTEMPTS:
            if simpler := simpler_at(place, places):
                program = simpler
                places = Places(program, language, root_sort)
            else:
                place += 1
    return program


def _weight(term: Term) -> tuple[int, int, int]:
    """Each step lowers it, so shrinking ends."""
    nodes = list(subterms(term))
    variables = sum(node.op.is_variable for node in nodes)
    data = [arg for node in nodes for arg in node.args]
    numbers = sum(abs(arg) for arg in data if type(arg) is int)
    return len(nodes), variables, numbers + sum(len(arg) for arg in data if type(arg) is tuple)


def _replacements(place: int, places: Places, simplest: list[Term]) -> Iterator[Term]:
    """Terms of the same sort as the node, those that gain the most first."""
    node, sort = places.nodes[place], places.sorts[place]
    if place in places.expressions():
        yield from simplest
    below = range(place + 1, place + size(node))
    inside = sorted((places.nodes[i] for i in below if places.sorts[i] == sort), key=size)
    yield from inside
    if place == 0:  # a part may fail by itself, once its variables have values
        for part, value in product(inside, simplest):
            yield from _substituted(part, dict.fromkeys(free_variables(part), value))
    leaves = zip(places.nodes, places.sorts, strict=True)
    yield from dict.fromkeys(leaf for leaf, its in leaves if its == sort and not leaf.children)
    yield from _with_fewer_items(node)
    yield from _inlined(node)
    for i, arg in enumerate(node.args):
        if type(arg) is int:
            for smaller in (0, 1, arg // 2, arg - 1 if arg > 0 else arg + 1):
                yield Term(node.op, (*node.args[:i], smaller, *node.args[i + 1 :]))


def _inlined(node: Term) -> Iterator[Term]:
    """The body of a ``let``, or of a function that is called at once, with the value put in."""
    if node.op.written_as == "let":
        name, value, body = node.args
    elif node.op.written_as == "app" and node.args[0].op.written_as == "fun":
        (name, body), value = node.args[0].args, node.args[1]
    else:
        return
    yield from _substituted(body, {name: value})


def _substituted(term: Term, values: dict[str, Term]) -> Iterator[Term]:
    try:
        yield substitute(term, values)
    except TaglessError:  # the name is assigned to
        return


def _with_fewer_items(node: Term) -> Iterator[Term]:
    """Sequences of one length may be paired, so they lose the same item."""
    pairs = list(zip(node.op.shapes, node.args, strict=True))
    lengths = [len(arg) if _is_sequence(shape, arg) else 0 for shape, arg in pairs]
    for length in sorted(set(lengths)):
        for index in range(length if _may_have(node, length - 1) else 0):
            args = [
                (*arg[:index], *arg[index + 1 :]) if its == length else arg
                for arg, its in zip(node.args, lengths, strict=True)
            ]
            yield Term(node.op, tuple(args))
    for i, (shape, arg) in enumerate(pairs):
        if isinstance(shape, Maybe) and shape.has(Role.TERM) and arg is not None:
            yield Term(node.op, (*node.args[:i], None, *node.args[i + 1 :]))


def _is_sequence(shape: Shape, arg: object) -> bool:
    return isinstance(shape, Many) and not isinstance(shape, Table) and type(arg) is tuple


def _may_have(node: Term, count: int) -> bool:
    """A form may want an item, and a primitive wants its operands."""
    if node.op.written_as == "prim":
        return count >= len(node.args[0].operands)
    return count > 0
