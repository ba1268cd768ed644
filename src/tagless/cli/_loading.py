"""Languages by name, and the user's own as ``module:Name``."""

import os
import re
import sys
from importlib import import_module
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

import click

from .. import languages
from ..core import signature
from ..syntax import syntax_of

LANGUAGE_NAMES = languages.__all__


def require_extra(extra: str, *modules: str) -> None:
    """Say what to install, unless all of ``modules`` are there."""
    missing = [module for module in modules if find_spec(module) is None]
    if missing:
        raise click.UsageError(f"this needs {', '.join(missing)}: install tagless[{extra}]")


def _is_taken(name: str, file: Path) -> bool:
    """Whether importing ``name`` gives something other than ``file``."""
    if name in sys.modules:
        return getattr(sys.modules[name], "__file__", None) != str(file)
    spec = find_spec(name)
    return spec is not None and spec.origin != str(file)


def _load_file(file: Path) -> ModuleType:
    """The module is named after the file, unless another module has that name."""
    name = stem = file.stem.replace(".", "_")
    number = 0
    while _is_taken(name, file):
        number += 1
        name = f"{stem}_{number}"
    if name in sys.modules:
        return sys.modules[name]
    if str(file.parent) not in sys.path:
        # The file may import its neighbours, but it must not hide a module such as `random`.
        if name == stem:
            sys.path.insert(0, str(file.parent))
        else:
            sys.path.append(str(file.parent))
    spec = spec_from_file_location(name, file)
    assert spec is not None and spec.loader is not None
    module = module_from_spec(spec)
    sys.modules[name] = module
    try:
        spec.loader.exec_module(module)
    except BaseException:
        del sys.modules[name]
        raise
    return module


def _load_module(name: str) -> ModuleType:
    if name.endswith(".py"):
        return _load_file(Path(os.path.abspath(name)))
    if os.getcwd() not in sys.path:
        sys.path.insert(0, os.getcwd())
    return import_module(name)


def load_attribute(reference: str, option: str) -> object:
    """``module:Name``. The module is imported from the current folder, or is a ``.py`` file."""
    module, _, name = reference.rpartition(":")
    try:
        return getattr(_load_module(module), name)
    except Exception as error:
        message = f"cannot load {reference}: {type(error).__name__}: {error}"
        raise click.BadParameter(message, param_hint=option) from None


def _letters(name: str) -> str:
    """So that FAE+letcc and fae-with-shift/reset are found too."""
    return re.sub(r"[^a-z0-9]|with|reset", "", name.lower())


def _bundled_language(name: str) -> object:
    for known in LANGUAGE_NAMES:
        if _letters(known) == _letters(name):
            return getattr(languages, known)
    return None


def load_language(name: str) -> type:
    language = load_attribute(name, "--language") if ":" in name else _bundled_language(name)
    try:
        if isinstance(language, type) and signature(language).operations:
            syntax_of(language, None)  # this finds any conflict in its notation
            return language
    except (TypeError, NameError) as error:
        raise click.BadParameter(f"{name}: {error}", param_hint="--language") from None
    message = f"{name} is not a language: choose from {', '.join(LANGUAGE_NAMES)}, or module:Name"
    raise click.BadParameter(message, param_hint="--language")
