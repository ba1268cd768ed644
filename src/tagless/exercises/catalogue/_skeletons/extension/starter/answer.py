from tagless.languages import AE


class Counter(AE[int]):
    def num(self, value: int, /) -> int:
        return 1

    def add(self, left: int, right: int, /) -> int:
        raise NotImplementedError
