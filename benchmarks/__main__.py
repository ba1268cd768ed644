"""``python -m benchmarks [PART ...]`` prints tables in Markdown. Without a part, it runs all."""

import sys

from . import binds, lox, scaling, speed, startup

PARTS = {
    "speed": speed.main,
    "startup": startup.main,
    "passes": scaling.passes,
    "monads": scaling.monads,
    "binds": binds.main,
    "church": scaling.church,
    "runaway": startup.runaway,
    "lox": lox.main,
}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"there is no part {unknown.pop()}: choose from {', '.join(PARTS)}")
for part in sys.argv[1:] or PARTS:
    print(f"\n## {part}\n", flush=True)
    PARTS[part]()
