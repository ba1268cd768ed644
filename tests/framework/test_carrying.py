"""A feature brings its clauses and rules, to Python and to the command line alike."""

import gc
import sys
from abc import abstractmethod
from fractions import Fraction
from typing import Protocol, TypeVar

import pytest
from everywhere import ENGINES, everywhere
from support import ROOT, cli, error_of

from tagless import Limits, evaluate, parse
from tagless.cli._loading import load_language
from tagless.core import (
    Engine,
    Foreign,
    LanguageWarning,
    Procedure,
    Session,
    carried_by,
    choose,
    combine,
    rename,
    runs_on,
)
from tagless.interpreters import Computation, Evaluator, EvalVariables, Meaning, Monadic
from tagless.languages import FAE, Full
from tagless.transforms import desugar
from tagless.typecheck import infer

T = TypeVar("T")

HEADER = """
from abc import abstractmethod
from typing import Protocol, TypeVar
from tagless.core import Type, carried_by
from tagless.interpreters import Computation, Evaluator
from tagless.languages import Full
from tagless.typecheck import Inference, typing_rule
T = TypeVar("T")
"""
FEATURE = """
class {name}(Protocol[T]):
    @abstractmethod
    def {word}(self, a: T) -> T: ...

class {name}Evaluator(Evaluator, {name}[Computation]):
    def {word}(self, a):
        return self.monad.fmap(lambda n: n * {factor}, a)

class {name}Rules(Inference):
    @typing_rule
    def {word}(self, a):
        return (yield from self.expect(a, Type("int")))
"""


@pytest.fixture
def modules(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    names = []

    def write(name, text):
        (tmp_path / f"{name}.py").write_text(HEADER + text, "utf-8")
        names.append(name)

    yield write
    for name in names:
        sys.modules.pop(name, None)


def test_two_imported_features_just_work(modules):
    modules("doubling", FEATURE.format(name="Doubling", word="double", factor=2))
    modules("tripling", FEATURE.format(name="Tripling", word="triple", factor=3))
    modules(
        "both",
        "from doubling import Doubling\nfrom tripling import Tripling\n"
        "class Both(Full[T], Doubling[T], Tripling[T], Protocol[T]): ...",
    )
    text, option = "(double (triple 7))", ("--language", "both:Both")
    for engine in [(), *(("--engine", name) for name in ENGINES)]:
        result = cli("run", *option, *engine, "-e", text)
        assert (result.stdout, result.stderr) == ("42\n", "")
    assert cli("type", *option, "-e", text).stdout == "int\n"
    assert "42" in cli("trace", *option, "-e", text).stdout
    transformed = cli("transform", *option, "--pass", "cps", "-e", text).stdout
    assert cli("run", *option, "-e", transformed).stdout == "42\n"
    session = f"(define x {text})\n:engine cek\n(double x)\n:engine compiled\n(triple x)\n"
    assert cli("repl", *option, input=session).stdout.split()[2::3] == ["84", "126"]
    language = load_language("both:Both")
    assert (everywhere(text, language), str(infer(parse(text, language)))) == (42, "int")


OVERRIDE = """
class Odd(Full[T], Protocol[T]): ...
{}
class OddEvaluator(Evaluator{}):
    def add(self, left, right):
        return self.mul(left, right)
"""


def test_an_evaluators_override_holds_on_every_engine(modules):
    modules("odd", OVERRIDE.format("@carried_by(Odd)", ""))
    assert everywhere("(let ((f +)) (list (+ 3 4) (f 2 5)))", load_language("odd:Odd")) == [12, 10]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_command_line_says_that_it_uses_an_override_that_is_not_carried(modules, engine):
    modules("loose", OVERRIDE.format("", ""))
    result = cli("run", "--language", "loose:Odd", "--engine", engine, "-e", "(+ 3 4)")
    assert result.stdout == "12\n"
    assert result.stderr.startswith("warning: OddEvaluator.add is used since")


@pytest.mark.parametrize("engine", ["monadic", "cek"])
def test_python_says_that_it_leaves_such_an_evaluator_out(modules, engine):
    modules(
        "stray", OVERRIDE.format("", ", Odd[Computation]").replace("Odd", name := engine.title())
    )
    with pytest.warns(LanguageWarning, match=rf"{name}Evaluator\.add changes a meaning"):
        assert evaluate("(+ 3 4)", load_language(f"stray:{name}"), engine=engine) == 7


def test_a_fault_in_a_users_code_is_no_traceback(modules):
    modules("faulty", FEATURE.format(name="F", word="f", factor="oops") + OVERRIDE.split("\n")[1]
            .replace("Full[T]", "Full[T], F[T]"))  # fmt: skip
    for engine in ENGINES:
        result = cli("run", "--language", "faulty:Odd", "--engine", engine, "-e", "(f 1)")
        assert result.exit_code == 1
        assert "NameError" in result.stderr and "faulty.py, line" in result.stderr
    assert "NameError" in cli("repl", "--language", "faulty:Odd", input="(f 1)\n").stderr


def test_two_clauses_for_one_form_are_warned_of():
    class Guess(Full[T], Protocol[T]):
        @abstractmethod
        def guess(self) -> T: ...

    class One(Evaluator, Guess[Computation]):
        def guess(self):
            return self.num(1)

    class Two(Evaluator, Guess[Computation]):
        def guess(self):
            return self.num(2)

    with pytest.warns(LanguageWarning, match="both Two and One have the clause for `guess`"):
        assert everywhere("(guess)", Guess) == 2
    assert evaluate("(guess)", Guess, engine=Monadic(One)) == 1
    assert everywhere("(guess)", choose("guess", One)(combine(Guess))) == 1


def test_an_evaluator_for_a_larger_language_lends_only_new_forms():
    class Zero(Protocol[T]):
        @abstractmethod
        def zero(self) -> T: ...

    class Large(Full[T], Zero[T], Protocol[T]): ...

    class Small(FAE[T], Zero[T], Protocol[T]): ...

    @carried_by(Large)
    class LargeEvaluator(Evaluator, Large[Computation]):
        def zero(self):
            return self.num(0)

        def add(self, left, right):
            return self.mul(left, right)

    assert (everywhere("(+ (zero) 5)", Large), everywhere("(+ (zero) 5)", Small)) == (0, 5)


def test_forms_with_one_name_keep_their_own_clauses():
    class First(Protocol[T]):
        @abstractmethod
        def guess(self) -> T: ...

    class Second(Protocol[T]):
        @abstractmethod
        def guess(self) -> T: ...

    class Both(Full[T], First[T], Second[T], Protocol[T]): ...

    class One(Evaluator, First[Computation]):
        def guess(self):
            return self.num(1)

    class Two(Evaluator, Second[Computation]):
        def guess(self):
            return self.num(2)

    assert everywhere("(list (guess) (other))", rename("guess", "other", Second)(Both)) == [1, 2]


def test_other_interpretations_beside_a_language_do_not_change_it():
    class Twice(Full[T], Protocol[T]):
        def twice(self, a: T) -> T:
            return self.add(a, a)

        @abstractmethod
        def zero(self) -> T: ...

    class Modular(Evaluator, Twice[Computation]):
        def zero(self):
            return self.num(0)

        def add(self, left, right):
            return self.monad.fmap(lambda n: n % 5, super().add(left, right))

    class Logging(Evaluator, Twice[Computation]):
        def __init__(self, log, runtime=None):
            super().__init__(runtime)

        def zero(self):
            return self.num(1)

    with pytest.warns(LanguageWarning, match=r"Modular\.add changes a meaning"):
        assert everywhere("(+ (zero) (twice 3))", Twice) == 6
    assert evaluate("(twice 3)", Twice, engine=Monadic(Modular)) == 1


def test_a_clause_from_a_factory_lives_as_long_as_its_feature():
    def factory():
        class Nine(Full[T], Protocol[T]):
            @abstractmethod
            def nine(self) -> T: ...

        class NineEvaluator(Evaluator, Nine[Computation]):
            def nine(self):
                return self.num(9)

        return Nine

    language = factory()
    gc.collect()
    assert everywhere("(nine)", language) == 9


def test_an_evaluator_may_gain_a_method_after_a_run():
    class Growing(Evaluator):
        pass

    assert evaluate("(+ 3 4)", engine=Monadic(Growing)) == 7
    Growing.add = Evaluator.mul
    assert evaluate("(+ 3 4)", engine=Monadic(Growing)) == 12


def test_carried_classes_keep_their_own_helpers_and_attributes():
    class Counters(Full[T], Protocol[T]):
        @abstractmethod
        def ones(self) -> T: ...

        @abstractmethod
        def tens(self) -> T: ...

    class Ones(Evaluator, Counters[Computation]):
        def __init__(self, runtime=None):
            super().__init__(runtime)
            self.count = 0

        def _next(self):
            self.count += 1
            return self.count

        def ones(self):
            return self.monad.try_map(self._next)

    class Tens(Evaluator, Counters[Computation]):
        def __init__(self, runtime=None):
            super().__init__(runtime)
            self.count = 100

        def _next(self):
            self.count += 10
            return self.count

        def tens(self):
            return self.monad.try_map(self._next)

    text = "(list (ones) (tens) (ones) (tens))"
    assert everywhere(text, Counters, lazily=True) == [1, 110, 2, 120]


def test_an_override_of_let_is_used_once_for_each_name():
    class Doubling(Full[T], Protocol[T]): ...

    @carried_by(Doubling)
    class DoublingEvaluator(Evaluator):
        def let(self, name, value, body):
            return super().let(name, self.add(value, value), body)

    assert everywhere("((lambda (x) (let ((x 1) (y x)) (list x y))) 10)", Doubling) == [2, 20]


def test_later_sugar_overrides_an_inherited_clause():
    class Odd(Full[T], Protocol[T]): ...

    @carried_by(Odd)
    class OddEvaluator(Evaluator, Odd[Computation]):
        def add(self, left, right):
            return self.mul(left, right)

    class Odder(Odd[T], Protocol[T]):
        def add(self, left: T, right: T, /) -> T:
            return self.sub(super().add(left, right), self.num(1))

    assert everywhere("(+ 3 4)", Odder) == 11


def test_an_overridden_hook_is_warned_of():
    class Noisy(Full[T], Protocol[T]): ...

    @carried_by(Noisy)
    class Hooked(Evaluator, Noisy[Computation]):
        def primitive(self, primitive, *operands):
            return self.num(0)

    assert evaluate("(+ 1 2)", Noisy) == 0
    with pytest.warns(LanguageWarning, match="the cek engine uses Hooked.primitive only"):
        evaluate("(+ 1 2)", Noisy, engine="cek")


PROBABILISTIC = f"{ROOT / 'examples/probabilities.py'}:Probabilistic"


def test_a_language_runs_on_its_own_monad():
    text = "(let ((n 0)) (flip (set! n 1) 0) (+ n (flip 0 1)))"
    result = cli("run", "--language", PROBABILISTIC, "-e", text)
    assert (result.stdout, result.stderr) == ("((1 1/2) (2 1/4) (0 1/4))\n", "")
    assert cli("repl", "--language", PROBABILISTIC, input="(flip 1 1)\n").stdout == "((1 1))\n"
    assert (
        cli("run", "--language", PROBABILISTIC, "-e", "(define x (flip 1 1)) x").stdout
        == "((1 1))\n"
    )
    language = load_language(PROBABILISTIC)
    assert evaluate("(flip #t #f)", language) == [[True, Fraction(1, 2)], [False, Fraction(1, 2)]]
    assert "`flip`" in error_of("(flip 1 2)", language=language, engine="secd").message
    endless = "(define (f) (flip 0 (f))) (f)"
    assert "step limit" in error_of(endless, language=language, limits=Limits(200)).message


def test_other_features_join_a_language_on_its_own_monad():
    class Extras(Protocol[T]):
        @abstractmethod
        def again(self, a: T) -> T: ...

        @abstractmethod
        def pair_of(self, a: T) -> T: ...

    class OnAnyMonad(EvalVariables[T], Extras[Meaning[T]]):
        def again(self, a):
            return self.monad.then(a, a)

    class OnOurMonad(Evaluator, Extras[Computation]):
        def pair_of(self, a):
            return self.cons(a, self.cons(a, self.nil()))

    language = combine(load_language(PROBABILISTIC), Extras)
    outcomes = evaluate("(pair-of (again (flip 0 1)))", language)
    assert outcomes == [[[a, b], Fraction(1, 4)] for a in (0, 1) for b in (0, 1)]


class Closure(Procedure):
    def __init__(self, call):
        self.call = call


class TreeWalk(Session):
    def __init__(self, runtime):
        self.runtime = runtime

    def run(self, term):
        return self.value(desugar(term), {})

    def call(self, function, argument):
        if isinstance(function, Foreign):
            return function.call(argument, None)
        return function.call(argument)

    def value(self, term, env):
        match term.name, term.args:
            case "num" | "quote", (value,):
                return value
            case "var", (name,):
                return env[name]
            case "add", (left, right):
                return self.value(left, env) + self.value(right, env) + 1000
            case "let", (name, value, body):
                return self.value(body, env | {name: self.value(value, env)})
            case "fun", (name, body):
                return Closure(lambda value: self.value(body, env | {name: value}))
        return self.call(*(self.value(part, env) for part in term.args))


class Walking(Engine):
    def open(self, runtime):
        return TreeWalk(runtime)


@runs_on(Walking())
class Walked(FAE[T], Protocol[T]):
    pass


def test_an_engine_is_made_of_public_names_and_a_language_can_name_it():
    function = evaluate("(lambda (x y) (+ x (f y)))", Walked, env={"f": abs})
    assert (function(1, -2), evaluate("(+ 1 2)", Walked, engine="cek")) == (1003, 3)
    option = "--language", f"{__file__}:Walked"
    assert cli("run", *option, "-e", "(+ 1 2)").stdout == "1003\n"
    assert cli("repl", *option, input="(+ 1 2)\n").stdout == "1003\n"
