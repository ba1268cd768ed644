from language import Jumping, Meaning


class Interpreter(Jumping[Meaning]):
    def num(self, value: int, /) -> Meaning:
        return lambda env, k: k(value)

    def var(self, name: str, /) -> Meaning:
        return lambda env, k: k(env[name])

    def add(self, left: Meaning, right: Meaning, /) -> Meaning:
        raise NotImplementedError

    def if0(self, number: Meaning, zero: Meaning, otherwise: Meaning, /) -> Meaning:
        raise NotImplementedError

    def let(self, name: str, value: Meaning, body: Meaning, /) -> Meaning:
        raise NotImplementedError

    def fun(self, parameter: str, body: Meaning, /) -> Meaning:
        raise NotImplementedError

    def app(self, function: Meaning, argument: Meaning, /) -> Meaning:
        raise NotImplementedError

    def letcc(self, name: str, body: Meaning, /) -> Meaning:
        raise NotImplementedError


FIND = """
(lambda (each test)
  -1)
"""
