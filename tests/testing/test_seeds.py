"""The kit's examples are what exercises are graded on, so an edit must not change them."""

import pytest
from hypothesis import core

from tagless import monads
from tagless.languages import AE
from tagless.testing import assert_preserves, monad_laws


def programs_tried():
    seen = []

    def record(program):
        seen.append(program)
        return program

    assert_preserves(record, AE, max_examples=10)
    return seen


def computations_tried():
    state = monads.State()
    seen = []

    def record(computation, world):
        seen.append(state.run(computation, world.state))
        return seen[-1]

    monad_laws(state, record, max_examples=10)().test_monad_associativity()
    return seen


@pytest.mark.parametrize("examples", [programs_tried, computations_tried])
def test_the_examples_do_not_depend_on_the_source_of_the_kit(examples, monkeypatch):
    before = examples()
    # This is how Hypothesis sees an edit.
    monkeypatch.setattr(core, "function_digest", lambda function: b"another source")
    assert examples() == before
