"""From terms to infix text, with only the parentheses that the reader needs."""

from collections.abc import Iterable

from ...base import each
from ...core import Primitive, Steps, Term, trampoline, write
from ...signatures import Operation, Role
from ...terms import application_spine, scope_changes
from .._sexp import Argument, Printer, as_document, write_leaf
from .._shared import Document, Group, kept_with, layout, literal_text, word_for
from ._notation import APPLICATION, ATOM, OPEN, PREFIX, notation_of, operands_taken, template_words
from ._spelling import Binary, InfixSpeller

_LAMBDAS = ("fun", "funs", "typed_fun")


def print_infix(term: Term, language: type, width: int | None) -> str:
    return layout(trampoline(_InfixPrinter(term, language).expression(term)), width)


class _InfixPrinter:
    """Two things about a place decide whether a term needs parentheses there.

    ``level`` is the loosest precedence that the place takes. ``is_last`` says that nothing
    follows it that a form open to the right would swallow.
    """

    def __init__(self, term: Term, language: type) -> None:
        self._language = language
        self._sexp = Printer(term, language)
        """For what goes between backquotes. It shares our scope."""
        self._scope = self._sexp.scope
        self._speller = InfixSpeller(language, self._scope, self._sexp.speller)
        self._operators = notation_of(language).operators

    def expression(self, term: Term, level: int = OPEN, is_last: bool = True) -> Steps[Document]:
        precedence = self._speller.precedence(term)
        if precedence == OPEN:
            is_last_argument = level == ATOM and term.op.written_as in _LAMBDAS  # f \x -> x
            fits = is_last and (level <= PREFIX or is_last_argument)
        else:
            fits = precedence >= level
        document: Document = yield self._bare(term, precedence, is_last or not fits)
        return document if fits else Group([document], indent=1)

    def _bare(self, term: Term, precedence: int, is_last: bool) -> Steps[Document]:
        speller = self._speller
        if binary := speller.as_binary(term):
            return self._binary(binary, is_last)
        if speller.is_negation(term):
            return self._negation(term.children[0], is_last)
        if speller.is_plain_invocation(term):
            return self._invocation(term)
        if precedence == OPEN:
            return self._open_form(term)
        if precedence == APPLICATION:
            return self._application(term, is_last)
        return self._atom(term)

    def _binary(self, binary: Binary, is_last: bool) -> Steps[Document]:
        operator = self._operators[binary.sign]
        tighter = operator.precedence + 1
        left_level = operator.precedence if operator.groups == "left" else tighter
        right_level = operator.precedence if operator.groups == "right" else tighter
        left = yield self.expression(binary.left, left_level, is_last=False)
        right = yield self.expression(binary.right, right_level, is_last)
        return _row([left, _row([binary.sign, right], keep=2)], indent=0)

    def _negation(self, operand: Term, is_last: bool) -> Steps[Document]:
        document = yield self.expression(operand, PREFIX, is_last)
        return Group([document], opener="!", closer="")

    def _invocation(self, term: Term) -> Steps[Document]:
        parts = (self.expression(part, ATOM, is_last=False) for part in term.children)
        function, *arguments = yield from each(parts)
        return _row([function, *(arguments or ["()"])], keep=kept_with(function))

    def _arguments(self, term: Term, level: int, is_last: bool) -> Steps[list[Argument]]:
        """The arguments of a node, with text for the names and documents for the subterms."""
        op = term.op
        ends_in_subterm = len(term.args) - 1 in op.subterms
        remaining = len(term.children)

        def part(child: Term) -> Steps[Document]:
            nonlocal remaining
            remaining -= 1
            # In an open form, a keyword or the end follows each subterm.
            ends = level == OPEN or (is_last and ends_in_subterm and not remaining)
            return self.expression(child, level, ends)

        documents = yield from self._scope.through(scope_changes(op, term.args), part)
        args = term.args_with(documents)
        name = self._speller.name
        for i in op.binders + op.references:
            args[i] = list(map(name, args[i])) if type(args[i]) is tuple else name(args[i])
        return args

    def _open_form(self, term: Term) -> Steps[Document]:
        args = yield from self._arguments(term, OPEN, is_last=True)
        if self._speller.is_plain_procedure(term):
            names, body = args
            return _lambda(" ".join(names) or "()", body)
        match term.op.written_as, args:
            case "fun", [name, body]:
                return _lambda(name, body)
            case "funs", [names, body]:
                return _lambda(" ".join(names), body)
            case "typed_fun", [name, type_, body]:
                return _lambda(f"({name} : {type_})", body)
            case "let", [name, value, body]:
                binding = Group([f"let {name} =", value], opener="", closer=" in")
                return _row([binding, body], indent=0)
            case "letrec", [names, values, body]:
                pairs = zip(names, values, strict=True)
                bindings = [_row([f"{name} =", value]) for name, value in pairs]
                return _row([_separated(bindings, "letrec { ", ",", " } in"), body], indent=0)
            case "rec", [name, value]:
                return _row([f"rec {name}.", value])
            case "assign", [name, value]:
                return _row([f"{name} :=", value])
            case "if_", parts:
                clauses = zip(("if", "then", "else"), parts, strict=True)
                return _row([_row([word, part], keep=2) for word, part in clauses], indent=0)
        return self._keyword_form(term.op, args)

    def _keyword_form(self, op: Operation, args: list[Argument]) -> Document:
        given: dict[str, Document] = {}
        for parameter, arg in zip(op.parameters, args, strict=True):
            given[parameter.name] = self._data(arg) if parameter.role is Role.DATA else arg
        words = template_words(op)
        return _row([given.get(word, word) for word in words], keep=len(words) - 1)

    def _data(self, data: object) -> str:
        document = as_document(write_leaf(Role.DATA, data, self._language))
        return f"`{layout(document, None)}`"

    def _application(self, term: Term, is_last: bool) -> Steps[Document]:
        """``f a b``, where ``f`` may be a built-in whose own operands come first."""
        speller = self._speller
        head, arguments = application_spine(term)
        meaning = speller.head_of(head) if speller.precedence(head) == APPLICATION else None
        takes_too_many = isinstance(meaning, Primitive) and meaning.rest is not None and arguments
        items: list[Document]
        if meaning is None or takes_too_many:
            function = yield from self._function(head, len(arguments))
            items = [function]
        elif isinstance(meaning, Primitive):
            items = [word_for(meaning, self._language)]
            arguments = [*head.children, *arguments]
        else:
            operands = yield from self._arguments(head, ATOM, is_last and not arguments)
            items = [meaning.keyword, *operands]
        for count, argument in enumerate(arguments, 1):
            document = yield self.expression(argument, ATOM, is_last and count == len(arguments))
            items.append(document)
        return _row(items, keep=kept_with(items[0]))

    def _function(self, head: Term, argument_count: int) -> Steps[Document]:
        """The bare word of a built-in would take the arguments after it as its operands."""
        document: Document = yield self.expression(head, ATOM, is_last=False)
        is_word = isinstance(document, str) and not document.startswith("(")
        is_builtin = head.op.written_as == "builtin"
        if is_word and is_builtin and operands_taken(head.args[0], argument_count):
            return f"({document})"
        return document

    def _atom(self, term: Term) -> Steps[Document]:
        literal = literal_text(term)
        if literal and literal[0] not in "+-.":  # which would be read as an operator
            return literal
        match self._sexp.speller.usual_name(term), term.args:
            case "boolean", [value]:
                return "true" if value else "false"
            case "num" | "string", [value]:
                return write(value)
            case "ratio", [top, bottom]:
                return f"{write(top)} / {write(bottom)}"
            case "void", []:
                return "()"
            case "nil", []:
                return "[]"
            case "var", [name] if not self._speller.is_misread(name):
                return self._speller.name(name)
            case "builtin", [meaning]:
                return self._speller.builtin(meaning)
            case "ascribe", [inner, type_]:
                document = yield self.expression(inner)
                return Group([document, f": {type_}"], indent=1)
            case "pair", halves:
                return (yield from self._listed(halves, "(", ",", ")"))
            case "prim", [_, items] if items and self._speller.is_list(term):
                return (yield from self._listed(items, "[", ",", "]"))
            case "seq", _:
                return (yield from self._listed(_sequenced(term), "(", ";", ")"))
        sexp = yield self._sexp.expression(term)
        return Group([sexp], opener="`", closer="`", indent=1)

    def _listed(
        self, terms: Iterable[Term], opener: str, mark: str, closer: str
    ) -> Steps[Document]:
        items = yield from each(map(self.expression, terms))
        return _separated(items, opener, mark, closer)


def _sequenced(term: Term) -> list[Term]:
    steps = []
    while term.op.written_as == "seq":
        step, term = term.children
        steps.append(step)
    return [*steps, term]


def _row(items: list[Document], keep: int = 1, indent: int = 2) -> Document:
    return Group(items, keep, opener="", closer="", indent=indent)


def _lambda(parameters: str, body: Document) -> Document:
    return _row([f"\\{parameters} ->", body])


def _separated(items: list[Document], opener: str, mark: str, closer: str) -> Document:
    """``mark`` comes after each item but the last."""
    marked = list(items)
    for index in range(len(items) - 1):
        marked[index] = Group([items[index]], opener="", closer=mark, indent=0)
    return Group(marked, opener=opener, closer=closer, indent=len(opener))
