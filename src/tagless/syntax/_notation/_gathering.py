"""Finding the notations that count in a language, among all that its features have."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import TypeVar

from ...base import Span, attached, edits, rivals
from ...core import Primitive, Term
from ...signatures import (
    Argument,
    Leaf,
    Many,
    Operation,
    Role,
    composition,
    sort_at,
    sort_of,
    sorts_of,
)
from .._shared import check_operand_count, usual_forms
from ._arguments import Columns, Parameter, assembled, taken_apart
from ._declaring import Given, Notation, NotationError, Sort, Start, notations_on
from ._spelling import Atom, Items, Speller, Spelling, Step
from ._template import Word, parts_of, slots_in
from ._tokens import FRACTION, INTEGER, NAME, WHOLE_FLOAT, Comment, Token

A = TypeVar("A")

_USUAL_SORTS = {"S": "a statement", "P": "a pattern", "D": "a declaration", "E": "an expression"}


@dataclass(eq=False)
class Form:
    """One notation of an operation or a primitive. Grouping brackets are one with neither."""

    name: str
    giver: type
    """The feature that gave the notation."""
    notation: Notation
    sort: str
    spellings: list[Spelling]
    op: Operation | None = None
    primitive: Primitive | None = None
    parameters: Sequence[Parameter] = ()
    fixed: dict[int, Argument] | None = None

    def __str__(self) -> str:
        return f"`{self.notation.template}` ({self.name} in {self.giver.__name__})"

    def node(self, columns: Columns, span: Span) -> Term:
        if self.op is None:
            inside: Term = columns[0,]
            return inside
        fixed = self.fixed or {}
        arguments = [
            fixed[index] if index in fixed else assembled(parameter.shape, (index,), columns)
            for index, parameter in enumerate(self.parameters)
        ]
        if self.primitive is None:
            return Term(self.op, tuple(arguments), span)
        operands: list[Term] = []
        for argument in arguments:
            operands += argument if isinstance(argument, tuple) else [argument]
        check_operand_count(self.primitive, len(operands), span)
        return Term(self.op, (self.primitive, tuple(operands)), span)

    def arguments(self, node: Term) -> Sequence[Argument]:
        """For a primitive they are its operands, of which a list takes those that are left over."""
        if self.primitive is None:
            return node.args
        operands: list[Argument] = list(node.args[1])
        for index, parameter in enumerate(self.parameters):
            if isinstance(parameter.shape, Many):
                end = len(operands) - (len(self.parameters) - index - 1)
                operands[index:end] = [tuple(operands[index:end])]
        return operands

    def columns(self, arguments: Sequence[Argument]) -> Columns:
        columns: Columns = {}
        for index, parameter in enumerate(self.parameters):
            if index not in (self.fixed or {}):
                columns |= taken_apart(parameter.shape, (index,), arguments[index])
        return columns


def all_steps(spellings: Sequence[Spelling]) -> Iterator[Step]:
    """Those inside lists too, and the separators."""
    for spelling in spellings:
        for step in spelling.steps:
            yield step
            if isinstance(step, Items):
                yield from all_steps(step.spellings)
                if step.separator:
                    yield step.separator


class Gathered:
    """All that a language says of its notation."""

    def __init__(self, language: type) -> None:
        self._whole = composition(language)
        self.language = self._whole.language
        self.sorts = sorts_of(self.language)
        self._check_names()
        self.forms = [form for op in self._whole.forms for form in self._forms_of(op)]
        self.forms += self._forms_of_primitives()
        self.comments = self._items(Comment)
        """Each with its feature."""

    def mistake(self, message: str) -> NotationError:
        return NotationError(f"in {self.language.__name__}, {message}")

    def _items(self, kind: type[A]) -> list[tuple[type, A]]:
        items = attached(self.language, "notation items")
        return [(feature, item) for feature, item in items if isinstance(item, kind)]

    def _only(self, claims: list[tuple[type, A]], what: str) -> A | None:
        """A feature may replace what it inherits, but two that are unrelated must agree."""
        match rivals(claims):
            case [(first, _), (second, _), *_]:
                names = f"{first.__name__} and {second.__name__}"
                raise self.mistake(f"{names} differ on {what}: say it in the language itself")
            case [(_, item)]:
                return item
        return None

    # Forms

    def _check_names(self) -> None:
        for feature, (name, _) in attached(self.language, "notations"):
            known = [op.name for op in self._whole.all_forms if _seen_from(feature, op)]
            if name not in known:
                offer = ", ".join(sorted(set(known)))
                raise self.mistake(f"{feature.__name__} has no form `{name}`, only {offer}")

    def _forms_of(self, op: Operation) -> Iterator[Form]:
        for giver, notation in self._notations_of(op, self.language.__mro__):
            # An override may have other names for the parameters.
            seen = _seen_from(giver, op) or op
            parameters = [
                Parameter(name, own.shape, own.default)
                for name, own in zip(seen.positions, op.parameters, strict=True)
            ]
            sorts = {leaf: sort_at(op, leaf, self.language) for leaf in op.leaves}
            form = Form(op.name, giver, notation, sort_of(op, self.language), [], op)
            yield self._renamed(self._spelled(form, notation, parameters, sorts))

    def _notations_of(self, op: Operation, features: Sequence[type]) -> list[tuple[type, Notation]]:
        """Those of unrelated features add up."""
        claims = [(feature, _given_by(feature, op)) for feature in features]
        found: list[tuple[type, Notation]] = []
        for giver, given in rivals([claim for claim in claims if claim[1] is not None]):
            for each in given or []:
                if isinstance(each, Notation):
                    found.append((giver, each))
                else:
                    found += self._notations_of(op, giver.__mro__[1:])
        return _distinct(found)

    def _forms_of_primitives(self) -> Iterator[Form]:
        claims = [
            (giver, notation, primitive)
            for giver, notation in _distinct(self._items(Notation))
            if (primitive := self._primitive(giver, notation))
        ]
        for giver, notation, primitive in claims:
            heirs = [other for other, _, its in claims if its == primitive]
            if not any(giver in heir.__mro__[1:] for heir in heirs):
                yield self._form_of_primitive(giver, notation, primitive)

    def _primitive(self, giver: type, notation: Notation) -> Primitive | None:
        """``None`` if the language has removed it."""
        wanted = notation.primitive
        name = wanted.name if isinstance(wanted, Primitive) else str(wanted)
        if any(edit.word == name for edit in edits(self.language, "removals")):
            return None
        if isinstance(wanted, Primitive):
            return wanted
        found = self._whole.primitives.get(name) or composition(giver).primitives.get(name)
        if found is None:
            raise self.mistake(f"`{notation.template}` is for `{name}`, which is no primitive")
        return found

    def _form_of_primitive(self, giver: type, notation: Notation, primitive: Primitive) -> Form:
        op = usual_forms(self.language).get("prim")
        if op is None:
            raise self.mistake(f"`{notation.template}` needs the feature Primitives")
        sort = sort_of(op, self.language)
        numbers = count()
        template = re.sub(r"(?<![\w'])_(?!\w)", lambda _: f"_{next(numbers)}", notation.template)
        names = [f"_{number}" for number in range(next(numbers))]
        leaf = Leaf(Role.TERM, None)
        parts = parts_of(template, lambda n: ((names.index(n[0]),), 1) if n[0] in names else None)
        parameters = [
            Parameter(names[index], Many(leaf) if depth else leaf)
            for (index,), depth in slots_in(parts)
        ]
        said = {name: notation.parts["_"] for name in names if "_" in notation.parts}
        said |= {name: value for name, value in notation.parts.items() if name != "_"}
        form = Form(primitive.name, giver, notation, sort, [], op, primitive)
        numbered = replace(notation, template=template, parts=said)
        return self._spelled(form, numbered, parameters, {leaf: sort})

    def _spelled(
        self, form: Form, notation: Notation, parameters: list[Parameter], sorts: dict[Leaf, str]
    ) -> Form:
        try:
            speller = Speller(notation, parameters, sorts, self._default_tokens)
        except NotationError as error:
            raise self.mistake(f"{form} is wrong: {error}") from None
        form = replace(
            form, spellings=speller.spellings, parameters=parameters, fixed=speller.fixed
        )
        words = [step.text for step in all_steps(form.spellings) if isinstance(step, Word)]
        names = [parameter.name for parameter in parameters]
        if notation.stops_at not in (None, *words):
            raise self.mistake(f"{form} has no word `{notation.stops_at}` to stop at")
        if notation.points_at not in (None, *words, *names):
            raise self.mistake(f"{form} has no `{notation.points_at}` to point at")
        return form

    def _renamed(self, form: Form) -> Form:
        """`rename` changes a word of the template, or by the method's name its first word."""
        for edit in edits(self.language, "renamings"):
            words = [step.text for step in all_steps(form.spellings) if isinstance(step, Word)]
            old = words[0] if words and edit.word == form.name else edit.word
            if old in words and edit.concerns(
                form.op.feature if form.op else form.giver, edit.word
            ):
                form.spellings = [_respelled(each, old, edit.new) for each in form.spellings]
        return form

    # Tokens

    @cached_property
    def _default_tokens(self) -> dict[object, list[Token]]:
        """The default for each type."""
        written = [op for op in self._whole.forms if self._notations_of(op, self.language.__mro__)]
        has_integers = any([leaf.type for leaf in op.leaves] == [int] for op in written)
        tokens: dict[object, list[Token]] = {str: [NAME], int: [INTEGER]}
        tokens[float] = [FRACTION] if has_integers else [WHOLE_FLOAT, FRACTION]
        declared = self._items(Token)
        for _, token in declared:
            kind = token.default_for
            claims = [claim for claim in declared if claim[1].default_for is kind]
            tokens[kind] = [self._only(claims, f"the token for {token.description}") or token]
        return tokens

    @cached_property
    def tokens(self) -> dict[str, tuple[Token, Form]]:
        """By their patterns, each with the first form that has it."""
        found: dict[str, tuple[Token, Form]] = {}
        for form in self.forms:
            for step in all_steps(form.spellings):
                if isinstance(step, Atom):
                    found.setdefault(step.token.pattern, (step.token, form))
        return found

    # Sorts

    def _sort_named(self, feature: type, variable: object) -> str:
        """What the language calls a type variable of one of its features."""
        for own in getattr(feature, "__parameters__", ()):
            if variable in (own, own.__name__) and self._whole.forms:
                leaf = Leaf(Role.TERM, own)
                leaf.feature = feature
                return sort_at(self._whole.forms[0], leaf, self.language)
        raise self.mistake(f"{feature.__name__} has no sort or form {variable!r}")

    def _said_of(self, sort: str) -> list[tuple[type, Sort]]:
        said = self._items(Sort)
        return [(giver, s) for giver, s in said if self._sort_named(giver, s.variable) == sort]

    def description(self, sort: str) -> str:
        for _, said in self._said_of(sort):
            if said.description:
                return said.description
        if sort in _USUAL_SORTS:
            return _USUAL_SORTS[sort]
        if sort == self.sorts[0]:
            return "an expression"
        if len(sort) == 1:
            return "a type" if sort == "T" else f"a term of the sort {sort}"
        return f"{'an' if sort[0].lower() in 'aeiou' else 'a'} {sort.lower()}"

    def brackets(self, sort: str, by_default: bool) -> list[Form]:
        """``by_default`` is whether it gets round ones if nothing is said."""
        claims = [(giver, said.brackets) for giver, said in self._said_of(sort)]
        claims = [claim for claim in claims if claim[1] is not ...]
        if not claims and by_default:
            claims = [(self.language, "( )")]
        pairs = self._only(claims, f"the brackets of {self.description(sort)}")
        listed = [pairs] if isinstance(pairs, str) else pairs
        if not isinstance(listed, Sequence):
            return []
        return [self._brackets(claims[0][0], sort, pair) for pair in listed]

    def _brackets(self, giver: type, sort: str, pair: str) -> Form:
        words = pair.split() if " " in pair else list(pair)
        if len(words) != 2:
            raise self.mistake(f"brackets are an opener and a closer, as in '( )', not {pair!r}")
        opener, closer = words
        space = " " if opener[-1].isalnum() else ""
        template = f"'{opener}'{space}inside{space}'{closer}'"
        notation = Notation(template, None, "left", False, None, None, None, {})
        form = Form("the brackets", giver, replace(notation, template=pair), sort, [])
        leaf = Leaf(Role.TERM, None)
        return self._spelled(form, notation, [Parameter("inside", leaf)], {leaf: sort})

    def start(self) -> tuple[str, list[Form]]:
        """The sort of a whole text, and the forms that are only for that, if there are such."""
        claims = [
            (giver, self._start_named(giver, start.what)) for giver, start in self._items(Start)
        ]
        return self._only(claims, "where a text starts") or (self.sorts[0], [])

    def _start_named(self, giver: type, what: object) -> tuple[str, list[Form]]:
        if not isinstance(what, str) or what not in self._whole.operations:
            return self._sort_named(giver, what), []
        forms = [form for form in self.forms if form.name == what and not form.primitive]
        if not forms:
            raise self.mistake(f"a text starts with `{what}`, which has no notation")
        return forms[0].sort, forms


def _seen_from(feature: type, op: Operation) -> Operation | None:
    """The operation, or the one that it overrides, as a feature knows it."""
    return next((link for link in op.lineage() if link.feature in feature.__mro__), None)


def _given_by(feature: type, op: Operation) -> list[Given] | None:
    """What one class says of a form: in its decorator, and on its method."""
    seen = _seen_from(feature, op)
    if seen is None:
        return None
    entries = [entry for giver, entry in attached(feature, "notations") if giver is feature]
    listed: list[list[Given]] = [given for name, given in entries if name == op.name]
    if seen.feature is feature and (own := notations_on(vars(feature).get(op.name))):
        listed.append([*own])
    return [each for given in listed for each in given] if listed else None


def _distinct(found: list[tuple[type, Notation]]) -> list[tuple[type, Notation]]:
    """Two features may well say the same, such as ``var="name"``."""
    notations = [notation for _, notation in found]
    return [claim for index, claim in enumerate(found) if claim[1] not in notations[:index]]


def _respelled(spelling: Spelling, old: str, new: str) -> Spelling:
    steps = [
        step._replace(text=new) if isinstance(step, Word) and step.text == old else step
        for step in spelling.steps
    ]
    return Spelling(tuple(steps), spelling.implied)
