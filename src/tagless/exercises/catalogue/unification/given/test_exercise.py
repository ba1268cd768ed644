from answer import apply, compose, matching, unify

from tagless.core import Type

read = Type.parse


def test_step_1_substitutions() -> None:
    assert apply({"'a": read("'b"), "'b": read("int")}, read("'a * 'b")) == read("'b * int")
    both = compose({"'a": read("'b list")}, {"'b": read("int")})
    assert apply(both, read("'a -> 'b")) == read("int list -> int")


def test_step_2_unification() -> None:
    found = unify([(read("'a -> int"), read("'b list -> 'b"))])
    assert found == {"'a": read("int list"), "'b": read("int")}
    assert unify([(read("int"), read("bool"))]) is None
    assert unify([(read("'a"), read("'a list"))]) is None, "the type would be infinite"


def test_step_3_matching() -> None:
    assert matching(read("'a -> 'a"), read("int -> int")) == {"'a": read("int")}
    assert matching(read("'a -> 'a"), read("'b -> int")) is None, "'b must stay as it is"
