import re
import subprocess
import sys
from contextlib import closing
from fractions import Fraction
from http.client import HTTPConnection

import pytest
from support import ROOT, cli

from tagless import Limits, start
from tagless.web import create_app

SHOPPING = (ROOT / "examples/programs/shopping.rkt").read_text()


def test_run_reads_from_the_terminal():
    result = cli("run", str(ROOT / "examples/programs/sum.rkt"), input="1\nten\n3/4\n")
    assert result.stdout == "7/4\n"
    assert "not a number" in result.stderr


def test_each_resumption_has_its_own_store():
    first = start(SHOPPING)
    cheap, dear = first.resume(1), first.resume(100)
    ends = [turn.resume(10).resume(Fraction(1, 2)) for turn in (cheap, dear, cheap)]
    assert [end.output + end.printed for end in ends] == [
        "Total cost: 23/2", "Total cost: 221/2", "Total cost: 23/2",
    ]  # fmt: skip
    assert (first.prompt, cheap.prompt) == ("Cost of Banana:", "Cost of Apple:")
    with pytest.raises(TypeError):
        first.resume("1")


def test_a_suspension_keeps_its_handlers_and_resets():
    waiting = start(
        '(+ 1 (reset (* 2 (try (raise (read-number "?")) (lambda (n) (shift k (k (k n))))))))'
    )
    assert [waiting.resume(n).value for n in (1, 5)] == [5, 21]


def answer(client, page, text):
    return client.post(page.request.path, data={"number": text}, follow_redirects=True)


def test_pages_are_bounded_and_an_expired_one_says_so():
    client = create_app(SHOPPING, max_pages=2).test_client()
    pages = [client.get("/", follow_redirects=True) for _ in range(3)]
    assert len({page.request.path for page in pages}) == 3
    assert len(pages[0].request.path) > 30
    expired = answer(client, pages[0], "1")
    assert (expired.status_code, "expired" in expired.text) == (410, True)
    assert "Cost of Apple" in answer(client, pages[2], "1").text


def test_text_stays_text_and_a_bad_number_is_asked_for_again():
    client = create_app('(display "<b>") (read-number "<i>{{7*7}}")').test_client()
    page = answer(client, client.get("/", follow_redirects=True), '"><script>')
    assert "not a number" in page.text and "&lt;i&gt;{{7*7}}" in page.text
    assert not any(tag in page.text for tag in ("<b>", "<i>", "<script>"))


def test_each_request_has_a_step_limit():
    source = '(let loop ((n (read-number "?"))) (if (= n 0) (read-number "again") (loop (- n 1))))'
    client = create_app(source, limits=Limits(max_steps=100)).test_client()
    first = client.get("/", follow_redirects=True)
    assert "step limit" in answer(client, first, "-1").text
    assert all("again" in answer(client, first, "90").text for _ in range(3))


def test_serve_answers_at_the_address_that_it_prints():
    command = [
        sys.executable,
        "-m",
        "tagless",
        "serve",
        "--port",
        "0",
        "-e",
        '(read-number "Age?")',
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"127\.0\.0\.1:\d+", server.stdout.readline())[0]
            with closing(HTTPConnection(address, timeout=60)) as connection:
                connection.request("GET", "/")
                (redirect := connection.getresponse()).read()
                connection.request("GET", redirect.headers["Location"])
                assert b"Age?" in connection.getresponse().read()
        finally:
            server.terminate()
