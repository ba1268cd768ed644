from answer import Server, total
from dialogue import NotFound, Result
from test_exercise import TWO_DIGITS, check_every_path, reply, token_of

A, B, C = '(read-number "a")', '(read-number "b")', '(read-number "c")'


def test_total_after_going_back() -> None:
    count = total()
    first, shorter = reply(count, "How many", 3), reply(count, "How many", 1)
    second, other_tab = reply(first, "Item 1", 100), reply(first, "Item 1", 500)
    third = reply(second, "Item 2", 20)
    assert reply(third, "Item 3", 3) == Result(123)
    assert reply(third, "Item 3", 4) == Result(124), "the visitor went back, and replied again"
    assert reply(reply(other_tab, "Item 2", 60), "Item 3", 7) == Result(567)
    assert reply(shorter, "Item 1", 9) == Result(9)


def test_tabs_and_visitors() -> None:
    server = Server()
    tens = token_of(server.show(TWO_DIGITS), "Tens")
    tabs = [token_of(server.submit(tens, str(digit)), "Ones") for digit in range(12)]
    token_of(server.show(TWO_DIGITS), "Tens")
    for digit, tab in enumerate(tabs):
        assert server.submit(tab, "1") == Result(10 * digit + 1), "each tab has its own past"
    assert Server().submit(tens, "1") == NotFound(), "a new server knows no token yet"
    assert server.submit("no such token", "no number") == NotFound()


def test_other_programs_on_every_path() -> None:
    for source in [
        f"(let ((unused {A})) 1)",
        f"(let ((x {A})) (+ {B} x))",
        f"(let ((x {A})) (+ (let ((x (+ x {B}))) (+ {C} x)) x))",
        f"(+ (if0 {A} {B} 5) {C})",
        f"(+ (let ((y {A})) (if0 y (+ y 3) y)) (+ {A} {A}))",
        f"(if0 (if0 {A} {B} 0) (let ((x 2)) (+ x {C})) -1)",
    ]:
        check_every_path(source)
