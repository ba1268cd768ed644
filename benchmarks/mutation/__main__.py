"""``python -m benchmarks.mutation [PART ...]`` prints Markdown. Without a part, it runs all."""

import sys
from collections.abc import Callable

from . import evaluators, monads

PARTS: dict[str, Callable[[], None]] = {"evaluators": evaluators.main, "monads": monads.main}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"there is no part {unknown.pop()}: choose from {', '.join(PARTS)}")
for part in sys.argv[1:] or PARTS:
    print(f"\n## {part}\n", flush=True)
    PARTS[part]()
