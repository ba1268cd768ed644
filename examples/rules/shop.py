"""A shop prices its orders by rules that are text, so that they can change without a release."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache

from rules import Rules  # pyright: ignore[reportImplicitRelativeImport, reportMissingImports]

from tagless import Limits, Prepared, TaglessError, evaluate, parse, prepare
from tagless.core import free_variables


@dataclass(frozen=True)
class Line:
    product: str
    price: Decimal
    quantity: int


@dataclass(frozen=True)
class Order:
    customer: dict[str, object]
    placed: date
    lines: list[Line]


PRICE = parse(
    """
    let goods = sum([line.price * line.quantity for line in order.lines]) in
    let in_sale = date(2025, 11, 28) <= order.placed and order.placed <= date(2025, 12, 1) in
    let discount = in_sale ? 0.20 : order.customer.tier == "gold" ? 0.10 : 0 in
    let postage = goods >= 50 ? 0 : postage_to[order.customer.country] in
    round(goods * (1 - discount), 2) + postage
    """,
    Rules,
    name="price.rule",
)
SHOP = {"date": date, "postage_to": {"DE": Decimal("3.90"), "FR": Decimal("6.50")}}

TEA, POT = Line("tea", Decimal("4.35"), 3), Line("pot", Decimal("39.99"), 1)
ORDERS = [
    Order({"tier": "new", "country": "FR"}, date(2025, 3, 14), [TEA]),
    Order({"tier": "gold", "country": "DE"}, date(2025, 3, 14), [TEA, POT]),
    Order({"tier": "gold", "country": "DE"}, date(2025, 11, 29), [POT]),
]


@cache
def price_rule(engine: str) -> Prepared:
    return prepare(PRICE, engine=engine, limits=Limits(max_steps=100_000, max_size=10_000))


def price(order: Order, engine: str = "compiled") -> object:
    return price_rule(engine).run({**SHOP, "order": order})


if __name__ == "__main__":
    print("the rule needs", ", ".join(sorted(free_variables(PRICE))))
    for order in ORDERS:
        print(order.placed, price(order))
    try:
        evaluate("order.lines[0].prise", Rules, env={"order": ORDERS[0]})
    except TaglessError as error:
        print(error.report())
