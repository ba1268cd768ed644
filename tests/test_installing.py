"""The package works away from the checkout."""

import os
import shutil
import subprocess
import zipfile

import pytest
from support import ROOT, python


def test_importing_it_loads_nothing_heavy():
    loaded = python("-c", "import sys, tagless; print(*sys.modules)").stdout.split()
    heavy = {"click", "rich", "lark", "flask", "hypothesis", "pytest", "mypy", "prompt_toolkit"}
    assert ("tagless" in loaded, heavy.intersection(loaded)) == (True, set())


def test_the_wheel_has_every_file_of_the_package(tmp_path):
    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        packed = set(wheel.namelist())
    files = [path.relative_to(ROOT / "src") for path in (ROOT / "src/tagless").rglob("*.*")]
    wanted = {path.as_posix() for path in files if path.suffix != ".pyc" and "/." not in str(path)}
    assert "tagless/py.typed" in wanted and wanted - packed == set()


@pytest.mark.slow
@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_it_works_when_installed(origin, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT / "src", source / "src", ignore=shutil.ignore_patterns("__pycache__"))
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, source)
    if origin == "wheel":
        python("-m", "build", "--wheel", "--no-isolation", source, check=True)
        (package,) = (source / "dist").iterdir()
    else:
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in ["init"], ["add", "."], [*author, "commit", "-m", "test"]:
            subprocess.run(["git", *command], cwd=source, check=True, capture_output=True)
        package = f"git+{source.as_uri()}"
    options = "--no-deps", "--no-index", "--no-build-isolation", "--target", site
    python("-m", "pip", "install", *options, package, check=True)

    def installed(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return python(*arguments, cwd=tmp_path, env=environment, check=True).stdout

    served = "import tagless.web as w; print(w, w.create_app('6').test_client().get('/k/x').text)"
    assert str(site) in (page := installed("-c", served)) and "expired" in page
    assert (site / "tagless/py.typed").exists()
    assert installed("-m", "tagless", "run", "--syntax", "infix", "-e", "6 * 7") == "42\n"
    assert "<script>" in installed("-m", "tagless", "trace", "--format", "html", "-e", "1")
    installed("-m", "tagless", "exercise", "start", "multiplication", "work", "--solution")
    assert installed("-m", "tagless", "exercise", "check", "work").startswith("passed")
