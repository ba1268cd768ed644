from answer import Writer

LONG = 2000


def test_a_computation_can_be_used_again() -> None:
    m = Writer()
    one = m.tell(1)
    both = m.then(one, m.tell(2))
    for _ in range(2):
        seen = m.run(m.then(both, m.then(one, both)))
        assert seen == (None, [1, 2, 1, 1, 2]), f"1, 2, 1, 1, 2 were told, but run gives {seen}"
    assert m.run(one) == (None, [1]), "running a bind has changed the log of one of its parts"


def test_long_chains_of_binds() -> None:
    m = Writer()
    to_the_left = m.unit(None)
    for entry in range(LONG):
        to_the_left = m.then(to_the_left, m.tell(entry))
    to_the_right = m.fold_m(lambda _, entry: m.tell(entry), None, range(LONG))
    for chain in to_the_left, to_the_right:
        assert m.run(chain) == (None, list(range(LONG))), "the log of a long chain is wrong"
