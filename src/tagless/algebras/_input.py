from typing import Protocol

from ..core import STRING, HostError, Runtime, sexp, typed
from ..runtime import Builtin, Number, parse_answer
from ._carrier import T
from ._primitives import Primitives


def _read_number(runtime: Runtime, prompt: str) -> Number:
    if runtime.ask is None:
        raise HostError("read-number: this run has no input; use tagless.start to answer it")
    question = prompt
    try:
        while (number := parse_answer(runtime.ask(question))) is None:
            question = f"That is not a number. {prompt}"
    except EOFError:
        raise HostError("read-number: the input ended before a number was read") from None
    return number


READ_NUMBER = Builtin("read-number", [STRING], _read_number, "string -> int", effect=True)


class Input(Primitives[T], Protocol[T]):
    @sexp("(read-number prompt)", function=True)
    @typed("int", prompt="string")
    def read_number(self, prompt: T, /) -> T:
        return self.prim(READ_NUMBER, [prompt])
