"""Writes ``docs/reference.md`` from the docstrings: ``make reference``."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path

import griffe

from tagless import algebras, languages
from tagless.core import Operation, signature

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/reference.md"
WIDTH = 100

INTRODUCTION = """\
# Reference

Every public name, by module. `make reference` writes this page from the docstrings. A type that
has no entry here is a shorthand of the library's own, which you never need to name."""

FEATURES_INTRODUCTION = """\
## Features and their forms

Each feature is a Protocol in `tagless.algebras`, and brings the features that it includes. A form
is one of its methods. An interpretation must implement the abstract ones, and gets sugar for
nothing. A program that is printed may show a `#%` notation; people write the usual one, which
[the language](language.md) describes."""


def public_modules(module: griffe.Module) -> Iterator[griffe.Module]:
    if module.exports:
        yield module
    for name, child in sorted(module.members.items()):
        if isinstance(child, griffe.Module) and not name.startswith("_"):
            yield from public_modules(child)


def definition(member: griffe.Object | griffe.Alias) -> griffe.Object:
    """Where a name is defined. One from another library gets a pointer to that."""
    while isinstance(member, griffe.Alias):
        if not member.target_path.startswith("tagless."):
            pointer = griffe.Docstring(f"The same as `{member.target_path}`.")
            return griffe.Attribute(member.name, docstring=pointer)
        member = member.modules_collection.get_member(member.target_path)
    return member


def public_objects(package: griffe.Module) -> Iterator[tuple[griffe.Module, str, griffe.Object]]:
    for module in public_modules(package):
        for name in sorted(map(str, module.exports or []), key=lambda name: (name.lower(), name)):
            yield module, name, definition(module.members[name])


def load() -> griffe.Module:
    package = griffe.load("tagless", search_paths=[ROOT / "src"])
    assert isinstance(package, griffe.Module)
    return package


# ---- Docstrings and signatures


def prose(thing: griffe.Object) -> str:
    """A docstring as Markdown."""
    if thing.docstring is None:
        return ""
    paragraphs = []
    for paragraph in thing.docstring.value.split("\n\n"):
        if paragraph.startswith(">>>"):
            paragraphs.append(f"```py\n{paragraph}\n```")
        else:
            paragraphs.append(re.sub(r"``([^`]+)``", r"`\1`", paragraph))
    return "\n\n".join(paragraphs)


def with_quotes(scopes: re.Match[str]) -> str:
    """Griffe takes the strings in ``Binds("body")`` for types, and drops their quotes."""
    return ", ".join(scope if "=" in scope else repr(scope) for scope in scopes[0].split(", "))


def parameter_text(parameter: griffe.Parameter) -> str:
    stars = {griffe.ParameterKind.var_positional: "*", griffe.ParameterKind.var_keyword: "**"}
    text = parameter.name
    if parameter.annotation is not None:
        text += ": " + re.sub(r"(?<=Binds\()[^)]*", with_quotes, str(parameter.annotation))
    if parameter.kind in stars:
        return stars[parameter.kind] + text
    if parameter.default is not None:
        text += f" = {parameter.default}"
    return text


def parameter_texts(function: griffe.Function) -> list[str]:
    """With the ``/`` and ``*`` that part the kinds of parameters."""
    kinds = griffe.ParameterKind
    texts = []
    previous = None
    for parameter in function.parameters:
        if parameter.name in ("self", "cls"):
            continue
        if previous is kinds.positional_only and parameter.kind is not previous:
            texts.append("/")
        is_keyword_only = parameter.kind is kinds.keyword_only
        if is_keyword_only and previous not in (kinds.keyword_only, kinds.var_positional):
            texts.append("*")
        texts.append(parameter_text(parameter))
        previous = parameter.kind
    if previous is kinds.positional_only:
        texts.append("/")
    return texts


def call_text(name: str, function: griffe.Function, width: int | None = WIDTH) -> str:
    result = "" if function.name == "__init__" else f" -> {function.returns}"
    parameters = parameter_texts(function)
    one_line = f"{name}({', '.join(parameters)}){result}"
    if width is None or len(one_line) <= width:
        return one_line
    lines = "".join(f"    {parameter},\n" for parameter in parameters)
    return f"{name}(\n{lines}){result}"


def heading_code(name: str, thing: griffe.Object) -> str:
    if isinstance(thing, griffe.Function):
        return "\n".join(call_text(name, variant) for variant in thing.overloads or [thing])
    if isinstance(thing, griffe.Attribute) and str(thing.annotation) == "TypeAlias":
        return f"{name} = " + str(thing.value).strip("'")
    if not isinstance(thing, griffe.Class):
        return ""
    bases = [str(base) for base in thing.bases if not str(base).startswith("_")]
    text = f"class {name}({', '.join(bases)})" if bases else f"class {name}"
    constructor = thing.members.get("__init__")
    if isinstance(constructor, griffe.Function):
        text += "\n" + call_text(name, constructor)
    return text


def member_lines(owner: griffe.Class) -> Iterator[str]:
    """One item for each member. One that only overrides another is described there."""
    inherited = {name for base in owner.mro() for name in base.members}
    for name, member in owner.members.items():
        if name.startswith("_") or isinstance(member, griffe.Alias):
            continue
        if name in inherited and member.docstring is None:
            continue
        if isinstance(member, griffe.Function):
            is_static = not member.labels.isdisjoint({"staticmethod", "classmethod"})
            code = call_text(f"{owner.name}.{name}" if is_static else name, member, width=None)
        elif isinstance(member, griffe.Attribute) and member.annotation is not None:
            code = f"{name}: {member.annotation}"
            if "class-attribute" in member.labels and member.value is not None:
                code += f" = {member.value}"
        else:
            code = name
        described = f"`{code}`  \n{prose(member)}".strip()
        yield "- " + re.sub(r"\n(?=.)", "\n  ", described).replace("  \n", "<br>\n")


def entry(name: str, thing: griffe.Object) -> Iterator[str]:
    yield f"### `{name}`"
    if code := heading_code(name, thing):
        yield f"```py\n{code}\n```"
    yield prose(thing)
    if isinstance(thing, griffe.Class):
        yield "\n".join(member_lines(thing))


# ---- The tables


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def table(headings: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] * len(headings)
    return "\n".join(row(*cells) for cells in (headings, rule, *rows))


def as_code(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def listed(module: object, names: list[str]) -> dict[str, type]:
    return {name: getattr(module, name) for name in sorted(names)}


def own_forms(feature: type) -> list[Operation]:
    return [op for name, op in signature(feature).operations.items() if name in vars(feature)]


def own_primitives(feature: type, bases: list[type]) -> list[str]:
    inherited = [found for base in bases for found in signature(base).primitives.values()]
    return [name for name, found in signature(feature).primitives.items() if found not in inherited]


def features_table() -> str:
    features = listed(algebras, algebras.__all__)
    rows = []
    for name, feature in features.items():
        bases = [base for base in feature.__bases__ if base in features.values()]
        includes = as_code([base.__name__ for base in bases])
        forms = as_code([op.name for op in own_forms(feature)])
        rows.append([f"`{name}`", includes, forms, as_code(own_primitives(feature, bases))])
    return table(["feature", "includes", "forms", "primitives"], rows)


def forms_table() -> str:
    rows = []
    for name, feature in listed(algebras, algebras.__all__).items():
        for op in own_forms(feature):
            is_abstract = op.name in inspect.getattr_static(feature, "__abstractmethods__")
            meaning = "abstract" if is_abstract else "sugar"
            rows.append([f"`{name}`", f"`{op.name}`", f"`{op.template}`", meaning])
    return table(["feature", "form", "notation", "meaning"], rows)


def languages_table() -> str:
    features = listed(algebras, algebras.__all__)
    rows = []
    for name, language in listed(languages, languages.__all__).items():
        included = [own for own, feature in features.items() if feature in language.__mro__]
        rows.append([f"`{name}`", as_code(included)])
    return table(["language", "features"], rows)


# ---- The page


def contents(package: griffe.Module) -> str:
    rows = [["[Features and their forms](#features-and-their-forms)", "The tables."]]
    for module in public_modules(package):
        link = f"[`{module.path}`](#{module.path.replace('.', '')})"
        summary, _, _ = prose(module).partition("\n\n")
        rows.append([link, summary.replace("\n", " ")])
    return table(["part", "holds"], rows)


def page() -> str:
    package = load()
    blocks = [INTRODUCTION, contents(package)]
    blocks += [FEATURES_INTRODUCTION, features_table(), forms_table(), languages_table()]
    described_in: dict[str, str] = {}
    current = None
    for module, name, thing in public_objects(package):
        if module is not current:
            blocks.append(f"## `{module.path}`")
            current = module
        if thing.path in described_in:
            blocks += [f"### `{name}`", f"The same as `{described_in[thing.path]}`."]
        else:
            described_in[thing.path] = f"{module.path}.{name}"
            blocks += entry(name, thing)
    return "\n\n".join(block for block in blocks if block) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
