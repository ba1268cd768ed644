from tagless.core import NUMBER, Builtin
from tagless.lowering import build, call_of
from tagless.primitives import BUILTINS


def test_a_users_builtin_is_not_taken_for_ours_of_the_same_name():
    operands = [build("num", 2), build("num", 3)]
    assert call_of(BUILTINS["+"], operands).name == "add"
    assert call_of(Builtin("+", [NUMBER, NUMBER], max), operands).name == "prim"
