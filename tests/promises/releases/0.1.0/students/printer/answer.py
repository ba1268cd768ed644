from tagless.languages import FAE


class Printer(FAE[str]):
    def var(self, name: str, /) -> str:
        return name

    def num(self, value: int, /) -> str:
        return f"({value})" if value < 0 else str(value)

    def add(self, left: str, right: str, /) -> str:
        return f"({left} + {right})"

    def let(self, name: str, value: str, body: str, /) -> str:
        return f"(let {name} = {value} in {body})"

    def fun(self, parameter: str, body: str, /) -> str:
        return f"(\\{parameter} -> {body})"

    def app(self, function: str, argument: str, /) -> str:
        return f"({function} {argument})"
