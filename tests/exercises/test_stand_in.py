"""A subject's stand-in does what the subject does, and shows nothing else."""

import copy
from dataclasses import dataclass
from fractions import Fraction

import pytest

from tagless.exercises._stand_in import stand_in
from tagless.monads import ExceptT, State


def forgetful():
    class Forgetful(State):
        _secret = 1
        zero = Fraction(0)

        def put(self, state, /):
            return self.unit(None)

    return stand_in(Forgetful())


def test_it_behaves_as_the_subject_even_under_a_transformer():
    m = forgetful()
    assert m.run(m.bind(m.put(5), lambda _: m.get()), 1) == (1, 1)
    assert m.zero == 0
    outer = ExceptT(m)
    assert m.run(outer.run(outer.lift(m.get())), 3)[1] == 3


def test_nothing_says_which_it_is():
    m = forgetful()
    assert (type(m).__name__, m.__class__.__name__) == ("Subject", "Subject")
    assert not isinstance(m, State)
    assert not any(hasattr(m, name) for name in ("__dict__", "_secret"))
    assert not hasattr(m.put, "__self__")
    with pytest.raises(TypeError) as wrong_call:
        m.put()
    with pytest.raises(AttributeError) as missing:
        m.nothing()
    seen = m, m.put, copy.deepcopy(m), m.bind(m.get(), m.put), wrong_call.value, missing.value
    assert "Forgetful" not in repr(seen)


def test_functions_data_and_classes_can_be_subjects():
    @dataclass
    class Stack:
        size: int = 0

        def push(self):
            return Stack(self.size + 1)

    class Plain: ...

    assert stand_in(sorted)([2, 1], reverse=True) == [2, 1]
    assert stand_in([1, "a"]) == [1, "a"]
    assert repr(stand_in({"sort": sorted})) == "{'sort': <subject>}"
    subject = stand_in(Stack)
    assert subject().push() == subject(1)
    assert repr(subject()) == "Subject(size=0)"
    assert stand_in(Plain) is not Plain
    assert isinstance(stand_in(Plain)(), Plain)
