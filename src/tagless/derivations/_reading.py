"""The outline of derivations in a text file. What a judgement means is not known here."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ..core import ParseError, Source, Span, TaglessError
from ..syntax import unbarred
from ._brackets import check_brackets, outermost, part, unquoted
from ._tree import DEEPEST_INDENT, PROGRAM

_COMMENT_SIGN = r"(?:;|--|//|%|#)"
_COMMENT_LINE = re.compile(r"[\s│|]*(?:$|;|//|%|#(?:[\s#]|$))|\s*--")
_TRAILING_COMMENT = re.compile(r"\s(?:;;|--|//|[#%]\s|;\s+\w+\s[^:=↦]*$)")
_RAILS = re.compile(r"(?:[\s│├└─]|\|(?=\s))*")
_TYPED_BRANCH = re.compile(r"[|+`\\]-+\s+")
_DEPTH = re.compile(r"\((\d{2,9})\)\s+")
_SIGN = re.compile(r"[⇓⊢⇒]|=>|\|-")
_RULE = re.compile(rf"\[_+\](?=\s*(?:$|{_COMMENT_SIGN}))")
_WHERE = re.compile(r"\s*where\b:?", re.IGNORECASE)
_DEFINITION = re.compile(r"\s*([^\W\d][\w']*)\s*:?=(?![=>])")
_TAB_WIDTHS = (4, 8, 2)
_TYPED_MARKERS = str.maketrans("^~", "↗⌢")


class WrittenStep(NamedTuple):
    judgement: Span
    rule: str
    premises: "list[WrittenStep]"


class WrittenTree(NamedTuple):
    root: WrittenStep
    legend: dict[str, Span]
    """What each name stands for, by its `legend_key`."""
    program: Span | None = None
    """The whole program, if the first line does not say it exactly."""

    def steps(self) -> Iterator[WrittenStep]:
        pending = [self.root]
        while pending:
            step = pending.pop()
            yield step
            pending += reversed(step.premises)

    def is_about_types(self) -> bool:
        return re.search(r"⊢|(?<!\S)\|-|\|-\s", outermost(self.root.judgement.text)) is not None

    def names_environments(self) -> bool:
        return any(name != PROGRAM for name in self.legend)

    def meaning(self, name: Span) -> Span:
        if legend_key(name.text) not in self.legend:
            advice = f"define it below the tree, after `where`, as `{name.text} = …`"
            raise ParseError(f"{name.text} is not defined: {advice}", name)
        return self.legend[legend_key(name.text)]


class WrongLine(TaglessError):
    """A step of a written derivation does not follow from its premises."""

    def __init__(self, step: WrittenStep, reason: str) -> None:
        super().__init__(f"wrong step [{step.rule}]: {reason}", step.judgement)


def counted_premises(step: WrittenStep, needed: int) -> str:
    """The objection to a step that has too many."""
    count = {0: "no premises", 1: "one premise"}.get(needed, f"{needed} premises")
    extra = step.premises[needed].judgement
    return f"the rule has {count} here, so line {extra.line} is one too many"


def other_program(tree: WrittenTree) -> WrongLine:
    place = f" on line {tree.program.line}" if tree.program else ""
    return WrongLine(tree.root, f"it is not about the program{place}")


def variable_named(text: Span) -> str:
    """The name in a binding, which may be written between bars or backquotes."""
    name = text.text.strip("`")
    return unbarred(name) if "|" in name else name


def legend_key(name: str) -> str:
    """``eta1``, ``η_1`` and ``η₁`` are all ``η1``."""
    plain = unicodedata.normalize("NFKC", name).replace("_", "")
    return re.sub("^(?:[Gg]amma|G)(?![a-z])", "Γ", re.sub("^eta(?![a-z])", "η", plain))


def marker(text: str) -> str:
    """``^`` and ``~`` are how ↗ and ⌢ are typed."""
    return text.translate(_TYPED_MARKERS)


def read_trees(source: Source) -> list[WrittenTree]:
    reader = _Reader()
    start = 0
    for line in source.text.split("\n"):
        if not _COMMENT_LINE.match(line):
            reader.read(Span(source, start, start + len(line.rstrip())))
        start += len(line) + 1
    trees = [tree for section in reader.sections for tree in section.trees()]
    if not trees:
        example = "a step is a line such as `1 ⇓ 1  [VAL]`"
        raise ParseError(f"there is no derivation here: {example}", Span(source, 0, 0))
    return trees


class _Line(NamedTuple):
    indent: str
    extra_depth: int
    """Far down a tree, lines are indented no further, and give their depth as a number."""
    step: WrittenStep


class _Section:
    """Some trees, and the legend below them."""

    def __init__(self) -> None:
        self.lines: list[_Line] = []
        self.legend: dict[str, Span] = {}

    def trees(self) -> list[WrittenTree]:
        width = min(_TAB_WIDTHS, key=self._crooked_lines)
        trees = []
        for line, parent, _ in self._nested(width):
            if parent is None:
                trees.append(WrittenTree(line.step, self.legend))
            else:
                parent.premises.append(line.step)
        if trees:
            trees[-1] = trees[-1]._replace(program=self.legend.get(PROGRAM))
        return trees

    def _crooked_lines(self, tab_width: int) -> int:
        return sum(is_crooked for _, _, is_crooked in self._nested(tab_width))

    def _nested(self, tab_width: int) -> Iterator[tuple[_Line, WrittenStep | None, bool]]:
        """Each line, the nearest above that is indented less, and whether it is out of line."""
        around: list[tuple[int, WrittenStep]] = []
        for line in self.lines:
            column = len(line.indent.expandtabs(tab_width)) + line.extra_depth
            sibling_column = column
            while around and around[-1][0] >= column:
                sibling_column, _ = around.pop()
            yield line, around[-1][1] if around else None, sibling_column != column
            around.append((column, line.step))


class _Reader:
    def __init__(self) -> None:
        self.sections = [_Section()]
        self._has_legend_begun = False
        self._last_name = ""  # of the definition that the next line may go on with
        self._last_column = 0

    def read(self, line: Span) -> None:
        outside = outermost(line.text)
        has_sign = _SIGN.search(outside) is not None
        column = _column(line.text)
        if has_sign and _RULE.search(outside):
            self._step(line)
        elif self._last_name and column > self._last_column and self._goes_on(line):
            legend = self.sections[-1].legend
            legend[self._last_name] = legend[self._last_name]._replace(end=line.end)
        elif where := _WHERE.match(line.text):
            self._has_legend_begun = True
            rest = part(line, where.end())
            if not _COMMENT_LINE.match(rest.text):
                self._define(rest)
        elif self._is_definition(line, has_sign):
            self._define(line)
        else:
            self._step(line)

    def _is_definition(self, line: Span, has_sign: bool) -> bool:
        """For a line without a rule. It may be a malformed definition, or a malformed step."""
        if _DEFINITION.match(line.text):
            return self._has_legend_begun or not has_sign
        return self._has_legend_begun and not has_sign

    def _goes_on(self, line: Span) -> bool:
        return self._last_name == PROGRAM or not _DEFINITION.match(line.text)

    def _define(self, line: Span) -> None:
        found = _DEFINITION.match(line.text)
        if found is None:
            raise ParseError("expected a definition, such as `η1 = x: 1`", part(line))
        legend = self.sections[-1].legend
        name = legend_key(found[1])
        if name in legend:
            message = f"{found[1]} is already defined on line {legend[name].line}"
            raise ParseError(message, part(line))
        comment = _TRAILING_COMMENT.search(outermost(line.text), found.end())
        legend[name] = part(line, found.end(), comment.start() if comment else None)
        self._has_legend_begun = True
        self._last_name, self._last_column = name, _column(line.text)

    def _step(self, line: Span) -> None:
        if self._has_legend_begun and self.sections[-1].lines:
            self.sections.append(_Section())
        self._has_legend_begun = False
        self._last_name = ""
        lines = self.sections[-1].lines
        indent = _indent(line.text)
        start, extra_depth = len(indent), 0
        depth = _DEPTH.match(line.text, start)
        if depth and len(lines) >= int(depth[1]) > DEEPEST_INDENT:
            start, extra_depth = depth.end(), int(depth[1])
        lines.append(_Line(indent, extra_depth, _written_step(part(line, start))))


def _column(line: str) -> int:
    spaced = line.expandtabs()
    return len(spaced) - len(spaced.lstrip())


def _indent(line: str) -> str:
    """Spaces, and the lines of a tree. A ``|-`` is one of those if the judgement has its sign."""
    rails = _RAILS.match(line)
    end = rails.end() if rails else 0
    branch = _TYPED_BRANCH.match(line, end)
    if branch and _SIGN.search(unquoted(line[branch.end() :])):
        end = branch.end()
    return line[:end]


def _written_step(line: Span) -> WrittenStep:
    outside = outermost(line.text)
    sign = _SIGN.search(outside)
    rule = _RULE.search(outside, sign.end()) if sign else None
    if rule is None:
        check_brackets(line)
        if sign is None:
            raise ParseError(
                "expected a step: `term ⇓ value  [RULE]`, or `Γ ⊢ term : type  [RULE]`", line
            )
        end = Span(line.source, line.end, line.end)
        raise ParseError("a step ends with the name of its rule in brackets, such as [VAL]", end)
    judgement = part(line, 0, rule.start())
    check_brackets(judgement)
    name = part(line, rule.start() + 1, rule.end() - 1).text
    return WrittenStep(judgement, re.sub(r"[\s_–]+", "-", marker(name.upper())), [])
