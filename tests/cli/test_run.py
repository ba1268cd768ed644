import pytest
from support import cli, python


def test_a_program_comes_from_a_file_an_argument_or_stdin(tmp_path):
    (file := tmp_path / "a.scm").write_text("(+ 1 2)", "utf-16")
    assert cli("run", str(file)).stdout == cli("run", "-", input="(+ 1 2)").stdout == "3\n"
    assert python("-m", "tagless", "run", "-e", "-3").stdout == "-3\n"


def test_an_error_shows_its_line_and_keeps_earlier_output(tmp_path):
    (file := tmp_path / "a.rkt").write_text("1\n\t(+ 1 nowhere)\n")
    result = cli("run", str(file))
    assert (result.exit_code, result.stdout) == (1, "1\n")
    assert result.stderr == f"{file}:2:7: unbound variable: nowhere\n\t(+ 1 nowhere)\n\t     ^\n"


def test_an_error_in_a_long_line_shows_only_its_surroundings():
    result = cli("run", "-e", "(list " + "1 " * 5000 + "oops " + "1 " * 5000 + ")")
    _, line, caret = result.stderr.splitlines()
    assert len(line) < 140
    assert line[caret.index("^") :].startswith("oops")


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["missing.rkt"],
        ["."],
        ["a.rkt", "-e", "1"],
        ["-e", "1", "--engine", "steam"],
        ["-e", "1", "--language", "Latin"],
        ["-e", "1", "--language", "no_such_module:L"],
        ["-e", "1", "--max-steps", "-1"],
    ],
)
def test_wrong_usage_exits_with_2(arguments):
    assert cli("run", *arguments).exit_code == 2


def test_an_empty_program_prints_nothing():
    result = cli("run", "-e", "; nothing")
    assert (result.output, result.exit_code) == ("", 0)


def test_the_source_limit_is_checked_before_reading_on():
    result = cli("run", "-", "--max-source", "10", input="1 " * 1000)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "--max-source" in result.stderr
