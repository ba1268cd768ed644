"""Writing what was measured into the manual, between the markers that it has for each part."""

import os
import platform
import re
from pathlib import Path

_PAGE = Path(__file__).parent.parent / "docs/performance.md"


def write(part: str, text: str) -> None:
    start, end = f"<!-- measured: {part} -->", "<!-- end -->"
    before, found, rest = _PAGE.read_text(encoding="utf-8").partition(start)
    if not found:
        raise SystemExit(f"{_PAGE} has no {start}")
    _, _, after = rest.partition(end)
    _PAGE.write_text(f"{before}{start}\n\n{text}\n\n{end}{after}", encoding="utf-8")


def about_the_run(seconds: float) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return (
        f"These figures are from one run of {seconds / 60:.1f} minutes, with {python}\n"
        f"on {os.cpu_count()} cores ({processor})."
    )
