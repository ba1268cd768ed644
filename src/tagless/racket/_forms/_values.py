"""Binding several results at once."""

from ...core import OperandError, Value
from ...syntax import Sexp
from .._data import ANYTHING, NATURAL, Results, Vector
from .._expanding import RACKET, Form


@RACKET.function("#%expect-results", NATURAL, ANYTHING)
def _expect_results(count: int, value: Value) -> Vector:
    items = value.items if type(value) is Results else [value]
    if len(items) != count:
        raise OperandError(f"result arity mismatch: expected {count} values, found {len(items)}")
    return Vector(items)


def _bindings(form: Form, names: Sexp, value: Sexp) -> list[list[Sexp]]:
    """A temporary for all the results, and then each name, with their values."""
    words = [form.name_in(name) for name in form.items_in(names, "a list of names")]
    all_of_them = form.fresh("results")
    checked = form.make("#%expect-results", form.constant(len(words)), value)
    bindings: list[list[Sexp]] = [[all_of_them, checked]]
    for index, word in enumerate(words):
        bindings.append([word, form.make("vector-ref", all_of_them, form.constant(index))])
    return bindings


def _clauses(form: Form) -> list[list[list[Sexp]]]:
    if len(form.parts) < 2:
        raise form.mistake("([(name ...) value] ...) and a body")
    clauses = []
    for clause in form.items_in(form.parts[0], "a list of bindings"):
        items = form.items_in(clause, "[(name ...) value]")
        if len(items) != 2:
            raise form.mistake("[(name ...) value]", clause)
        clauses.append(_bindings(form, *items))
    return clauses


def _let(form: Form, keyword: str, bindings: list[list[Sexp]], *forms: Sexp) -> Sexp:
    return form.make(keyword, form.group(*[form.group(*pair) for pair in bindings]), *forms)


@RACKET.rewrite("let-values")
def _let_values(form: Form) -> Sexp:
    clauses = _clauses(form)
    named = _let(form, "let", [pair for _, *pairs in clauses for pair in pairs], *form.parts[1:])
    return _let(form, "let", [temporary for temporary, *_ in clauses], named)


@RACKET.rewrite("let*-values", "letrec-values")
def _in_turn(form: Form) -> Sexp:
    keyword = form.head.text.removesuffix("-values")
    bindings = [pair for clause in _clauses(form) for pair in clause]
    return _let(form, keyword, bindings, *form.parts[1:])


@RACKET.rewrite("define-values", defines=True)
def _define_values(form: Form) -> Sexp:
    if len(form.parts) != 2:
        raise form.mistake("(define-values (name ...) value)")
    return form.make("begin", *[form.make("define", *it) for it in _bindings(form, *form.parts)])


@RACKET.rewrite("set!-values")
def _set_values(form: Form) -> Sexp:
    if len(form.parts) != 2:
        raise form.mistake("(set!-values (name ...) value)")
    temporary, *pairs = _bindings(form, *form.parts)
    assignments = [form.make("set!", *pair) for pair in pairs]
    return _let(form, "let", [temporary], *assignments, form.constant(None))
