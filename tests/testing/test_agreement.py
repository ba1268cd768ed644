"""`assert_agree`, with its default settings, tells wrong evaluators from right ones."""

import pytest
from sizes import slow
from subtle_evaluators import SUBTLE

from tagless.interpreters import Monadic
from tagless.testing import assert_agree

QUICK = "LessIsAtMost", "RemembersItsFirstAnswer", "ArgumentsAreCopied", "LetOverwrites"


@pytest.mark.parametrize(
    ("evaluator", "language"),
    [
        pytest.param(evaluator, language, marks=[] if name in QUICK else [slow])
        for name, (evaluator, languages) in SUBTLE.items()
        for language in languages
    ],
)
def test_a_subtle_mistake_is_caught(evaluator, language):
    with pytest.raises(AssertionError, match="the outcomes differ"):
        assert_agree("monadic", Monadic(evaluator), language)
