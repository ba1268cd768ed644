"""Run `smoke.py` in two fresh environments: the lowest versions that we declare, and the newest."""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXTRAS = ["course", "web"]

_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
_ASK_FOR_THE_VERSION = """
import ensurepip, sys
assert sys.implementation.name == "cpython" and sys.version_info.releaselevel == "final"
print(*sys.version_info[:3])
"""
# What the caller has on its path must not stand in for what is installed.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def at_its_floor(requirement: str) -> str:
    """``lark>=1.2.1,<2`` becomes ``lark==1.2.1``."""
    found = re.fullmatch(r"([\w.-]+)>=([\d.]+)(,<[\d.]+)?", requirement)
    if found is None:
        raise SystemExit(f"cannot tell the lowest version of {requirement}")
    return f"{found[1]}=={found[2]}"


def floors() -> list[str]:
    optional = [each for extra in EXTRAS for each in _PROJECT["optional-dependencies"][extra]]
    return [at_its_floor(each) for each in _PROJECT["dependencies"] + optional]


def _pythons() -> list[Path]:
    """Those on PATH and in pyenv that we support and that can make an environment, oldest first."""
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    candidates = {Path(sys.executable).resolve()} | {
        path.resolve()
        for folder in folders
        if folder != pyenv / "shims"
        for path in folder.glob("python3*")
        if re.fullmatch(r"python3(\.\d+)?", path.name) and os.access(path, os.X_OK)
    }
    oldest = tuple(map(int, _PROJECT["requires-python"].removeprefix(">=").split(".")))
    by_version: dict[tuple[int, ...], Path] = {}
    for path in sorted(candidates):
        asked = subprocess.run([path, "-c", _ASK_FOR_THE_VERSION], capture_output=True, text=True)
        if asked.returncode == 0:
            by_version[tuple(map(int, asked.stdout.split()))] = path
    return [by_version[version] for version in sorted(by_version) if version >= oldest]


def _passes(title: str, python: Path, pins: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        inside = f"{folder}/bin/python"
        commands = [
            [str(python), "-m", "venv", folder],
            [inside, "-m", "pip", "install", "--quiet", f"{ROOT}[{','.join(EXTRAS)}]", *pins],
            [inside, str(ROOT / "scripts/smoke.py")],
        ]
        for command in commands:
            ended = subprocess.run(command, capture_output=True, text=True, env=_ENVIRONMENT)
            if ended.returncode != 0:
                print(f"{title}, on {python}: FAILED\n{ended.stdout}{ended.stderr}")
                return False
    print(f"{title}, on {python}: every command works")
    return True


def main() -> None:
    pythons = _pythons()
    with ThreadPoolExecutor() as pool:
        lowest = pool.submit(_passes, "the lowest versions", pythons[0], floors())
        newest = pool.submit(_passes, "the newest versions", pythons[-1], [])
    sys.exit(0 if lowest.result() and newest.result() else 1)


if __name__ == "__main__":
    main()
