from collections.abc import Mapping
from secrets import token_hex

from dialogue import Continuation, Dialogue, Form, NotFound, Page, Question, Result

from tagless import Term


def difference() -> Dialogue:
    return Question("First", lambda a: Question("Second", lambda b: Result(a - b)))


def total() -> Dialogue:
    return Question("How many", lambda count: items(1, count, 0))


def items(index: int, count: int, so_far: int) -> Dialogue:
    if index > count:
        return Result(so_far)
    return Question(f"Item {index}", lambda item: items(index + 1, count, so_far + item))


class Server:
    def __init__(self) -> None:
        self.questions: dict[str, Question] = {}

    def show(self, dialogue: Dialogue) -> Page:
        if isinstance(dialogue, Result):
            return dialogue
        token = token_hex()  # whoever guesses a token can go on with another visitor's run
        self.questions[token] = dialogue
        return Form(dialogue.prompt, token)

    def submit(self, token: str, text: str) -> Page:
        if token not in self.questions:
            return NotFound()
        question = self.questions[token]
        try:
            number = int(text)
        except ValueError:
            return Form(question.prompt, token)
        return self.show(question.resume(number))


def interpret(term: Term, env: Mapping[str, int], k: Continuation) -> Dialogue:
    match term:
        case Term("num", (number,)):
            return k(number)
        case Term("var", (name,)):
            return k(env[name])
        case Term("add", (left, right)):
            return interpret(left, env, lambda a: interpret(right, env, lambda b: k(a + b)))
        case Term("let", (name, value, body)):
            return interpret(value, env, lambda bound: interpret(body, {**env, name: bound}, k))
        case Term("if0", (number, zero, otherwise)):
            return interpret(number, env, lambda n: interpret(otherwise if n else zero, env, k))
        case Term("read_number", (Term("string", (prompt,)),)):
            return Question(prompt, k)
    raise ValueError(f"{term.name} is not in the language")
