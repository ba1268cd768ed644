import io
import os
import shutil
import tarfile
import zipfile

import pytest

from tagless.exercises import Exercise, ExerciseError, collect, find
from tagless.exercises._grading import _answers, _entries

EXERCISE = find("multiplication")
STARTER = EXERCISE.answer(solved=False)["answer.py"].read_bytes()
RECORD = b'format = 1\nname = "multiplication"\n'
ADA, BOB = b"ada = 1\n", b"bob = 2\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files, compression="gz"):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def encrypted(files):
    data = bytearray(zipped(files))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


def nested(levels):
    files = {"answer.py": ADA}
    for _ in range(levels):
        files = {"again.zip": zipped(files)}
    return files


def under(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


@pytest.fixture
def rows(tmp_path):
    def rows(files, source="class", expect_one=False, exercise=EXERCISE):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content)
        return list(collect(tmp_path / source, exercise, tmp_path / "scratch", [], expect_one))

    return rows


def outcomes(rows):
    """For each row, the answer that would be checked, or else its status."""
    return {
        grade.name: (work / "answer.py").read_bytes() if work else grade.verdict.status
        for grade, work in rows
    }


MOODLE = {
    "Zoë Ada_11_assignsubmission_file_/hw.zip": zipped({"hw/answer.py": ADA}),
    "Zoë Ada_11_assignsubmission_onlinetext_/onlinetext.html": b"see the file",
    "Zoë Ada_12_assignsubmission_file_answer.py": BOB,
    "Cy_13_assignsubmission_onlinetext_/onlinetext.html": b"sorry",
}
CANVAS = {
    "ada_LATE_110_2345_answer-1.py": ADA,
    "ada_LATE_110_2346_language.py": b"",
    "ada_LATE_110_2347_notes.pdf": b"",
    "bob_111_answer.py": BOB,
    "bob_112_2348_hw.zip": zipped({"answer.py": ADA}),
    "cy_113_2349_essay.docx": b"",
}
CLASSROOM = {
    "hw-ada/.git/answer.py": BOB,
    "hw-ada/.venv/lib/answer.py": BOB,
    "hw-ada/env/pyvenv.cfg": b"",
    "hw-ada/env/lib/answer.py": BOB,
    "hw-ada/starter/answer.py": STARTER,
    "hw-ada/src/answer.py": ADA,
    "hw-bob/answer.py": STARTER,
    "hw-cy/README.md": b"",
}
LOOSE = {
    "ada.zip": zipped({"answer.py": ADA}),
    "ada/answer.py": BOB,
    "bob_answer.py": BOB,
    "cs_101_cy.zip": zipped({"answer.py": ADA}),
    "cs_101_di.tar.gz": tarred({"answer.py": BOB}),
    "hw_1_2030_ed.zip": zipped({"answer.py": ADA}),
    "hw_1_2030_flo.zip": zipped({"answer.py": BOB}),
    "notes.pdf": b"",
}
CLUTTER = {"__MACOSX/ada/._answer.py": b"", ".DS_Store": b"", "Thumbs.db": b"", "._ada": b""}
CLASSES = [
    (MOODLE, {
        "Zoë Ada_11_assignsubmission_file_": ADA, "Zoë Ada_12_assignsubmission_file_": BOB,
        "Cy_13_assignsubmission_onlinetext_": "missing",
    }),
    (CANVAS, {"ada_110": ADA, "bob_111": BOB, "bob_112": ADA, "cy_113": "missing"}),
    (CLASSROOM, {"hw-ada": ADA, "hw-bob": STARTER, "hw-cy": "missing"}),
    (LOOSE, {
        "ada": BOB, "ada.zip": ADA, "bob": BOB, "cs_101_cy": ADA, "cs_101_di": BOB,
        "hw_1_2030_ed": ADA, "hw_1_2030_flo": BOB, "notes.pdf": "missing",
    }),
]  # fmt: skip
DELIVERIES = {
    "folder": lambda files: (under("class", files), "class"),
    "deeper": lambda files: (under("class/download/week 1", files), "class"),
    "zip": lambda files: ({"class.zip": zipped(files)}, "class.zip"),
    "deeper zip": lambda files: ({"class.zip": zipped(under("week 1", files))}, "class.zip"),
    "zip in a folder": lambda files: ({"class/all.zip": zipped(under("hw", files))}, "class"),
    "tar": lambda files: ({"class.tar.xz": tarred(under(".", files), "xz")}, "class.tar.xz"),
}


@pytest.mark.parametrize("delivery", DELIVERIES)
@pytest.mark.parametrize("files, expected", CLASSES, ids=["moodle", "canvas", "classroom", "loose"])
def test_each_student_gets_one_row(rows, files, expected, delivery):
    assert outcomes(rows(*DELIVERIES[delivery](files | CLUTTER))) == expected


def test_the_platform_says_who_it_is_and_whether_it_is_late(rows):
    grades = [row.grade for row in rows(under("class", CANVAS))]
    assert [(each.student, each.id, each.is_late) for each in grades[:2]] == [
        ("ada", "110", True), ("bob", "111", False),
    ]  # fmt: skip


def test_a_class_is_found_beside_other_folders(rows):
    found = rows(under("class/hw-submissions", CLASSROOM) | {"class/rubric/a.pdf": b""})
    assert outcomes(found) == CLASSES[2][1] | {"rubric": "missing"}


def test_sections_are_put_together(rows):
    found = rows({"class/monday.zip": zipped(MOODLE), "class/friday.zip": zipped(CANVAS)})
    assert outcomes(found) == CLASSES[0][1] | CLASSES[1][1]


@pytest.mark.parametrize(
    "files, expected",
    [
        ({"Answer (1).PY": ADA}, ADA),
        ({"answer - Copy.py.txt": ADA}, ADA),
        ({"my_answer.py": ADA, "helper.py": BOB}, ADA),
        ({"week1.py": b"class Calculator: ..."}, b"class Calculator: ..."),
        ({"hello.py": BOB}, "missing"),
        ({"answer.py": STARTER, "answer (1).py": ADA}, ADA),
        ({"answer.py": STARTER, "my_answer.py": ADA}, ADA),
        ({"answer.py": ADA, "hw.zip": zipped({"answer.py": b"ada = 1\r\n"})}, ADA),
        ({"v1/answer.py": ADA, "v2/answer.py": BOB}, "ambiguous"),
        ({"answer.py": ADA, "answer (1).py": BOB}, "ambiguous"),
        ({"answer.py": ADA, "exercise.toml": RECORD, "old/answer.py": BOB}, ADA),
        ({"hw/answer.py": ADA, "pairs/answer.py": BOB, "pairs/exercise.toml": b'name="p"'}, ADA),
        ({"hw.zip": zipped({"hw\\answer.py": ADA})}, ADA),
        ({"hw.zip": b"no zip", "answer.py": ADA}, ADA),
        ({"hw.zip": b"no zip", "answer.py": STARTER}, "unreadable"),
        ({"hw.zip": zipped({"answer.py": ADA})[:-9]}, "unreadable"),
        ({"hw.zip": encrypted({"answer.py": ADA})}, "unreadable"),
        ({"hw.zip": zipped({"answer.py": ADA}, zipfile.ZIP_BZIP2)}, "unreadable"),
        ({"hw.zip": zipped({"answer.py": bytes(2_000_000)})}, "unreadable"),
        ({"hw.zip": zipped({"a/" * 5000 + "answer.py": ADA})}, "unreadable"),
        ({"hw.rar": b"Rar!"}, "unreadable"),
        (nested(4), ADA),
        (nested(5), "unreadable"),
    ],
)
def test_what_is_found_in_a_submission(rows, files, expected):
    found = rows(under("class/ada", files) | {"class/bob/answer.py": BOB})
    assert outcomes(found) == {"ada": expected, "bob": BOB}


def test_a_row_says_why_it_has_no_answer(rows):
    found = rows({"class/ada/v1/answer.py": ADA, "class/ada/v2/answer.py": BOB, "class/b/x.c": b""})
    assert [row.grade.verdict.problems for row in found] == [
        ["there are different versions of answer.py: ada/v1/answer.py, ada/v2/answer.py"],
        ["there is no answer.py: only b/x.c"],
    ]


def test_a_class_of_one_is_not_split(rows):
    found = rows({"class/ada/v1/answer.py": ADA, "class/ada/v2/answer.py": BOB})
    assert outcomes(found) == {"ada": "ambiguous"}


@pytest.mark.parametrize("encoding", ["utf-8", "cp437"])
def test_a_zip_need_not_say_how_its_names_are_encoded(rows, encoding):
    name = "Zoë".encode(encoding)
    stand_in = "Q" * len(name)
    data = zipped({f"{stand_in}/answer.py": ADA}).replace(stand_in.encode(), name)
    assert outcomes(rows({"class.zip": data}, "class.zip")) == {"Zoë": ADA}


@pytest.mark.parametrize("pack, suffix", [(zipped, "zip"), (tarred, "tgz")])
def test_only_the_answer_is_written_and_only_to_the_scratch_folder(rows, tmp_path, pack, suffix):
    files = {"../../out.py": BOB, str(tmp_path / "out.py"): BOB, "answer.py": ADA}
    assert outcomes(rows({f"class/ada.{suffix}": pack(files)})) == {"ada": ADA}
    written = {str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*.*")}
    assert written == {f"class/ada.{suffix}", "scratch/0/answer.py"}


def test_links_and_pipes_are_not_read(rows, tmp_path):
    for name in "ada", "bob", "cy", "di":
        (tmp_path / "class" / name).mkdir(parents=True)
    (tmp_path / "class/bob/answer.py").symlink_to("../ada/answer.py")
    (tmp_path / "class/cy/work").symlink_to("../ada")
    os.mkfifo(tmp_path / "class/di/answer.py")
    assert outcomes(rows({"class/ada/answer.py": ADA})) == {
        "ada": ADA, "bob": "unreadable", "cy": "missing", "di": "unreadable",
    }  # fmt: skip


def test_size_and_count_are_limited_for_each_student(rows, monkeypatch):
    monkeypatch.setattr(_answers, "MOST_MEGABYTES", 1)
    monkeypatch.setattr(_answers, "_MOST_FILES", 5)
    monkeypatch.setattr(_entries, "_MOST_MEMBERS", 20)
    ada, bob, cy, di = rows(
        {
            "class/ada.tgz": tarred({"padding": bytes(2_000_000), "answer.py": ADA}),
            "class/bob.zip": zipped({f"{number}.txt": b"" for number in range(6)}),
            "class/cy.zip": zipped({f".git/{number}": b"" for number in range(21)}),
            "class/di.zip": zipped({"answer.py": ADA}),
        }
    )
    assert [row.grade.verdict.problems[0] for row in (ada, bob, cy)] == [
        "ada.tgz: it is too large: more than 1 MB when unpacked",
        "bob.zip: it has too many files: more than 5",
        "cy.zip: it has too many files: more than 20",
    ]
    assert outcomes([di]) == {"di": ADA}


def test_a_damaged_class_is_an_error(rows):
    with pytest.raises(ExerciseError, match="damaged"):
        rows({"class.zip": b"no zip"}, "class.zip")


def test_earlier_reports_get_no_row(rows):
    ours = {
        "old.csv": b"submission,exercise,status,score,summary,first_problem\n",
        "old-feedback/.tagless-feedback": b"",
    }
    found = rows(under("class", ours | {"ada/answer.py": ADA, "roster.csv": b"name\n"}))
    assert outcomes(found) == {"ada": ADA, "roster.csv": "missing"}


@pytest.mark.parametrize(
    "files", [{"answer.py": ADA, "pictures/a.png": b""}, {"hw/answer.py": ADA, "x/y": b""}]
)
def test_on_gradescope_the_folder_is_one_submission(rows, files):
    found = rows(under("submission", files), "submission", expect_one=True)
    assert outcomes(found) == {"submission": ADA}


def test_the_starter_stands_in_for_one_of_several_files(rows, tmp_path):
    folder = shutil.copytree(EXERCISE.folder, tmp_path / "week1")
    (folder / "starter/answer-2.py").write_bytes(BOB)
    ((grade, work),) = rows({"class/ada/answer.py": ADA}, exercise=Exercise(folder))
    assert {path.name: path.read_bytes() for path in work.iterdir()} == {
        "answer.py": ADA, "answer-2.py": BOB,
    }  # fmt: skip
    assert grade.notes == ["there is no answer-2.py, so the starter stands in"]
