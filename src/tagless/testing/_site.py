"""A place in a typed term that is being generated, and the ways to fill it.

A change to what is drawn here, or to the order of the draws, changes the examples that exercises
are graded on.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from ..base import VARIABLES
from ..core import Primitive, Term, Type
from ..signatures import Leaf, Operation, Role, leaf_types, sort_at
from ..typelang import INT
from ._arguments import drawn_argument
from ._dice import Dice
from ._leaves import data_of, distinct_names, weighted
from ._rules import Rules, UsualForms
from ._schemas import Schema, Solution, fill, match, needed_types, parts_of, stored_variables
from ._sorts import Taken, binders_at, holes_in_turn

Scope: TypeAlias = Mapping[str, Type | None]
"""The type of each variable. ``None`` marks one that is bound, but must not be used here."""

# How many times as likely each choice is as an ordinary one.
_USUAL_TYPE_WEIGHT = 4
_FUNCTION_TYPE_WEIGHT = 3
_VARIABLE_WEIGHT = 3
_CALL_WEIGHT = 8
_DECLARATION_WEIGHT = 3
_MAX_PRIMITIVES_WEIGHT = 4
_OPERATION_WEIGHTS = {"let": 5, "app": 4, "fun": 6, "add": 2, "sub": 2}


class Recipe(NamedTuple):
    """A way to build a term of a wanted type that no schema describes."""

    needs: frozenset[str]
    """The operations that the language must have."""
    applies: "Callable[[Site, Type], bool]"
    build: "Callable[[Site, Type], Term]"
    weight: int
    like: str = ""
    """An operation that has the sort of what it builds. Without one, that is an expression."""


class Declared(NamedTuple):
    """What a pattern or a declaration offers. It is filled in as that is generated."""

    types: dict[str, Type | None]
    taken: Taken


class Site(NamedTuple):
    dice: Dice
    rules: Rules
    recipes: Sequence[Recipe]
    size: int
    scope: Scope
    has_prompt: bool
    """Whether the whole program is an int, so that it may use shift and reset."""
    sort: str
    declared: Declared | None = None
    """``None`` if nothing here would bind a declaration."""
    jumps: Mapping[str, Type] = {}
    """Where a statement may jump to, with the type of what it takes along."""

    @property
    def g(self) -> UsualForms:
        return self.rules.algebra

    def names(self, count: int) -> tuple[str, ...]:
        return distinct_names(self.dice, count)

    def some_type(self, depth: int = 2) -> Type:
        """A type that has terms, and nests at most ``depth`` deep."""
        options = [(self.rules.atoms[0], _USUAL_TYPE_WEIGHT)]
        options += [(atom, 1) for atom in self.rules.atoms]
        if depth > 0:
            for compound in self.rules.compounds:
                options.append((compound, _FUNCTION_TYPE_WEIGHT if compound.name == "->" else 1))
        pattern = self.dice.pick(weighted(options))
        inner_depth = 0 if pattern.name == "ref" else depth - 1  # a box holds no function
        variables = [part.name for part in parts_of(pattern) if part.is_variable]
        return fill(pattern, {name: self.some_type(inner_depth) for name in variables})

    def part(self, wanted: Type, bound: Scope | None = None, *, among: int = 1) -> Term:
        """A subterm that also sees ``bound``. What is left of the size is shared ``among`` some."""
        scope = {**self.scope, **(bound or {})}
        inner = self._replace(scope=scope, jumps={})
        return inner.part_of_sort(self.rules.main_sort, wanted, among=among)

    def part_of_sort(
        self, sort: str, wanted: Type | None, *, declared: Declared | None = None, among: int = 1
    ) -> Term:
        """A statement may be wanted with no particular type."""
        inner = self._replace(size=(self.size - 1) // among, sort=sort, declared=declared)
        return self.dice.apart(lambda dice: inner._replace(dice=dice).term(wanted))

    def term(self, wanted: Type | None) -> Term:
        if self.sort == self.rules.main_sort:
            options = weighted(self._options(wanted or INT))
        else:
            options = weighted(self._other_options(wanted)) or weighted(self._other_options(None))
            if not options:
                raise ValueError(f"the language has no typed term of sort {self.sort}")
        return self.dice.pick(options)()

    def declare(self, type_: Type) -> str:
        """A name for the pattern or the declaration that is being generated."""
        (name,) = self.names(1)
        if self.declared:
            name = self.declared.taken.new(name)
            self.declared.types[name] = type_
        return name

    def _recipes_for(self, wanted: Type) -> Iterator[tuple[Callable[[], Term], int]]:
        for recipe in self.recipes:
            sort = self.rules.sort_of(recipe.like) if recipe.like else self.rules.main_sort
            if sort == self.sort and recipe.applies(self, wanted):
                yield partial(recipe.build, self, wanted), recipe.weight

    def _other_options(self, wanted: Type | None) -> Iterator[tuple[Callable[[], Term], int]]:
        """The ways to build a statement, a pattern or the like."""
        recipes = list(self._recipes_for(wanted or INT))
        yield from recipes
        usable = {
            schema.source: partial(self._instance, schema, solution)
            for schema, solution in self._fitting(self.rules.by_sort[self.sort], wanted)
        }
        forms = sorted(
            (op for op in usable if isinstance(op, Operation)), key=self.rules.heights.of
        )
        if self.size <= 1:
            forms = self.rules.heights.lowest(forms)
            if recipes:
                forms = [op for op in forms if self.rules.heights.of(op) == 1]
        for op in forms:
            yield usable[op], _DECLARATION_WEIGHT if op.declares and self.declared else 1

    def _options(self, wanted: Type) -> Iterator[tuple[Callable[[], Term], int]]:
        """The ways to build a ``wanted``, the simplest first, each with its weight."""
        constructors = self._fitting(self.rules.constructors, wanted)
        for schema, solution in constructors:
            yield partial(self._instance, schema, solution), 1
        numbers = self.rules.numbers if wanted == INT else []
        if numbers:
            yield partial(self.dice.pick, numbers), 1
        for name, type_ in reversed(list(self.scope.items())):
            if type_ == wanted:
                yield partial(self.g.var, name), _VARIABLE_WEIGHT
        if self.size <= 1 and (constructors or numbers):
            return
        for name, type_ in self.scope.items():
            if type_ and type_.name == "->":
                parameter, result = type_.arguments
                if result == wanted:
                    yield partial(self._call, name, parameter), _CALL_WEIGHT
        for schema, solution in self._fitting(self.rules.schemas, wanted):
            weight = _OPERATION_WEIGHTS.get(schema.source.name, 1)
            yield partial(self._instance, schema, solution), weight
        primitives = self._fitting(self.rules.primitives, wanted)
        yield partial(self._one_of, primitives), min(len(primitives), _MAX_PRIMITIVES_WEIGHT)
        yield from self._recipes_for(wanted)

    def _call(self, name: str, parameter: Type) -> Term:
        return self.g.app(self.g.var(name), self.part(parameter))

    def _one_of(self, fitting: list[tuple[Schema, Solution]]) -> Term:
        schema, solution = self.dice.pick(fitting)
        return self._instance(schema, solution)

    # Which schemas can be used here.

    def _fitting(self, schemas: list[Schema], wanted: Type | None) -> list[tuple[Schema, Solution]]:
        fitting = []
        for schema in schemas:
            solution: Solution = {}
            fits = wanted is None or match(schema.result, wanted, solution)
            if fits and self._can_use(schema, solution):
                fitting.append((schema, solution))
        return fitting

    def _can_use(self, schema: Schema, solution: Solution) -> bool:
        for name in stored_variables(schema):
            if name in solution and solution[name].arguments:  # a box holds only atoms
                return False
        for needed in self.rules.types_to_build(schema):
            if not needed.is_variable and needed.name not in self.rules.inhabited:
                return False
        op = schema.source
        if isinstance(op, Primitive):
            return True
        return all(
            op.parameters[position].namespace == VARIABLES
            and self._assignable(schema.parameter(position), solution)
            for position in op.references
        )

    def _assignable(self, pattern: Type, solution: Solution) -> list[tuple[str, Type]]:
        """The variables that fit ``pattern``, and hold atoms: an operation may assign to them."""
        return [
            (name, type_)
            for name, type_ in self.scope.items()
            if type_ and not type_.arguments and match(pattern, type_, dict(solution))
        ]

    # From a schema to a term. These complete the solution as they go.

    def _instance(self, schema: Schema, solution: Solution) -> Term:
        op = schema.source
        if isinstance(op, Primitive):
            types = self._parameter_types(schema, solution)
            return self.g.prim(op, [self.part(type_, among=len(types)) for type_ in types])
        references = {}
        for position in op.references:
            pattern = schema.parameter(position)
            name, type_ = self.dice.pick(self._assignable(pattern, solution))
            match(pattern, type_, solution)
            references[position] = name
        return self._node(op, self._parameter_types(schema, solution), references)

    def _parameter_types(self, schema: Schema, solution: Solution) -> list[Type]:
        stored = stored_variables(schema)
        for needed in needed_types(schema):
            if needed.is_variable and needed.name not in solution:
                solution[needed.name] = self.some_type(depth=0 if needed.name in stored else 1)
        return [fill(type_ or INT, solution) for type_ in schema.parameters]

    def _node(self, op: Operation, types: list[Type], references: dict[int, str]) -> Term:
        count = self.dice.between(1, 2) if op.has_sequences else 1
        has_room = self.size > 1
        if not has_room and self.rules.heights.needs_empty_sequences(op):
            count = 0
        args = []
        type_at: dict[Leaf, Type] = {}
        for position, (shape, type_) in enumerate(zip(op.shapes, types, strict=True)):
            other = partial(self._leaf, references.get(position))
            args.append(drawn_argument(self.dice, shape, count, other, has_room))
            type_at |= leaf_types(shape, type_, lambda: INT)
        return self._with_subterms(Term(op, tuple(args)), type_at)

    def _leaf(self, reference: str | None, leaf: Leaf) -> object:
        return reference if leaf.role is Role.REFERENCE else self.dice.example(data_of(leaf.type))

    def _with_subterms(self, shell: Term, type_at: dict[Leaf, Type]) -> Term:
        op = shell.op
        offered = self.declared or Declared({}, Taken())
        shell = offered.taken.renaming(shell)
        children = shell.children
        recursive = {leaf: Taken() for leaf in op.recursive}
        declared: dict[int, Declared] = {}
        for index, hole in holes_in_turn(shell):
            # Declarations that see each other could hide a name from outside at any point.
            outside = {} if hole in recursive else self.scope
            scope = {**outside, **_bound_at(index, shell, type_at, declared)}
            if hole.has_declarations():
                taken = offered.taken if hole.declares else recursive.get(hole) or Taken()
                declared[index] = Declared({}, taken)
            children[index] = self._replace(scope=scope, jumps={}).part_of_sort(
                sort_at(op, hole, self.rules.language),
                type_at[hole],
                declared=declared.get(index),
                among=len(children),
            )
            if hole.declares:
                offered.types.update(declared[index].types)
        for i in op.declares:
            for leaf, name in op.shapes[i].leaves(shell.args[i], Role.BINDER):
                if leaf.declares and leaf.namespace == VARIABLES:
                    offered.types[name] = type_at[leaf]
        return shell.with_children(children)


def _bound_at(
    index: int, shell: Term, type_at: dict[Leaf, Type], declared: dict[int, Declared]
) -> Scope:
    """The variables that a node binds in one child. ``declared`` is for the children so far."""
    bound: dict[str, Type | None] = {}
    for leaf, binder in binders_at(index, shell):
        if leaf.role is Role.TERM:
            bound |= declared[binder].types if binder in declared else {}
        elif leaf.namespace == VARIABLES:
            bound[binder] = None if leaf.declares else type_at[leaf]  # recursion might never end
    return bound
