"""Lox, the language of Robert Nystrom's *Crafting Interpreters*, put together from features.

    tagless run --language examples/lox/lox.py:Lox examples/lox/programs/shapes.lox

Its values and primitives come first, then its features, and then what it checks before a run. It
is all sugar and primitives, so every engine runs it. `E` is an expression, and `S` a statement.
"""

import math
import operator
import re
import time
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Annotated, NamedTuple, Protocol, TypeAlias, TypeVar

from tagless.algebras import Blocks, Conditions, Literals, Loops, Objects, Primitives, Returns
from tagless.core import (
    ANY,
    Binds,
    BindsInRest,
    Builtin,
    Declares,
    Kind,
    OperandError,
    ParseError,
    Procedure,
    Refers,
    Runtime,
    Span,
    Term,
    Value,
    ValueKind,
    checks,
    declared_names,
    fresh,
    primitives,
    remove,
    subterms,
    values,
    write,
)
from tagless.syntax import Comment, Sort, Start, Token, notation, notations

E = TypeVar("E")
S = TypeVar("S")

Body: TypeAlias = Annotated[Sequence[S], BindsInRest()]


# Values


def number_text(number: float) -> str:
    """The shortest digits that read back as ``number``, with no exponent and no ``.0``."""
    return f"{Decimal(repr(number)):f}".removesuffix(".0")


def text_of(value: Value) -> str:
    """Functions, classes and instances give their own text: ``<fn f>``, ``A``, ``A instance``."""
    if isinstance(value, float | bool | None):
        return write(value)
    return "<native fn>" if isinstance(value, Procedure) else str(value)


DIGITS = r"[0-9]+(?:\.[0-9]+)?"
NUMBER = ValueKind(float, "number", write=number_text, literal=(DIGITS, float))
BOOLEAN = ValueKind(bool, "boolean", write=lambda truth: "true" if truth else "false")
NIL = ValueKind(type(None), "nil", write=lambda _: "nil")


# Primitives


def is_true(value: Value) -> bool:
    return value is not None and value is not False


def are_equal(left: Value, right: Value) -> bool:
    """Python alone would take ``true`` for 1."""
    return type(left) is type(right) and left == right


def are_unequal(left: Value, right: Value) -> bool:
    return not are_equal(left, right)


def add(left: Value, right: Value) -> Value:
    if type(left) is str and type(right) is str:
        return left + right
    if type(left) is float and type(right) is float:
        return left + right
    found = f"{write(left)[:80]} and {write(right)[:80]}"
    raise OperandError(f"+: expected two numbers or two strings, found {found}")


def divide(left: float, right: float) -> float:
    """Python refuses to divide by zero. IEEE gives an infinity, or a NaN for ``0 / 0``."""
    return left / right if right != 0 else left * math.copysign(math.inf, right)


def print_line(runtime: Runtime, value: Value) -> None:
    runtime.write(text_of(value) + "\n")


def seconds(_: Runtime) -> float:
    return time.time()


def binary(
    sign: str,
    on_numbers: Callable[[float, float], Value],
    otherwise: Callable[..., Value] | None = None,
    kind: Kind | ValueKind[float] = NUMBER,
) -> Builtin:
    """Two numbers get Python's own operator, which the compiler writes out in place."""
    return Builtin(sign, [kind, kind], otherwise or on_numbers, binary=on_numbers, floats="only")


OPERATORS = [
    binary("==", operator.eq, are_equal, ANY),
    binary("!=", operator.ne, are_unequal, ANY),
    binary("<", operator.lt),
    binary("<=", operator.le),
    binary(">", operator.gt),
    binary(">=", operator.ge),
    binary("+", operator.add, add, ANY),
    binary("-", operator.sub),
    binary("*", operator.mul),
    binary("/", operator.truediv, divide),
]
# A program could use a primitive whose name is spelled like a variable. These are not.
NEGATE = Builtin("unary -", [NUMBER], operator.neg)
TRUTH = Builtin("is true", [ANY], is_true, total=True)
PRINT = Builtin("print", [ANY], print_line, effect=True)
CLOCK = Builtin("clock()", [], seconds, effect=True)


# Expressions

ASSIGNMENT, OR, AND, EQUALITY, COMPARISON, SUM, PRODUCT, UNARY, CALL = range(1, 10)

NUMERAL = Token("a number", DIGITS, read=float, write=number_text)
STRING = Token.string(escapes=False, multiline=True)


@values(NUMBER, BOOLEAN, NIL)
@primitives(*OPERATORS, NEGATE, TRUTH)
@notations(
    *(notation(f"_ {sign} _", EQUALITY, primitive=sign) for sign in ["==", "!="]),
    *(notation(f"_ {sign} _", COMPARISON, primitive=sign) for sign in ["<", "<=", ">", ">="]),
    *(notation(f"_ {sign} _", SUM, primitive=sign) for sign in ["+", "-"]),
    *(notation(f"_ {sign} _", PRODUCT, primitive=sign) for sign in ["*", "/"]),
    notation("-_", UNARY, primitive=NEGATE),
    not_=notation("!value", UNARY),
    and_=notation("left and right", AND),
    or_=notation("left or right", OR),
    literal=[
        notation("value", value=NUMERAL),
        notation("value", value=STRING),
        notation("value", value={"true": True, "false": False, "nil": None}),
    ],
)
class Expressions(Conditions[E], Literals[E], Primitives[E], Protocol[E]):
    """Literals and operators. Everything but ``nil`` and ``false`` counts as true."""

    def truth(self, value: E, /) -> E:
        return self.prim(TRUTH, [value])


# Statements

DECLARATION, STATEMENT = 0, 1  # so a declaration cannot be the body of `if` or of a loop


@notations(var="name", do="expression;", block="{ statements ... }")
class Variables(Blocks[E, S], Protocol[E, S]):
    @notation("var name (= value)?;", DECLARATION)
    def variable(self, name: Annotated[str, Declares()], value: E | None = None) -> S:
        return self.define(name, self.void() if value is None else value)

    @notation("name = value", ASSIGNMENT, "right")
    def assignment(self, name: Annotated[str, Refers()], value: E) -> E:
        new = fresh("new")
        return self.let(new, value, self.seq(self.assign(name, self.var(new)), self.var(new)))


@primitives(PRINT)
@notations(
    when=notation("if (condition) then (else otherwise)?", STATEMENT),
    while_=notation("while (condition) body", STATEMENT),
)
class Control(Variables[E, S], Loops[E, S], Expressions[E], Protocol[E, S]):
    @notation("print value;")
    def print_(self, value: E) -> S:
        return self.do(self.prim(PRINT, [value]))

    @notation("for (start?; test?; step?) body", STATEMENT)
    def for_(self, start: E | None, test: E | None, step: E | None, body: S) -> S:
        condition = self.boolean(True) if test is None else test
        loop = self.while_(condition, body, None if step is None else self.do(step))
        return loop if start is None else self.block([self.do(start), loop])

    @notation("for (var name (= start)?; test?; step?) body", STATEMENT)
    def for_variable(
        self,
        name: Annotated[str, Binds("test", "step", "body")],
        start: E | None,
        test: E | None,
        step: E | None,
        body: S,
    ) -> S:
        """All the rounds share one variable."""
        return self.block([self.variable(name, start), self.for_(None, test, step, body)])


# Functions and classes


@notations(call_value="function(arguments, ...)", return_="return value?;")
class Functions(Blocks[E, S], Returns[E, S], Objects[E], Protocol[E, S]):
    @notation("fun name(parameters, ...) { body ... }", DECLARATION)
    def function(
        self,
        name: Annotated[str, Declares("body")],
        parameters: Annotated[Sequence[str], Binds("body")],
        body: Body[S],
    ) -> S:
        value = self.named_function(name, parameters, self.function_body(body))
        return self.define_recursive([name], [value])

    def function_body(self, statements: Body[S]) -> E:
        """Lox has no tail calls, so a recursion without end meets the limit on depth."""
        result = fresh("result")
        return self.let(result, self.returning(self.block(statements)), self.var(result))


Method: TypeAlias = tuple[str, Annotated[Sequence[str], Binds()], Body[S]]
"""A name, parameters and a body."""


@notations(
    get_member=notation("instance.name", points_at="name"),
    set_member=notation(
        "instance.name = value", ASSIGNMENT, "right", instance=CALL, points_at="name"
    ),
    send=notation("instance.name(arguments, ...)", greedy=True, points_at="name"),
)
class Classes(Functions[E, S], Protocol[E, S]):
    """``this`` and ``super`` are variables. They are keywords too, so no program can hide them."""

    @notation(
        "class name (< superclass)? { (methods.0(methods.1, ...) { methods.2 ... }) ... }",
        DECLARATION,
    )
    def class_declaration(
        self,
        name: Annotated[str, Declares("methods")],
        superclass: Annotated[str, Refers()] | None,
        methods: Sequence[Method[S]],
    ) -> S:
        functions = [
            self.method(method, "this", parameters, self.function_body(body))
            for method, parameters, body in methods
        ]
        if superclass is None:
            return self.define_recursive([name], [self.class_(name, functions)])
        subclass = self.class_(name, functions, self.var("super"))
        return self.define_recursive([name], [self.let("super", self.var(superclass), subclass)])

    @notation("this")
    def this(self) -> E:
        return self.var("this")

    @notation("super.name")
    def super_method(self, name: str) -> E:
        return self.get_super(self.var("super"), self.this(), name)

    @notation("super.name(arguments, ...)", greedy=True)
    def super_call(self, name: str, arguments: Sequence[E]) -> E:
        return self.send_super(self.var("super"), self.this(), name, arguments)


# What is refused before a program runs

MOST_ARGUMENTS = 255


class Place(NamedTuple):
    """What is around a part of the program."""

    is_global: bool = False
    in_function: bool = False
    in_initialiser: bool = False
    in_class: bool = False
    in_subclass: bool = False


def resolve(program: Term) -> None:
    """Check each node in its place. It keeps a stack, so a program may nest to any depth."""
    pending = [(statement, Place(is_global=True)) for statement in reversed(program.children)]
    while pending:
        node, place = pending.pop()
        check_place(node, place)
        check_names(node, place)
        pending += reversed(inside(node, place._replace(is_global=False)))


def inside(node: Term, place: Place) -> list[tuple[Term, Place]]:
    """The parts of a node, each with its place."""
    if node.name == "function":
        place = place._replace(in_function=True, in_initialiser=False)
    if node.name != "class_declaration":
        return [(child, place) for child in node.children]
    _, superclass, methods = node.args
    place = Place(in_function=True, in_class=True, in_subclass=superclass is not None)
    return [
        (statement, place._replace(in_initialiser=name == "init"))
        for name, _, body in methods
        for statement in body
    ]


def check_place(node: Term, place: Place) -> None:
    match node.name:
        case "return_" if not place.in_function:
            raise ParseError("`return` is outside a function", node.span)
        case "return_" if place.in_initialiser and node.children:
            raise ParseError("`init` cannot return a value", node.span)
        case "this" if not place.in_class:
            raise ParseError("`this` is outside a class", node.span)
        case "super_method" | "super_call" if not place.in_subclass:
            raise ParseError("`super` is outside a class that has a superclass", node.span)
        case "call_value" | "send" | "super_call" if len(node.args[-1]) > MOST_ARGUMENTS:
            extra = node.args[-1][MOST_ARGUMENTS]
            raise ParseError(f"a call takes at most {MOST_ARGUMENTS} arguments", extra.span)
        case _:
            pass


def check_names(node: Term, place: Place) -> None:
    match node.name, node.args:
        case "variable" | "for_variable", (name, Term() as value, *_):
            if node.name == "for_variable" or not place.is_global:
                check_initialiser(name, value)
        case "function", (name, parameters, body):
            check_function(node, name, parameters, body)
        case "class_declaration", (name, superclass, methods):
            if name == superclass:
                raise ParseError(f"{name} cannot inherit from itself", span_of([name, name], node))
            for method, parameters, body in methods:
                check_function(node, method, parameters, body)
        case _:
            check_scope(set(), node.children)


def check_initialiser(name: str, value: Term) -> None:
    for part in subterms(value):
        if part.name in ("var", "assignment") and part.args[0] == name:
            raise ParseError(f"the local {name} is used in its own initialiser", part.span)


def check_function(node: Term, name: str, parameters: Sequence[str], body: Sequence[Term]) -> None:
    for index, parameter in enumerate(parameters):
        if index == MOST_ARGUMENTS:
            complaint = f"a function takes at most {MOST_ARGUMENTS} parameters"
        elif parameter in parameters[:index]:
            complaint = f"there is already a parameter {parameter}"
        else:
            continue
        raise ParseError(complaint, span_of([name, *parameters[: index + 1]], node))
    check_scope(set(parameters), body)


def check_scope(taken: set[str], statements: Sequence[Term]) -> None:
    for statement in statements:
        for name in declared_names(statement):
            if name in taken:
                raise ParseError(f"{name} is already declared in this scope", statement.span)
            taken.add(name)


def span_of(names: Sequence[str], node: Term) -> Span | None:
    """A name is no term, and has no span. Find where the text lists ``names``: the last one's."""
    if node.span is None:
        return None
    source, start, end = node.span
    gap = r"(?:[\s(,<]|//.*\n)+"
    pattern = re.compile(gap.join(rf"\b({name})\b" for name in names))
    found = pattern.search(source.text, start, end)
    return Span(source, *found.span(len(names))) if found else node.span


# The language


@checks(resolve)
@primitives(CLOCK)
@remove("void")
@notations(
    Token("a name", r"[A-Za-z_][A-Za-z_0-9]*", default_for=str),
    Comment("//"),
    Sort("E", "an expression"),
    Sort("S", "a statement", brackets=None),
    Start("main"),
)
class Lox(Control[E, S], Classes[E, S], Protocol[E, S]):
    @notation("statements ...")
    def main(self, statements: Annotated[Sequence[S], Binds("statements")]) -> E:
        clock = self.define("clock", self.procedure([], self.prim(CLOCK, [])))
        return self.script([clock, *statements])
