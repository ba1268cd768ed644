"""What the pages hold, seen without a browser."""

import html

from support import cli

from tagless import parse
from tagless.calculus import Semantics
from tagless.machines import CEK
from tagless.views import to_html


def test_a_trace_page_has_the_rules_the_collections_and_the_error():
    source = "(let loop ((i 9)) (if (= i 0) (car 1) (begin (box i) (loop (- i 1)))))"
    page = cli("trace", "--heap-size", "12", "--format", "html", "-e", source).stdout
    assert '"tailap"' in page and '"collection":' in page and "expected a pair" in page


def test_a_derivation_page_has_the_rules_and_the_environments():
    page = to_html(Semantics("environment").derive(parse("(let ((x 1)) x)")))
    assert '"LET-V"' in page and '"ID"' in page and "x: 1" in page


def test_a_programs_text_cannot_become_markup():
    term = parse(source := '(string-length "</script><img>")')
    assert term._repr_html_() == f"<pre>{html.escape(source)}</pre>"
    for subject in CEK().states(term), Semantics().derive(term):
        assert "img>" in to_html(subject) and "<img" not in to_html(subject)
        assert (
            subject._repr_html_().startswith("<iframe") and "<script" not in subject._repr_html_()
        )
