"""From infix text to terms."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from lark import Token, UnexpectedToken

from ..algebras import has_procedures
from ..base import done, each
from ..core import (
    IncompleteInput,
    ParseError,
    Primitive,
    Source,
    Span,
    Steps,
    Term,
    Type,
    trampoline,
)
from ..lowering import build
from ..signatures import Leaf, Operation, composition
from ._arguments import argument
from ._elaborate import Elaborator
from ._infix_grammar import JUXTAPOSED, OPERATION, parser_of
from ._infix_notation import operands_taken
from ._infix_tokens import terminals_of, tokens
from ._keywords import RESERVED
from ._procedures import invocation
from ._sexp import SYMBOL, Sexp


class _InfixElaborator(Elaborator):
    def _other(self, sexp: Sexp) -> Steps[Term]:
        if sexp.kind is JUXTAPOSED:
            return self._juxtaposed(sexp)
        if sexp.kind is OPERATION:
            op, parts, sign = sexp.value
            if isinstance(own := self.keywords.get(op.keyword), Primitive) and op.only_subterms:
                return self._primitive(own, parts, sexp.span)
            if op not in composition(self.language).forms:
                raise self.refusal(f"`{sign.span.text}`", sign.span)
            return self._with_parts(op, parts, sexp.span)
        return super()._other(sexp)

    def word(self, word: str, span: Span) -> Term:
        if word in RESERVED and word not in self.keywords:  # Racket's keywords are names here
            return self.node("var", f"the variable `{word}`", span, word)
        return super().word(word, span)

    def _leaf(self, leaf: Leaf, syntax: Sexp) -> Any:
        if leaf.type is Type and isinstance(syntax.value, Type):
            return syntax.value
        return super()._leaf(leaf, syntax)

    def _with_parts(self, op: Operation, parts: list[Sexp], span: Span) -> Steps[Term]:
        pairs = zip(op.shapes, parts, strict=True)
        shell = Term(op, tuple([argument(shape, part, self._leaf) for shape, part in pairs]), span)
        return self.fill(shell, self.expression)

    def _juxtaposed(self, sexp: Sexp) -> Steps[Term]:
        (head, *parts), span = sexp.value, sexp.span
        is_free = head.kind is SYMBOL and not self.is_bound(head.value)
        meaning = self.meaning(head.value, head.span) if is_free else None
        count = (meaning and operands_taken(meaning, len(parts))) or 0
        if isinstance(meaning, Primitive) and count:
            start = self._primitive(meaning, parts[:count], span)
        elif isinstance(meaning, Operation) and count:
            start = self._with_parts(meaning, parts[:count], span)
        elif "app" not in self.operations and "call" in self.operations and head.kind is SYMBOL:
            operands = yield from each(map(self.expression, parts))
            operands = [operand for operand in operands if operand.op.written_as != "void"]
            start, parts = done(self.node("call", "a call", span, head.value, tuple(operands))), []
        else:
            start = self.expression(head)
        term: Term = yield start
        if parts[count:] and has_procedures(self.language):
            arguments = yield from each(map(self.expression, parts[count:]))
            is_bare = len(arguments) == 1 and arguments[0].op.written_as == "void"
            return invocation(self.language, term, [] if is_bare else arguments, span)
        for part in parts[count:]:
            term = self.node("app", "application", span, term, (yield self.expression(part)))
        return term


def _expectation(expected: set[str], language: type) -> str:
    spelled = {terminal: f"`{text}`" for text, terminal in terminals_of(language).items()}
    spelled |= {"$END": "the end", "NAME": "a name", "VARIABLE": "a type"}
    covered = {"UNIT"}
    wanted = []
    if "OPERATOR" in expected:
        wanted.append("an operator")
        covered |= {"OPERATOR", "MINUS", "STAR", "EQUALS", "BECOMES"}
    if "LITERAL" in expected:
        wanted.append("an expression")
        covered |= {"LITERAL", "NAME", "OPEN", "LEFT", "LAMBDA", "NOT", "MINUS"}
    if "LET" in expected:
        covered |= {"LET", "LETREC", "REC", "IF"}
    wanted += sorted(spelled[terminal] for terminal in expected - covered)
    return " or ".join(filter(None, [", ".join(wanted[:-1]), wanted[-1]]))


def _accepted(source: Source, language: type, count: int) -> set[str]:
    """What may follow the first ``count`` tokens.

    The parser's own list is too short once it has reduced, and too long before, so try each.
    """
    parser: Any = parser_of(language).parse_interactive("")
    for token in islice(tokens(source, language), count):
        parser.feed_token(token)
    state = parser.parser_state
    table, end = state.parse_conf.states, state.parse_conf.end_state

    def takes(terminal: str) -> bool:
        stack = list(state.state_stack)
        while terminal in table[stack[-1]] and not (terminal == "$END" and stack[-1] == end):
            action, rule = table[stack[-1]][terminal]
            if action.name == "Shift":
                return True
            del stack[len(stack) - len(rule.expansion) :]
            stack.append(table[stack[-1]][rule.origin.name][1])
        return terminal == "$END" and stack[-1] == end

    return {terminal for terminal in parser.choices() if terminal.isupper() and takes(terminal)}


def _parsed(source: Source, language: type) -> Sexp | None:
    parser = parser_of(language).parse_interactive("")
    token, count = None, 0
    try:
        for token in tokens(source, language):
            parser.feed_token(token)
            count += 1
        parsed: Sexp | None = parser.feed_token(Token("$END", "")) if token else None
    except UnexpectedToken as error:
        assert token is not None
        wanted = _expectation(_accepted(source, language, count), language)
        start, end = token.start_pos or 0, token.end_pos or 0
        if error.token.type == "$END":
            message = f"syntax error: expected {wanted}, found the end"
            raise IncompleteInput(message, Span(source, end, end)) from None
        message = f"syntax error: expected {wanted}, found `{token[:40]}`"
        raise ParseError(message, Span(source, start, end)) from None
    return parsed


def read_infix(source: Source, language: type, bound: Iterable[str]) -> Term:
    parsed = _parsed(source, language)
    if parsed is None:
        return build("void")
    return trampoline(_InfixElaborator(language, bound).expression(parsed))
