"""The rule that a step followed, as a textbook writes it.

⟨e, E, K⟩ evaluates an expression and ⟨v, K⟩ returns a value. A frame is [E ⊢ (… □ …)]. An atom a,
which is a constant, a variable or a lambda, takes no step as an operand: its value is written ā.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...core import Foreign, Value
from ._dynamic_rules import LetAll, OpenFix, OpenFunction, OpenLambda, OpenRec
from ._first_order import Call, Definitions, OpenDefinitions
from ._lazy_rules import Delay, Demanded, LazyFix, LazyShift, Variable
from ._rules import (
    Application,
    Assign,
    Atom,
    Definition,
    Expression,
    If,
    Let,
    Letcc,
    Letrec,
    Operand,
    Raise,
    Reset,
    Sequence,
    Shift,
    Try,
)
from ._state import HALT, Closure, Continuation, Frame, Registers, Waiting
from ._thunks import Chore, Event, Fill, ForceInside, LazyMachine, StrictCall, Update


class Step(NamedTuple):
    before: Registers
    after: Registers
    event: Event | None
    is_fault: bool

    @property
    def evaluates(self) -> bool:
        """If not, it returns a value to the top frame."""
        return self.before[0] is not None

    @property
    def top(self) -> Frame:
        return self.before[2]

    @property
    def actor(self) -> Waiting:
        """The expression, or what waited in the top frame."""
        return self.before[0] or self.top[0]

    @property
    def has_done(self) -> bool:
        """Whether it resumes a frame that has a value already."""
        return not self.evaluates and self.top[2] is not None

    @property
    def pushes(self) -> bool:
        """Whether it goes on to a part of the same expression, with a frame for the rest."""
        rest = self.top if self.evaluates else self.top[4]
        waiting, _, _, _, below = self.after[2]
        return below is rest and not isinstance(waiting, Chore)

    @property
    def called(self) -> Value:
        """The function that it applies, if it applies one."""
        actor = self.actor
        before = self.before
        if before[0] is not None:
            _, e, _ = before
            if isinstance(actor, Application) and actor.function.atom and actor.argument.atom:
                return actor.function.atom(e)
            return None
        _, value, (_, _, done, _, _) = before
        if done is None:
            return value if isinstance(actor, Application) and actor.argument.atom else None
        if isinstance(actor, Application | StrictCall):
            return done[0]
        return value if isinstance(actor, Try) else None


_FAULT = "⟨error, K′·[E ⊢ (try □ h)]·K⟩ → ⟨h, E, [E ⊢ (try error □)]·K⟩"
_LEAVE_RESET = "⟨v, (reset □)·K⟩ → ⟨v, K⟩"
_SHIFT = "⟨(shift k e), E, K′·(reset □)·K⟩ → ⟨e, E[k ↦ ⟨K′⟩], (reset □)·K⟩"

_ATOMS = {
    "quote": "⟨c, E, K⟩ → ⟨c, K⟩",
    "var": "⟨x, E, K⟩ → ⟨E(x), K⟩",
    "fun": "⟨(lambda (x) e), E, K⟩ → ⟨⟨λx.e, E⟩, K⟩",
}

# The forms with at most two rules: one to evaluate them, and one to resume their frame.
_PLAIN: dict[type, tuple[str, ...]] = {
    Let: (
        "⟨(let ((x e₁)) e₂), E, K⟩ → ⟨e₁, E, [E ⊢ (let ((x □)) e₂)]·K⟩",
        "⟨v, [E ⊢ (let ((x □)) e)]·K⟩ → ⟨e, E[x ↦ v], K⟩",
    ),
    Sequence: (
        "⟨(begin e₁ e₂), E, K⟩ → ⟨e₁, E, [E ⊢ (begin □ e₂)]·K⟩",
        "⟨v, [E ⊢ (begin □ e)]·K⟩ → ⟨e, E, K⟩",
    ),
    Assign: (
        "⟨(set! x e), E, K⟩ → ⟨e, E, [E ⊢ (set! x □)]·K⟩",
        "⟨v, [E ⊢ (set! x □)]·K⟩ → ⟨void, K⟩ and now E(x) = v",
    ),
    Raise: (
        "⟨(raise e), E, K⟩ → ⟨e, E, [E ⊢ (raise □)]·K⟩",
        "⟨v, [(raise □)]·K′·[E ⊢ (try □ h)]·K⟩ → ⟨h, E, [E ⊢ (try v □)]·K⟩",
    ),
    Letcc: ("⟨(let/cc k e), E, K⟩ → ⟨e, E[k ↦ ⟨K⟩], K⟩",),
    Shift: (_SHIFT,),
    LazyShift: (_SHIFT,),
    Reset: ("⟨(reset e), E, K⟩ → ⟨e, E, (reset □)·K⟩",),
    Delay: ("⟨(delay e), E, K⟩ → ⟨θ, K⟩ where θ = ⟨e, E⟩ is new",),
    LazyFix: (
        "⟨(fix e), E, K⟩ → ⟨e, E, [E ⊢ (fix □)]·K⟩",
        "⟨f, [E ⊢ (fix □)]·K⟩ → ⟨self, E′, K⟩ where E′ = E[self ↦ θ] and θ = ⟨(f self), E′⟩ is new",
    ),
    OpenLambda: ("⟨(lambda (x) e), E, K⟩ → ⟨λx.e, K⟩ with no environment",),
    OpenFix: (
        "⟨(fix e), E, K⟩ → ⟨e, E, [E ⊢ (fix □)]·K⟩",
        "⟨f, [E ⊢ (fix □)]·K⟩ → ⟨g, K⟩ where g = λx.(f g x)",
    ),
    OpenRec: (
        "⟨(rec f e), E, K⟩ → ⟨(letrec ((f e)) f), E, [E ⊢ (rec f □)]·K⟩",
        "⟨v, [E ⊢ (rec f □)]·K⟩ → ⟨v′, K⟩ where a function v′ binds f to itself when it is called",
    ),
    Definitions: (
        "⟨(let-functions ((f (x…) b)…) e), E, K⟩ → ⟨e, E′, K⟩ where E′ = E[f ↦ ⟨λx….b, E′⟩ …]",
    ),
    OpenDefinitions: ("⟨(let-functions ((f (x…) b)…) e), E, K⟩ → ⟨e, E[f ↦ λx….b …], K⟩",),
}


def notation(step: Step) -> str:
    rule = _rule(step)
    return f"{rule}; ā is the value of an atom a" if "ā" in rule else rule


def _rule(step: Step) -> str:
    if step.is_fault:
        return _FAULT
    if not step.evaluates and step.top is HALT:
        return _LEAVE_RESET
    actor = step.actor
    if type(actor) in _PLAIN:
        return _PLAIN[type(actor)][0 if step.evaluates else 1]
    for kinds, rule in _BY_CASES:
        if isinstance(actor, kinds):
            return rule(step)
    return _operands(step)


def _returning(step: Step, value: str, k: str = "K") -> str:
    """The right side of a rule that gives ``value``, and first forces it if it is a thunk."""
    if step.event is None:
        return f"⟨{value}, {k}⟩"
    if step.event.happening == "reused":
        return f"⟨w, {k}⟩ where {value} = θ, which was updated to w"
    update, _, _, _, _ = step.after[2]
    return f"⟨e′, E′, [{update.word} θ □]·{k}⟩ where {value} = θ = ⟨e′, E′⟩"


def _calling(step: Step, f: str, v: str) -> str:
    """The right side of a rule that applies ``f`` to ``v``."""
    function, actor = step.called, step.actor
    if type(function) is Closure:
        return f"⟨e, E′[x ↦ {v}], K⟩ where {f} = ⟨λx.e, E′⟩"
    if type(function) is OpenFunction:
        if len(function.parameters) > 1:
            return f"⟨(λy….e)[x ↦ {v}], K⟩ where {f} = λx y….e"
        return f"⟨e, E[x ↦ {v}], K⟩ where {f} = λx.e, and E is the caller's"
    is_host = isinstance(function, Foreign)
    if isinstance(actor, Expression) and isinstance(actor.machine, LazyMachine):
        waiting = f"[call {f} □]·K"
        return _returning(step, v, f"[force-all □]·{waiting}" if is_host else waiting)
    if type(function) is not Continuation:
        return f"⟨{f}({v}), K⟩ where {f} is the host's"
    if function.returns:
        return f"⟨{v}, K′·(reset □)·K⟩ where {f} = ⟨K′⟩, from shift"
    return f"⟨{v}, K′⟩ where {f} = ⟨K′⟩, from let/cc"


def _application(step: Step) -> str:
    application = step.actor
    assert isinstance(application, Application)
    if step.has_done:
        return f"⟨v, [E ⊢ (f □)]·K⟩ → {_calling(step, 'f', 'v')}"
    if not step.evaluates:
        if application.argument.atom is None:
            return "⟨f, [E ⊢ (□ e)]·K⟩ → ⟨e, E, [E ⊢ (f □)]·K⟩"
        return f"⟨f, [E ⊢ (□ a)]·K⟩ → {_calling(step, 'f', 'ā')}"
    if application.function.atom is None:
        return "⟨(e₁ e₂), E, K⟩ → ⟨e₁, E, [E ⊢ (□ e₂)]·K⟩"
    if application.argument.atom is None:
        return "⟨(a e), E, K⟩ → ⟨e, E, [E ⊢ (ā □)]·K⟩"
    return f"⟨(a₁ a₂), E, K⟩ → {_calling(step, 'ā₁', 'ā₂')}"


def _if(step: Step) -> str:
    form = step.actor
    assert isinstance(form, If)
    if step.evaluates and form.condition.atom is None:
        return "⟨(if e₀ e₁ e₂), E, K⟩ → ⟨e₀, E, [E ⊢ (if □ e₁ e₂)]·K⟩"
    truth, branch = ("#t", "e₁") if step.after[0] is form.then else ("#f", "e₂")
    if step.evaluates:
        return f"⟨(if a e₁ e₂), E, K⟩ → ⟨{branch}, E, K⟩ where ā = {truth}"
    return f"⟨{truth}, [E ⊢ (if □ e₁ e₂)]·K⟩ → ⟨{branch}, E, K⟩"


def _try(step: Step) -> str:
    if step.evaluates:
        return "⟨(try e h), E, K⟩ → ⟨e, E, [E ⊢ (try □ h)]·K⟩"
    if step.has_done:
        return f"⟨f, [E ⊢ (try v □)]·K⟩ → {_calling(step, 'f', 'v')}"
    return "⟨v, [E ⊢ (try □ h)]·K⟩ → ⟨v, K⟩"


def _letrec(step: Step) -> str:
    if not step.evaluates:
        definition = step.actor
        assert isinstance(definition, Definition)
        effect = " and now E(x) = v" if definition.name else ""
        if step.pushes:
            waiting = "[E ⊢ (letrec (… (x □) (y e′) …) e)]"
            return f"⟨v, {waiting}·K⟩ → ⟨e′, E, [E ⊢ (letrec (… (y □) …) e)]·K⟩{effect}"
        return f"⟨v, [E ⊢ (letrec (… (x □)) e)]·K⟩ → ⟨e, E, K⟩{effect}"
    if step.pushes:
        waiting = "[E′ ⊢ (letrec ((x □) …) e)]"
        return f"⟨(letrec ((x e′) …) e), E, K⟩ → ⟨e′, E′, {waiting}·K⟩ where E′ = E[x ↦ ? …]"
    return "⟨(declare (x …) e), E, K⟩ → ⟨e, E[x ↦ ? …], K⟩"


def _operands(step: Step) -> str:
    """A primitive, or another form that evaluates its operands in turn."""
    actor = step.actor
    form = actor.whole if isinstance(actor, Operand) else actor
    head = "let (x…)" if isinstance(form, LetAll) else "f" if isinstance(form, Call) else "p"
    if step.pushes and step.evaluates:
        return f"⟨({head} a… e …), E, K⟩ → ⟨e, E, [E ⊢ ({head} ā… □ …)]·K⟩"
    if step.pushes:
        return f"⟨v, [E ⊢ ({head} v… □ a… e …)]·K⟩ → ⟨e, E, [E ⊢ ({head} v… v ā… □ …)]·K⟩"
    if step.evaluates:
        left, values = f"⟨({head} a…), E, K⟩", "ā…"
    else:
        left, values = f"⟨v, [E ⊢ ({head} v… □ a…)]·K⟩", "v… v ā…"
    if isinstance(form, LetAll):
        return f"{left} → ⟨body, E[x… ↦ {values}], K⟩"
    if isinstance(form, Call):
        return f"{left} → ⟨b, E′[x… ↦ {values}], K⟩ where f = λx….b, and E′ is its scope"
    return f"{left} → {_returning(step, f'δ(p, {values})')}"


def _chore(step: Step) -> str:
    chore = step.actor
    if isinstance(chore, Update):
        kept = "and now θ = v" if chore.machine.by_need else "and θ stays as it was"
        return f"⟨v, [{chore.word} θ □]·K⟩ → ⟨v, K⟩ {kept}"
    if isinstance(chore, StrictCall):
        return f"⟨v, [call f □]·K⟩ → {_calling(step, 'f', 'v')}"
    assert isinstance(chore, ForceInside | Fill)
    left = "⟨v, [fill d □]·K⟩" if isinstance(chore, Fill) else f"⟨d, [{chore.word} □]·K⟩"
    stored = ", and v takes its thunk's place in d" if isinstance(chore, Fill) else ""
    if step.event is None:
        return f"{left} → ⟨d, K⟩ where no field of d is left to force{stored}"
    return f"{left} → {_returning(step, 'the next field of d', '[fill d □]·K')}{stored}"


def _demanded(step: Step) -> str:
    word = step.actor.word
    return f"⟨({word} e), E, K⟩ → ⟨e, E, [{word} □]·K⟩"


_BY_CASES: list[tuple[tuple[type, ...], Callable[[Step], str]]] = [
    ((Atom,), lambda step: _ATOMS[step.actor.term.name]),
    ((Variable,), lambda step: f"⟨x, E, K⟩ → {_returning(step, 'E(x)')}"),
    ((Application,), _application),
    ((If,), _if),
    ((Try,), _try),
    ((Letrec, Definition), _letrec),
    ((Chore,), _chore),
    ((Demanded,), _demanded),
]
