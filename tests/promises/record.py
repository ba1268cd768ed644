"""Records this checkout as a release, which every later version is then held to.

Run ``make record`` on the commit that is released, and commit the new folder in ``releases``.
"""

import gzip
import json
import pickle
import shutil
import sys
import tomllib
from pathlib import Path

from pages import BLOCK
from promises import surface
from promises.frozen import FOLDER, load_module, outline, run_code
from support import ROOT, cases, cli, python

import tagless
from tagless.core import signature, subterms
from tagless.languages import Amb, Full

# A teacher begins by copying a bundled exercise. These are one of each kind.
TEACHERS = {"week1": "multiplication", "week2": "collector"}


def main():
    if not Path(tagless.__file__).is_relative_to(ROOT):
        sys.exit(f"tagless is imported from {tagless.__file__}, and not from this checkout")
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    release = FOLDER / version
    if release.exists():
        sys.exit(f"{version} is recorded already, and a record never changes")
    sys.dont_write_bytecode = True
    release.mkdir(parents=True)
    (release / "surface.txt").write_text(surface.as_text(surface.current()), "utf-8")
    record_examples(release)
    record_pages(release)
    record_pickles(release)
    record_programs(release)
    record_exercises(release)


def write_tables(path, tables):
    lines = []
    for name, table in tables.items():
        lines += [f"[{json.dumps(name)}]", *(f"{k} = {quoted(v)}" for k, v in table.items()), ""]
    path.write_text("\n".join(lines), "utf-8")
    assert tomllib.loads(path.read_text("utf-8")) == tables


def quoted(text):
    is_block = text.count("\n") > 1 and "'''" not in text
    return f"'''\n{text}'''" if is_block else json.dumps(text, ensure_ascii=False)


def copy(source, target):
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__", ".*"))


def output_of(*arguments, input=None):
    result = cli(*map(str, arguments), input=input)
    assert result.exit_code == 0, result.output
    return result.stdout


def record_examples(release):
    copy(ROOT / "examples", folder := release / "examples")
    tables = {}
    for path in sorted(folder.glob("*.py")):
        tables[path.name] = {"output": python(path, check=True).stdout}
    for path in sorted(folder.glob("programs/*")):
        output = output_of("run", path, input="1\n2\n3\n")
        tables[f"programs/{path.name}"] = {"input": "1\n2\n3\n", "output": output}
    write_tables(release / "examples.toml", tables)


def record_pages(release):
    """Only the blocks that run. They hold their own outputs."""
    (release / "pages").mkdir()
    for page in ROOT / "README.md", *(ROOT / "docs").glob("*.md"):
        if blocks := [match[0] for match in BLOCK.finditer(page.read_text("utf-8"))]:
            text = "\n\n".join(blocks) + "\n"
            # Later releases may add exercises, and `students` has a folder for each name.
            if "$ tagless exercise list\n" in text:
                text = text.replace(f"$ tagless exercise list\n{output_of('exercise', 'list')}", "")
            (release / "pages" / page.name).write_text(text, "utf-8")


def record_pickles(release):
    (folder := release / "pickles").mkdir()
    shutil.copy(Path(__file__).with_name("stored_terms.py"), folder)
    sys.modules["stored_terms"] = module = load_module(folder / "stored_terms.py")
    terms = {name: build() for name, build in module.TERMS.items()}
    used = {node.name for term in terms.values() for node in subterms(term)}
    missing = {*signature(Full).operations, *signature(Amb).operations} - used
    assert not missing, f"add these forms to stored_terms.py: {missing}"
    for name, term in terms.items():
        (folder / f"{name}.pickle.gz").write_bytes(gzip.compress(pickle.dumps(term), mtime=0))
    write_tables(release / "pickles.toml", {n: {"outline": outline(t)} for n, t in terms.items()})


def record_programs(release):
    """Programs as people write them and as the release printed them, each with its SECD code."""
    programs = {}
    for file in "programs", "more_programs", "infix":
        for case in (parameter.values[0] for parameter in cases(file)):
            is_heavy = case.get("tier") == "heavy" or case["id"] in ("queens", "infix-2", "infix-3")
            if "output" in case and "lazy" not in case and not is_heavy:
                programs[case["id"]] = "infix" if file == "infix" else "sexp", case["source"]
    every_form = sys.modules["stored_terms"].EVERY_FORM
    programs["every-form"] = "sexp", every_form
    for syntax in "sexp", "infix":
        printed = tagless.show(tagless.parse(every_form), syntax=syntax)
        programs[f"every-form-printed-as-{syntax}"] = syntax, printed
    for name in "desugar", "cps":
        printed = output_of("transform", "--pass", name, "-e", every_form)
        programs[f"every-form-after-{name}"] = "sexp", printed
    tables = {}
    for name, (syntax, source) in programs.items():
        options = "--syntax", syntax, "-e", source
        code = output_of("compile", "--to", "secd", *options).strip()
        tables[name] = {"syntax": syntax, "source": source, "output": output_of("run", *options)}
        tables[name] |= {"code": code, "code_output": run_code(code)}
    write_tables(release / "programs.toml", tables)


def record_exercises(release):
    """A solved folder for each bundled exercise, and two teachers' folders with a student each."""
    for name in output_of("exercise", "list", "--names").split():
        output_of("exercise", "start", name, release / "students" / name, "--solution")
    for name, model in TEACHERS.items():
        copy(ROOT / "src/tagless/exercises/catalogue" / model, own := release / "teachers" / name)
        output_of("exercise", "start", own, release / "students" / name, "--solution")


if __name__ == "__main__":
    main()
