"""What mypy and pyright accept and reject, with no plugin."""

import ast
import doctest
import json
import re
import sys

import pytest
from pages import BLOCK
from promises.surface import public_names
from support import ROOT, python

MISTAKES = """\
from typing import TypeVar

from tagless import Builder
from tagless.algebras import Numbers
from tagless.core import Environment, Store
from tagless.interpreters import AEEvaluator, BCFAEEvaluator, EvalBoxes, FAEEvaluator
from tagless.languages import FAE
from tagless.monads import Do, Identity, IdentityK, Reader, ReaderT, State, StateK, do, perform

T = TypeVar("T")
reader, state = Reader[Environment](), State[Store]()
stack = ReaderT[Environment, StateK[Store, IdentityK]](state)


def program(g: FAE[T]) -> T:
    return g.fun("x", g.var("x"))


def outside_its_language(g: FAE[T]) -> object:
    return g.letcc("k", g.num(1))  # rejected


def operator_outside_its_language(g: FAE[T]) -> object:
    return Builder(g).fun(lambda x: x * 2)  # rejected


class HalfDone(Numbers[int]):
    def num(self, value: int) -> int:
        return value


class Stateless(EvalBoxes[IdentityK]):
    pass


@do(state)
def mixed() -> Do[StateK[Store, IdentityK], int]:
    yield from perform(reader.ask())  # rejected
    store = yield from perform(state.get())
    return store  # rejected


program(FAEEvaluator(reader))
BCFAEEvaluator(stack, stack.lift_state(state))
program(AEEvaluator(Identity()))  # rejected
HalfDone()  # rejected
Stateless(Identity())  # rejected
BCFAEEvaluator(reader, reader)  # rejected
BCFAEEvaluator(stack, state)  # rejected
state.bind(reader.ask(), state.unit)  # rejected
"""
MONADS = """\
from abc import abstractmethod
from collections.abc import Callable
from typing import Never, TypeVar, assert_type

from returns.maybe import Maybe
from returns.result import Result

from tagless.core import Value
from tagless.interpreters import Computation, Evaluator
from tagless.monads import *

A = TypeVar("A")
B = TypeVar("B")
errors, option, search, cont = Except[str](), Option(), List(), Cont[int]()
fused = Fused[str, int, str]()
lifted = StateT[int, ExceptK[str, IdentityK]](errors).lift_error(errors)
stack = Stack(Reader[bytes](), Except[str](), State[int | None](), Writer[float]())

caught = errors.catch(errors.throw("no"), lambda error: errors.unit(len(error)))
assert_type(errors.run(caught), Result[int, str])
assert_type(option.run(option.catch(option.nothing(), lambda _: option.unit(1))), Maybe[int])
assert_type(
    fused.catch(fused.then(fused.put(1), fused.throw("no")), lambda _: fused.ask()),
    Kind1[FusedK[str, int, str], str],
)
assert_type(
    lifted.catch(lifted.throw("no"), lifted.unit), Kind1[StateK[int, ExceptK[str, IdentityK]], str]
)
assert_type(search.run(search.plus(search.empty(), search.unit(1))), list[int])
assert_type(cont.run(cont.callcc(lambda k: cont.then(k(1), cont.unit(2))), lambda n: n), int)
assert_type(
    stack.run(stack.then(stack.tell(0.5), stack.ask()), environment=b"", state=None),
    Ending[bytes, int | None, str, float],
)


class Checked(Evaluator):
    def nonzero(self, number: Computation) -> Computation:
        m = self.monad

        def check(value: Value) -> Computation:
            if value == 0:
                return m.fail(ValueError())
            return m.unit(value)

        m.bind(number, lambda value: m.unit(value) if value else m.fail(ValueError()))
        return m.try_map(max, m.bind(number, check), m.unit(1))


def half(n: int) -> Kind1[ExceptK[str, IdentityK], int]:
    return errors.throw("odd") if n % 2 else errors.unit(n // 2)


class Either(Container["Either[object]", A]):
    @classmethod
    def unit(cls, value: B) -> "Either[B]":
        raise NotImplementedError

    @abstractmethod
    def bind(self, rest: Callable[[A], "Either[B]"]) -> "Either[B]": ...


eithers: ContainerMonad[Either[object]] = ContainerMonad(Either)

stack.put("text")  # rejected
Stack(State[int]()).tell(1)  # rejected
stack.run(stack.ask(), environment=1, state=0)  # rejected
stack.then(search.unit(1), stack.ask())  # rejected
StackSafe(search).run(search.unit(1))  # rejected
"""
SAMPLES = {"mistakes": MISTAKES, "about_monads": MONADS}
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REJECTED = {
    (name, number)
    for name, source in SAMPLES.items()
    for number, line in enumerate(source.splitlines(), 1)
    if line.endswith("# rejected")
}


def mypy(folder):
    files = [folder, ROOT / "examples"]
    report = python("-m", "mypy", "--strict", "--config-file=", *files, cwd=folder).stdout
    return {(name, int(line)) for name, line in re.findall(r"(\w+)\.py:(\d+): error", report)}


def pyright(folder):
    # Python finds a script's neighbours by itself. Pyright must be told where they are.
    settings = {"typeCheckingMode": "standard", "extraPaths": [str(ROOT / "examples/lox")]}
    (folder / "pyrightconfig.json").write_text(json.dumps(settings))
    options = ["--outputjson", "--pythonpath", sys.executable]
    report = python("-m", "basedpyright", *options, folder, ROOT / "examples", cwd=folder).stdout
    return {
        (re.findall(r"(\w+)\.py", found["file"])[-1], found["range"]["start"]["line"] + 1)
        for found in json.loads(report)["generalDiagnostics"]
        if found["severity"] == "error"
    }


def code_in(page):
    """All its Python, in order."""
    parts = []
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        if kind == "pycon":
            parts += [example.source for example in doctest.DocTestParser().get_examples(block)]
        elif kind == "python":
            parts.append(block)
    return "\n".join(parts)


def docstring_examples():
    """Those of the reference, each after an import of the names that it takes from its module."""
    dict(public_names())  # imports every module
    modules = [module for name, module in sys.modules.items() if name.startswith("tagless.")]
    for module in modules:
        for test in doctest.DocTestFinder().find(module):
            code = "".join(example.source for example in test.examples)
            nodes = list(ast.walk(ast.parse(code)))
            used = {node.id for node in nodes if isinstance(node, ast.Name)}
            imported = {node.name for node in nodes if isinstance(node, ast.alias)}
            names = ", ".join(sorted(used & vars(module).keys() - imported))
            not_exported = "# type: ignore[attr-defined, unused-ignore]"
            imports = f"from {module.__name__} import {names}  {not_exported}\n" if names else ""
            if code:
                yield test.name.replace(".", "_"), imports + code


@pytest.mark.parametrize("checker", [mypy, pyright])
def test_the_examples_are_accepted_and_each_mistake_is_rejected(checker, tmp_path):
    for name, source in [*SAMPLES.items(), *docstring_examples()]:
        (tmp_path / f"{name}.py").write_text(source)
    for page in PAGES:
        (tmp_path / f"page_{page.stem.replace('-', '_')}.py").write_text(code_in(page), "utf-8")
    assert checker(tmp_path) == REJECTED
