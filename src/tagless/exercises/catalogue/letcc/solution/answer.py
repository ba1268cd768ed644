from language import (
    Answer,
    Continuation,
    Env,
    Jumping,
    Meaning,
    Procedure,
    Value,
    as_number,
    as_procedure,
)


class Interpreter(Jumping[Meaning]):
    def num(self, value: int, /) -> Meaning:
        return lambda env, k: k(value)

    def var(self, name: str, /) -> Meaning:
        return lambda env, k: k(env[name])

    def add(self, left: Meaning, right: Meaning, /) -> Meaning:
        def run(env: Env, k: Continuation) -> Answer:
            return left(env, lambda a: right(env, lambda b: k(as_number(a) + as_number(b))))

        return run

    def if0(self, number: Meaning, zero: Meaning, otherwise: Meaning, /) -> Meaning:
        def run(env: Env, k: Continuation) -> Answer:
            def choose(value: Value) -> Answer:
                branch = zero if as_number(value) == 0 else otherwise
                return branch(env, k)

            return number(env, choose)

        return run

    def let(self, name: str, value: Meaning, body: Meaning, /) -> Meaning:
        return lambda env, k: value(env, lambda bound: body({**env, name: bound}, k))

    def fun(self, parameter: str, body: Meaning, /) -> Meaning:
        def run(env: Env, k: Continuation) -> Answer:
            def call(argument: Value, caller: Continuation) -> Answer:
                return body({**env, parameter: argument}, caller)

            return k(Procedure(call))

        return run

    def app(self, function: Meaning, argument: Meaning, /) -> Meaning:
        def run(env: Env, k: Continuation) -> Answer:
            return function(env, lambda f: argument(env, lambda a: as_procedure(f).call(a, k)))

        return run

    def letcc(self, name: str, body: Meaning, /) -> Meaning:
        def run(env: Env, k: Continuation) -> Answer:
            jump = Procedure(lambda value, dropped: k(value))
            return body({**env, name: jump}, k)

        return run


FIND = """
(lambda (each test)
  (let/cc found
    (let ((ignored (each (lambda (n) (if0 (test n) (found n) 0)))))
      -1)))
"""
