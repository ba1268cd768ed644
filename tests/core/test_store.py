from hypothesis import given
from hypothesis import strategies as st

from tagless.core import Box, Store


@given(st.lists(st.tuples(st.integers(0, 50), st.integers(0, 2), st.integers())))
def test_every_version_reads_like_a_dictionary_of_its_own(writes):
    boxes = [Box(0) for _ in range(3)]
    versions = [(Store(), [0, 0, 0])]
    for index, box, value in writes:
        store, model = versions[index % len(versions)]
        versions.append((store.write(boxes[box], value), [*model[:box], value, *model[box + 1 :]]))
    for store, model in versions:
        assert [store.read(box) for box in boxes] == model
