"""What flows where: which values are certainly numbers, and who calls whom."""

from collections import defaultdict
from typing import TypeAlias

from ..core import NUMBER, Primitive, Steps, Term, Value, trampoline
from ..runtime import Builtin, Library, is_number
from ..terms import referred_to
from ._forms import Facts, Routine, Sort, kind_of, tail_parts

Place: TypeAlias = str | Routine
"""A variable, or the result of a function."""

_LONGEST_CHAIN = 8  # of tail calls that are made as plain calls


def sort_of_value(value: Value) -> Sort:
    return (
        Sort.NUMBER if is_number(value) else Sort.BOOLEAN if type(value) is bool else Sort.UNKNOWN
    )


def sort_of_result(primitive: Primitive) -> Sort:
    """The type of a user's primitive is a promise that nothing checks, so it is not relied on."""
    result = (primitive.type or "").rpartition("-> ")[2]
    if result == "bool" and isinstance(primitive, Builtin | Library):
        return Sort.BOOLEAN
    # A float has the type int too, but only a Builtin's number is certain to be exact.
    return Sort.NUMBER if result == "int" and isinstance(primitive, Builtin) else Sort.UNKNOWN


class _Analysis:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._arrivals: list[tuple[Place, Sort]] = []
        self._flows: defaultdict[Place, list[Place]] = defaultdict(list)
        self._callers: defaultdict[Routine, list[Routine]] = defaultdict(list)
        self._tail_calls: defaultdict[Routine, list[Routine]] = defaultdict(list)
        self._around: dict[Routine, Routine] = {}
        self._serious: list[Routine] = []
        self._chains: dict[Routine, int | None] = {}

    def scan(self, root: Term, main: Routine) -> None:
        pending: list[tuple[Term, Place, Routine, bool, tuple[str, ...]]]
        pending = [(root, main, main, False, ())]
        while pending:
            node, target, routine, is_tail, numbers = pending.pop()
            kind, children, args = kind_of(node), node.children, node.args
            if kind == "var" and args[0] in numbers:
                self._arrivals.append((target, Sort.NUMBER))
                continue
            if kind == "procedure":
                self._function(args[0], routine)
                args[0].body = args[2]
                self._arrivals.append((target, Sort.UNKNOWN))
                pending.append((args[2], args[0], args[0], True, ()))
                continue
            targets = self._targets(node, kind, target, len(children))
            self._call(node, kind, routine, is_tail)
            first_tail = len(children) - tail_parts(node) * is_tail
            tested = (*self._tested(args[0]), *numbers[:8]) if kind == "if_" else numbers
            for index, child in enumerate(children):
                known = tested if index else numbers
                pending.append((child, targets[index], routine, index >= first_tail, known))

    def _tested(self, condition: Term) -> list[str]:
        """The variables that are numbers if evaluating ``condition`` ends."""
        if kind_of(condition) != "prim" or condition.args[0].operands[:1] != (NUMBER,):
            return []
        kinds = condition.args[0].kinds(len(operands := condition.children), condition.span)
        pairs = zip(operands, kinds, strict=True)
        names = (term.args[0] for term, kind in pairs if kind is NUMBER and kind_of(term) == "var")
        return [name for name in names if not self._facts.can_change(name)]

    def _targets(self, node: Term, kind: str, target: Place, count: int) -> list[Place]:
        """Note what ``node`` gives to ``target``, and say where its children's values go."""
        args, nowhere = node.args, list[Place]([""] * count)
        if kind in ("var", "direct"):
            self._flows[args[0]].append(target)
            is_call = kind == "direct" and not args[0].is_outlined
            return list(args[0].parameters) if is_call else nowhere
        if kind in ("if_", "seq", "declare", "defined", "let"):
            first: list[Place] = {"let": [args[0]], "if_": [""], "seq": [""]}.get(kind, [])
            return first + [target] * (count - len(first))
        sort = Sort.UNKNOWN
        if kind in ("quote", "prim"):
            sort = sort_of_value(args[0]) if kind == "quote" else sort_of_result(args[0])
        self._arrivals.append((target, sort))
        if kind in ("assign", "define"):
            return [args[0]]
        bound = [name for names, _ in node.scopes(qualify=False) for name in names]
        changed = referred_to(node) if kind == "own" else []
        self._arrivals += [(name, Sort.UNKNOWN) for name in bound + changed]
        return nowhere

    def _function(self, routine: Routine, around: Routine) -> None:
        self._around[routine] = around
        outer: Routine | None = around
        while outer and not outer.holds_closures and routine.escapes:
            outer.holds_closures, outer = True, self._around.get(outer)
        if routine.escapes:
            self._arrivals += [(parameter, Sort.UNKNOWN) for parameter in routine.parameters]
            self._serious.append(routine)

    def _call(self, node: Term, kind: str, routine: Routine, is_tail: bool) -> None:
        if kind in ("app", "letcc", "shift", "reset"):
            self._serious.append(routine)
            routine.may_bounce |= is_tail
        elif kind == "direct":
            self._callers[node.args[0]].append(routine)
            routine.waits_for_itself += node.args[0] is routine and not is_tail
            if is_tail:
                self._tail_calls[routine].append(node.args[0])

    def settle_sorts(self) -> None:
        sorts = self._facts.sorts
        while self._arrivals:
            place, sort = self._arrivals.pop()
            if sorts.get(place) not in (sort, Sort.UNKNOWN):
                sorts[place] = sort = Sort.UNKNOWN if place in sorts else sort
                self._arrivals += [(onward, sort) for onward in self._flows[place]]

    def settle_calls(self) -> None:
        while self._facts.uses_cps and self._serious:
            if not (routine := self._serious.pop()).is_serious:
                routine.is_serious = True
                self._serious += self._callers[routine]
        for routine in self._around:
            if routine not in self._chains:
                trampoline(self._plan_tail_calls(routine))

    def _plan_tail_calls(self, routine: Routine) -> Steps[None]:
        """A tail call is a plain call unless it closes a cycle: so the stack stays bounded."""
        self._chains[routine], longest = None, 0
        for callee in self._tail_calls[routine]:
            if callee not in self._chains:
                yield self._plan_tail_calls(callee)
            chain = self._chains[callee]
            if callee is routine and not (routine.holds_closures or routine.is_serious):
                routine.loops = True
            elif chain is None or chain >= _LONGEST_CHAIN:
                routine.bounces_to.add(callee)
                routine.may_bounce = True
            else:
                routine.may_bounce |= callee.may_bounce
                longest = max(longest, chain + 1)
        self._chains[routine] = longest
        self._facts.frames_per_call = max(self._facts.frames_per_call, longest + 2)


def analyse(term: Term, main: Routine, facts: Facts) -> None:
    analysis = _Analysis(facts)
    analysis.scan(term, main)
    analysis.settle_sorts()
    analysis.settle_calls()
