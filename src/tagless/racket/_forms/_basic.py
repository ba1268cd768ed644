"""Quotation, branches, sequences, assignment and local names."""

from functools import reduce

from ...base import done
from ...core import ParseError, Steps, Term
from ...syntax import List, Sexp, Word
from ...terms import free_keys
from .._expanding import (
    RACKET,
    Form,
    body,
    datum_of,
    distinct_keys,
    key_of,
    recursive_bindings,
    with_name,
)


@RACKET.macro("quote")
def _quote(form: Form) -> Steps[Term]:
    if len(form.parts) != 1:
        raise form.mistake("(quote datum)")
    return done(form.g.literal(datum_of(form.parts[0])))


@RACKET.macro("#", "#&", "#hash", "#hasheq", "#hasheqv")
def _self_quoting(form: Form) -> Steps[Term]:
    return done(form.g.literal(datum_of(form.whole)))


@RACKET.macro("define", "require", "provide", "module+")
def _misplaced(form: Form) -> Steps[Term]:
    where = "the top level or in a body" if form.head.text == "define" else "the top level"
    raise ParseError(f"`{form.head.span.text}` is allowed only at {where}", form.span)


@RACKET.macro("else", "=>", "unquote", "unquote-splicing")
def _out_of_its_form(form: Form) -> Steps[Term]:
    raise ParseError(f"`{form.head.text}` is not allowed here", form.span)


@RACKET.macro("if")
def _if(form: Form) -> Steps[Term]:
    if len(form.parts) != 3:
        raise form.mistake("(if test then else); for one branch, use `when`")
    test, then, otherwise = yield from form.expander.expressions(form.parts)
    return form.g.conditional(test, then, otherwise)


@RACKET.macro("begin")
def _begin(form: Form) -> Steps[Term]:
    if not form.parts:
        raise form.mistake("at least one expression")
    terms = yield from form.expander.expressions(form.parts)
    return reduce(lambda rest, first: form.g.seq(first, rest), reversed(terms))


@RACKET.macro("and")
def _and(form: Form) -> Steps[Term]:
    g = form.g
    *tests, result = (yield from form.expander.expressions(form.parts)) or [g.literal(True)]
    for test in reversed(tests):
        result = g.conditional(test, result, g.literal(False))
    return result


@RACKET.macro("or")
def _or(form: Form) -> Steps[Term]:
    g = form.g
    *tests, result = (yield from form.expander.expressions(form.parts)) or [g.literal(False)]
    for test in reversed(tests):
        result = g.or_(test, result)
    return result


@RACKET.rewrite("cond")
def _cond(form: Form) -> Sexp:
    rest: Sexp = form.constant(None)
    for clause in reversed(form.parts):
        if not (items := form.items_in(clause, "[test body ...]")):
            raise form.mistake("[test body ...]", clause)
        test, *forms = items
        if form.expander.is_word(test, "else"):
            if clause is not form.parts[-1] or not forms:
                raise form.mistake("[else body ...] to come last", clause)
            rest = form.make("let", form.group(), *forms)
        elif not forms:
            rest = form.make("or", test, rest)
        elif form.expander.is_word(forms[0], "=>"):
            if len(forms) != 2:
                raise form.mistake("[test => function]", clause)
            rest = form.make("#%if-then-call", test, forms[1], rest)
        else:
            rest = form.make("if", test, form.make("let", form.group(), *forms), rest)
        rest.span = clause.span
    return rest


@RACKET.macro("set!")
def _set(form: Form) -> Steps[Term]:
    if len(form.parts) != 2:
        raise form.mistake("(set! name value)")
    name = form.name_in(form.parts[0])
    if form.expander.meaning(name) is not None:
        raise ParseError(f"set!: cannot change {name.text}, which is the library's", name.span)
    variable = form.expander.variable(name)
    value = yield form.expander.expression(form.parts[1])
    return form.g.assign(variable, with_name(value, name.text))


def _bindings(form: Form, parts: list[Sexp]) -> tuple[list[Word], list[Sexp], list[Sexp]]:
    """The names, the values and the body in ``([name value] ...) body ...``."""
    if len(parts) < 2:
        raise form.mistake("([name value] ...) and a body")
    names, values = [], []
    for pair in form.items_in(parts[0], "a list of bindings"):
        if type(pair) is not List or len(pair.items) != 2:
            raise form.mistake("[name value]", pair)
        names.append(form.name_in(pair.items[0]))
        values.append(pair.items[1])
    return names, values, parts[1:]


def _values(form: Form, names: list[Word], values: list[Sexp]) -> Steps[list[Term]]:
    terms = yield from form.expander.expressions(values)
    return [with_name(term, name.text) for name, term in zip(names, terms, strict=True)]


@RACKET.macro("let")
def _let(form: Form) -> Steps[Term]:
    if form.parts and isinstance(form.parts[0], Word):
        return (yield from _named_let(form, form.name_in(form.parts[0])))
    names, values, forms = _bindings(form, form.parts)
    keys = distinct_keys(names)
    terms = yield from _values(form, names, values)
    form.expander.scope.enter(keys)
    result: Term = yield body(form.expander, forms, form.span)
    form.expander.scope.leave(keys)
    if len(keys) == 1:
        return form.g.let(keys[0], terms[0], result)
    return form.g.let_all(keys, terms, result) if keys else result


def _named_let(form: Form, loop: Word) -> Steps[Term]:
    """The first call stands inside the ``letrec``, where engines can see what it calls."""
    g, key = form.g, key_of(loop)
    names, values, forms = _bindings(form, form.parts[1:])
    terms = yield from _values(form, names, values)
    form.expander.scope.enter([key])
    function = yield form.expander.expression(form.make("lambda", form.group(*names), *forms))
    form.expander.scope.leave([key])
    functions = [with_name(function, loop.text)]
    if not any(key in free_keys(term) for term in terms):
        return g.letrec([key], functions, g.application(g.var(key), terms))
    return g.application(g.letrec([key], functions, g.var(key)), terms)


@RACKET.macro("let*")
def _let_star(form: Form) -> Steps[Term]:
    names, values, forms = _bindings(form, form.parts)
    terms = []
    for name, value in zip(names, values, strict=True):
        terms += yield from _values(form, [name], [value])
        form.expander.scope.enter([key_of(name)])
    result: Term = yield body(form.expander, forms, form.span)
    form.expander.scope.leave(map(key_of, names))
    for name, term in reversed(list(zip(names, terms, strict=True))):
        result = form.g.let(key_of(name), term, result)
    return result


@RACKET.macro("letrec", "letrec*")
def _letrec(form: Form) -> Steps[Term]:
    names, values, forms = _bindings(form, form.parts)
    keys = distinct_keys(names)
    form.expander.scope.enter(keys)
    terms = yield from _values(form, names, values)
    result = yield body(form.expander, forms, form.span)
    form.expander.scope.leave(keys)
    return recursive_bindings(form.expander, keys, terms, result, form.span)
