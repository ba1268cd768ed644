from collections.abc import Mapping

from dialogue import Continuation, Dialogue, Page

from tagless import Term


def difference() -> Dialogue:
    raise NotImplementedError


def total() -> Dialogue:
    raise NotImplementedError


class Server:
    def show(self, dialogue: Dialogue) -> Page:
        raise NotImplementedError

    def submit(self, token: str, text: str) -> Page:
        raise NotImplementedError


def interpret(term: Term, env: Mapping[str, int], k: Continuation) -> Dialogue:
    raise NotImplementedError
