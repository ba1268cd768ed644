"""``python -m benchmarks [--write] [PART[:ROW,...] ...]`` prints tables in Markdown.

Without a part, it runs all. ``--write`` also puts the tables into docs/performance.md.
"""

import sys
import time
from collections.abc import Callable

from . import binds, embedding, limits, lox, page, report, scaling, speed, startup

PARTS: dict[str, Callable[..., None]] = {
    "limits": limits.main,  # first, since it forks, and would count what other parts left in memory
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


def _run(argument: str, writes: bool) -> None:
    part, _, rows = argument.partition(":")
    if part not in PARTS:
        sys.exit(f"there is no part {part}: choose from {', '.join(PARTS)}")
    print(f"\n## {part}\n", flush=True)
    report.printed.clear()
    start = time.monotonic()
    PARTS[part](*filter(None, rows.split(",")))
    print(f"{part} took {time.monotonic() - start:.0f} s", file=sys.stderr)
    if writes and not rows:
        page.write(part, "\n\n".join(map(report.for_the_manual, report.printed)))


def main(arguments: list[str]) -> None:
    writes = "--write" in arguments
    chosen = [argument for argument in arguments if argument != "--write"]
    start = time.monotonic()
    for argument in chosen or PARTS:
        _run(argument, writes)
    if writes and not chosen:
        page.write("run", page.about_the_run(time.monotonic() - start))


main(sys.argv[1:])
