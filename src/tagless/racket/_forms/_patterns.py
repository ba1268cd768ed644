"""From a pattern of ``match`` to a row of steps, each of which tests a value or names one."""

from typing import NamedTuple

from ...core import ParseError, Steps, UnsupportedFeature
from ...syntax import Dotted, List, Literal, Sexp, Word
from .._expanding import Form, head_of, key_of
from ._quasiquote import prefixed, quasi_items
from ._structs import type_named

_OTHER_PATTERNS = {
    "hash-table", "list-no-order", "regexp", "pregexp", "struct*", "hash", "hash*",
}  # fmt: skip


class _Step(NamedTuple):
    """A test has no name."""

    name: Word | None
    value: Sexp


def _least_repeats(sexp: Sexp) -> int | None:
    """0 for ``...`` and 2 for ``..2``. ``None`` for what is no ellipsis."""
    text = sexp.text if isinstance(sexp, Word) else ""
    if text in ("...", "___"):
        return 0
    is_counted = text[:2] in ("..", "__") and text[2:].isdecimal() and len(text) < 10
    return int(text[2:]) if is_counted else None


class Matcher:
    """The steps of one pattern. They bind only temporaries, so a `?` cannot see its names."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._steps: list[_Step] = []
        self.names: dict[str, Word] = {}
        self._temporaries: dict[str, Word] = {}
        """For each of the names, by the same key."""

    def if_all_pass(self, result: Sexp) -> Sexp:
        """``result`` after the steps, or false as soon as a test fails."""
        form = self._form
        for name, value in reversed(self._steps):
            if name is None:
                result = form.make("if", value, result, form.constant(False))
            else:
                result = form.make("let", form.group(form.group(name, value)), result)
        return result

    def found(self, names: list[Word] | None = None) -> Sexp:
        """A list of what the names stand for, or false."""
        listed = self.names.values() if names is None else names
        values = [self._temporaries[key_of(name)] for name in listed]
        return self.if_all_pass(self._form.make("list", *values))

    def guard(self, condition: Sexp) -> None:
        """A test that sees the pattern's names."""
        form = self._form
        bindings = map(form.group, self.names.values(), self._temporaries.values())
        self.test(form.make("let", form.group(*bindings), condition))

    def test(self, condition: Sexp) -> None:
        self._steps.append(_Step(None, condition))

    def _temporary(self, value: Sexp) -> Word:
        if isinstance(value, Word):
            return value
        name = self._form.fresh("part")
        self._steps.append(_Step(name, value))
        return name

    def _name(self, name: Word, value: Sexp) -> None:
        key = key_of(name)
        if key in self.names:  # a name that comes twice stands for equal values
            self.test(self._form.make("equal?", self._temporaries[key], value))
        else:
            self.names[key] = name
            self._temporaries[key] = self._temporary(value)

    def add(self, pattern: Sexp, value: Sexp) -> Steps[None]:
        """Add the steps that match ``pattern`` against the expression ``value``."""
        form = self._form
        head = head_of(pattern)
        if isinstance(pattern, Word):
            if _least_repeats(pattern) is not None:
                raise form.mistake("a pattern before this ellipsis, in a list", pattern)
            if pattern.text != "_":
                self._name(pattern, value)
        elif type(pattern) is Literal or prefixed(pattern, "quote", "#", "#&"):
            datum = prefixed(pattern, "quote") or pattern
            self.test(form.make("equal?", value, form.make("quote", datum)))
        elif head is None or not isinstance(pattern, List):
            raise form.mistake("a pattern", pattern)
        else:
            yield from self._compound(head, pattern.items[1:], self._temporary(value), pattern)

    def _compound(self, head: Word, parts: list[Sexp], it: Word, whole: Sexp) -> Steps[None]:
        make = self._form.make
        match head.text, parts:
            case "list", _:
                yield from self._list(parts, None, it)
            case "list-rest" | "list*", [*front, tail]:
                yield from self._list(front, tail, it)
            case "cons", [first, rest]:
                yield from self._list([first], rest, it)
            case "mcons", [first, rest]:
                self.test(make("mpair?", it))
                yield self.add(first, make("mcar", it))
                yield self.add(rest, make("mcdr", it))
            case "vector", _:
                self.test(make("vector?", it))
                yield from self._list(parts, None, make("vector->list", it))
            case "box", [inside]:
                self.test(make("box?", it))
                yield self.add(inside, make("unbox", it))
            case "?", [predicate, *patterns]:
                self.test(make(predicate, it))
                yield from self._all(patterns, it)
            case "and", _:
                yield from self._all(parts, it)
            case "app", [function, pattern]:
                yield self.add(pattern, self._temporary(make(function, it)))
            case "==", [expected]:
                self.test(make("equal?", expected, it))
            case "var", [Word() as name]:
                self._name(name, it)
            case "or", _:
                yield from self._any(parts, it, whole)
            case "not", _:
                for pattern in parts:
                    other = yield from self._separate(pattern, it)
                    self.test(make("not", other.found([])))
            case "quasiquote", [quoted]:
                yield self.add(self._unquasi(quoted), it)
            case "struct", [name, List() as fields]:
                yield from self._struct(name, fields.items, it, whole)
            case word, _ if word in _OTHER_PATTERNS:
                raise UnsupportedFeature(f"the pattern `{word}` is not supported", head.span)
            case "cons" | "box" | "app" | "?" | "quote" | "struct" | "list-rest", _:
                raise self._form.mistake(f"other parts in this `{head.text}` pattern", whole)
            case _:
                yield from self._struct(head, parts, it, whole)

    def _all(self, patterns: list[Sexp], it: Word) -> Steps[None]:
        for pattern in patterns:
            yield self.add(pattern, it)

    def _separate(self, pattern: Sexp, it: Word) -> Steps["Matcher"]:
        matcher = Matcher(self._form)
        yield matcher.add(pattern, it)
        return matcher

    def _take_names(self, names: list[Word], found: Sexp) -> None:
        """``found`` gives a list of their values, or false."""
        form = self._form
        values = self._temporary(found)
        self.test(values)
        for index, name in enumerate(names):
            self._name(name, form.make("list-ref", values, form.constant(index)))

    def _any(self, patterns: list[Sexp], it: Word, whole: Sexp) -> Steps[None]:
        matchers = []
        for pattern in patterns:
            matchers.append((yield from self._separate(pattern, it)))
        if any(matcher.names.keys() != matchers[0].names.keys() for matcher in matchers):
            raise ParseError("each part of an `or` pattern must have the same names", whole.span)
        names = list(matchers[0].names.values()) if matchers else []
        self._take_names(names, self._form.make("or", *[each.found(names) for each in matchers]))

    def _struct(self, name: Sexp, fields: list[Sexp], it: Word, whole: Sexp) -> Steps[None]:
        form = self._form
        test = form.make("#%struct-of?", type_named(form, name), form.constant(len(fields)), it)
        test.span = whole.span
        self.test(test)
        for index, pattern in enumerate(fields):
            yield self.add(pattern, form.make("#%struct-item", it, form.constant(index)))

    def _list(self, patterns: list[Sexp], tail: Sexp | None, value: Sexp) -> Steps[None]:
        form = self._form
        rest = self._temporary(value)
        repeats = [_least_repeats(pattern) for pattern in patterns] + [None]
        for index, pattern in enumerate(patterns):
            least = repeats[index + 1]
            if least is not None and repeats[index] is None:
                yield from self._repeated(pattern, least, patterns[index + 2 :], tail, rest)
                return
            self.test(form.make("pair?", rest))
            yield self.add(pattern, form.make("car", rest))
            rest = self._temporary(form.make("cdr", rest))
        if tail is None:
            self.test(form.make("null?", rest))
        else:
            yield self.add(tail, rest)

    def _repeated(
        self, pattern: Sexp, least: int, after: list[Sexp], tail: Sexp | None, whole: Word
    ) -> Steps[None]:
        """``pattern`` takes as many items as it can, while the patterns after it still fit."""
        form = self._form
        if isinstance(pattern, Word) and not (least or after or tail):  # the list needs no copy
            self.test(form.make("list?", whole))
            yield self.add(pattern, whole)
            return
        item, rest = form.fresh("item"), form.fresh("rest")
        each = yield from self._separate(pattern, item)
        others = Matcher(form)
        yield others._list(after, tail, rest)
        found = form.make(
            "#%match-repeated",
            form.make("lambda", form.group(item), each.found()),
            form.make("lambda", form.group(rest), others.found()),
            whole,
            form.constant(least),
            form.constant(len(each.names)),
        )
        self._take_names([*each.names.values(), *others.names.values()], found)

    def _unquasi(self, quoted: Sexp) -> Sexp:
        """The plain pattern for the outermost level of a quasi-pattern."""
        form = self._form
        if inside := prefixed(quoted, "unquote"):
            return inside
        if inside := prefixed(quoted, "#"):
            return form.make("vector", *self._quasi_items(form.items_in(inside, "a vector")))
        if not isinstance(quoted, List | Dotted):
            return form.make("quote", quoted)
        items, tail = quasi_items(quoted)
        if tail is not None:
            return form.make("list-rest", *self._quasi_items([*items, tail]))
        if items and (spliced := prefixed(items[-1], "unquote-splicing")):
            return form.make("list-rest", *self._quasi_items(items[:-1]), spliced)
        return form.make("list", *self._quasi_items(items))

    def _quasi_items(self, items: list[Sexp]) -> list[Sexp]:
        patterns: list[Sexp] = []
        for item in items:
            spliced = prefixed(item, "unquote-splicing")
            if spliced is None:
                is_ellipsis = _least_repeats(item) is not None
                patterns.append(item if is_ellipsis else self._form.make("quasiquote", item))
            elif (head := head_of(spliced)) and head.text == "list" and isinstance(spliced, List):
                patterns += spliced.items[1:]
            elif isinstance(spliced, Word):
                patterns += [spliced, self._form.word("...")]
            else:
                raise self._form.mistake("a name or a list pattern after this ,@", item)
        return patterns
