from answer import Writer
from hypothesis import given
from hypothesis import strategies as st

from tagless.testing import check_monad


def test_the_laws() -> None:
    check_monad(Writer(), max_examples=40)


@given(st.lists(st.integers(0, 3)))
def test_the_log_has_every_entry_in_order(entries: list[int]) -> None:
    m = Writer()
    assert m.run(m.then(m.map_m(m.tell, entries), m.unit("done"))) == ("done", entries)
