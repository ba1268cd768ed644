"""`reflect` and `reify` are each other's inverses."""

from textbook_monads import ClosureState

from tagless.monads import Except, List, Reflection, State, do


def test_reify_undoes_reflect():
    search = List()
    m = Reflection(search)
    for options in [], [None], [1, 2, 2]:
        assert search.run(m.reify(m.reflect(search.choose(options)))) == options


def test_reflect_undoes_reify():
    textbook = ClosureState()
    m = Reflection(textbook)
    body = m.bind(m.reflect(textbook.get()), lambda n: m.reflect(textbook.put(n + 1)))
    for part in body, m.reflect(m.reify(body)):
        assert m.reify(m.then(part, m.reflect(textbook.get())))(1) == (2, 2)


def test_reify_delimits_an_effect():
    errors = Except()
    m = Reflection(errors)
    failing = m.reify(m.then(m.reflect(errors.throw("no")), m.unit("skipped")))
    recovered = m.fmap(str.upper, m.reflect(errors.catch(failing, errors.unit)))
    assert errors.run(m.reify(recovered)).unwrap() == "NO"


def test_it_is_as_stack_safe_as_the_monad():
    state = State()
    m = Reflection(state)

    @do(m)
    def count():
        for _ in range(5000):
            yield m.reflect(state.modify(lambda n: n + 1))

    assert state.run(m.reify(count()), 0) == (None, 5000)
