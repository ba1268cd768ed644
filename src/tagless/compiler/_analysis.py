"""What flows where: which values are certainly numbers, and who calls whom."""

from collections import defaultdict
from typing import NamedTuple

from ..core import NUMBER, Primitive, Steps, Term, trampoline
from ..terms import referred_to
from ._facts import FEWEST_FRAMES_PER_CALL, Facts, Place, Routine
from ._forms import conses_onto_call, first_in_tail, kind_of
from ._sorts import Sort, keeps_floats, sort_of_result, sort_of_value

_LONGEST_CHAIN = 8  # of tail calls that are made as plain calls
_MOST_REMEMBERED = 8  # of the variables that outer conditions tested, so that the scan stays linear

_NOWHERE = ""
"""The place of a value that is not followed any further."""


class _Visit(NamedTuple):
    """A node, and where it stands."""

    node: Term
    target: Place
    """Where its value goes."""
    routine: Routine
    is_tail: bool
    numbers: tuple[str, ...]
    """The variables that the conditions on the way here showed to be numbers."""
    is_guarded: bool = False
    """Whether it is in the body of an ``attempt``, where no call is a tail call."""
    is_in_loop: bool = False
    """Whether it is in a Python loop, whose ``continue`` is not that of the function."""


class _Flow:
    """Which sorts of value can reach each place."""

    def __init__(self) -> None:
        self._arrivals: list[tuple[Place, Sort]] = []
        self._onward: defaultdict[Place, list[Place]] = defaultdict(list)

    def arrives(self, place: Place, sort: Sort) -> None:
        if place != _NOWHERE:
            self._arrivals.append((place, sort))

    def note(self, node: Term, kind: str, target: Place, child_count: int) -> list[Place]:
        """Note what ``node`` gives to ``target``, and say where its children's values go."""
        match kind:
            case "var":
                self._onward[node.args[0]].append(target)
            case "direct":
                callee: Routine = node.args[0]
                self._onward[callee].append(target)
                if not callee.is_outlined:  # an outlined part uses its caller's own variables
                    return list(callee.parameters)
            case "if_":
                return [_NOWHERE, target, target]
            case "seq":
                return [_NOWHERE, target]
            case "let":
                return [node.args[0], target]
            case "declare" | "defined":
                return [target]
            case "escape":
                self._onward[node.args[0]].append(target)
                return [target]
            case "exit":
                return [node.args[0]]
            case "forever":
                pass
            case "assign" | "define":
                self.arrives(target, Sort.UNKNOWN)
                return [node.args[0]]
            case "quote":
                self.arrives(target, sort_of_value(node.args[0]))
            case "prim" if keeps_floats(*node.args):
                self.arrives(target, Sort.FLOAT)  # which an operand of any other sort undoes
                return [target, target]
            case "prim":
                self.arrives(target, sort_of_result(node.args[0]))
            case _:
                bound = [name for names, _ in node.scopes(qualify=False) for name in names]
                changed = referred_to(node) if kind == "own" else []
                for place in [target, *bound, *changed]:
                    self.arrives(place, Sort.UNKNOWN)
        return [_NOWHERE] * child_count

    def settled(self) -> dict[Place, Sort]:
        """A place has a sort if all that arrives there has it."""
        sorts: dict[Place, Sort] = {}
        while self._arrivals:
            place, sort = self._arrivals.pop()
            if place in sorts:
                if sorts[place] in (sort, Sort.UNKNOWN):
                    continue
                sort = Sort.UNKNOWN
            sorts[place] = sort
            for onward in self._onward[place]:
                self.arrives(onward, sort)
        return sorts


class _Calls:
    """Who calls whom, and what follows from that for each `Routine`."""

    def __init__(self) -> None:
        self._callers: defaultdict[Routine, list[Routine]] = defaultdict(list)
        self._tail_calls: defaultdict[Routine, list[Routine]] = defaultdict(list)
        self._around: dict[Routine, Routine] = {}
        self._jumps_out_of_loop: set[Routine] = set()
        """Those with a tail call of themselves inside a loop."""
        self._list_builders: set[Routine] = set()
        """Those that may end in ``(cons x (itself …))``."""
        self._with_own_jumps: set[Routine] = set()
        """Those that may return from elsewhere than the end of a branch."""
        self._serious: list[Routine] = []
        self._chains: dict[Routine, int | None] = {}
        """The longest chain of plain tail calls from each. It is None while it is being found."""

    def note_function(self, routine: Routine, around: Routine) -> None:
        self._around.setdefault(routine, around)
        if routine.escapes:
            self._serious.append(routine)  # an unknown call in CPS always passes a continuation

    def mark_closures(self) -> None:
        for routine, around in self._around.items():
            outer = around if routine.escapes else None
            while outer and not outer.holds_closures:
                outer.holds_closures = True
                outer = self._around.get(outer)

    def note(self, visit: _Visit, kind: str) -> None:
        caller, is_tail = visit.routine, visit.is_tail
        if kind in ("app", "at_once", "letcc", "shift", "reset"):
            self._serious.append(caller)
            if is_tail:
                caller.may_bounce = True
        elif kind == "direct":
            callee: Routine = visit.node.args[0]
            self._callers[callee].append(caller)
            if callee.is_outlined:  # its closures may hold the functions of the place it came from
                self._around[callee] = caller
            if is_tail:
                self._tail_calls[caller].append(callee)
                if callee is caller and visit.is_in_loop:
                    self._jumps_out_of_loop.add(caller)
            elif callee is caller:
                caller.waits_for_itself += 1
        elif kind in ("escape", "forever", "own"):
            self._with_own_jumps.add(caller)
        elif is_tail and conses_onto_call(visit.node, caller):
            self._list_builders.add(caller)

    def forget_list_builders(self) -> None:
        """The pass to CPS may rearrange their bodies."""
        self._list_builders.clear()

    def mark_serious(self) -> None:
        """Whoever calls a function that takes a continuation must take one too."""
        while self._serious:
            routine = self._serious.pop()
            if not routine.is_serious:
                routine.is_serious = True
                self._serious += self._callers[routine]

    def plan_tail_calls(self) -> int:
        """Choose how each is made, and give the length of the longest chain of plain ones."""
        for routine in self._around:
            if routine not in self._chains:
                trampoline(self._plan(routine))
        return max((chain for chain in self._chains.values() if chain), default=0)

    def _plan(self, routine: Routine) -> Steps[None]:
        """A tail call is a plain call unless it closes a cycle: so the stack stays bounded."""
        self._chains[routine] = None
        # The rounds of a Python loop share their variables, which a closure would notice.
        can_loop = not (routine.holds_closures or routine.is_serious)
        can_loop = can_loop and routine not in self._jumps_out_of_loop
        longest = 0
        for callee in self._tail_calls[routine]:
            if callee not in self._chains:
                yield self._plan(callee)
            chain = self._chains[callee]
            if callee is routine and can_loop:
                routine.loops = True
            elif chain is None or chain >= _LONGEST_CHAIN:
                routine.bounces_to.add(callee)
                routine.may_bounce = True
            else:
                routine.may_bounce |= callee.may_bounce
                longest = max(longest, chain + 1)
        self._chains[routine] = longest
        gives_values = not (routine.may_bounce or routine in self._with_own_jumps)
        if can_loop and gives_values and routine in self._list_builders:
            routine.loops = routine.builds_list = True


def _tested(condition: Term, facts: Facts) -> list[str]:
    """The variables that are numbers if evaluating ``condition`` ends."""
    if kind_of(condition) != "prim":
        return []
    primitive: Primitive = condition.args[0]
    if not primitive.operands or primitive.operands[0] is not NUMBER:
        return []
    operands = condition.children
    names = []
    for operand, kind in zip(operands, primitive.kinds(len(operands), condition.span), strict=True):
        if kind is NUMBER and kind_of(operand) == "var" and not facts.can_change(operand.args[0]):
            names.append(operand.args[0])
    return names


def _scan(root: Term, main: Routine, facts: Facts, flow: _Flow, calls: _Calls) -> None:
    pending = [_Visit(root, target=main, routine=main, is_tail=False, numbers=())]
    returning: set[str] = set()  # the labels of the escapes in tail position
    while pending:
        visit = pending.pop()
        node, target, routine, is_tail, numbers, is_guarded, is_in_loop = visit
        kind = kind_of(node)
        if node.op.references and routine is not main:
            facts.used_in_functions.update(referred_to(node))
        if kind == "var" and node.args[0] in numbers:
            flow.arrives(target, Sort.NUMBER)
        elif kind in ("var", "quote"):
            flow.note(node, kind, target, 0)
        elif kind == "procedure":
            inner, parameters, body = node.args
            inner.body = body
            calls.note_function(inner, routine)
            flow.arrives(target, Sort.UNKNOWN)
            if inner.escapes:
                for parameter in parameters:
                    flow.arrives(parameter, Sort.UNKNOWN)
            pending.append(_Visit(body, target=inner, routine=inner, is_tail=True, numbers=()))
        else:
            children = node.children
            targets = flow.note(node, kind, target, len(children))
            calls.note(visit, kind)
            first_tail = first_in_tail(kind, len(children), is_tail)
            if kind == "escape" and is_tail:
                returning.add(node.args[0])
            elif kind in ("escape", "forever"):
                is_in_loop = True
            elif kind == "exit" and node.args[0] in returning and not is_guarded:
                first_tail = 0
            for index, child in enumerate(children):
                if kind == "prim" and targets[index] == _NOWHERE:  # most leaves need no visit
                    if child.op.kind == "quote":
                        continue
                    if child.op.kind == "var":
                        if routine is not main:
                            facts.used_in_functions.add(child.args[0])
                        continue
                guarded = is_guarded or (kind == "attempt" and index == 0)
                in_tail = index >= first_tail
                pending.append(
                    _Visit(child, targets[index], routine, in_tail, numbers, guarded, is_in_loop)
                )
                if kind == "if_" and index == 0:  # the branches know what the condition showed
                    numbers = (*_tested(child, facts), *numbers[:_MOST_REMEMBERED])


def analyse(term: Term, main: Routine, facts: Facts) -> None:
    """Fill in the sorts of ``facts``, and what each `Routine` says about its calls."""
    flow, calls = _Flow(), _Calls()
    _scan(term, main, facts, flow, calls)
    facts.sorts = flow.settled()
    calls.mark_closures()
    if facts.uses_cps:
        calls.mark_serious()
        calls.forget_list_builders()
    else:  # the locals of `main` are quicker
        facts.globals &= facts.used_in_functions
    facts.frames_per_call = FEWEST_FRAMES_PER_CALL + calls.plan_tail_calls()
