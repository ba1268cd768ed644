"""``python -m benchmarks [PART ...]`` prints tables in Markdown. Without a part, it runs all."""

import sys
from collections.abc import Callable

from . import binds, embedding, lox, scaling, speed, startup

PARTS: dict[str, Callable[..., None]] = {
    "embedding": embedding.main,
    "speed": speed.main,
    "startup": startup.main,
    "passes": scaling.passes,
    "monads": scaling.monads,
    "binds": binds.main,
    "church": scaling.church,
    "runaway": startup.runaway,
    "lox": lox.main,
}

for argument in sys.argv[1:] or PARTS:
    part, _, rows = argument.partition(":")
    if part not in PARTS:
        sys.exit(f"there is no part {part}: choose from {', '.join(PARTS)}")
    print(f"\n## {part}\n", flush=True)
    PARTS[part](*filter(None, rows.split(",")))
