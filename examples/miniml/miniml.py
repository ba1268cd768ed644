"""MiniML: a subset of OCaml. A program is type-checked as a whole, and then runs on any engine.

tagless run --language examples/miniml/miniml.py:MiniML examples/miniml/programs/trees.ml
"""

import operator
import re
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeAlias, TypeVar

from tagless.algebras import DataTypes, Literals, RightToLeft
from tagless.core import (
    ANY,
    NUMBER,
    STRING,
    Binds,
    BindsInRest,
    Builtin,
    Declares,
    DomainError,
    ParseError,
    Primitive,
    Refers,
    Runtime,
    Term,
    TermAlgebra,
    ValueKind,
    checks,
    declared_names,
    free_variables,
    fresh,
    primitives,
    remove,
    rewrite,
    subterms,
    values,
)
from tagless.primitives import BUILTINS
from tagless.syntax import Comment, Sort, Start, Token, notation, notations
from tagless.typecheck import infer

E = TypeVar("E")  # expressions
S = TypeVar("S")  # definitions
P = TypeVar("P")  # patterns
Y = TypeVar("Y")  # types

Parameters: TypeAlias = Annotated[Sequence[P], Binds()]
Bindings: TypeAlias = Sequence[tuple[Annotated[P, Declares()], Parameters[P], E]]
LocalBindings: TypeAlias = Sequence[tuple[Annotated[P, Binds("body")], Parameters[P], E]]
Cases: TypeAlias = Sequence[tuple[Annotated[P, Binds()], E | None, E]]

# The library


def wrap(number: int) -> int:
    """OCaml's integers have 63 bits."""
    return number if -(2**62) <= number < 2**62 else (number + 2**62) % 2**63 - 2**62


def divide(left: int, right: int) -> int:
    if right == 0:
        raise DomainError("Division_by_zero")
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


def remainder(left: int, right: int) -> int:
    return left - right * divide(left, right)


def show(runtime: Runtime, value: object) -> None:
    runtime.write(str(value))


def show_line(runtime: Runtime, text: str | None) -> None:
    runtime.write(f"{text or ''}\n")


def failwith(message: str) -> None:
    raise DomainError(f"Failure {write_string(message)}")


WRAP = Builtin("wrap", [NUMBER], wrap, "int -> int", total=True)
SUMS = {"+": BUILTINS["+"], "-": BUILTINS["-"]}
PRODUCTS = {
    "*": BUILTINS["*"],
    "/": Builtin("/", [NUMBER, NUMBER], divide, "int -> int -> int"),
    "mod": Builtin("mod", [NUMBER, NUMBER], remainder, "int -> int -> int"),
}
JOINS = {"^": BUILTINS["string-append"], "@": BUILTINS["append"]}
RELATIONS = {sign: BUILTINS[sign] for sign in ("=", "<", ">", "<=", ">=")}
RELATIONS["<>"] = Builtin("<>", [NUMBER, NUMBER], operator.ne, "int -> int -> bool", total=True)
LIBRARY = [
    Builtin("print_int", [NUMBER], show, "int -> unit", effect=True),
    Builtin("print_string", [STRING], show, "string -> unit", effect=True),
    Builtin("print_endline", [STRING], show_line, "string -> unit", effect=True),
    Builtin("print_newline", [ANY], show_line, "unit -> unit", effect=True),
    Builtin("string_of_int", [NUMBER], str, "int -> string", total=True),
    Builtin("failwith", [STRING], failwith, "string -> 'a"),
    Builtin("ref", [ANY], BUILTINS["box"].function, "'a -> 'a ref", effect=True),
    *[BUILTINS[name] for name in ("not", "fst", "snd")],
]

# Tokens

ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", " ": " ", "\\": "\\", '"': '"', "'": "'"}
ESCAPE = re.compile(r"\\(\d{3}|x[0-9a-fA-F]{2}|o[0-3][0-7]{2}|u\{[0-9a-fA-F]+\}|\r?\n[ \t]*|.)")
RESERVED = (
    "assert|asr|class|constraint|do|done|downto|exception|external|for|functor|include|inherit|"
    "initializer|land|lazy|lor|lsl|lsr|lxor|method|module|mutable|new|nonrec|object|open|or|"
    "private|sig|struct|to|try|val|virtual|while"
)


def unescaped(escape: re.Match[str]) -> str:
    """Each character of the result stands for a byte."""
    code = escape[1]
    if len(code) == 1 or code.isspace():
        return "" if "\n" in code else ESCAPES.get(code, escape[0])
    if code[0] == "u":
        return chr(int(code[2:-1], 16)).encode().decode("latin-1")
    byte = int(code) if code.isdigit() else int(f"0{code}", 0)
    if byte > 255:
        raise ValueError(f"{escape[0]} is no character")
    return chr(byte)


def read_string(text: str) -> str:
    as_bytes = ESCAPE.sub(unescaped, text[1:-1].encode().decode("latin-1"))
    return as_bytes.encode("latin-1").decode(errors="replace")


def write_string(text: str) -> str:
    letters = {character: f"\\{letter}" for letter, character in ESCAPES.items()}
    return '"' + re.sub(r'[\n\t\r\x08"\\]', lambda found: letters[found[0]], text) + '"'


def read_name(text: str) -> str:
    if re.fullmatch(RESERVED, text):
        raise ValueError(f"`{text}` is a keyword of OCaml that MiniML lacks")
    return text


def read_integer(text: str) -> int:
    digits = text.replace("_", "")
    number = int(digits) if digits.isdigit() else int(digits, 0)
    if number > (2**62 if digits.isdigit() else 2**63 - 1):
        raise ValueError("this integer has more than 63 bits")
    return number


TEXT = Token("a string", r'"(?:[^"\\]|\\[\s\S])*+"', read_string, write_string)
DIGITS = r"(?:0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*|[0-9][0-9_]*)(?!\w)"
INTEGER = Token("an integer", DIGITS, read_integer, lambda n: hex(n) if n > 2**62 else str(n))
NAME = Token("a name", r"[a-z_][A-Za-z0-9_']*", read_name, default_for=str)
CONSTRUCTOR = Token("a constructor", r"[A-Z][A-Za-z0-9_']*")
TYPE_VARIABLE = Token("a type variable", r"'[a-zA-Z]\w*", lambda text: text[1:], "'{}".format)
CONSTANTS = [
    notation("value", value=TEXT),
    notation("value", value={"true": True, "false": False}),
    notation("()", value=None),
]


# Looking at programs


def has_constructor(pattern: object) -> bool:
    forms = ("variant_pattern", "cons_pattern", "list_pattern", "literal_pattern")
    return isinstance(pattern, Term) and any(part.name in forms for part in subterms(pattern))


def check_recursion(program: Term) -> None:
    """The names of a ``let rec`` have no values until it ends, so only functions may use them."""
    for node in subterms(program):
        if node.name == "define_recursive":
            names, definitions = node.args
            if len(set(names)) < len(names):
                raise ParseError("this `let rec` defines a name twice", node.span)
            for value in definitions:
                if early := used_at_once(value).intersection(names):
                    raise ParseError(f"{min(early)} is used before its definition", value.span)


def used_at_once(value: Term) -> frozenset[str]:
    """A function's body runs later, unless a call gets hold of the function."""
    if value.name == "fun":
        return frozenset()
    if value.name != "right_to_left" or value.children[0].name != "apps":
        unit = TermAlgebra(Literals).literal(None)
        value = rewrite(value, lambda part: unit if part.name == "fun" else None)
    return free_variables(value)


# The grammar, from the loosest precedence to the tightest

SEQUENCE, IF, ASSIGN, ALIAS, BAR, COMMA, OR, AND = range(1, 9)
COMPARE, JOIN, CONS, SUM, PRODUCT, MINUS, CALL, ATOM = range(9, 17)
CASES = "|? (cases.0 (when cases.1)? -> cases.2) | ...+"
LET = "let (bindings.0 bindings.1 ... = bindings.2) and ...+"
LET_REC = "let rec (names parameters ... = values) and ...+"
VARIANTS = "|? (definitions.1.0 (of definitions.1.1 * ...+)?) | ...+"


@checks(infer)
@checks(check_recursion, desugared=True)
@primitives(*LIBRARY)
@values(
    ValueKind(bool, "bool", write=lambda truth: str(truth).lower()),
    ValueKind(list, "list", write=lambda _, *items: f"[{'; '.join(items)}]"),
)
@remove("void")
@notations(
    NAME,
    Comment("(*", "*)", nested=True, skips=r""""(?:[^"\\]|\\[\s\S])*+"?|'\\?"'"""),
    Sort("E", "an expression", brackets=["( )", "begin end"]),
    Sort("S", "a definition", brackets=None),
    Sort("P", "a pattern"),
    Sort("Y", "a type"),
    Start("file"),
    notation("!_", ATOM, primitive=BUILTINS["unbox"]),
    do=notation("expression", 0),
    together=notation("statements ...2+", 1),
    define_types=notation(
        f"type (definitions.0 = {VARIANTS}) and ...+", definitions=(CALL, (CONSTRUCTOR, CALL))
    ),
    var="name",
    literal=[*CONSTANTS, notation("begin end", value=None)],
    or_=notation("left || right", OR, "right"),
    and_=notation("left && right", AND, "right"),
    wildcard="_",
    name_pattern="name",
    literal_pattern=CONSTANTS,
    as_pattern=notation("pattern as name", ALIAS),
    or_pattern=notation("left | right", BAR),
    tuple_pattern=notation("items, ...2+", COMMA),
    cons_pattern=notation("head :: tail", CONS, "right"),
    list_pattern="[items; ... ;?]",
    type_variable=notation("name", name=TYPE_VARIABLE),
    named_type=[notation("name"), notation("(arguments, ...2+) name")],
)
class MiniML(DataTypes[E, S, P, Y], RightToLeft[E], Literals[E], Protocol[E, S, P, Y]):
    @notation("phrases ;; ... ;;?")
    @notation(";; phrases ;; ...+ ;;?")
    def file(self, phrases: Annotated[Sequence[S], BindsInRest()]) -> E:
        item = self.type_variable("a")
        variants: dict[str, list[Y]] = {"None": [], "Some": [item]}
        whole = self.program(phrases)
        if isinstance(whole, Term) and free_variables(whole).isdisjoint(variants):
            variants = {}  # so that a trace does not begin by defining them
        option = self.named_type("option", [item]), list(variants.items())
        return self.program([self.define_types([option]), *phrases])

    # Definitions

    @notation(LET, bindings=(None, ATOM, None))
    def definition(self, bindings: Bindings[P, E]) -> S:
        patterns = [pattern for pattern, _, _ in bindings]
        values = [self.function(parameters, body) for _, parameters, body in bindings]
        if len(bindings) == 1:
            return self.define_pattern(patterns[0], values[0])
        return self.define_pattern(self.tuple_pattern(patterns), self.tuple_of(values))

    @notation(LET_REC, parameters=ATOM)
    def recursive_definition(
        self,
        names: Annotated[Sequence[str], Declares("values")],
        parameters: Annotated[Sequence[Sequence[P]], Binds("values")],
        values: Sequence[E],
    ) -> S:
        return self.define_recursive(names, list(map(self.function, parameters, values)))

    # Expressions

    @notation(f"{LET} in body", bindings=(None, ATOM, None))
    def let_in(self, bindings: LocalBindings[P, E], body: E) -> E:
        pattern, parameters, value = bindings[0]
        if len(bindings) == 1 and not parameters and has_constructor(pattern):
            return self.match_with(value, [(pattern, None, body)])  # as OCaml does, order and all
        return self.effect(self.block([self.definition(bindings), self.do(body)]))

    @notation(f"{LET_REC} in body", parameters=ATOM)
    def let_rec_in(
        self,
        names: Annotated[Sequence[str], Binds("values", "body")],
        parameters: Annotated[Sequence[Sequence[P]], Binds("values")],
        values: Sequence[E],
        body: E,
    ) -> E:
        definition = self.recursive_definition(names, parameters, values)
        return self.effect(self.block([definition, self.do(body)]))

    @notation("fun parameters ...+ -> body", parameters=ATOM)
    def function(self, parameters: Annotated[Sequence[P], Binds("body")], body: E) -> E:
        for parameter in reversed(parameters):
            if isinstance(parameter, Term) and parameter.name == "name_pattern":
                body = self.fun(declared_names(parameter)[0], body)
            else:
                body = self.by_cases([(parameter, None, body)])
        return body

    @notation(f"function {CASES}")
    def by_cases(self, cases: Cases[P, E]) -> E:
        name = fresh("argument")
        return self.fun(name, self.match(self.var(name), cases))

    @notation(f"match subject with {CASES}")
    def match_with(self, subject: E, cases: Cases[P, E]) -> E:
        if isinstance(subject, Term) and subject.name == "tuple_":  # OCaml goes from the left here
            return self.match(self.tuple_of(subject.args[0]), cases)
        return self.match(subject, cases)

    @notation("function arguments ...+", CALL)
    def apps(self, function: E, arguments: Sequence[E], /) -> E:
        return self.right_to_left(super().apps(function, arguments))

    @notation("first; second?", SEQUENCE, "right", greedy=True)
    def sequence(self, first: E, second: E | None = None) -> E:
        return first if second is None else self.seq(first, second)

    @notation("if test 'then' then (else otherwise)?", IF)
    def if_then(self, test: E, then: E, otherwise: E | None = None) -> E:
        if otherwise is None:  # the other way round, so that it is `then` that must be a unit
            return self.if_(self.not_(test), self.void(), then)
        return self.if_(test, then, otherwise)

    @notation("value", value=INTEGER)
    def integer(self, value: int) -> E:
        return self.literal(wrap(value))

    @notation("left sign right", SUM, sign=SUMS)
    @notation("left sign right", PRODUCT, sign=PRODUCTS)
    def arithmetic(self, left: E, sign: Primitive, right: E) -> E:
        return self.prim(WRAP, [self._call(sign, left, right)])

    @notation("-operand", MINUS)
    def negative(self, operand: E) -> E:
        return self.arithmetic(self.integer(0), SUMS["-"], operand)

    @notation("left sign right", COMPARE, sign=RELATIONS)
    def comparison(self, left: E, sign: Primitive, right: E) -> E:
        return self.prim(sign, [self.right_to_left(self.compare(left, right)), self.integer(0)])

    @notation("left sign right", JOIN, "right", sign=JOINS)
    @notation("left sign right", CONS, "right", sign={"::": BUILTINS["cons"]})
    def join(self, left: E, sign: Primitive, right: E) -> E:
        return self._call(sign, left, right)

    @notation("box := value", ASSIGN, "right")
    def store(self, box: E, value: E) -> E:
        return self.seq(self._call(BUILTINS["setbox"], box, value), self.void())

    @notation("items, ...2+", COMMA)
    def tuple_(self, items: Sequence[E]) -> E:
        return self.right_to_left(self.tuple_of(items))

    @notation("[items; ... ;?]", items=IF)
    def list_(self, items: Sequence[E]) -> E:
        return self.right_to_left(self.list_of(items))

    @notation("name argument?", CALL, name=CONSTRUCTOR)
    def variant(self, name: Annotated[str, Refers()], argument: E | None = None) -> E:
        return self.construct(name, [] if argument is None else [argument])

    def _call(self, primitive: Primitive, *operands: E) -> E:
        return self.right_to_left(self.prim(primitive, operands))

    # Patterns and types

    @notation("name argument?", CALL, "right", name=CONSTRUCTOR)
    def variant_pattern(
        self, name: Annotated[str, Refers()], argument: Annotated[P | None, Declares()] = None
    ) -> P:
        return self.constructor_pattern(name, [] if argument is None else [argument])

    @notation("value", value=INTEGER, negative=False)
    @notation("-value", value=INTEGER, negative=True)
    def integer_pattern(self, value: int, negative: bool = False) -> P:
        return self.literal_pattern(wrap(-value if negative else value))

    @notation("parameter -> result", SEQUENCE, "right")
    def function_type(self, parameter: Y, result: Y) -> Y:
        return self.named_type("->", [parameter, result])

    @notation("items * ...2+", PRODUCT)
    def tuple_type(self, items: Sequence[Y]) -> Y:
        return self.named_type("*", items)

    @notation("argument name", CALL)
    def applied_type(self, argument: Y, name: str) -> Y:
        return self.named_type(name, [argument])
