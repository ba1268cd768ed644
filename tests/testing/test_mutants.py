"""The mutator that measures the kit changes what it says, and changes it back."""

import importlib
import sys

import pytest
from support import ROOT

SOURCE = """
def limited(limit):
    return lambda n: n < limit

is_small = limited(3)

class Base:
    def size(self, n):
        return n

class Twice(Base):
    def size(self, n):
        return 2 * super().size(n)
"""


@pytest.fixture
def subject(tmp_path, monkeypatch):
    (tmp_path / "subject.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.syspath_prepend(tmp_path)
    yield importlib.import_module("subject")
    del sys.modules["subject"]


def mutant_of(subject, change):
    from benchmarks.mutation.mutants import mutants_of

    (mutant,) = [each for each in mutants_of(subject) if str(each).endswith(change)]
    return mutant


def test_a_closure_that_exists_is_mutated_for_a_while(subject):
    with mutant_of(subject, "as `n <= limit`").patch().applied():
        assert subject.is_small(3)
    assert not subject.is_small(3)


def test_a_call_of_super_can_be_dropped(subject):
    with mutant_of(subject, "`2 * super().size(n)` as `2 + super().size(n)`").patch().applied():
        assert subject.Twice().size(5) == 7
    with mutant_of(subject, "`super().size(n)` as `n`").patch().applied():
        assert subject.Twice().size(5) == 10


@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
@pytest.mark.parametrize(
    ("tried", "known", "verdict"), [(3, 3, "CAUGHT"), (1, 3, "SURVIVED"), (1, 2, "SAME")]
)
def test_a_verdict(subject, tried, known, verdict):
    from benchmarks.mutation.trials import judge

    def check_of(n):
        def check(patch):
            with patch.applied():
                assert subject.is_small(n) == (n < 3)

        return check

    mutant = mutant_of(subject, "as `n <= limit`")
    assert judge(mutant, check_of(tried), check_of(known)).name == verdict
