"""The states of the CEK machine as a student sees them, with short names."""

from functools import partial

from ...core import UNSET, Source, Span, Value
from ...stepping import SHOWN_ITEMS, Explanation, Scene, Sketch, Sort, take
from .._segments import Outer
from ._code_sketch import CodeSketch
from ._dynamic_rules import OpenFunction
from ._first_order import Defined
from ._notation import Step, notation
from ._picture import frame_texts, parameters_of
from ._rules import Atom, Expression
from ._state import Closure, Continuation, Control, Frame, Registers
from ._thunks import Chore, Thunk

_NOTES = {
    "made": "it waits until its value is needed",
    "forced": "its value is needed now",
    "updated": "it keeps this value",
    "not updated": "by name, each use evaluates it anew",
    "reused": "it is not evaluated again",
}


def _places_of_lambdas(program: Expression) -> dict[Control, Span | None]:
    """By their bodies, since that is all that a function knows of its lambda."""
    places: dict[Control, Span | None] = {}
    pending = [program]
    while pending:
        node = pending.pop()
        if isinstance(node, Atom) and node.parts:
            places[node.parts[0]] = node.span
        pending += node.parts
    return places


class CEKSketch(Sketch):
    def __init__(self, source: Source | None, program: Expression) -> None:
        super().__init__(source)
        self._program = program  # kept alive, since `code` knows its terms by their ids
        self._lambdas = _places_of_lambdas(program)
        self.code = CodeSketch(self.names)
        self._place: Span | None = None
        """Where the program is. A continuation that gets its name now was captured there."""

    # Values

    def name_of(self, value: Value) -> str | None:
        if isinstance(value, Closure | OpenFunction | Defined):
            explain = partial(self._explain_function, value)
            return self.names.of(value, Sort.CLOSURE, explain, self._lambdas.get(value.body))
        if type(value) is Continuation:
            explain = partial(self._explain_continuation, value)
            return self.names.of(value, Sort.CONTINUATION, explain, self._place)
        if type(value) is Thunk:
            return self.thunk(value)
        return super().name_of(value)

    def thunk(self, thunk: Thunk) -> str:
        explain = partial(self._explain_thunk, thunk)
        return self.names.of(thunk, Sort.THUNK, explain, thunk.body.span)

    def _explain_function(self, function: Closure | OpenFunction | Defined) -> Explanation:
        code = self.code.function(parameters_of(function), function.body.term)
        if isinstance(function, OpenFunction):
            rows = [(f"{self.variable(x)} ↦", self.value(value)) for x, value in function.bound]
            bound = ", ".join(map(" ".join, rows))
            return Explanation(f"{code} with {bound}" if rows else code, (("code", code), *rows))
        if function.env is None:
            return Explanation(code)
        env = self.environment(function.env)
        return Explanation(f"⟨{code}, {env}⟩", (("code", code), ("env", env)))

    def _explain_continuation(self, continuation: Continuation) -> Explanation:
        frames = self._frames(continuation.frames, None) or ["ε"]
        return Explanation(f"⟨{' · '.join(frames)}⟩", tuple(("", frame) for frame in frames))

    def _explain_thunk(self, thunk: Thunk) -> Explanation:
        code = self._control(thunk.body)
        if thunk.value is not UNSET:
            value = self.value(thunk.value)
            return Explanation(value, (("value", value),))
        env = self.environment(thunk.env)
        return Explanation(f"⟨{code}, {env}⟩", (("code", code), ("env", env)))

    # Registers

    def _control(self, c: Control) -> str:
        text = self.code.expression(c.term)
        return f"({c.word} {text})" if c.word else text

    def _frame(self, frame: Frame) -> str:
        """The environment comes first, so that a line that is cut still has it."""
        waiting, e, done, _, _ = frame
        if isinstance(waiting, Chore):
            subject = "" if done is None else f" {self.value(done[0])}"
            return f"({waiting.word}{subject} □)"
        return f"{self.environment(e)} ⊢ {self.code.with_hole(waiting, done, self.value)}"

    def _frames(self, k: Frame, outer: Outer[Frame] | None) -> list[str]:
        return take(frame_texts(k, outer, self._frame), SHOWN_ITEMS)

    def _registers(self, registers: Registers, outer: Outer[Frame] | None) -> dict[str, list[str]]:
        if registers[0] is None:
            _, value, k = registers
            control, env = self.value(value), ""
        else:
            c, e, k = registers
            control, env = self._control(c), self.scope(e)
        return {"control": [control], "env": [env or "–"], "continuation": self._frames(k, outer)}

    # Scenes

    def first_scene(self, start: Registers) -> Scene:
        return Scene(self.names, self._registers(start, None))

    def scene(self, step: Step, outer: Outer[Frame] | None) -> Scene:
        self._place = step.actor.span if step.actor else None
        registers = self._registers(step.after, outer)
        c, _, _ = step.after
        # A step about a thunk has its own place. So has one that leaves a value in C.
        place = c.span if c and not step.event else None
        return Scene(self.names, registers, notation(step), self._note(step), place)

    def _note(self, step: Step) -> str:
        if step.is_fault:
            return "this step goes wrong, and a try catches the error"
        if step.event:
            thunk, happening, _ = step.event
            return f"{self.thunk(thunk)} is {happening}: {_NOTES[happening]}"
        function = step.called
        if type(function) is OpenFunction and len(function.parameters) == 1:
            return "the function's body sees the bindings of its caller"
        if type(function) is Continuation and step.after[2] is function.frames:
            what = "go on top of K" if function.returns else "take the place of K"
            return f"the frames of {self.value(function)} {what}"
        return ""
