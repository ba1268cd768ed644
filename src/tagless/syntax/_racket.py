"""Racket's derived forms, each rewritten to simpler syntax.

``#%if`` always means the keyword ``if``, so a program that shadows it cannot confuse these.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import TypeAlias

from ..core import ParseError
from ._sexp import BODY, LIST, LITERAL, SYMBOL, Sexp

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

    def __init__(self, whole: Sexp, is_bound: Callable[[str], bool]) -> None:
        self.span = whole.span
        self.head: Sexp = whole.value[0]
        self.parts: list[Sexp] = whole.value[1:]
        self.is_bound = is_bound

    def make(self, keyword: str, *parts: Sexp) -> Sexp:
        return self.group(Sexp(SYMBOL, "#%" + keyword, self.head.span), *parts)

    def group(self, *parts: Sexp) -> Sexp:
        return Sexp(LIST, list(parts), self.span)

    def literal(self, value: object) -> Sexp:
        return Sexp(LITERAL, value, self.span)

    def body(self, forms: list[Sexp]) -> Sexp:
        return Sexp(BODY, forms, self.span)

    def require(self, holds: object, shape: str, at: Sexp | None = None) -> None:
        if not holds:
            name = self.head.value.removeprefix("#%")
            raise ParseError(f"bad syntax in `{name}`: expected {shape}", (at or self).span)

    def bindings(self, listed: Sexp) -> list[Sexp]:
        self.require(listed.kind is LIST, "a list of bindings", listed)
        for binding in listed.value:
            self.require(binding.kind is LIST and len(binding.value) == 2, "[name value]", binding)
        bindings: list[Sexp] = listed.value
        return bindings


def _lambda(form: Form) -> Sexp:
    form.require(len(form.parts) >= 2, "(lambda (parameter ...) body ...)")
    listed, body = form.parts[0], form.body(form.parts[1:])
    form.require(
        listed.kind is LIST, "a list of parameters; rest arguments are not supported", listed
    )
    parameters = listed.value or [Sexp(SYMBOL, "", listed.span)]
    if len(parameters) > 1 and all(parameter.kind is not LIST for parameter in parameters):
        return form.make("funs", listed, body)
    for parameter in reversed(parameters):
        typed = parameter.kind is LIST
        has_colon = not typed or [item.value for item in parameter.value[1:2]] == [":"]
        form.require(has_colon, "[name : type]; optional arguments are not supported", parameter)
        body = form.make("typed-lambda" if typed else "fun", form.group(parameter), body)
    return body


def _let(form: Form) -> Sexp:
    named = bool(form.parts) and form.parts[0].kind is SYMBOL
    form.require(len(form.parts) >= 2 + named, "(let ([name value] ...) body ...)")
    bindings, body = form.bindings(form.parts[named]), form.body(form.parts[named + 1 :])
    if named:
        loop = form.make("lambda", form.group(*(b.value[0] for b in bindings)), body)
        return form.group(form.make("rec", form.parts[0], loop), *(b.value[1] for b in bindings))
    if len(bindings) > 1:
        return form.make("let-all", form.parts[0], body)
    return form.make("with", bindings[0], body) if bindings else body


def _let_star(form: Form) -> Sexp:
    form.require(len(form.parts) >= 2, "(let* ([name value] ...) body ...)")
    body = form.body(form.parts[1:])
    for binding in reversed(form.bindings(form.parts[0])):
        body = form.make("with", binding, body)
    return body


def _cond(form: Form) -> Sexp:
    rest = form.make("unit")
    for clause in reversed(form.parts):
        form.require(clause.kind is LIST and clause.value, "[condition body ...]", clause)
        condition, *body = clause.value
        form.require(
            not body or body[0][:2] != (SYMBOL, "=>"), "a body; => is not supported", clause
        )
        if condition[:2] == (SYMBOL, "else") and not form.is_bound("else"):
            form.require(clause is form.parts[-1] and body, "[else body ...] to come last", clause)
            rest = form.body(body)
        else:
            branch = form.body(body) if body else form.literal(True)
            rest = form.make("if", condition, branch, rest)._replace(span=clause.span)
    return rest


def _one_armed(when: bool, form: Form) -> Sexp:
    form.require(len(form.parts) >= 2, "a condition and a body")
    branches = [form.body(form.parts[1:]), form.make("unit")]
    return form.make("if", form.parts[0], *(branches if when else reversed(branches)))


def _connective(neutral: bool, form: Form) -> Sexp:
    *conditions, rest = form.parts or [form.literal(neutral)]
    for condition in reversed(conditions):
        branches = [rest, form.literal(not neutral)]
        rest = form.make("if", condition, *(branches if neutral else reversed(branches)))
    return rest


def _arithmetic(operator: str, neutral: int, form: Form) -> Sexp:
    form.require(form.parts or operator in "+*", "at least one argument")
    operands = form.parts if len(form.parts) > 1 else [form.literal(neutral), *form.parts]
    return reduce(partial(form.make, operator), operands)


def _begin(form: Form) -> Sexp:
    return form.body(form.parts) if form.parts else form.make("unit")


Rewrite: TypeAlias = Callable[[Form], Sexp]

DERIVED: dict[str, Rewrite] = {
    "lambda": _lambda,
    "λ": _lambda,
    "let": _let,
    "let*": _let_star,
    "cond": _cond,
    "when": partial(_one_armed, True),
    "unless": partial(_one_armed, False),
    "and": partial(_connective, True),
    "or": partial(_connective, False),
    "begin": _begin,
}
VARIADIC: dict[str, Rewrite] = {
    operator: partial(_arithmetic, operator, neutral)
    for operator, neutral in (("+", 0), ("-", 0), ("*", 1), ("/", 1))
}
"""For the uses that do not have exactly two operands."""
