"""Symbols and keywords."""

import operator
from dataclasses import dataclass

from ...core import Runtime, Symbol, Text
from .._data import ANYTHING, STRING, SYMBOL, Contract, Keyword, is_eqv, memory
from .._expanding import RACKET
from ._strings import comparing

_KEYWORD = Contract("keyword?", lambda value: type(value) is Keyword)
_NAME = Contract("(or/c symbol? string?)", lambda it: SYMBOL.accepts(it) or STRING.accepts(it))

for _noun, _kind, _type in (("symbol", SYMBOL, Symbol), ("keyword", _KEYWORD, Keyword)):
    RACKET.function(f"{_noun}?", ANYTHING, total=True)(_kind.accepts)
    RACKET.function(f"{_noun}->string", _kind)(lambda named: Text(named.name))
    RACKET.function(f"string->{_noun}", STRING)(lambda text, make=_type: make(str.__str__(text)))
    RACKET.function(f"{_noun}<?", _kind, rest=_kind)(
        comparing(operator.lt, operator.attrgetter("name"))
    )
RACKET.function("symbol=?", SYMBOL, SYMBOL)(is_eqv)


class _Uninterned(str):
    """Symbols are compared by their names, and this name equals only itself."""

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


@dataclass
class _Generated:
    count: int = 0


@RACKET.function("gensym", optional=[_NAME], effect=True)
def _generate(runtime: Runtime, base: Symbol | str = "g") -> Symbol:
    generated = memory(runtime, _Generated)
    generated.count += 1
    return Symbol(_Uninterned(f"{base if isinstance(base, str) else base.name}{generated.count}"))


RACKET.function("string->uninterned-symbol", STRING, effect=True)(
    lambda _, text: Symbol(_Uninterned(text))
)
RACKET.function("symbol-interned?", SYMBOL)(lambda symbol: type(symbol.name) is not _Uninterned)
