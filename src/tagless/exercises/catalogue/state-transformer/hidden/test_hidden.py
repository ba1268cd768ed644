from answer import StateT

from tagless.monads import Identity, List, Writer


def test_the_state_is_passed_along() -> None:
    inner = Identity()
    m = StateT(inner)
    add_ten = m.bind(m.get(), lambda state: m.put(state + 10))
    for name, computation, wanted in [
        ("get", m.get(), (5, 5)),
        ("put(2), then get", m.then(m.put(2), m.get()), (2, 2)),
        ("adding 10 twice, then get", m.then(add_ten, m.then(add_ten, m.get())), (25, 25)),
    ]:
        seen = inner.run(m.run(computation, 5))
        assert seen == wanted, f"from the state 5, {name} should give {wanted}, but gives {seen}"
    assert inner.run(m.run(m.put(2), 5)) == (None, 2), "put should yield None"


def test_lift_runs_the_inner_effect_once() -> None:
    writer = Writer[str]()
    m = StateT(writer)
    told = writer.run(m.run(m.then(m.lift(writer.tell("a")), m.get()), 5))
    assert told == ((5, 5), ["a"]), f"from the state 5, a lifted tell and a get give {told}"

    choices = List()
    n = StateT(choices)
    choose = n.lift(choices.plus(choices.unit(1), choices.unit(2)))
    added = choices.run(n.run(n.bind(choose, lambda k: n.modify(lambda state: state + k)), 5))
    assert added == [(None, 6), (None, 7)], f"adding 1 or 2 to the state 5 gives {added}"
