"""From an `Outline` straight to a term, for expressions and definitions of the commonest forms.

It gives just what `Reader` gives. Any other form is parsed to a tree, and read from that.
"""

from sys import intern

from ...base import ROOM
from ...core import Source, Span, Term
from .._shared import Form, List, Literal, Sexp, Word, check_operand_count
from ._context import Context
from ._definitions import definition_in, module_of
from ._outline import Outline
from ._parser import read_all
from ._plai import PLAI_SPELLINGS
from ._quick_parser import MOST_DIGITS, SIGNS, Unusual, new, rare_atom
from ._quick_reader import QuickReader
from ._shortcuts import shortcuts_for

_NO_EXPRESSIONS = frozenset({"define", "begin", "require", *PLAI_SPELLINGS})
"""A form that starts with one of these may mean something else in a row of forms."""


class OutlineReader:
    """It raises `Unusual`, or any error, for a text that must be read again from its tree."""

    def __init__(self, source: Source, context: Context) -> None:
        self._source = source
        self._context = context
        self._outline = outline = Outline(source)
        self._tokens, self._starts, self._items = outline.tokens, outline.starts, outline.items
        self._shortcuts = shortcuts_for(context.language)
        self._is_bound = context.scope.count_of
        self._var, self._num = context.forms.get("var"), context.forms.get("num")
        self._names: dict[str, tuple[str]] = {}
        """For each token that was found to be a name, the arguments of its variable."""

    def top_level(self) -> Term:
        context = self._context
        forms = self._outline.forms
        if len(forms) == 1 and self._is_expression(forms[0]):
            return self._terms(forms, ROOM)[0]
        has_statements = "program" in context.keywords or "script" in context.keywords
        if not forms or has_statements or context.has_own_define:
            raise Unusual
        names = [self._defined_by(form) for form in forms]
        defined = [name for name in names if name]
        if len(set(defined)) < len(defined) or "define" in defined:
            raise Unusual
        if defined and "letrec" not in context.forms:
            raise Unusual
        context.scope.enter(names)
        terms = [
            self._value_of(form) if name else self._terms([form], ROOM)[0]
            for name, form in zip(names, forms, strict=True)
        ]
        return module_of(names, terms, self._span(forms[0]))

    # Definitions

    def _is_expression(self, part: int) -> bool:
        """Whether it is surely just that, at the top level or in a body."""
        items = self._items.get(part)
        if not items:
            return True
        word = self._name(items[0])
        return word not in _NO_EXPRESSIONS and not self._context.is_respelled(word)

    def _defined_by(self, form: int) -> str:
        """The name, or for an expression the empty one."""
        if self._is_expression(form):
            return ""
        head, *parts = self._items[form]
        is_usual = self._name(head) == "define" and head == form + 1  # with no quote before it
        if not is_usual or self._is_bound("define") or self._context.is_respelled("define"):
            raise Unusual
        if len(parts) < 2 or not self._outline.with_quotes.isdisjoint((form, parts[0])):
            return self._definition(form)[0].text
        target, *_ = self._items.get(parts[0]) or parts
        return self._name(target) or self._definition(form)[0].text

    def _value_of(self, form: int) -> Term:
        _, *parts = self._items[form]
        if len(parts) == 2 and self._outline.with_quotes.isdisjoint((form, parts[0])):
            target, body = parts
            if target not in self._items:
                return self._terms([body], ROOM)[0]
            header = self._items[target]
            is_plain = header and self._name(header[0]) and "#%lambda" in self._shortcuts.binding
            if is_plain and (term := self._function("#%lambda", form, header[1:], body, ROOM)):
                return term
        _, value = self._definition(form)
        return QuickReader(self._context).term(value, ROOM)

    def _definition(self, form: int) -> tuple[Word, Sexp]:
        tree = self._tree(form)
        if type(tree) is not List:
            raise Unusual
        return definition_in(Form(tree, self._context.scope))

    # Expressions

    def _terms(self, parts: list[int], room: int) -> tuple[Term, ...]:
        terms = []
        for part in parts:
            if part in self._items:
                terms.append(self._form(part, room - 2) or self._from_tree(part, room - 2))
                continue
            token, start = self._tokens[part], self._starts[part]
            span = new(Span, (self._source, start, start + len(token)))
            if token in self._names or (token.isidentifier() and self._name(part)):
                args = self._names[token]
                if self._var and self._is_bound(args[0]):
                    terms.append(Term(self._var, args, span))
                else:
                    terms.append(self._context.word(args[0], span))
            elif self._num and token.isdigit() and token.isascii() and len(token) <= MOST_DIGITS:
                terms.append(Term(self._num, (int(token),), span))
            else:
                terms.append(self._rare_atom(token, span))
        return tuple(terms)

    def _rare_atom(self, token: str, span: Span) -> Term:
        atom = rare_atom(token, span)
        if type(atom) is Literal:
            return self._context.literal(atom.value, span)
        assert type(atom) is Word
        if atom.text:
            self._names[token] = (atom.text,)
        return self._context.word(atom.text, span)

    def _form(self, form: int, room: int) -> Term | None:
        """A list, if it is of one of the commonest forms."""
        outline, shortcuts = self._outline, self._shortcuts
        items = self._items[form]
        if room <= 0 or not items or form in outline.with_quotes:
            return None
        span = new(Span, (self._source, self._starts[form], outline.ends[form]))
        word, parts = self._tokens[items[0]], items[1:]
        if word not in SIGNS:
            word = self._name(items[0])
        if items[0] in self._items or (word and self._is_bound(word)):
            if not self._context.can_call(len(parts)):
                return None
            return self._context.call(self._terms(items, room), span)
        if op := shortcuts.forms.get(word):
            if len(parts) == len(op.parameters):
                return Term(op, self._terms(parts, room), span)
            if len(parts) < 2 or word not in shortcuts.chains:
                return None
            left, *others = self._terms(parts, room)
            for right in others:
                left = Term(op, (left, right), span)
            return left
        if primitive := shortcuts.primitives.get(word):
            check_operand_count(primitive, len(parts), span)
            return Term(self._context.forms["prim"], (primitive, self._terms(parts, room)), span)
        if word in shortcuts.connectives and parts:
            return self._connective(word, self._terms(parts, room), span)
        if word not in shortcuts.binding or len(parts) != 2 or parts[0] in outline.with_quotes:
            return None
        listed, body = self._items.get(parts[0], []), parts[1]
        if word == "let":
            return self._let(form, listed, body, room - 2)
        return self._function(word, form, listed, body, room - 2)

    def _connective(self, word: str, operands: tuple[Term, ...], span: Span) -> Term:
        choice, boolean = self._shortcuts.connectives[word]
        *conditions, rest = operands
        for condition in reversed(conditions):
            if word == "and":
                rest = Term(choice, (condition, rest, Term(boolean, (False,), span)), span)
            else:
                rest = Term(choice, (condition, Term(boolean, (True,), span), rest), span)
        return rest

    def _function(
        self, word: str, form: int, parameters: list[int], body: int, room: int
    ) -> Term | None:
        names = self._binders(parameters)
        if not names or not self._is_expression(body):
            return None
        one, several = self._shortcuts.binding[word]
        inside = self._in_scope_of(names, body, room)
        if len(names) == 1 and one is not several:
            return Term(one, (names[0], inside), self._span(form))
        return Term(several, (names, inside), self._span(form))

    def _let(self, form: int, bindings: list[int], body: int, room: int) -> Term | None:
        targets, given = [], []
        for binding in bindings:
            pair = self._items.get(binding, ())
            if len(pair) != 2 or binding in self._outline.with_quotes:
                return None
            targets.append(pair[0])
            given.append(pair[1])
        names = self._binders(targets)
        if not names or not self._is_expression(body):
            return None
        one, several = self._shortcuts.binding["let"]
        values = self._terms(given, room)
        inside = self._in_scope_of(names, body, room)
        if len(names) == 1:
            return Term(one, (names[0], values[0], inside), self._span(form))
        return Term(several, (names, values, inside), self._span(form))

    def _in_scope_of(self, names: tuple[str, ...], body: int, room: int) -> Term:
        self._context.scope.enter(names)
        (term,) = self._terms([body], room)
        self._context.scope.leave(names)
        return term

    # Tokens

    def _binders(self, parts: list[int]) -> tuple[str, ...]:
        """Their names, or none at all if any is no name or comes twice."""
        names = tuple(map(self._name, parts))
        return names if "" not in names and len(set(names)) == len(names) else ()

    def _name(self, part: int) -> str:
        """The text of a word. For anything else it is empty."""
        token = self._tokens[part]
        if token in self._names:
            return self._names[token][0]
        if token in SIGNS or (token.isidentifier() and token.isascii()):
            name = intern(token)
        elif part in self._items:
            return ""
        else:
            atom = rare_atom(token, self._span(part))
            name = atom.text if type(atom) is Word else ""
        if name:
            self._names[token] = (name,)
        return name

    def _span(self, part: int) -> Span:
        start = self._starts[part]
        end = self._outline.ends.get(part) or start + len(self._tokens[part])
        return new(Span, (self._source, start, end))

    def _tree(self, form: int) -> Sexp:
        (tree,) = read_all(self._source, self._starts[form], self._outline.ends[form])
        return tree

    def _from_tree(self, form: int, room: int) -> Term:
        return QuickReader(self._context).term(self._tree(form), room)
