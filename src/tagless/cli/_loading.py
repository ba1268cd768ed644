"""Languages and engines by name, and the user's own as ``module:Name``."""

import os
import re
import sys
from importlib import import_module
from importlib.util import find_spec

import click

from .. import languages
from ..core import signature

LANGUAGE_NAMES = languages.__all__


def require_extra(extra: str, *modules: str) -> None:
    if missing := [module for module in modules if find_spec(module) is None]:
        raise click.UsageError(f"this needs {', '.join(missing)}: install tagless[{extra}]")


def load_attribute(reference: str, option: str) -> object:
    """``module`` is imported from the current folder, or is the path of a ``.py`` file."""
    module, _, name = reference.rpartition(":")
    folder = os.getcwd()
    if module.endswith(".py"):
        folder, module = os.path.split(os.path.abspath(module.removesuffix(".py")))
    if folder not in sys.path:
        sys.path.insert(0, folder)
    try:
        return getattr(import_module(module), name)
    except Exception as error:
        message = f"cannot load {reference}: {type(error).__name__}: {error}"
        raise click.BadParameter(message, param_hint=option) from None


def _letters(name: str) -> str:
    """So that FAE+letcc and fae-with-shift/reset are found too."""
    return re.sub(r"[^a-z0-9]|with|reset", "", name.lower())


def load_language(name: str) -> type:
    known = {_letters(known): known for known in LANGUAGE_NAMES}
    if ":" in name:
        language = load_attribute(name, "--language")
    else:
        language = getattr(languages, known.get(_letters(name), ""), None)
    try:
        if isinstance(language, type) and signature(language).operations:
            return language
    except (TypeError, NameError) as error:
        raise click.BadParameter(f"{name}: {error}", param_hint="--language") from None
    message = f"{name} is not a language: choose from {', '.join(LANGUAGE_NAMES)}, or module:Name"
    raise click.BadParameter(message, param_hint="--language")
