from language import MAE


class Calculator(MAE[int]):
    """The value of an expression."""

    def num(self, value: int, /) -> int:
        return value

    def add(self, left: int, right: int, /) -> int:
        return left + right

    def mul(self, left: int, right: int, /) -> int:
        return left * right


class Operators(MAE[int]):
    """How many operators an expression has."""

    def num(self, value: int, /) -> int:
        return 0

    def add(self, left: int, right: int, /) -> int:
        return left + 1 + right

    def mul(self, left: int, right: int, /) -> int:
        return left + 1 + right
