"""The Rules example, as a shop would use it."""

import ast
import pickle
import sys
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

import pytest
from sizes import slow_except
from support import ROOT, cli, python

from tagless import Limits, TaglessError, evaluate, parse, show
from tagless.cli._loading import load_attribute
from tagless.core import LimitExceeded, ParseError, free_variables
from tagless.engines import ENGINES
from tagless.machines import SECDH

FOLDER = ROOT / "examples/rules"
LANGUAGE = "--language", f"{FOLDER}/rules.py:Rules"
Rules = load_attribute(LANGUAGE[1], "--language")
on_every_engine = pytest.mark.parametrize(
    "engine", [*ENGINES, pytest.param(SECDH(stress=True), id="stress")]
)


@dataclass
class Item:
    price: Decimal
    tags: tuple[str, ...] = ("new", "red", "big")
    note: str | None = None
    _cost: int = 1

    def delete(self):
        raise AssertionError("a rule called a method")

    @property
    def secret(self):
        raise AssertionError("a rule ran a property")


class Point(NamedTuple):
    x: int
    y: int


HOST = {
    "item": Item(Decimal("2.50")),
    "stock": {"tea": 3, "_key": 1, 7: [1, 2], "in": {"deep": True}},
    "counts": defaultdict(int),
    "point": Point(1, 2),
    "pair": (1, "a"),
    "today": date(2025, 3, 14),
    "now": datetime(2025, 3, 14, 12),
    "ratio": 0.5,
    "date": date,
    "seven": lambda: 7,
    "total": lambda *numbers: sum(numbers),
    "scaled": lambda number, by=2: number * by,
    "first": 4,
    "car": "red",
    "list": [3, 1, 2],
}

VALUES = {
    "0.10 + 0.20": Decimal("0.30"),
    "1 + 2 * 3 - -4": 11,
    "10 - 3 - 2": 5,
    "1.0000000000000000000000000000001 * 3": Decimal("3.0000000000000000000000000000003"),
    "sum([100000000000000000000000000000, 0.01])": Decimal("100000000000000000000000000000.01"),
    "[6 / 3, 7 / 2, 1 / 3, 1.50 / 3]": [2, Decimal("3.5"), Decimal(1) / 3, Decimal("0.50")],
    '"a\\n" + "é" # a comment': "a\né",
    '[1 == 1.0, 1 != 2, "a" < "b", 2 >= 2.5, [1, [2]] == [1.0, [2]], [1] == [true]]': [
        True, True, True, False, True, False,
    ],
    "date(2025, 1, 1) < today and today == date(2025, 3, 14)": True,
    '[1.0 in list, true in list, "red" in item.tags, "tea" in stock, "e" in car]': [
        True, False, True, True, True,
    ],
    "[false and 1 / 0 > 0, true or 1 / 0 > 0, not 1 > 2 and true]": [False, True, True],
    "first > 9 ? 1 / 0 : first > 3 ? 2 : 3": 2,
    "let x = 2 in let y = (x in list) in y and x in list": True,
    "let x = let y = 1 in y + 1 in x * x": 4,
    "let index = 1 in let notes = 2 in index + notes": 3,
    "[[x * y for y in list] for x in list if x in [1, 2]]": [[3, 1, 2], [6, 2, 4]],
    "[list for list in list]": [3, 1, 2],
    "[x for x in pair]": [1, "a"],
    "[sum([]), min(list), max(1, 2.5, 2), len(item.tags), len(car), max(today)]": [
        0, 1, Decimal("2.5"), 3, 3, date(2025, 3, 14),
    ],
    "[round(2.675, 2), round(2.6), round(2.5), round(1250, -2)]": [Decimal("2.68"), 3, 2, 1200],
    "[seven(), total(), total(1, 2, 3), scaled(3), scaled(3, 5)]": [7, 0, 6, 6, 15],
    'item.price * stock.tea + stock[7][-1] + point.y + point[0] + stock["tea"]': Decimal("15.50"),
    '[stock["in"].deep, pair[1], item.tags[2], item.note == "gift"]': [True, "a", "big", False],
    "let sum = 1 in let size = len in sum + size(list)": 4,
}  # fmt: skip

ERRORS = {
    "1 +\n  true": "1:1: +: expected number or string, found number and boolean",
    '"a" * 2': "1:1: *: expected number, found string and number",
    "ratio * 2": "1:1: *: expected number, found float and number",
    "1 + (2 / 0.0)": "1:6: /: division by zero",
    '1 < "a"': "1:1: <: expected number or string or date or datetime, found number and string",
    "today < now": "found date and datetime",
    "1 == true": "1:1: ==: expected number, found number and boolean",
    "1 in car": "1:1: in: expected list or mapping, found string",
    "true and 1": "1:10: a condition must be a boolean, found 1",
    "[x for x in list if x]": "a condition must be a boolean, found 3",
    "[x for x in 1]": "1:1: for: expected list, found number",
    "1 + item.prise": "1:10: there is no field prise: did you mean price?",
    "stock.tee": "1:7: there is no field tee: did you mean tea?",
    "item._cost": "1:6: the field _cost is private",
    "item.__class__": "is private",
    "stock._key": "is private",
    'stock["_key"]': '1:1: []: there is no item "_key"',
    "item.delete()": "1:6: there is no field delete",
    "item.secret": "there is no field secret",
    "stock.clear()": "there is no field clear",
    "counts.x + counts[1]": "there is no field x",
    "car.upper()": "expected a record",
    "list[3]": "there is no item 3",
    "list[true]": "this boolean cannot be an index of a list",
    "min([])": "1:1: min: the list is empty",
    "sum([true])": "sum: expected number, found boolean",
    "round(1.5, 1000000000)": "a count of places up to 100",
    "1 + seven(1)": "1:5: arity mismatch: expected 0 arguments, found 1",
    "len(1, 2)": "1:1: len: arity mismatch: expected 1 argument, found 2",
    "cdr(list)": "1:1: unbound variable: cdr",
}


@on_every_engine
def test_values(engine):
    found = {rule: repr(evaluate(rule, Rules, env=HOST, engine=engine)) for rule in VALUES}
    assert found == {rule: repr(value) for rule, value in VALUES.items()}


@on_every_engine
def test_errors(engine):
    for rule, message in ERRORS.items():
        with pytest.raises(TaglessError) as caught:
            evaluate(rule, Rules, env=HOST, engine=engine)
        assert message in str(caught.value) and caught.value.span, rule
    assert not HOST["counts"]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("1 < 2 < 3", "1:7: syntax error"),
        ("let 1", "1:5: syntax error: expected a name, found '1'"),
        ("f([1, 2", "1:3: syntax error: '.' is never closed"),
        ("a order", "1:3: syntax error"),
        ("1 +", "1:4: syntax error: the text ends too early"),
        ('"\\q"', "1:1: unexpected character"),
        ("", "1:1: syntax error"),
    ],
)
def test_text_that_is_no_rule(rule, message):
    with pytest.raises(ParseError, match=message):
        parse(rule, Rules)


def test_the_host_can_list_the_names_of_a_rule():
    rule = "let n = sum([car(x.a) for x in list if x in first]) in n + x + len(lambda)"
    assert free_variables(parse(rule, Rules)) == {"car", "list", "first", "x", "lambda"}


def test_a_stored_rule_runs_with_any_names():
    term = pickle.loads(pickle.dumps(parse("[x + 0.5 for x in [max, min(1, 2)]]", Rules)))
    assert evaluate(term, env={"max": 2}) == [Decimal("2.5"), Decimal("1.5")]


def test_rules_are_shown_as_rules():
    for rule in "[x + 0.10 for x in xs]", "let y = (x in xs) in not y or max(a.b, -c[0]) != 1":
        assert show(parse(rule, Rules)) == rule
    for rule in VALUES:
        term = parse(rule, Rules)
        assert parse(show(term, width=30), Rules) == term
    assert show(parse("a + b", Rules), syntax="sexp") == "(+ a b)"


@pytest.mark.parametrize("engine", slow_except(ENGINES, "monadic", "compiled"))
def test_long_lists_and_deep_rules(engine):
    def run(rule, **env):
        return evaluate(rule, Rules, env=env, engine=engine)

    assert run("sum([x for x in xs if x > 0])", xs=list(range(1100))) == 604450
    assert run("1" + " + 1" * 1100) == 1101
    assert run("len(" + "[" * 1100 + "]" * 1100 + ")") == 1
    assert run("9" * 5000 + " > 0")


def test_shared_and_deep_lists_are_compared():
    doubling = "let a = [1] in " + "let a = [a, a] in " * 60
    deep = "[" * 1100 + "]" * 1100
    assert evaluate(f"{doubling} a == a and {deep} == {deep}", Rules)


@pytest.mark.parametrize("engine", ENGINES)
def test_limits(engine):
    def run(rule, **limits):
        return evaluate(rule, Rules, env={"xs": [1] * 100}, engine=engine, limits=Limits(**limits))

    assert len(run("[x for x in xs]", max_depth=20)) == 100
    with pytest.raises(LimitExceeded, match="max_steps"):
        run("[[[1 for x in xs] for y in xs] for z in xs]", max_steps=300)
    for start, sign in ("1.1", "*"), ("0.1", "*"), ("2", "*"), ('"a"', "+"):
        with pytest.raises(LimitExceeded, match="max_size"):
            run(f"let a = {start} in " + f"let a = a {sign} a in " * 50 + "a", max_size=1000)


def test_the_commands(tmp_path):
    rule = '[true, [1, 2], 0.10, 100 / 0.1, 0.0000001, -1 * 0.0, "a", []]'
    printed = '[true, [1, 2], 0.10, 1000, 0.0000001, 0.0, "a", []]\n'
    assert cli("run", *LANGUAGE, "-e", rule).stdout == printed
    (file := tmp_path / "a.rule").write_text("let a = 1 in\n  a / 0\n")
    result = cli("run", *LANGUAGE, str(file))
    assert (result.exit_code, result.stderr) == (
        1,
        f"{file}:2:3: /: division by zero\n  a / 0\n  ^\n",
    )
    assert cli("repl", *LANGUAGE, input="1 <\n2\n\n[0.10]\n").output == "true\n[0.10]\n"
    for engine in "secd", "secdh", "cek", "subst":
        result = cli("trace", *LANGUAGE, "--engine", engine, "-e", "[x + 0.10 for x in [1]]")
        assert (result.exit_code, "1.10" in result.stdout) == (0, True)


@on_every_engine
def test_the_shop_prices_its_orders(engine):
    price = load_attribute(f"{FOLDER}/shop.py:price", "")
    orders = sys.modules[price.__module__].ORDERS
    assert [str(price(order, engine)) for order in orders] == ["19.55", "47.74", "35.89"]


def test_the_shop_as_a_script():
    lines = python(FOLDER / "shop.py").stdout.splitlines()
    assert lines[:2] == ["the rule needs date, order, postage_to", "2025-03-14 19.55"]
    assert lines[4] == "<string>:1:16: there is no field prise: did you mean price?"


def test_it_is_short_and_imports_only_public_names():
    text = (FOLDER / "rules.py").read_text("utf-8")
    assert len(text.splitlines()) <= 200
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom):
            assert "._" not in node.module
            assert not any(alias.name.startswith("_") for alias in node.names)
