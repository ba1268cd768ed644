"""A program written against a release keeps working: nothing that it could use has changed."""

from abc import abstractmethod
from typing import NamedTuple, Protocol, TypeVar

import click
import pytest
from flask import Flask
from promises import surface
from promises.frozen import RELEASES

from tagless.core import NUMBER, Primitive, infix, primitives

T = TypeVar("T")


def test_the_first_release_is_recorded():
    assert "0.1.0" in [release.name for release in RELEASES]


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_the_surface_of_a_release_is_still_there(release):
    recorded = surface.from_text((release / "surface.txt").read_text("utf-8"))
    broken = surface.breaks(recorded, surface.current())
    assert not broken, "\n".join(broken)


# The rest shows that the comparison notices what it should, and nothing else.


def breaks(old, new):
    return surface.breaks(surface.from_text(surface.as_text(old)), new)


@pytest.mark.parametrize(
    ("old", "new", "is_compatible"),
    [
        ("function (a)", "function (a, b=..., *, c=...)", True),
        ("function (a)", "function (a=...)", True),
        ("function (a, /)", "function (b)", True),
        ("function (*, a, b)", "function (b, a)", True),
        ("function (*a, **b)", "function (*c, d=..., **e)", True),
        ("function (a)", "function ()", False),
        ("function (a)", "function (b)", False),
        ("function (a)", "function (a, b)", False),
        ("function (a)", "function (a, *, b)", False),
        ("function (a)", "function (a, /)", False),
        ("function (a)", "function (*, a)", False),
        ("function (a=...)", "function (a)", False),
        ("function (a, b)", "function (b, a)", False),
        ("function (a, /, *, b)", "function (b)", False),
        ("function (*a)", "function (b=..., *a)", False),
        ("function (**a)", "function ()", False),
        ("function ()", "present", False),
        ("abstract (a)", "function (a)", True),
        ("abstract (a)", "abstract (a, b=...)", False),
        ("exactly a b", "exactly b a", False),
        ("starts a", "starts a b", True),
        ("starts a", "starts b a", False),
        ("at-most a b", "at-most a", True),
        ("at-most _a", "at-most b", True),
        ("at-least a", "anything", True),
        ("anything", "at-least a", False),
        ("at-most a", "at-most a b", False),
    ],
)
def test_a_change_is_judged(old, new, is_compatible):
    assert (breaks({"x": old}, {"x": new}) == []) is is_compatible


def of_class(cls):
    return surface.describe("C", cls, {}) | surface.describe_words({"C": cls})


def test_a_member_may_come_but_not_go():
    class Small:
        def __init__(self):
            self.kept = self._private = 1

    class Large(Small):
        def __len__(self):
            return 0

        def method(self):
            self.attribute = 1

    small, large = (surface.describe("C", cls, {}) for cls in (Small, Large))
    assert breaks(small, large) == []
    assert breaks(large, small) == ["C.__len__ is gone", "C.attribute is gone", "C.method is gone"]


def test_a_named_tuple_cannot_grow():
    class Old(NamedTuple):
        a: int

    class New(NamedTuple):
        a: int
        b: int = 0

    old, new = (surface.describe("C", cls, {}) for cls in (Old, New))
    assert breaks(old, new) == ["C fields gained b"]


def test_a_feature_cannot_gain_an_abstract_method_or_a_word():
    class Old(Protocol[T]):
        @abstractmethod
        def one(self) -> T: ...

    @primitives(Primitive("half", [NUMBER], lambda n: n // 2))
    class New(Old[T], Protocol[T]):
        def two(self) -> T: ...

        @infix("left plus right")
        def sugar(self, left: T, right: T) -> T:
            return left

    assert breaks(of_class(Old), of_class(New)) == [
        "C leaves abstract gained two",
        "C words gained half plus sugar two",
    ]


def test_a_word_that_only_a_reader_knows_counts_as_reserved():
    assert not surface.is_free("unless", "sexp") and not surface.is_free("then", "infix")
    assert surface.is_free("then", "sexp") and surface.is_free("banana", "infix")


def test_a_command_keeps_its_options():
    def command(*options):
        return surface.describe_command("c", click.Command("c", params=list(options)))

    def choice(*words):
        return click.Option(["--to"], type=click.Choice(words))

    old = command(click.Option(["-q", "--quiet"], is_flag=True), choice("a", "b"))
    new = command(click.Option(["--quiet"]), choice("a", "c"), click.Argument(["file"]))
    assert breaks(command(choice("a")), old) == []
    assert breaks(old, new) == [
        "$ c requires gained argument-1",
        "$ c -q is gone",
        "$ c --quiet lost flag",
        "$ c --to choices lost b",
    ]


def test_a_route_keeps_its_methods():
    def routes(path, *methods):
        app = Flask("app", static_folder=None)
        app.add_url_rule(path, "page", methods=methods)
        return surface.describe_routes(app)

    old = routes("/k/<a>", "GET", "POST")
    assert breaks(old, routes("/k/<b>", "GET", "POST", "PUT")) == []
    assert breaks(old, routes("/k/<a>", "GET")) == ["route /k/<> lost POST"]
    assert breaks(old, routes("/j/<a>", "GET", "POST")) == ["route /k/<> is gone"]
