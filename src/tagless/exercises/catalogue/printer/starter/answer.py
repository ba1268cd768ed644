from tagless.languages import FAE


class Printer(FAE[str]):
    def var(self, name: str, /) -> str:
        return name
