"""Running one program in every way that there is."""

import io

from tagless import Limits, TaglessError, engines, evaluate, parse, transforms
from tagless.calculus import Substitution
from tagless.core import Runtime
from tagless.interpreters import Monadic
from tagless.machines import CEK, SECDH
from tagless.terms import using_kinds_of

ENGINES = list(engines.ENGINES)
PASSES = ["desugar", "cps", "cps_fischer", "lambda_lift", "defunctionalize", "fold_constants"]
LAZY = {
    "by need": Monadic(strategy="need"),
    "cek by need": CEK(strategy="need"),
    "subst by name": Substitution(strategy="name"),
}
OTHER_MODES = [
    {"strategy": strategy, "scope": scope}
    for strategy in ("value", "name", "need")
    for scope in ("lexical", "dynamic")
    if (strategy, scope) != ("value", "lexical")
]
_MODEST = Limits(max_steps=3000, max_depth=2000, max_size=5000)


def result_of(term, engine, limits=None, env=None):
    """The value and the output, or else the class and message of the error."""
    output = io.StringIO()
    try:
        value = evaluate(term, engine=engine, output=output, limits=limits or Limits(), env=env)
    except TaglessError as error:
        return f"{type(error).__name__}: {error.message}"
    return (value, output.getvalue()) if output.getvalue() else value


def everywhere(text, language, *, control=False, lazily=False, limits=None, env=None):
    """The one result that all engines give, before and after each transformation."""
    term = parse(text, language) if isinstance(text, str) else text
    runners = {name: name for name in ENGINES if not (control and name == "subst")}
    runners |= {"stress": SECDH(stress=True)} | (LAZY if lazily else {})
    results = {name: result_of(term, engine, limits, env) for name, engine in runners.items()}
    for name in PASSES if limits is None and env is None else ():
        if not (control and name == "cps_fischer"):
            results[name] = result_of(getattr(transforms, name)(term), "secd")
    assert all(result == results["monadic"] for result in results.values()), results
    return results["monadic"]


def all_about(term, engine, limits=_MODEST):
    """What `tagless run` prints, its error with the place, and the count of forcings."""
    output = io.StringIO()
    runtime = Runtime(limits, output)
    failure = None
    try:
        with using_kinds_of(term):
            runtime.print_result(engine.open(runtime).run(term))
    except TaglessError as error:
        failure = type(error), error.message, error.span and tuple(error.span)
    return output.getvalue(), failure, runtime.statistics.forcings


def assert_cek_agrees(term, mode, limits=_MODEST):
    expected = all_about(term, Monadic(**mode), limits)
    assert all_about(term, CEK(**mode), limits) == expected, term
