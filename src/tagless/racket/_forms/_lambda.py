"""``lambda`` and ``case-lambda``.

A function with plain parameters has just those. Any other gets its arguments as a list, and takes
that apart with a ``let*``.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...core import NIL, OperandError, Pair, Steps, Term, Value, make_list
from ...runtime import ANY_NUMBER, Arity, wrong_count
from ...syntax import List, Literal, Sexp, Word
from .._data import ANYTHING, LIST, NATURAL, STRING, items_of, split_keywords
from .._expanding import RACKET, Form, body, distinct_keys, items_and_tail, key_of, keyword_in


class _Parameter(NamedTuple):
    name: Word
    default: Sexp | None
    keyword: str | None


class _Parameters(NamedTuple):
    listed: list[_Parameter]
    rest: Word | None

    @property
    def arity(self) -> Arity:
        """Of those without a keyword."""
        positional = [parameter for parameter in self.listed if parameter.keyword is None]
        least = sum(parameter.default is None for parameter in positional)
        return Arity(least, ANY_NUMBER if self.rest else len(positional))

    @property
    def names(self) -> list[Word]:
        return [parameter.name for parameter in self.listed] + ([self.rest] if self.rest else [])

    @property
    def keywords(self) -> list[str]:
        return [parameter.keyword for parameter in self.listed if parameter.keyword is not None]


def _parameters(form: Form, items: list[Sexp], tail: Sexp | None) -> _Parameters:
    listed: list[_Parameter] = []
    has_optional = False
    remaining = iter(items)
    for item in remaining:
        keyword = keyword_in(item)
        if keyword is not None:
            item = next(remaining, item)
        if type(item) is List and len(item.items) == 2:
            listed.append(_Parameter(form.name_in(item.items[0]), item.items[1], keyword))
            has_optional = has_optional or keyword is None
        elif has_optional and keyword is None:
            raise form.mistake("[name default], after an optional parameter", item)
        else:
            listed.append(_Parameter(form.name_in(item), None, keyword))
    rest = None if tail is None else form.name_in(tail)
    parameters = _Parameters(listed, rest)
    distinct_keys(parameters.names)
    if len(set(parameters.keywords)) < len(parameters.keywords):
        raise form.mistake("each keyword just once")
    return parameters


def parameter_names(form: Form, items: list[Sexp], tail: Sexp | None) -> list[Word]:
    return _parameters(form, items, tail).names


@RACKET.macro("lambda", "λ")
def _lambda(form: Form) -> Steps[Term]:
    if len(form.parts) < 2:
        raise form.mistake("(lambda (parameter ...) body ...)")
    formals, *forms = form.parts
    parameters = _parameters(form, *items_and_tail(formals))
    arity = parameters.arity
    if arity.least == arity.most and not parameters.keywords:
        keys = [key_of(parameter.name) for parameter in parameters.listed]
        return form.g.named_lambda("", keys, (yield _function_body(form, keys, forms)))
    if parameters.rest and not parameters.listed:
        return (yield from _variadic(form, arity, parameters.rest, forms))
    arguments = form.fresh("arguments")
    taken_apart = form.make("let*", form.group(*_bindings(form, parameters, arguments)), *forms)
    with_keywords = Arity(arity.least, ANY_NUMBER) if parameters.keywords else arity
    return (yield from _variadic(form, with_keywords, arguments, [taken_apart]))


@RACKET.macro("#%variadic")
def _printed_variadic(form: Form) -> Steps[Term]:
    """``(#%variadic least most arguments body ...)``, as a printed program has it."""
    match form.parts:
        case [Literal(value=int(least)), Literal(value=int(most)), Word() as arguments, *forms]:
            return _variadic(form, Arity(least, most), arguments, forms)
    raise form.mistake("two counts, a name and a body")


def _variadic(form: Form, arity: Arity, arguments: Word, forms: list[Sexp]) -> Steps[Term]:
    term = yield _function_body(form, [key_of(arguments)], forms)
    return form.g.variadic("", *arity, key_of(arguments), term)


def _function_body(form: Form, keys: list[str], forms: list[Sexp]) -> Steps[Term]:
    expander = form.expander
    expander.scope.enter(keys)
    expander.open_functions += 1
    term: Term = yield body(expander, forms, form.span)
    expander.open_functions -= 1
    expander.scope.leave(keys)
    return term


def _bindings(form: Form, parameters: _Parameters, arguments: Word) -> Iterator[Sexp]:
    """``left`` is bound anew after each parameter, to the arguments that are left."""
    left = form.fresh("left")
    known = form.constant(make_list(parameters.keywords))
    if parameters.keywords:
        limits = map(form.constant, parameters.arity)
        yield form.group(left, form.make("#%positional", arguments, known, *limits))
    else:
        yield form.group(left, arguments)
    for name, default, keyword in parameters.listed:
        given: Sexp = left
        if keyword is not None:
            is_needed = form.constant(default is None)
            given = form.make("#%by-keyword", arguments, known, form.constant(keyword), is_needed)
        value = form.make("car", given)
        if default is not None:
            value = form.make("if", form.make("null?", given), default, value)
        yield form.group(name, value)
        if keyword is None:
            yield form.group(left, form.make("#%others", left))
    if parameters.rest:
        yield form.group(parameters.rest, left)


@RACKET.function("#%others", ANYTHING, total=True)
def _others(left: Value) -> Value:
    return left.cdr if type(left) is Pair else NIL


def _split(arguments: Value, known: Value) -> tuple[list[Value], dict[str, Value]]:
    return split_keywords("application", items_of(arguments), set(map(str, items_of(known))))


@RACKET.function("#%positional", LIST, LIST, NATURAL, NATURAL)
def _positional(arguments: Value, known: Value, least: int, most: int) -> Value:
    positional, _ = _split(arguments, known)
    if not Arity(least, most).allows(len(positional)):
        raise wrong_count("", Arity(least, most), len(positional))
    return make_list(positional)


@RACKET.function("#%by-keyword", LIST, LIST, STRING, ANYTHING)
def _by_keyword(arguments: Value, known: Value, keyword: str, is_needed: bool) -> Value:
    """A list of the argument, or the empty list."""
    _, found = _split(arguments, known)
    if is_needed and keyword not in found:
        raise OperandError(f"application: the argument #:{keyword} is missing")
    return Pair(found[keyword], NIL) if keyword in found else NIL


@RACKET.macro("case-lambda")
def _case_lambda(form: Form) -> Steps[Term]:
    arguments = form.fresh("arguments")
    rest = form.make("#%no-case", arguments)
    arities = []
    for clause in reversed(form.parts):
        items = form.items_in(clause, "[(parameter ...) body ...]")
        if len(items) < 2:
            raise form.mistake("[(parameter ...) body ...]", clause)
        parameters = _parameters(form, *items_and_tail(items[0]))
        if any(each.default or each.keyword is not None for each in parameters.listed):
            raise form.mistake("plain parameters", items[0])
        arities.append(parameters.arity)
        bindings = form.group(*_bindings(form, parameters, arguments))
        fits = form.make("#%count-between?", arguments, *map(form.constant, parameters.arity))
        rest = form.make("if", fits, form.make("let*", bindings, *items[1:]), rest)
    least = min((arity.least for arity in arities), default=0)
    most = max((arity.most for arity in arities), default=0)
    return _variadic(form, Arity(least, most), arguments, [rest])


@RACKET.function("#%count-between?", LIST, NATURAL, NATURAL)
def _is_count_between(arguments: Value, least: int, most: int) -> bool:
    return least <= len(items_of(arguments)) <= most


@RACKET.function("#%no-case", LIST)
def _no_case(arguments: Value) -> Value:
    raise OperandError(f"arity mismatch: no case takes {len(items_of(arguments))} arguments")
