from collections.abc import Iterable
from itertools import product

from answer import Printer

from tagless import TaglessError, parse

FORMS = ["(+ {} {})", "({} {})", "(let ((x {})) {})", "(lambda (x) {})", "(lambda (y) {1})"]


def assert_read_back(sources: Iterable[str]) -> None:
    for source in sources:
        term = parse(source)
        text = term(Printer())
        try:
            reads_back = parse(text, syntax="infix") == term
        except TaglessError:
            reads_back = False
        assert reads_back, f"{source} is printed as {text}, which does not read back as it"


def test_sums_keep_their_shape() -> None:
    assert_read_back(["0", "(+ 1 2)", "(+ (+ 1 2) 30)", "(+ 1 (+ 2 30))"])


def test_each_form_inside_each_other() -> None:
    parts = ["x", "7", *(form.format("f", "y") for form in FORMS)]
    assert_read_back(form.format(*both) for form in FORMS for both in product(parts, repeat=2))
    # A function that ends a sum would swallow what follows the sum.
    inner = [form.format("f", part) for form in FORMS for part in parts]
    assert_read_back(form.format(part, "z") for form in FORMS[:2] for part in inner)


def test_negative_numbers() -> None:
    assert_read_back(form.format(*both) for form in FORMS for both in [("f", -1), (-1, "x")])
