"""Ways to give a test a quick version for `make test`, and a full one for `make test-slow`."""

import pytest
from hypothesis import given, settings

slow = pytest.mark.slow


def sizes(name, quick, full):
    """Run a test twice, with each of these as its argument ``name``."""
    return pytest.mark.parametrize(name, [quick, pytest.param(full, marks=slow)])


def slow_except(values, *quick):
    """For ``parametrize``: all the values, of which only ``quick`` are in `make test`."""
    assert all(value in values for value in quick)
    return [pytest.param(value, marks=[] if value in quick else [slow]) for value in values]


def for_all(strategy, quick, full):
    """Like ``@given(strategy)``, with these two numbers of examples."""

    def decorate(check):
        @sizes("examples", quick, full)
        def test(examples):
            settings(max_examples=examples)(given(strategy)(check))()

        return test

    return decorate
