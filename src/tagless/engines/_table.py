"""Engines by name. Each is imported only when it is asked for."""

from importlib import import_module
from typing import Any

from ..core import Engine

ENGINES = {
    "monadic": ("interpreters", "Monadic"),
    "secd": ("machines", "SECD"),
    "secdh": ("machines", "SECDH"),
    "cek": ("machines", "CEK"),
    "subst": ("calculus", "Substitution"),
    "compiled": ("compiler", "Compiled"),
}


def engine_named(name: str, *algebra: type, **options: Any) -> Engine:
    if name not in ENGINES:
        raise ValueError(f"there is no engine {name!r}: choose from {', '.join(ENGINES)}")
    package, class_name = ENGINES[name]
    engine: Engine = getattr(import_module(f"tagless.{package}"), class_name)(*algebra, **options)
    return engine
