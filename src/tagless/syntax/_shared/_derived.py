"""Racket's derived forms, each rewritten to simpler syntax.

``#%if`` always means the keyword ``if``, so a program that shadows it cannot confuse these.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple, TypeAlias

from ...base import Topic
from ...core import ParseError, Value
from ._scope import Scope
from ._tree import Body, List, Literal, Sexp, Word, is_word, name_of

_OTHER_FORMS = """
begin0 case case-lambda class control define-struct define-syntax define-syntax-rule define-type
define-values delay do for for* for*/fold for*/list for/and for/fold for/list for/or for/sum
for/vector let*-values let-syntax let-values let/ec letrec-values local match match-define
match-lambda match-let module module+ parameterize prompt provide quasiquote require reset0
set!-values shift0 struct syntax syntax-case syntax-rules thunk unquote with-handlers
with-continuation-mark
"""
OTHER_FORMS = frozenset(_OTHER_FORMS.split())
"""Racket forms outside the subset. Their parts are not expressions, so they are refused whole."""


class Form:
    """A use of a derived form, with helpers that build syntax in its name."""

    def __init__(self, whole: List, scope: Scope) -> None:
        self.head, *self.parts = whole.items
        self.span = whole.span
        self.scope = scope

    def make(self, keyword: str, *parts: Sexp) -> List:
        return List([Word("#%" + keyword, self.head.span), *parts], self.span)

    def group(self, *parts: Sexp) -> List:
        return List(list(parts), self.span)

    def literal(self, value: Value) -> Literal:
        return Literal(value, self.span)

    def body(self, forms: list[Sexp]) -> Body:
        return Body(forms, self.span)

    def mistake(self, wanted: str, at: Sexp | None = None) -> ParseError:
        keyword = name_of(self.head).removeprefix("#%")
        span = at.span if at else self.span
        return ParseError(f"bad syntax in `{keyword}`: expected {wanted}", span)

    def needs_racket(self, wanted: str, at: Sexp | None = None) -> ParseError:
        return self.mistake(wanted, at)._on(Topic.RACKET_NOTATION)


def _spells(sexp: Sexp, text: str) -> bool:
    """Whether it is ``text``, as a word or as a string."""
    return is_word(sexp, text) or (type(sexp) is Literal and sexp.value == text)


def _parameters_and_body(form: Form) -> tuple[List, Sexp]:
    if len(form.parts) < 2:
        raise form.mistake("(lambda (parameter ...) body ...)")
    listed, *body = form.parts
    if type(listed) is not List:
        raise form.needs_racket("a list of parameters; rest arguments are not supported", listed)
    return listed, form.body(body)


def _lambda(form: Form) -> Sexp:
    listed, body = _parameters_and_body(form)
    parameters = listed.items or [Word("", listed.span)]
    if len(parameters) > 1 and not any(type(parameter) is List for parameter in parameters):
        return form.make("funs", listed, body)
    for parameter in reversed(parameters):
        if type(parameter) is not List:
            body = form.make("fun", form.group(parameter), body)
        else:
            body = _typed_lambda(form, parameter, body)
    return body


def _typed_lambda(form: Form, parameter: List, body: Sexp) -> Sexp:
    if len(parameter.items) < 2 or not _spells(parameter.items[1], ":"):
        raise form.needs_racket("[name : type]; optional arguments are not supported", parameter)
    if len(parameter.items) != 3:
        raise form.mistake("[name : type]", parameter)
    return form.make("typed-lambda", form.group(parameter), body)


def lambda_as_procedure(form: Form) -> Sexp:
    """What ``lambda`` is in a language with `Procedures`."""
    listed, body = _parameters_and_body(form)
    if len(listed.items) == 1:
        (parameter,) = listed.items
        if type(parameter) is List:
            return _typed_lambda(form, parameter, body)
        if _spells(parameter, ""):  # how the infix parser passes on ()
            return form.make("procedure", form.group(), body)
    return form.make("procedure", listed, body)


class _Binding(NamedTuple):
    name: Sexp
    value: Sexp
    whole: Sexp


def _bindings(form: Form, listed: Sexp) -> list[_Binding]:
    if type(listed) is not List:
        raise form.mistake("a list of bindings", listed)
    bindings = []
    for pair in listed.items:
        if type(pair) is not List or len(pair.items) != 2:
            raise form.mistake("[name value]", pair)
        name, value = pair.items
        bindings.append(_Binding(name, value, pair))
    return bindings


_LET = "(let ([name value] ...) body ...)"


def _let(form: Form) -> Sexp:
    if len(form.parts) < 2:
        raise form.mistake(_LET)
    if type(form.parts[0]) is Word:
        return _named_let(form)
    listed, *forms = form.parts
    bindings = _bindings(form, listed)
    body = form.body(forms)
    if len(bindings) > 1:
        return form.make("let-all", listed, body)
    return form.make("with", bindings[0].whole, body) if bindings else body


def _named_let(form: Form) -> Sexp:
    """``(let loop ([x 1]) body)`` is ``((rec loop (lambda (x) body)) 1)``."""
    name, listed, *forms = form.parts
    if not forms:
        raise form.mistake(_LET)
    bindings = _bindings(form, listed)
    parameters = form.group(*[binding.name for binding in bindings])
    loop = form.make("rec", name, form.make("lambda", parameters, form.body(forms)))
    return form.group(loop, *[binding.value for binding in bindings])


def _let_star(form: Form) -> Sexp:
    if len(form.parts) < 2:
        raise form.mistake("(let* ([name value] ...) body ...)")
    listed, *forms = form.parts
    body: Sexp = form.body(forms)
    for binding in reversed(_bindings(form, listed)):
        body = form.make("with", binding.whole, body)
    return body


def _cond(form: Form) -> Sexp:
    rest: Sexp = form.make("unit")
    for clause in reversed(form.parts):
        if type(clause) is not List or not clause.items:
            raise form.mistake("[condition body ...]", clause)
        condition, *body = clause.items
        if body and is_word(body[0], "=>"):
            raise form.needs_racket("a body; => is not supported", clause)
        if is_word(condition, "else") and not form.scope.binds("else"):
            if clause is not form.parts[-1] or not body:
                raise form.mistake("[else body ...] to come last", clause)
            rest = form.body(body)
        else:
            branch = form.body(body) if body else form.literal(True)
            rest = form.make("if", condition, branch, rest)
            rest.span = clause.span
    return rest


def _condition_and_body(form: Form) -> tuple[Sexp, Sexp]:
    if len(form.parts) < 2:
        raise form.mistake("a condition and a body")
    condition, *body = form.parts
    return condition, form.body(body)


def _when(form: Form) -> Sexp:
    condition, body = _condition_and_body(form)
    return form.make("if", condition, body, form.make("unit"))


def _unless(form: Form) -> Sexp:
    condition, body = _condition_and_body(form)
    return form.make("if", condition, form.make("unit"), body)


def _and(form: Form) -> Sexp:
    *conditions, rest = form.parts or [form.literal(True)]
    for condition in reversed(conditions):
        rest = form.make("if", condition, rest, form.literal(False))
    return rest


def _or(form: Form) -> Sexp:
    *conditions, rest = form.parts or [form.literal(False)]
    for condition in reversed(conditions):
        rest = form.make("if", condition, form.literal(True), rest)
    return rest


def _begin(form: Form) -> Sexp:
    return form.body(form.parts) if form.parts else form.make("unit")


def _arithmetic(operator: str, form: Form, *, neutral: int) -> Sexp:
    """``(- a b c)`` is ``(- (- a b) c)``, and ``(- a)`` is ``(- 0 a)``."""
    operands = form.parts
    if not operands and operator in ("-", "/"):
        raise form.mistake("at least one argument")
    if len(operands) < 2:
        operands = [form.literal(neutral), *operands]
    return reduce(partial(form.make, operator), operands)


Rewrite: TypeAlias = Callable[[Form], Sexp]

DERIVED: dict[str, Rewrite] = {
    "lambda": _lambda,
    "λ": _lambda,
    "let": _let,
    "let*": _let_star,
    "cond": _cond,
    "when": _when,
    "unless": _unless,
    "and": _and,
    "or": _or,
    "begin": _begin,
}
VARIADIC: dict[str, Rewrite] = {
    "+": partial(_arithmetic, "+", neutral=0),
    "-": partial(_arithmetic, "-", neutral=0),
    "*": partial(_arithmetic, "*", neutral=1),
    "/": partial(_arithmetic, "/", neutral=1),
}
"""For the uses that do not have exactly two operands."""
