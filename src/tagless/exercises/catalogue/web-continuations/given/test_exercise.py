from answer import Server, difference, interpret, total
from dialogue import Dialogue, Form, NotFound, Page, Question, Result

from tagless import Finished, Suspended, parse, start

TWO_DIGITS = Question("Tens", lambda a: Question("Ones", lambda b: Result(10 * a + b)))


def reply(dialogue: Dialogue, prompt: str, number: int) -> Dialogue:
    assert isinstance(dialogue, Question), f"you should ask {prompt!r} here, but give {dialogue}"
    assert dialogue.prompt == prompt
    return dialogue.resume(number)


def token_of(page: Page, prompt: str) -> str:
    assert isinstance(page, Form), f"a form for {prompt!r} should come here, and not {page}"
    assert page.prompt == prompt
    return page.token


def check_every_path(source: str) -> None:
    """Answer each question in several ways, as visitors with many tabs would."""
    pending: list[tuple[list[int], Dialogue, Suspended | Finished]]
    pending = [([], interpret(parse(source), {}, Result), start(source))]
    while pending:
        replies, yours, ours = pending.pop(0)
        place = f"after the replies {replies}, {source}"
        if isinstance(ours, Finished):
            assert isinstance(yours, Result), f"{place} should ask no more"
            assert yours.value == ours.value, f"{place} should give {ours.value}"
            continue
        assert isinstance(yours, Question), f"{place} should ask {ours.prompt!r}"
        assert yours.prompt == ours.prompt, f"{place} should ask {ours.prompt!r}"
        for number in 0, 10 ** len(replies):
            pending.append(([*replies, number], yours.resume(number), ours.resume(number)))


def test_difference() -> None:
    first = difference()
    second, other_tab = reply(first, "First", 10), reply(first, "First", 50)
    assert reply(second, "Second", 3) == Result(7)
    assert reply(other_tab, "Second", 1) == Result(49)


def test_total() -> None:
    first = reply(total(), "How many", 2)
    assert reply(reply(first, "Item 1", 30), "Item 2", 4) == Result(34)
    assert reply(total(), "How many", 0) == Result(0)
    assert reply(total(), "How many", -1) == Result(0)


def test_serving() -> None:
    server = Server()
    assert server.show(Result(1)) == Result(1)
    tens = token_of(server.show(TWO_DIGITS), "Tens")
    ones = token_of(server.submit(tens, "4"), "Ones")
    assert server.submit(ones, "2") == Result(42)
    assert server.submit(ones, "3") == Result(43), "the visitor went back, and replied again"


def test_bad_requests() -> None:
    server = Server()
    tens = token_of(server.show(TWO_DIGITS), "Tens")
    assert server.submit("no such token", "1") == NotFound()
    for text in "four", "", "1.5":
        tens = token_of(server.submit(tens, text), "Tens")
    ones = token_of(server.submit(tens, "-4"), "Ones")
    assert server.submit(ones, "0") == Result(-40)


def test_interpreting() -> None:
    check_every_path("(+ 1 2)")
    check_every_path('(+ (read-number "a") (read-number "b"))')
    check_every_path('(let ((x (read-number "a"))) (+ x x))')
    check_every_path('(if0 (read-number "a") 7 (read-number "b"))')
