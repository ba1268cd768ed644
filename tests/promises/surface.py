"""The public surface of the installed tagless, and what breaks an earlier one.

A surface maps the name of each thing to a promise, whose first word says what may change:

    present          nothing more is promised
    function (x, y)  every call that fits these parameters must still fit
    abstract (x, y)  the same, and no parameter is added, because users implement it
    exactly a b      these words, in this order
    starts a b       words may be added at the end
    at-least a b     words may be added
    at-most a b      words may be taken away
    anything         any word, as for an option that takes free text
"""

import ast
import inspect
import pkgutil
import re
import textwrap
from functools import cache
from importlib import import_module
from inspect import Parameter
from pathlib import Path

import click

import tagless
from tagless.cli._main import tagless as root_command
from tagless.core import signature
from tagless.web import create_app

# Python and `typing` put these in classes. A user's program does not call them.
MACHINERY = {
    "__class_getitem__", "__delattr__", "__getattr__", "__getnewargs__", "__getstate__",
    "__init__", "__init_subclass__", "__new__", "__post_init__", "__reduce__", "__replace__",
    "__repr__", "__setattr__", "__setstate__", "__subclasshook__", "__annotate_func__",
}  # fmt: skip
FOREIGN = {"abc", "builtins", "collections", "returns", "typing"}
POSITIONAL = Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD
NAMED = Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY
STARRED = Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD


def current():
    exported = dict(public_names())
    surface = {}
    for name, value in exported.items():
        surface |= describe(name, value, exported)
    surface |= describe_words(exported)
    surface |= describe_command("tagless", root_command)
    return surface | describe_routes(create_app("1"))


def public_names(module=tagless):
    for name in sorted(module.__all__):
        yield f"{module.__name__}.{name}", getattr(module, name)
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not child.name.startswith("_"):
            yield from public_names(import_module(f"{module.__name__}.{child.name}"))


def listed(rule, words):
    return " ".join([rule, *sorted(set(words))])


def is_ours(value):
    """A class, and not just a name for ``object`` or the like."""
    return inspect.isclass(value) and value.__module__.partition(".")[0] not in FOREIGN


def describe(name, value, exported):
    if is_ours(value):
        return describe_class(name, value, exported)
    if inspect.isfunction(inspect.unwrap(value)):
        return {name: f"function {parameters_of(value)}"}
    if isinstance(value, dict):
        return {name: listed("at-least", value)}
    return {name: "present"}


def parameters_of(function, skip=0):
    """Without the annotations and the values of the defaults."""
    bare = [
        Parameter(p.name, p.kind, default=p.empty if p.default is p.empty else ...)
        for p in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(bare[skip:])).replace("=Ellipsis", "=...")


def describe_class(name, cls, exported):
    owners = [owner for owner in cls.__mro__ if is_ours(owner)]
    # Its names in other modules count as bases.
    bases = [k for k, v in exported.items() if k != name and any(v is c for c in owners)]
    bases += [c.__name__ for c in cls.__mro__[:-1] if c.__module__ == "builtins"]
    surface = {
        name: f"function {constructor_of(cls)}",
        f"{name} is": listed("at-least", bases),
        f"{name} leaves abstract": listed("at-most", abstract_names(cls)),
    }
    if issubclass(cls, tuple) and hasattr(cls, "_fields"):
        # One more field would break `a, b = value`.
        surface[f"{name} fields"] = " ".join(["exactly", *cls._fields])
    elif hasattr(cls, "__match_args__"):
        surface[f"{name} matches"] = " ".join(["starts", *cls.__match_args__])
    members = {}
    for owner in reversed(owners):
        members |= members_of(owner)
    return surface | {f"{name}.{member}": members[member] for member in sorted(members)}


def constructor_of(cls):
    for owner in cls.__mro__:
        for method in vars(owner).get("__init__"), vars(owner).get("__new__"):
            method = getattr(method, "__func__", method)
            if inspect.isfunction(method) and method.__module__ != "typing":
                return parameters_of(method, skip=1)
    return "(*args)" if issubclass(cls, BaseException) else "()"


def abstract_names(cls):
    """In a feature, a body of ``...`` needs an implementation even without ``@abstractmethod``."""
    names = set(getattr(cls, "__abstractmethods__", ()))
    if vars(cls).get("_is_protocol"):
        names |= {name for name, op in signature(cls).operations.items() if op.sugar is None}
    return names


@cache
def members_of(cls):
    members = dict.fromkeys([*inspect.get_annotations(cls), *vars(cls)], "present")
    operators = set()
    for name, value in vars(cls).items():
        function = value.__func__ if isinstance(value, staticmethod | classmethod) else value
        if not inspect.isfunction(function):
            continue
        members = dict.fromkeys(assigned_by(function), "present") | members
        if name.startswith("__") and name not in MACHINERY:
            operators.add(name)
        if not name.startswith("_") or name == "__call__":
            kind = "abstract" if name in abstract_names(cls) else "function"
            skip = 0 if isinstance(value, staticmethod) else 1
            members[name] = f"{kind} {parameters_of(function, skip)}"
    return {name: text for name, text in members.items() if name[0] != "_" or name in operators}


def assigned_by(method):
    """Each ``x`` in ``self.x = ...``: these attributes are not in the class itself."""
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(method)))
    except OSError:  # a generated method has no source
        return []
    return [
        node.attr
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node.value) == "self"
    ]


def words_of(language):
    """The keywords, the primitives and the fixed words of the infix notation."""
    found = signature(language)
    words = {*found.primitives, *(op.keyword for op in found.operations.values())}
    for op in found.operations.values():
        if op.infix:
            words |= set(op.infix.template.split()) - set(op.positions)
    return words


def describe_words(exported):
    surface, candidates = {}, words_in_the_readers()
    for name, value in exported.items():
        if is_ours(value) and vars(value).get("_is_protocol") and words_of(value):
            words = words_of(value)
            candidates |= words
            # A new word steals a name from programs, unless it is marked as built in.
            surface[f"{name} words"] = listed("exactly", (w for w in words if w[:2] != "#%"))
    # The readers also reserve words that no language has, so ask them about each candidate.
    names = [word for word in candidates if re.fullmatch(r"[^\W\d][\w?!*/<>=+-]*", word)]
    for syntax in "sexp", "infix":
        taken = (name for name in names if not is_free(name, syntax))
        surface[f"names reserved in {syntax}"] = listed("at-most", taken)
    return surface


def words_in_the_readers():
    words = set()
    for path in Path(tagless.syntax.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                words.update(node.value.split())
    return words


def is_free(name, syntax):
    """Whether ``name`` can be called as a free variable."""
    if syntax == "infix" and not name.removesuffix("?").isidentifier():
        return True  # it is several tokens there; as an s-expression it is checked all the same
    try:
        term = tagless.parse(f"({name} 1)", syntax=syntax)
    except tagless.TaglessError:
        return False
    if name in tagless.syntax.PLAI_SPELLINGS:  # each gives way to whoever binds the name
        term = tagless.syntax.rebound(term, [name])
    return term == tagless.reify(lambda g: g.app(g.var(name), g.num(1)))


def describe_command(name, command):
    context = click.Context(command, **command.context_settings)
    parameters = command.get_params(context)
    arguments = [p for p in parameters if isinstance(p, click.Argument)]
    # An argument is known by its position, so that its name is free to change.
    spellings = {p: [f"argument-{arguments.index(p) + 1}"] for p in arguments}
    spellings |= {p: p.opts + p.secondary_opts for p in parameters if p not in arguments}
    required = [words[0] for p, words in spellings.items() if p.required]
    surface = {f"$ {name} requires": listed("at-most", required)}
    for parameter, words in spellings.items():
        for word in words:
            key = f"$ {name} {word}"
            is_flag = getattr(parameter, "is_flag", False)
            takes = ["flag" if is_flag else f"{parameter.nargs}-value"]
            surface[key] = listed("at-least", takes + ["repeated"] * parameter.multiple)
            if isinstance(parameter.type, click.Choice):
                surface[f"{key} choices"] = listed("at-least", map(str, parameter.type.choices))
            elif parameter.type is click.STRING and not is_flag:
                surface[f"{key} choices"] = "anything"
    if isinstance(command, click.Group):
        for child in command.list_commands(context):
            surface |= describe_command(f"{name} {child}", command.get_command(context, child))
    return surface


def describe_routes(app):
    methods = {}
    for rule in app.url_map.iter_rules():
        methods.setdefault(re.sub("<.*?>", "<>", rule.rule), set()).update(rule.methods)
    return {f"route {path}": listed("at-least", found) for path, found in methods.items()}


def as_text(surface):
    """A line for each thing, but for a member that a base class or another name has too."""
    kept = dict(surface)
    for key in reversed(surface):
        owner, _, member = key.rpartition(".")
        bases = surface.get(f"{owner} is", "").split()[1:]
        if any(kept.get(f"{base}.{member}") == surface[key] for base in bases):
            del kept[key]
    return "".join(f"{key}: {promise}\n" for key, promise in kept.items())


def from_text(text):
    return dict(line.split(": ", 1) for line in text.splitlines())


def breaks(old, new):
    """A message for each promise of ``old`` that ``new`` does not keep."""
    messages = []
    for key, promise in old.items():
        if key not in new:
            messages.append(f"{key} is gone")
        elif problem := change(promise, new[key]):
            messages.append(f"{key} {problem}")
    return messages


def change(old, new):
    """What is wrong with going from one promise to the other, if anything."""
    (rule, *before), (new_rule, *after) = old.split(), new.split()
    if rule == "present" or new_rule == "anything":
        return None
    if rule == "anything":
        return f"is now only {' '.join(after)}"
    if rule == "at-most" and any(word.startswith("_") for word in before):
        return None  # a private abstract method: no program could implement the class
    if rule in ("function", "abstract"):
        fits = new_rule in ("function", "abstract") and calls_fit(old, new)
        return None if fits else f"was `{old}` and is `{new}`"
    lost = [word for word in before if word not in after]
    gained = [word for word in after if word not in before]
    if lost and rule != "at-most":
        return f"lost {' '.join(lost)}"
    if gained and rule in ("at-most", "exactly"):
        return f"gained {' '.join(gained)}"
    if rule in ("exactly", "starts") and after[: len(before)] != before:
        return f"has a new order: {' '.join(after)}"
    return None


def read_parameters(promise):
    inside = promise.partition(" ")[2][1:-1]
    return list(inspect.signature(eval(f"lambda {inside}: None")).parameters.values())


def calls_fit(old, new):
    before, after = read_parameters(old), read_parameters(new)
    if old.startswith("abstract") and len(after) != len(before):
        return False
    unmatched = list(after)
    for position, parameter in enumerate(before):
        match = counterpart(parameter, position, after)
        if match not in unmatched or (is_required(match) and not is_required(parameter)):
            return False
        unmatched.remove(match)
    return not any(map(is_required, unmatched))


def counterpart(old, position, after):
    """The parameter that now takes the arguments that ``old`` took."""
    for index, new in enumerate(after):
        by_position = index == position and new.kind in POSITIONAL
        by_name = new.name == old.name and new.kind in NAMED
        fits = {
            Parameter.POSITIONAL_ONLY: by_position,
            Parameter.POSITIONAL_OR_KEYWORD: by_position and by_name,
            Parameter.VAR_POSITIONAL: index == position and new.kind is old.kind,
            Parameter.KEYWORD_ONLY: by_name,
            Parameter.VAR_KEYWORD: new.kind is old.kind,
        }
        if fits[old.kind]:
            return new
    return None


def is_required(parameter):
    return parameter.default is parameter.empty and parameter.kind not in STARRED
